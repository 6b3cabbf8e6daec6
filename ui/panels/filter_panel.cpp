#include <QAction>
#include <QBoxLayout>
#include <QLineEdit>
#include <QToolButton>

#include "ui/commands/commands.h"
#include "ui/model/chart/chart_model.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/model/opener.h"
#include "ui/panels/panels.h"
#include "ui/support/notices.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class FilterPanel final : public QWidget {
 public:
  FilterPanel(ChartModel& chart, ChartSelection& selection, Opener& opener, Notices& notices, Commands& commands)
      : chart_(chart), selection_(selection), notices_(notices) {
    field_->setPlaceholderText("Display filter");
    field_->setToolTip("A Wireshark display filter, such as gtp || dns. Enter applies it. (Ctrl+/)");
    field_->setClearButtonEnabled(true);
    field_->setMinimumWidth(150);
    field_->addAction(icon("search", &Theme::muted), QLineEdit::LeadingPosition);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);

    const auto hasMatches = [this] { return chart_.matcher().count() > 0; };
    commands.add(Menu::View, Scope::Both, {"Display filter", "Type a display filter", "Ctrl+/", [this] {
                                             field_->setFocus();
                                             field_->selectAll();
                                           }});
    hideOthers_ = commands.add(Menu::View, Scope::Both,
                               {.title = "Show only matches",
                                .help = "Leave out the messages that do not match, or only mark those that do",
                                .shortcut = "Ctrl+Shift+F",
                                .run = [this] { apply(); },
                                .icon = "filter"});
    hideOthers_->setCheckable(true);
    hideOthers_->setChecked(true);
    commands.add(Menu::View, Scope::Both,
                 {"Next match", "Select the next match", "F3", [this] { findFrom(1); }, "down", hasMatches});
    commands.add(
        Menu::View, Scope::Both,
        {"Previous match", "Select the previous match", "Shift+F3", [this] { findFrom(-1); }, "up", hasMatches});
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    layout->addWidget(field_, 1);
    for (const char* title : {"Show only matches", "Previous match", "Next match"})
      layout->addWidget(commands.button(title));

    connect(field_, &QLineEdit::returnPressed, this, [this] { apply(); });
    connect(field_, &QLineEdit::textChanged, this, [this](const QString& text) {
      setLook(field_, "");
      if (text.isEmpty() && !chart_.matcher().filter().empty()) apply();
    });
    opener.opened.listen([this] {
      field_->setText(toQt(chart_.matcher().filter()));
      if (!chart_.setup().displayFilter.empty()) hideOthers_->setChecked(true);
    });
    chart_.changed.listen([this] { complain(); });
  }

 private:
  void apply() {
    if (!std::exchange(complained_, {}).empty()) notices_.withdrawn();
    chart_.setDisplayFilter(field_->text().trimmed().toStdString(), hideOthers_->isChecked());
  }

  void complain() {
    const std::string& error = chart_.matcher().error();
    if (error.empty() || std::exchange(complained_, chart_.matcher().filter()) == chart_.matcher().filter()) return;
    setLook(field_, "wrong");
    notices_.warn("Wireshark cannot use that filter: " + error);
  }

  /// It goes round at the ends.
  void findFrom(std::ptrdiff_t direction) {
    const auto count = static_cast<std::ptrdiff_t>(chart_.knownMessages());
    const auto row = selection_.row();
    std::ptrdiff_t message = row ? chart_.rows()[*row].messagesAbove : direction > 0 ? -1 : 0;
    for (std::ptrdiff_t tried = 0; tried < count; ++tried) {
      message = (message + direction + count) % count;
      const ChartRow& candidate = chart_.rows()[chart_.rows().rowOfMessage(static_cast<std::size_t>(message))];
      if (const auto frame = chart_.matchIn(candidate)) return selection_.select(*frame);
    }
    notices_.tell("Only frames that the chart leaves out match. Transport (Ctrl+T) shows more.");
  }

  ChartModel& chart_;
  ChartSelection& selection_;
  Notices& notices_;
  QLineEdit* field_ = named(new QLineEdit, "Display filter");
  QAction* hideOthers_ = nullptr;
  std::string complained_;
};

}  // namespace

QWidget* makeFilterPanel(ChartModel& chart, ChartSelection& selection, Opener& opener, Notices& notices,
                         Commands& commands) {
  return new FilterPanel(chart, selection, opener, notices, commands);
}

}  // namespace pushlab::ui
