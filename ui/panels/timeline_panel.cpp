#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

#include "sessions/support/printable.h"
#include "ui/commands/commands.h"
#include "ui/model/chart/chart_model.h"
#include "ui/model/run/branch_book.h"
#include "ui/model/run/current_run.h"
#include "ui/model/run/navigator.h"
#include "ui/model/run/player.h"
#include "ui/panels/panels.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// The slider's steps are messages and not seconds, because a second of signalling may be followed by an idle hour.
class TimelinePanel final : public QFrame {
 public:
  TimelinePanel(CurrentRun& run, ChartModel& chart, BranchBook& book, Player& player, Navigator& navigator,
                Commands& commands)
      : run_(run), chart_(chart), book_(book), player_(player), navigator_(navigator) {
    setLook(this, "strip");
    branches_->setToolTip("The branch on show (Ctrl+PgUp and Ctrl+PgDown)");
    branches_->setFixedWidth(230);
    branches_->setFocusPolicy(Qt::TabFocus);
    slider_->setToolTip("Drag to move in time (Left, Right, Ctrl+Home, Ctrl+End and Ctrl+G)");
    slider_->setFocusPolicy(Qt::TabFocus);
    position_->setMinimumWidth(112);
    position_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 4, 12, 3);
    layout->setSpacing(2);
    layout->addWidget(branches_);
    for (const char* title : {"Side by side", "Undo", "Redo"}) layout->addWidget(commands.button(title));
    layout->addSpacing(8);
    layout->addWidget(slider_, 1);
    layout->addWidget(position_);

    connect(branches_, &QComboBox::activated, this,
            [this](int index) { navigator_.switchBranch(static_cast<std::size_t>(index)); });
    connect(slider_, &QSlider::valueChanged, this,
            [this](int value) { navigator_.goToMessage(static_cast<std::size_t>(value)); });
    chart_.changed.listen([this] { refresh(); });
  }

 private:
  void listBranches() {
    QStringList names;
    for (const Branch& branch : book_.branches()) names << toQt(printable(branch.name, 80));
    if (names != listed_) {
      branches_->clear();
      for (const QString& name : listed_ = names) branches_->addItem(icon("branch", &Theme::muted), name);
    }
    branches_->setCurrentIndex(static_cast<int>(book_.current()));
  }

  void refresh() {
    if (!run_.isOpen() || player_.activity() == Player::Activity::Loading) return;
    listBranches();
    const std::size_t shown = chart_.shownMessages();
    const std::size_t known = chart_.knownMessages();
    position_->setText(QString("message %1 of %2").arg(grouped(shown), grouped(known)));
    slider_->setAccessibleDescription(position_->text() + ", at " + seconds(run_.session().now()));
    if (slider_->isSliderDown()) return;
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, static_cast<int>(known));
    slider_->setPageStep(std::max(1, slider_->maximum() / 10));
    slider_->setValue(static_cast<int>(shown));
  }

  CurrentRun& run_;
  ChartModel& chart_;
  BranchBook& book_;
  Player& player_;
  Navigator& navigator_;
  QComboBox* branches_ = named(new QComboBox, "Branch");
  QStringList listed_;
  QSlider* slider_ = named(new QSlider(Qt::Horizontal), "Time");
  QLabel* position_ = named(plainLabel("muted"), "Position");
};

}  // namespace

QWidget* makeTimelinePanel(CurrentRun& run, ChartModel& chart, BranchBook& book, Player& player, Navigator& navigator,
                           Commands& commands) {
  return new TimelinePanel(run, chart, book, player, navigator, commands);
}

}  // namespace pushlab::ui
