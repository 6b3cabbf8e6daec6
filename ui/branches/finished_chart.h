#pragma once

#include <algorithm>

#include "sessions/scenario/scenario.h"
#include "ui/chart/chart_canvas.h"
#include "ui/chart/chart_painter.h"

namespace pushlab::ui {

struct FinishedRun {
  FinishedRun(ScenarioPtr of, Trace sent, const ChartSetup& setup, Notes remarks, QString result,
              std::shared_ptr<const std::vector<bool>> frames = nullptr)
      : scenario(std::move(of)),
        trace(std::move(sent)),
        notes(std::move(remarks)),
        lifelines(scenario->plan, setup.lifelines),
        rows(scenario->plan, {setup.transport, setup.subscriber, lifelines.hiddenMask(), std::move(frames)}),
        outcome(std::move(result)) {
    rows.catchUp(trace);
  }

  ScenarioPtr scenario;
  Trace trace;
  Notes notes;
  Lifelines lifelines;
  ChartRows rows;
  QString outcome;
};

/// The chart of a whole run, with one row marked.
class FinishedChart final : public ChartCanvas {
 public:
  void present(std::shared_ptr<FinishedRun> shown, QString otherwise) {
    run = std::move(shown);
    placeholder_ = std::move(otherwise);
    marked.reset();
    fitWidth();
  }

  std::shared_ptr<FinishedRun> run;
  std::optional<std::size_t> marked;

 private:
  std::optional<Content> content() const override {
    if (!run) return std::nullopt;
    const bool crowd = run->scenario->subscribers.size() > 1 && !run->rows.filter().subscriber;
    return Content{run->scenario->plan, run->lifelines, run->rows, run->trace, run->notes, run->rows.size(), crowd};
  }
  void decorate(ChartPainter& painter, std::size_t /*first*/, std::size_t /*end*/) const override {
    if (marked) painter.mark(*marked, theme().bad);
  }
  QString placeholder() const override { return placeholder_; }
  void resizeEvent(QResizeEvent* /*event*/) override { fitWidth(); }
  void fitWidth() { setZoom(std::clamp(widestZoom(), 0.75, 1.0)); }

  QString placeholder_;
};

}  // namespace pushlab::ui
