#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>

#include "sessions/run/state_change.h"
#include "sessions/trace/causes.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/model/run/judge.h"
#include "ui/panels/panels.h"
#include "ui/panels/run_panel.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr std::size_t kMostEffects = 50;

void addRemark(QListWidget* list, const QString& text) { (new QListWidgetItem(text, list))->setFlags(Qt::NoItemFlags); }

QString lineOf(const StateChange::Line& line) {
  using Kind = StateChange::Line::Kind;
  const char* joint = line.kind == Kind::Added ? ": added " : line.kind == Kind::Removed ? ": removed " : ": ";
  return toQt(line.text.empty() ? line.subject : line.subject + joint + line.text);
}

class CausePanel final : public RunPanel {
 public:
  CausePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Judge& judge)
      : RunPanel(run, chart), selection_(selection), judge_(judge) {
    auto* left = new QVBoxLayout;
    left->addWidget(plainLabel("section", "CAUSED BY"));
    left->addWidget(cause_);
    left->addWidget(plainLabel("section", "LED TO"));
    left->addWidget(effects_, 1);
    auto* right = new QVBoxLayout;
    right->addWidget(changesTitle_);
    right->addWidget(changes_, 1);
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(14, 8, 4, 0);
    layout->setSpacing(16);
    layout->addLayout(left, 2);
    layout->addLayout(right, 3);
    left->setSpacing(2);
    right->setSpacing(2);
    cause_->setFixedHeight(26);
    changes_->setWordWrap(true);
    for (QListWidget* list : {cause_, effects_, changes_}) {
      setLook(list, "compact");
      list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    }
    const auto reveal = [&chart, &selection](const QListWidgetItem* item) {
      const FrameId frame{item->data(Qt::UserRole).toUInt()};
      if (frame != FrameId::None && raw(frame) <= chart.trace().frameCount()) selection.select(frame);
    };
    for (QListWidget* list : {cause_, effects_}) {
      connect(list, &QListWidget::itemClicked, this, reveal);
      connect(list, &QListWidget::itemActivated, this, reveal);
    }
    selection.changed.listen([this] { refreshSoon(); });
    chart.retraced.listen([this] { examined_ = FrameId::None; });
  }

  ~CausePanel() override { ++latest_; }

 private:
  void addMessage(QListWidget* list, std::size_t index) {
    const ChartRow& row = chart().rows()[index];
    const Lifelines& lifelines = chart().lifelines();
    const std::string name = chart().trace().frame(chart().rows().namesake(row, chart().trace())).caption.message;
    auto* item =
        new QListWidgetItem(toQt(name + ", " + lifelines.title(row.from) + " → " + lifelines.title(row.to)), list);
    item->setData(Qt::UserRole, raw(row.frame));
    item->setForeground(theme().accent);
    item->setToolTip(plainToolTip(item->text() + ", at " + seconds(row.time)));
  }

  void refresh() override {
    cause_->clear();
    effects_->clear();
    const auto row = selection_.row();
    if (!row) {
      examined_ = FrameId::None;
      ++latest_;
      changesTitle_->setText("WHAT IT CHANGED");
      changes_->clear();
      return addRemark(cause_, "No message is selected");
    }
    if (const auto cause = causeOf(chart().rows(), chart().trace(), *row)) {
      addMessage(cause_, *cause);
    } else {
      addRemark(cause_, "No earlier message");
    }
    for (const std::size_t effect : effectsOf(chart().rows(), chart().trace(), *row, kMostEffects))
      addMessage(effects_, effect);
    if (effects_->count() == 0) addRemark(effects_, judge_.verdict() ? "No further message" : "No message so far");
    examine(chart().rows()[*row]);
  }

  /// The receiver's state on both sides of the arrival comes from a replay of its own.
  void examine(const ChartRow& row) {
    Frame frame = chart().trace().frame(row.lastFrame);
    frame.octets = {};
    if (std::exchange(examined_, frame.id) == frame.id) return;
    changesTitle_->setText("WHAT IT CHANGED IN " + toQt(chart().lifelines().title(row.to)).toUpper());
    changes_->clear();
    addRemark(changes_, "Replaying the run to its arrival…");
    const auto wanted = [this, ticket = ++latest_] { return ticket == latest_; };
    worker_.run(
        [scenario = run().session().sharedScenario(), seed = run().session().seed(),
         history = run().session().history(), frame, wanted,
         subscriber = chart().trace().subscriberOf(frame.id)]() -> std::optional<StateChange> {
          if (!wanted()) return std::nullopt;
          LabSession replay(scenario, seed, history.interventions, history.tamperings);
          return stateChangeOf(replay, frame, subscriber, wanted);
        },
        [this, wanted](const std::optional<StateChange>& change) {
          if (!wanted()) return;
          changes_->clear();
          if (!change) return addRemark(changes_, "Nothing, since it never arrives");
          for (const StateChange::Line& line : change->lines) changes_->addItem(lineOf(line));
          if (change->lines.empty()) addRemark(changes_, "Nothing in its tables or timers");
        });
  }

  ChartSelection& selection_;
  Judge& judge_;
  QListWidget* cause_ = named(new QListWidget, "Caused by");
  QListWidget* effects_ = named(new QListWidget, "Led to");
  QLabel* changesTitle_ = plainLabel("section");
  QListWidget* changes_ = named(new QListWidget, "What it changed");
  FrameId examined_ = FrameId::None;
  std::atomic<unsigned> latest_ = 0;
  Worker worker_;
};

}  // namespace

QWidget* makeCausePanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Judge& judge) {
  return new CausePanel(run, chart, selection, judge);
}

}  // namespace pushlab::ui
