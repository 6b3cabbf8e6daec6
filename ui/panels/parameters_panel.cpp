#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollArea>

#include "emulators/base/typed.h"
#include "ui/model/opener.h"
#include "ui/model/run/branch_book.h"
#include "ui/model/run/current_run.h"
#include "ui/panels/panels.h"
#include "ui/support/notices.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

bool namesSetting(const std::string& given) { return given.find('.') < given.find('='); }

class ParametersPanel final : public QWidget {
 public:
  ParametersPanel(CurrentRun& run, BranchBook& book, Opener& opener, Notices& notices)
      : run_(run), book_(book), opener_(opener), notices_(notices) {
    auto* apply = named(new QPushButton("Apply and run"), "Apply and run");
    auto* reset = named(new QPushButton("Defaults"), "Defaults");
    setLook(apply, "primary");
    auto* buttons = new QHBoxLayout;
    buttons->setContentsMargins(12, 0, 12, 8);
    buttons->addWidget(apply, 1);
    buttons->addWidget(reset);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(area_);
    layout->addLayout(buttons);

    connect(apply, &QPushButton::clicked, this, [this] { this->apply(); });
    connect(reset, &QPushButton::clicked, this, [this] {
      if (run_.isOpen()) opener_.open({.scenario = book_.request().scenario, .source = book_.request().source});
    });
    run_.opened.listen([this] { rebuild(); });
  }

 private:
  QLineEdit* addField(QFormLayout& form, const QString& name, const QString& value, const QString& help) {
    auto* field = named(new QLineEdit, name);
    field->setMaxLength(1 << 20);
    field->setText(value);
    field->setCursorPosition(0);
    field->setToolTip(plainToolTip(help));
    field->setAccessibleDescription(help);
    connect(field, &QLineEdit::returnPressed, this, [this] { apply(); });
    QLabel* label = plainLabel("muted", name);
    label->setMinimumHeight(28);
    form.addRow(label, field);
    return field;
  }

  void rebuild() {
    auto* content = new QWidget;
    auto* form = new QFormLayout(content);
    form->setContentsMargins(12, 10, 12, 0);
    form->setVerticalSpacing(4);
    fields_.clear();
    for (const Parameter& parameter : run_.scenario().parameters) {
      fields_.push_back(addField(*form, toQt(parameter.name), toQt(parameter.value), toQt(parameter.help)));
    }
    seed_ = addField(*form, "seed", QString::number(run_.session().seed()), "Seed for all that is left to chance");

    settings_ = named(new QPlainTextEdit, "Settings");
    settings_->setPlaceholderText("One to a line, such as Gb.delay=300ms");
    settings_->setToolTip("Settings of nodes and links, one to a line, as for --set");
    settings_->setTabChangesFocus(true);
    settings_->setFixedHeight(52);
    for (const std::string& given : book_.request().overrides) {
      if (namesSetting(given)) settings_->appendPlainText(toQt(given));
    }
    form->addRow(plainLabel("muted", "settings"), settings_);
    area_->setWidget(content);
  }

  void apply() {
    if (!run_.isOpen()) return;
    const auto seed = typed::seed(seed_->text().toStdString());
    if (!seed) return notices_.warn("The seed must be a whole number, from 0 up.");
    RunRequest request{.scenario = book_.request().scenario, .seed = *seed, .source = book_.request().source};
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      const Parameter& parameter = run_.scenario().parameters[i];
      const std::string value = fields_[i]->text().toStdString();
      if (value != parameter.fallback) request.overrides.push_back(parameter.name + "=" + value);
    }
    for (const QString& line : settings_->toPlainText().split('\n')) {
      if (!line.trimmed().isEmpty()) request.overrides.push_back(line.toStdString());
    }
    opener_.open(std::move(request));
  }

  CurrentRun& run_;
  BranchBook& book_;
  Opener& opener_;
  Notices& notices_;
  QScrollArea* area_ = scrolling(new QWidget);
  std::vector<QLineEdit*> fields_;
  QLineEdit* seed_ = nullptr;
  QPlainTextEdit* settings_ = nullptr;
};

}  // namespace

QWidget* makeParametersPanel(CurrentRun& run, BranchBook& book, Opener& opener, Notices& notices) {
  return new ParametersPanel(run, book, opener, notices);
}

}  // namespace pushlab::ui
