#pragma once

#include "ui/chart/chart_canvas.h"
#include "ui/model/chart/chart_model.h"

namespace pushlab::ui {

/// The chart up to a row, with nothing of the future to give an answer away. Its lifelines fill the width.
class PresentedChart final : public ChartCanvas {
 public:
  explicit PresentedChart(const ChartModel& chart);

  /// The nodes that are not in `usedNodes` have no lifeline.
  void present(std::size_t rowCount, std::optional<std::size_t> newest, std::uint64_t usedNodes);
  /// By so many steps larger than fits, or smaller. Zero makes it fit again.
  void magnify(int steps);

 private:
  std::optional<Content> content() const override;
  void decorate(ChartPainter& painter, std::size_t first, std::size_t end) const override;
  QString placeholder() const override { return {}; }
  void resizeEvent(QResizeEvent* event) override;
  void fit();

  const ChartModel& chart_;
  /// They stand beside the chart instead.
  Notes noNotes_;
  /// The one that the lifelines were made for.
  const NetworkPlan* plan_ = nullptr;
  std::optional<Lifelines> lifelines_;
  std::size_t rowCount_ = 0;
  std::optional<std::size_t> newest_;
  int magnified_ = 0;
};

}  // namespace pushlab::ui
