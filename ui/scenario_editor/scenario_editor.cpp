#include "ui/scenario_editor/scenario_editor.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

#include "sessions/scenario/source_text.h"
#include "sessions/support/files.h"
#include "sessions/support/printable.h"
#include "ui/dialogs/save_dialog.h"
#include "ui/model/opener.h"
#include "ui/model/run/current_run.h"
#include "ui/scenario_editor/yaml_edit.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

QString summaryOf(const Scenario& scenario) {
  if (!scenario.warnings.empty()) return "It runs, but check this. " + toQt(summaryOfWarnings(scenario.warnings));
  return "No mistakes: " + counted(scenario.plan.nodes.size(), "node") + ", " +
         counted(scenario.timeline.size(), "step") + ", " + counted(scenario.faults.size(), "fault") + ".";
}

}  // namespace

ScenarioEditor::ScenarioEditor(CurrentRun& run, Opener& opener, QWidget* parent)
    : QDialog(parent),
      run_(run),
      opener_(opener),
      text_(named(new YamlEdit, "Scenario text")),
      verdict_(named(paragraph("muted"), "Scenario check")) {
  fitToScreen(*this, {980, 640});
  auto* bottom = new QHBoxLayout;
  bottom->setContentsMargins(14, 8, 14, 10);
  bottom->addWidget(verdict_, 1);
  const auto addButton = [&](const QString& title, const char* shortcut, const std::function<void()>& action) {
    auto* button = named(new QPushButton(title), QString(title).remove("…"));
    button->setAutoDefault(false);
    button->setShortcut(QKeySequence(shortcut));
    button->setToolTip(shortcut);
    connect(button, &QPushButton::clicked, this, action);
    bottom->addWidget(button, 0, Qt::AlignBottom);
    return button;
  };
  showLine_ = addButton("Go to the line", "F8", [this] { text_->goToLine(text_->markedLine()); });
  showLine_->hide();
  addButton("Revert", "Ctrl+Shift+R", [this] { takeOpenScenario(); });
  addButton("Save", "Ctrl+S", [this] { save(); });
  addButton("Save as…", "Ctrl+Shift+S", [this] { saveAs(); });
  setLook(addButton("Run this text", "Ctrl+Return", [this] { check([this] { runText(); }); }), "primary");
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  layout->addWidget(text_, 1);
  layout->addLayout(bottom);

  delay_.setSingleShot(true);
  delay_.setInterval(std::chrono::milliseconds{250});
  connect(&delay_, &QTimer::timeout, this, [this] { check(); });
  connect(text_, &QPlainTextEdit::textChanged, &delay_, qOverload<>(&QTimer::start));
  run_.opened.listen([this] {
    if (!hasLooseText() || run_.scenario().origin.text == source().text) takeOpenScenario();
  });
  takeOpenScenario();
}

bool ScenarioEditor::hasLooseText() const { return text_->document()->isModified(); }

void ScenarioEditor::takeOpenScenario() {
  if (!run_.isOpen()) return;
  seed_ = run_.session().seed();
  kinds_ = run_.scenario().kinds;
  origin_ = run_.scenario().origin;
  overrides_ = run_.scenario().overrides;
  setWindowTitle("Edit " + toQt(printable(origin_.name)));
  Warnings alreadyTold;
  const QString text = toQt(decodeSource(origin_.text, origin_.path, alreadyTold));
  if (text.trimmed() != text_->toPlainText().trimmed()) text_->setPlainText(text);
  text_->document()->setModified(false);
}

ScenarioSource ScenarioEditor::source() const {
  ScenarioSource edited = origin_;
  edited.text = text_->toPlainText().toStdString();
  return edited;
}

void ScenarioEditor::check(std::function<void()> ifSound) {
  delay_.stop();
  worker_.run(
      [source = source(), overrides = overrides_, kinds = kinds_] { return readScenario(source, overrides, kinds); },
      [this, ticket = ++latest_, ifSound = std::move(ifSound)](const Checked<ScenarioPtr>& read) {
        if (ticket != latest_) return;
        const int line = !read && read.error().place.source == origin_.path ? read.error().place.line : 0;
        text_->markLine(line);
        showLine_->setVisible(line > 0);
        setLook(verdict_, read && (*read)->warnings.empty() ? "muted" : "error");
        verdict_->setText(read       ? summaryOf(**read)
                          : line > 0 ? QString("Line %1: %2").arg(line).arg(toQt(read.error().cause))
                                     : toQt(read.error().toString()));
        if (ifSound && read) ifSound();
        if (ifSound && line > 0) text_->goToLine(line);
      });
}

void ScenarioEditor::runText() {
  opener_.open({origin_.folder ? origin_.path : origin_.name, overrides_, run_.isOpen() ? run_.session().seed() : seed_,
                source()});
}

void ScenarioEditor::save() { origin_.folder ? write(origin_.path) : saveAs(); }

void ScenarioEditor::saveAs() {
  askWhereToSave(this, "Save scenario", toQt(origin_.name), {"Scenarios (*.yaml *.yml)"},
                 [this](const QString& path) { write(nativePath(path)); });
}

/// Text with a mistake in it is saved too: it is the user's work.
void ScenarioEditor::write(const std::string& path) {
  worker_.run(
      [path, text = source().text]() -> Checked<ScenarioSource> {
        if (const auto written = writeFile(path, text); !written) return std::unexpected(Mistake{{}, written.error()});
        return fileSource(path);
      },
      [this](const Checked<ScenarioSource>& saved) {
        setLook(verdict_, saved ? "muted" : "error");
        verdict_->setText(toQt(saved ? "Saved to " + printable(saved->path) : saved.error().toString()));
        if (!saved) return;
        origin_ = *saved;
        setWindowTitle("Edit " + toQt(printable(origin_.name)));
        text_->document()->setModified(source().text != origin_.text);
      });
}

}  // namespace pushlab::ui
