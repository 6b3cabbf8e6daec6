#include "ui/capture/capture_panels.h"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QSplitter>
#include <QToolButton>

#include "ui/branches/finished_chart.h"
#include "ui/chart/chart_view.h"
#include "ui/model/capture/capture_comparison.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/support/banner.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class CaptureHeader final : public QWidget {
 public:
  CaptureHeader(CaptureFile& capture, ChartModel& chart) : capture_(capture), chart_(chart) {
    progress_->setFixedWidth(110);
    stop_->setText("Stop reading");
    stop_->setToolTip("Keep the frames that have been read so far (Ctrl+.)");
    setLook(stop_, "link");
    auto* state = new QHBoxLayout;
    state->setSpacing(10);
    state->addWidget(progress_);
    state->addWidget(summary_, 1);
    state->addWidget(stop_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(16, 12, 16, 2);
    layout->setSpacing(4);
    layout->addWidget(title_);
    layout->addLayout(state);
    layout->addWidget(damage_);
    connect(stop_, &QToolButton::clicked, this, [&capture] { capture.stopReading(); });
    chart.changed.listen([this] { refresh(); });
  }

 private:
  QString summary() const {
    const Capture& capture = capture_.contents();
    QStringList parts;
    if (const auto done = capture_.progress()) parts << QString("Reading: %1%").arg(static_cast<int>(*done * 100));
    if (!chart_.isOpen()) return parts.value(0, "0 frames");
    if (chart_.isFiltering()) parts << "Filtering";
    parts << counted(capture.trace.frameCount(), "frame") << counted(chart_.shownMessages(), "message") + " shown";
    if (capture.transportFrames > 0 && !chart_.setup().transport) parts << grouped(capture.transportFrames) + " folded";
    if (capture.framesOutOfOrder > 0) parts << grouped(capture.framesOutOfOrder) + " out of time order";
    return parts.join("  ·  ");
  }

  void refresh() {
    if (!capture_.isOpen()) return;
    const Capture& capture = capture_.contents();
    title_->setText(toQt(capture.title()));
    summary_->setText(summary());
    damage_->setText(toQt(capture.warning()));
    damage_->setVisible(!capture.damage.empty());
    progress_->setValue(static_cast<int>(capture_.progress().value_or(1) * progress_->maximum()));
    // Left to itself, the bar is redrawn only when it has grown by several pixels.
    progress_->update();
    progress_->setVisible(capture_.progress().has_value());
    stop_->setVisible(capture_.progress().has_value());
  }

  const CaptureFile& capture_;
  const ChartModel& chart_;
  QLabel* title_ = named(paragraph("title"), "Capture title");
  QLabel* summary_ = named(paragraph("muted"), "Capture summary");
  QLabel* damage_ = named(paragraph("error"), "Capture warning");
  QProgressBar* progress_ = progressBar("Reading");
  QToolButton* stop_ = named(new QToolButton, "Stop reading");
};

/// Only the messages that the capture could have seen, and the nodes at their ends.
std::shared_ptr<FinishedRun> comparedPartOf(const Procedure& procedure, const Departure& departure) {
  const NetworkPlan& plan = procedure.scenario->plan;
  const auto visible = std::make_shared<const std::vector<bool>>(departure.visible);
  ChartRows rows(plan, {.frames = visible});
  rows.catchUp(procedure.trace);
  ChartSetup setup;
  for (const NodePlan& node : plan.nodes) setup.lifelines.push_back({.node = node.name, .hidden = true});
  for (std::size_t i = 0; i < rows.messageCount(); ++i) {
    const ChartRow& row = rows[rows.rowOfMessage(i)];
    setup.lifelines[raw(row.from)].hidden = setup.lifelines[raw(row.to)].hidden = false;
  }
  return std::make_shared<FinishedRun>(procedure.scenario, procedure.trace, setup, Notes{}, "", visible);
}

class ComparisonPanel final : public QWidget {
 public:
  ComparisonPanel(CaptureComparison& comparison, ChartSelection& selection, ChartView* view)
      : comparison_(comparison),
        selection_(selection),
        view_(view),
        account_(new Banner("First departure", "Stop comparing", [&comparison] { comparison.stop(); })) {
    both_->setHandleWidth(1);
    both_->setChildrenCollapsible(false);
    both_->addWidget(view_);
    both_->addWidget(procedure_);
    procedure_->hide();
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(account_);
    layout->addWidget(both_, 1);
    comparison.changed.listen([this] { present(); });
  }

 private:
  void present() {
    view_->markDeparture(comparison_.departure());
    if (!comparison_.outcome()) {
      account_->hide();
      procedure_->hide();
      return procedure_->present(nullptr, {});
    }
    const auto& [procedure, departure] = *comparison_.outcome();
    account_->say(toQt(departure.account), departure.departs);
    if (procedure_->isHidden()) {
      procedure_->show();
      both_->setSizes({width() / 2, width() / 2});
    }
    procedure_->present(comparedPartOf(procedure, departure), "The capture could have seen none of it.");
    if (departure.expected != FrameId::None)
      procedure_->marked = procedure_->run->rows.rowAtOrBefore(departure.expected);
    if (procedure_->marked) procedure_->centreOn(*procedure_->marked);
    if (departure.captured == FrameId::None) return;
    selection_.select(departure.captured);
    if (const auto row = selection_.row()) view_->centreOn(*row);
  }

  const CaptureComparison& comparison_;
  ChartSelection& selection_;
  ChartView* view_;
  Banner* account_;
  QSplitter* both_ = new QSplitter;
  FinishedChart* procedure_ = named(new FinishedChart, "Procedure chart");
};

}  // namespace

QWidget* makeCaptureHeader(CaptureFile& capture, ChartModel& chart) { return new CaptureHeader(capture, chart); }

QWidget* makeComparisonPanel(CaptureComparison& comparison, ChartSelection& selection, ChartView* view) {
  return new ComparisonPanel(comparison, selection, view);
}

}  // namespace pushlab::ui
