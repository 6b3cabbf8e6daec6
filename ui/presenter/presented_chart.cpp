#include "ui/presenter/presented_chart.h"

#include <QScrollBar>
#include <cmath>

#include "ui/chart/chart_painter.h"

namespace pushlab::ui {

PresentedChart::PresentedChart(const ChartModel& chart) : chart_(chart) {
  setFocusPolicy(Qt::NoFocus);
  setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void PresentedChart::present(std::size_t rowCount, std::optional<std::size_t> newest, std::uint64_t usedNodes) {
  constexpr std::size_t kRowsInView = 200;
  rowCount_ = std::min(rowCount, chart_.rows().size());
  newest_ = newest;
  // Idle time may have been let pass beyond the end that was foreseen.
  for (std::size_t i = rowCount_ - std::min(rowCount_, kRowsInView); i < rowCount_; ++i)
    usedNodes |= chart_.rows()[i].nodes();
  std::vector<Lifeline> choices = chart_.lifelines().all();
  plan_ = &chart_.plan();
  for (Lifeline& choice : choices)
    choice.hidden |= usedNodes != 0 && (usedNodes >> raw(*plan_->findNode(choice.node)) & 1U) == 0;
  lifelines_.emplace(*plan_, choices);
  fit();
}

void PresentedChart::magnify(int steps) {
  magnified_ = steps == 0 ? 0 : std::clamp(magnified_ + steps, -4, 6);
  fit();
}

void PresentedChart::fit() {
  constexpr double kLeastHeight = 260;
  if (!content()) return;
  setZoom(std::min(widestZoom(), std::max(1.0, height() / kLeastHeight)) * std::pow(1.15, magnified_));
  verticalScrollBar()->setValue(verticalScrollBar()->maximum());
  if (newest_ && *newest_ < rowCount_) reveal(*newest_);
}

void PresentedChart::resizeEvent(QResizeEvent* /*event*/) { fit(); }

std::optional<ChartCanvas::Content> PresentedChart::content() const {
  if (!chart_.isOpen() || plan_ != &chart_.plan()) return std::nullopt;
  return Content{chart_.plan(),
                 *lifelines_,
                 chart_.rows(),
                 chart_.trace(),
                 noNotes_,
                 std::min(rowCount_, chart_.rows().size()),
                 chart_.hasCrowd() && !chart_.setup().subscriber,
                 newest_ < chart_.rows().size() ? newest_ : std::nullopt};
}

void PresentedChart::decorate(ChartPainter& painter, std::size_t /*first*/, std::size_t /*end*/) const {
  constexpr double kLeastPixels = 18;
  constexpr int kUsualPixels = 12;
  if (newest_) painter.enlarge(*newest_, std::max(kUsualPixels, static_cast<int>(std::ceil(kLeastPixels / zoom()))));
}

}  // namespace pushlab::ui
