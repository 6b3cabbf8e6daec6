#include "ui/export/commented_chart.h"

#include <QPainter>
#include <algorithm>
#include <cmath>

#include "ui/export/paged_document.h"
#include "ui/support/theme.h"

namespace pushlab::ui {
namespace {

constexpr double kChartsShare = 0.6;
constexpr int kGapBesideChart = 12;
constexpr int kGapRoundStep = 4;

}  // namespace

CommentedChart::CommentedChart(const ExportedChart& chart, int width, const ChartLook& look)
    : chart_(chart),
      look_(look),
      geometry_(chart.rows, chart.rows.size(), chart.lifelines,
                std::max(narrowestWidthOf(chart.lifelines), static_cast<int>(width * kChartsShare))),
      scale_(width * kChartsShare / geometry_.width()),
      textLeft_(static_cast<int>(width * kChartsShare) + kGapBesideChart),
      textWidth_(width - textLeft_) {}

void CommentedChart::clearText(std::size_t row) {
  if (const int overlap = textBottom_ - geometry_.top(row); overlap > 0) geometry_.addRoomUnder(row - 1, overlap);
}

void CommentedChart::comment(std::size_t row, const TextColumn& text) {
  if (text.lines().empty()) return;
  clearText(row);
  int top = geometry_.top(row);
  for (const TextLine& line : text.lines()) {
    lines_.push_back({top, line, &line == &text.lines().front()});
    top += static_cast<int>(std::ceil(line.height() / scale_));
  }
  textBottom_ = top + 3 * kGapRoundStep;
}

int CommentedChart::pageBreak(int top, int room, bool mayCutStep) const {
  if (top + room >= geometry_.height()) return geometry_.height();
  const auto fitting = std::ranges::subrange(std::ranges::upper_bound(lines_, top, {}, &PlacedLine::top),
                                             std::ranges::upper_bound(lines_, top + room, {}, &PlacedLine::top));
  const auto step = std::ranges::find_last(fitting, true, &PlacedLine::opensStep);
  if (!step.empty() && step.front().top > geometry_.top(0)) return step.front().top;
  if (!mayCutStep) return top;
  const bool inText = fitting.end() != lines_.end() && !fitting.end()->opensStep;
  if (inText && !fitting.empty()) return fitting.back().top;
  const int rowTop = geometry_.top(geometry_.rowAt(top + room));
  return rowTop > top ? rowTop : top + room;
}

void CommentedChart::addTo(PagedDocument& document) {
  clearText(chart_.rows.size());
  for (int top = 0; top < geometry_.height();) {
    const int room = static_cast<int>(document.room() / scale_) - ChartGeometry::kHeadHeight;
    const int bottom = pageBreak(top, room, document.room() > document.height() / 2);
    if (bottom > top) {
      document.add(static_cast<int>((ChartGeometry::kHeadHeight + bottom - top) * scale_),
                   [=, this](QPainter& painter) { paint(painter, top, bottom); });
      top = bottom;
    }
    if (top < geometry_.height()) document.newPage();
  }
}

void CommentedChart::paint(QPainter& painter, int top, int bottom) const {
  for (auto placed = std::ranges::lower_bound(lines_, top, {}, &PlacedLine::top);
       placed != lines_.end() && placed->top < bottom; ++placed) {
    const double y = (ChartGeometry::kHeadHeight + placed->top - top) * scale_;
    if (placed->opensStep) painter.fillRect(QRectF(textLeft_, y - 1, textWidth_, 0.6), lightTheme().border);
    placed->line.paint(painter, QPointF(textLeft_, y + kGapRoundStep * scale_));
  }
  painter.scale(scale_, scale_);
  paintChart(painter, chart_, geometry_, top, bottom, look_);
}

}  // namespace pushlab::ui
