#include "ui/chart/chart_geometry.h"

#include <algorithm>

namespace pushlab::ui {
namespace {

constexpr int kLeastSpacing = 72;
constexpr int kTopMargin = 6;
/// How many rows may lie between a timer's start or end and the message that caused it.
constexpr std::size_t kReach = 3;

}  // namespace

ChartGeometry::ChartGeometry(const ChartRows& rows, std::size_t rowCount, std::size_t lifelines, int availableWidth)
    : rows_(rows),
      rowCount_(rowCount),
      lifelines_(lifelines),
      spacing_(std::max(kLeastSpacing, (availableWidth - kGutter - kRightMargin) / static_cast<int>(lifelines))),
      width_(kGutter + spacing_ * static_cast<int>(lifelines) + kRightMargin) {}

ChartGeometry ChartGeometry::scrolledBy(int y) const {
  ChartGeometry scrolled = *this;
  scrolled.scrolled_ += y;
  return scrolled;
}

int ChartGeometry::top(std::size_t row) const {
  row = std::min(row, rowCount_);
  const std::size_t messages = row < rows_.size() ? rows_[row].messagesAbove : rows_.messageCount();
  return kTopMargin + static_cast<int>(messages * kMessageHeight + (row - messages) * kMinorHeight) - scrolled_;
}

std::size_t ChartGeometry::rowAt(int y) const {
  std::size_t low = 0;
  for (std::size_t high = rowCount_; low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (top(middle + 1) <= y) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

std::vector<PlacedBar> ChartGeometry::barsNear(std::size_t first, std::size_t last) const {
  constexpr std::array<int, ChartRows::kLanes> kOffsets{0, kBarWidth + 2, -kBarWidth - 2};
  std::vector<PlacedBar> placed;
  for (std::size_t i = 0; i < lifelines_; ++i) {
    const auto node = static_cast<NodeId>(i);
    for (std::size_t lane = 0; lane < ChartRows::kLanes; ++lane) {
      for (const TimerBar& bar : rows_.bars(node, lane, first, last + kReach)) {
        const auto message = startingMessage(node, bar);
        if (message.value_or(bar.firstRow) >= rowCount_) continue;
        const int y = (message ? top(*message) + kArrowY : top(bar.firstRow)) + 1;
        const QRect rect(x(node) + kOffsets[lane] - kBarWidth / 2, y, kBarWidth, bottomOf(node, bar) - 1 - y);
        if (rect.height() > 0) placed.push_back({&bar, node, rect, message});
      }
    }
  }
  return placed;
}

/// The last message above `row`, if only what happened at `time` lies between them.
std::optional<std::size_t> ChartGeometry::messageBefore(std::size_t row, Time time) const {
  for (std::size_t back = 1; back <= std::min(row, kReach); ++back) {
    const ChartRow& above = rows_[row - back];
    if (above.kind == ChartRow::Kind::Message) return row - back;
    if (above.time != time) break;
  }
  return std::nullopt;
}

/// A node may start a timer just after it sends a request, just before, or when a message arrives.
std::optional<std::size_t> ChartGeometry::startingMessage(NodeId node, const TimerBar& bar) const {
  constexpr Duration kLongestFlight = std::chrono::seconds{1};
  const auto sentThen = [&](std::size_t row) {
    return rows_[row].kind == ChartRow::Kind::Message && rows_[row].from == node && rows_[row].time == bar.started;
  };
  const auto before = messageBefore(bar.firstRow, bar.started);
  if (before && sentThen(*before)) return before;
  for (std::size_t row = bar.firstRow; row < std::min(rows_.size(), bar.firstRow + kReach); ++row) {
    if (sentThen(row)) return row;
  }
  if (before && rows_[*before].to == node && bar.started - rows_[*before].time <= kLongestFlight) return before;
  return std::nullopt;
}

int ChartGeometry::bottomOf(NodeId node, const TimerBar& bar) const {
  if (bar.endRow > rowCount_) return height();
  if (bar.expired) return top(bar.endRow) - kMinorHeight / 2;
  const auto before = messageBefore(bar.endRow, bar.ended);
  if (before && (rows_[*before].to == node || rows_[*before].from == node)) return top(*before) + kArrowY;
  return top(bar.endRow);
}

}  // namespace pushlab::ui
