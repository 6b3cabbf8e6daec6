#include "ui/branches/run_pane.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>

#include "sessions/scenario/library.h"
#include "sessions/support/printable.h"
#include "ui/branches/finished_chart.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

namespace {

constexpr std::uint32_t kMostFrames = 200'000;

std::shared_ptr<FinishedRun> finish(LabSession& session, const Branch& branch, const ChartSetup& setup,
                                    const std::function<bool()>& wanted) {
  session.startRecording();
  const auto isDone = [&] { return session.isOver() && session.moment().events >= branch.reached.events; };
  while (wanted() && !isDone() && session.trace().frameCount() < kMostFrames && session.step()) {
  }
  if (!wanted()) return nullptr;
  QString outcome = "only the first " + counted(session.trace().frameCount(), "frame");
  if (session.atRest()) {
    const PushFigures pushes = session.report().pushes;
    outcome = QString("%1 of %2 delivered  ·  %3  ·  %4")
                  .arg(grouped(pushes.delivered), grouped(pushes.submitted),
                       counted(session.trace().frameCount(), "frame"), seconds(session.now()));
  }
  return std::make_shared<FinishedRun>(session.sharedScenario(), session.trace(), setup, branch.notes, outcome);
}

}  // namespace

RunPane::RunPane(NodeKinds kinds, const QString& side)
    : kinds_(kinds),
      choice_(named(new QComboBox, side + " run")),
      outcome_(named(plainLabel("muted"), side + " outcome")),
      chart_(named(new FinishedChart, side + " chart")) {
  choice_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  choice_->setMaxVisibleItems(24);
  auto* top = new QHBoxLayout;
  top->setContentsMargins(14, 2, 14, 0);
  top->setSpacing(12);
  top->addWidget(choice_, 1);
  top->addWidget(outcome_, 1);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addLayout(top);
  layout->addWidget(chart_, 1);
  connect(choice_, &QComboBox::activated, this, [this](int index) { choose(index); });
}

RunPane::Source RunPane::scenarioSource(const std::string& nameOrPath) const {
  return [nameOrPath, kinds = kinds_,
          setup = ChartSetup{.transport = transport_}](const Wanted& wanted) -> Result<std::shared_ptr<FinishedRun>> {
    const auto scenario = loadScenario(nameOrPath, {}, kinds);
    if (!scenario) return failure(scenario.error().toString());
    LabSession session(*scenario);
    return finish(session, {}, setup, wanted);
  };
}

void RunPane::offer(const LabBook& whole, std::size_t chosen, bool recorded) {
  const auto book = std::make_shared<const LabBook>(whole);
  transport_ = whole.chart.transport;
  choice_->clear();
  sources_.clear();
  const auto add = [&](const QString& title, Source source, bool pick) {
    choice_->addItem(title);
    sources_.push_back(std::move(source));
    if (pick) choice_->setCurrentIndex(choice_->count() - 1);
  };
  for (const Branch& branch : book->branches) {
    const QString name = toQt(printable(branch.name, 80));
    const bool isChosen = &branch == &book->branches[chosen];
    add(
        "Branch: " + name,
        [book, &branch](const Wanted& wanted) { return finish(*book->replay(branch), branch, book->chart, wanted); },
        isChosen);
    if (!branch.filed) continue;
    add(
        "As the file recorded it: " + name,
        [book, &branch](const Wanted& /*wanted*/) {
          return std::make_shared<FinishedRun>(book->scenario, *branch.filed, book->chart, branch.notes,
                                               counted(branch.filed->frameCount(), "frame"));
        },
        isChosen && recorded);
  }
  for (const LibraryItem& item : bundledScenarios())
    add("Scenario: " + toQt(item.name), scenarioSource(item.name), false);
  choice_->addItem("A scenario file…");
  choose(choice_->currentIndex());
}

void RunPane::choose(int index) {
  if (static_cast<std::size_t>(index) < sources_.size()) return load(sources_[static_cast<std::size_t>(index)]);
  QFileDialog* dialog = fileDialog(this, "Open scenario", {"Scenarios (*.yaml *.yml)", "All files (*)"});
  dialog->setFileMode(QFileDialog::ExistingFile);
  connect(dialog, &QFileDialog::fileSelected, this, [this, index](const QString& path) {
    sources_.push_back(scenarioSource(nativePath(path)));
    choice_->insertItem(index, "File: " + QFileInfo(path).fileName());
    choice_->setCurrentIndex(index);
    choose(index);
  });
  dialog->open();
}

void RunPane::load(const Source& source) {
  const Wanted wanted = [this, ticket = ++latest_] { return ticket == latest_; };
  chart_->present(nullptr, "Running…");
  outcome_->clear();
  changed();
  worker_.run([source, wanted] { return source(wanted); },
              [this, wanted](const Result<std::shared_ptr<FinishedRun>>& run) {
                if (!wanted()) return;
                chart_->present(run.value_or(nullptr), run ? "Nothing is sent." : toQt(run.error()));
                if (run) outcome_->setText((*run)->outcome);
                changed();
              });
}

std::optional<ChartedRun> RunPane::run() const {
  if (!chart_->run) return std::nullopt;
  return ChartedRun{chart_->run->scenario->plan, chart_->run->trace, chart_->run->rows};
}

void RunPane::mark(std::optional<std::size_t> message) {
  chart_->marked.reset();
  if (message && chart_->run) {
    const ChartRows& rows = chart_->run->rows;
    chart_->marked = *message < rows.messageCount() ? rows.rowOfMessage(*message) : rows.size();
  }
  chart_->viewport()->update();
}

void RunPane::showMark() {
  if (chart_->marked) chart_->centreOn(*chart_->marked);
}

QScrollBar* RunPane::scrollBar() const { return chart_->verticalScrollBar(); }

}  // namespace pushlab::ui
