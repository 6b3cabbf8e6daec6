#include "ui/chart/chart_geometry.h"

#include <algorithm>

namespace pushlab::ui {
namespace {

constexpr int kLeastSpacing = 72;
constexpr int kTopMargin = 6;
/// How many rows may lie between a timer's start or end and the message that caused it.
constexpr std::size_t kReach = 8;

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

template <typename Test>
std::optional<std::size_t> ChartGeometry::messageAbove(std::size_t row, Test test) const {
  for (std::size_t back = 1; back <= std::min(row, kReach); ++back) {
    if (rows_[row - back].kind == ChartRow::Kind::Message && test(rows_[row - back])) return row - back;
  }
  return std::nullopt;
}

/// A node may start a timer just after it sends a request, just before, or when a message arrives.
std::optional<std::size_t> ChartGeometry::startingMessage(NodeId node, const TimerBar& bar) const {
  const auto sentThen = [&](const ChartRow& row) { return row.from == node && row.time == bar.started; };
  const auto cause =
      messageAbove(bar.firstRow, [&](const ChartRow& row) { return row.to == node && row.arrives == bar.started; });
  const auto sent = messageAbove(bar.firstRow, sentThen);

  std::size_t next = bar.firstRow;
  const std::size_t end = std::min({rows_.size(), std::size_t{bar.endRow}, bar.firstRow + kReach});
  while (next < end && rows_[next].kind == ChartRow::Kind::Happening) ++next;
  if (next < end && rows_[next].kind == ChartRow::Kind::Message && rows_[next].from == node) {
    if (!sent && sentThen(rows_[next])) return next;
    // What was sent is only an answer, and the request has waited for its connection.
    if (sent && cause && rows_[*sent].to == rows_[*cause].from && rows_[next].to != rows_[*sent].to) return next;
  }
  return sent ? sent : cause;
}

int ChartGeometry::bottomOf(NodeId node, const TimerBar& bar) const {
  if (bar.endRow > rowCount_) return height();
  if (bar.expired) return top(bar.endRow) - kMinorHeight / 2;
  const auto answer =
      messageAbove(bar.endRow, [&](const ChartRow& row) { return row.to == node && row.arrives == bar.ended; });
  return answer ? top(*answer) + kArrowY : top(bar.endRow);
}

}  // namespace pushlab::ui
