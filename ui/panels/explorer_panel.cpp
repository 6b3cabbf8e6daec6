#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QProgressBar>
#include <QToolButton>

#include "ui/chart/harm_marks.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/panels/panels.h"
#include "ui/panels/run_panel.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

struct LegendEntry {
  const char* title;
  const char* help;
};

/// By Harm.
constexpr std::array<LegendEntry, 5> kLegend{
    {{"No harm", "No push is lost or late"},
     {"Later", "No push is lost, but one or more arrive later"},
     {"Push lost", "A push never arrives, but the service recovers"},
     {"Declared", "The run ends in a loss that the scenario declares as its architecture's own"},
     {"Violation", "An invariant breaks, the nodes disagree, or the service does not recover"}}};

class ExplorerPanel final : public RunPanel {
 public:
  ExplorerPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, LossExplorer& explorer)
      : RunPanel(run, chart), selection_(selection), explorer_(explorer) {
    bar_->setFixedWidth(110);
    auto* top = new QHBoxLayout;
    top->setSpacing(10);
    top->addWidget(bar_);
    top->addWidget(text_, 1);
    const auto link = [&](const char* name, const char* text, void (LossExplorer::*command)()) {
      auto* button = named(new QToolButton, name);
      button->setText(text);
      setLook(button, "link");
      connect(button, &QToolButton::clicked, this, [this, command] { (explorer_.*command)(); });
      top->addWidget(button);
      return button;
    };
    cancel_ = link("Cancel exploring", "Cancel", &LossExplorer::cancel);
    again_ = link("Explore this run", "Explore this run", &LossExplorer::start);
    link("Clear the marks", "Clear", &LossExplorer::clear);

    auto* entries = new QHBoxLayout(legend_);
    entries->setContentsMargins(0, 0, 0, 0);
    entries->setSpacing(8);
    for (std::size_t i = 0; i < kLegend.size(); ++i) {
      QToolButton* entry = entries_[i] = named(new QToolButton, kLegend[i].title);
      entry->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
      entry->setIconSize({kHarmMarkSize, kHarmMarkSize});
      entry->setToolTip(QString(kLegend[i].help) + ". Click for the next such message.");
      setLook(entry, "small");
      connect(entry, &QToolButton::clicked, this, [this, i] { selectNext(static_cast<Harm>(i)); });
      entries->addWidget(entry);
    }
    entries->addStretch();
    legend_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(16, 2, 16, 0);
    layout->setSpacing(0);
    layout->addLayout(top);
    layout->addWidget(legend_);
    hide();
    explorer.changed.listen([this] {
      showState();
      refreshSoon();
    });
  }

 private:
  void showState() {
    const bool isStale = explorer_.isStale();
    const bool isBusy = explorer_.isBusy();
    const QString share = grouped(explorer_.framesTried()) + " of " + counted(explorer_.framesToTry(), "frame");
    const bool isWhole = explorer_.framesTried() == explorer_.framesToTry() && explorer_.framesToTry() > 0;
    text_->setText(isStale   ? "The marks are hidden, since they belong to another run."
                   : isBusy  ? explorer_.framesToTry() > 0 ? "Losing each in turn: " + share : "Counting the frames"
                   : isWhole ? "What if a message is lost? Click its mark to see that run."
                             : "Exploring stopped after " + share + ".");
    bar_->setMaximum(static_cast<int>(explorer_.framesToTry()));
    bar_->setValue(static_cast<int>(explorer_.framesTried()));
    bar_->setVisible(isBusy && !isStale);
    cancel_->setVisible(isBusy);
    again_->setVisible(isStale || (!isBusy && !isWhole));
    legend_->setVisible(!isStale);
    setVisible(explorer_.isShown());
  }

  void refresh() override {
    std::array<std::uint64_t, kLegend.size()> counts{};
    for (std::size_t i = 0; !explorer_.isStale() && explorer_.framesTried() > 0 && i < messages(); ++i) {
      if (const LossOutcome* outcome = outcomeOf(i)) ++counts[raw(outcome->harm)];
    }
    for (std::size_t i = 0; i < kLegend.size(); ++i) {
      QPixmap mark(QSize(kHarmMarkSize, kHarmMarkSize) * devicePixelRatioF());
      mark.setDevicePixelRatio(devicePixelRatioF());
      mark.fill(Qt::transparent);
      QPainter painter(&mark);
      drawHarmMark(painter, {}, static_cast<Harm>(i), theme());
      painter.end();
      entries_[i]->setIcon(mark);
      entries_[i]->setText(kLegend[i].title + (": " + grouped(counts[i])));
    }
  }

  std::size_t messages() const { return chart().knownMessages(); }
  const LossOutcome* outcomeOf(std::size_t message) const {
    const ChartRows& rows = chart().rows();
    return explorer_.outcomeOf(rows, rows[rows.rowOfMessage(message)]);
  }

  void selectNext(Harm harm) {
    const auto row = selection_.row();
    const std::size_t first = row ? chart().rows()[*row].messagesAbove + 1 : 0;
    for (std::size_t i = 0; i < messages(); ++i) {
      const std::size_t message = (first + i) % messages();
      if (const LossOutcome* outcome = outcomeOf(message); outcome != nullptr && outcome->harm == harm)
        return selection_.selectMessage(static_cast<std::ptrdiff_t>(message), false);
    }
  }

  ChartSelection& selection_;
  LossExplorer& explorer_;
  QProgressBar* bar_ = progressBar("Progress of exploring");
  QLabel* text_ = named(paragraph("muted"), "Exploring");
  QToolButton* cancel_ = nullptr;
  QToolButton* again_ = nullptr;
  QWidget* legend_ = new QWidget;
  std::array<QToolButton*, kLegend.size()> entries_{};
};

}  // namespace

QWidget* makeExplorerPanel(CurrentRun& run, ChartModel& chart, ChartSelection& selection, LossExplorer& explorer) {
  return new ExplorerPanel(run, chart, selection, explorer);
}

}  // namespace pushlab::ui
