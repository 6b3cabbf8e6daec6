#include "ui/chart/chart_geometry.h"

#include <algorithm>

#include "ui/support/theme.h"
#include "ui/support/wrapped_text.h"

namespace pushlab::ui {
namespace {

constexpr int kLeastSpacing = 72;
constexpr int kTopMargin = 6;
/// How many rows may lie between a timer's start or end and the message that caused it.
constexpr std::size_t kReach = 8;

constexpr int kWidestNote = 460;

std::vector<NodeId> firstNodes(std::size_t count) {
  std::vector<NodeId> nodes;
  for (std::size_t i = 0; i < count; ++i) nodes.push_back(static_cast<NodeId>(i));
  return nodes;
}

int columnsFor(const std::vector<NodeId>& shown) { return std::max(1, static_cast<int>(shown.size())); }

}  // namespace

ChartGeometry::ChartGeometry(const ChartRows& rows, std::size_t rowCount, const Lifelines& lifelines,
                             int availableWidth)
    : ChartGeometry(rows, rowCount, lifelines.shown(), availableWidth) {}

ChartGeometry::ChartGeometry(const ChartRows& rows, std::size_t rowCount, std::size_t lifelines, int availableWidth)
    : ChartGeometry(rows, rowCount, firstNodes(lifelines), availableWidth) {}

ChartGeometry::ChartGeometry(const ChartRows& rows, std::size_t rowCount, std::vector<NodeId> shown, int availableWidth)
    : rows_(rows),
      rowCount_(rowCount),
      shown_(std::move(shown)),
      spacing_(std::max(kLeastSpacing, (availableWidth - kGutter - kRightMargin) / columnsFor(shown_))),
      width_(kGutter + spacing_ * columnsFor(shown_) + kRightMargin) {}

void ChartGeometry::makeRoomFor(const Notes& notes, const Trace& trace) {
  notes_.clear();
  const int width = std::min(kWidestNote, width_ - kGutter - kRightMargin - 2 * kNotePadding);
  for (const auto& note : notes) {
    const auto row = rows_.rowOf(note.first, trace);
    if (!row || *row >= rowCount_ || (!notes_.empty() && notes_.back().row == *row)) continue;
    const std::string text = ChartRows::noteOn(rows_[*row], trace, notes);
    if (text.empty()) continue;
    const QStringList lines = wrapped(text, literalFont(kNoteFontSize), width);
    const int height = static_cast<int>(lines.size()) * kNoteLineHeight + 2 * kNotePadding;
    notes_.push_back({*row, lines, height + (notes_.empty() ? 0 : notes_.back().heightSoFar)});
  }
}

void ChartGeometry::addRoomUnder(std::size_t row, int height) {
  notes_.push_back({row, {}, height + (notes_.empty() ? 0 : notes_.back().heightSoFar)});
}

const PlacedNote* ChartGeometry::noteUnder(std::size_t row) const {
  const auto note = std::ranges::lower_bound(notes_, row, {}, &PlacedNote::row);
  return note != notes_.end() && note->row == row ? &*note : nullptr;
}

std::size_t ChartGeometry::columnOf(NodeId node) const {
  return static_cast<std::size_t>(std::ranges::find(shown_, node) - shown_.begin());
}

std::optional<NodeId> ChartGeometry::nodeAt(int x) const {
  if (shown_.empty()) return std::nullopt;
  return shown_[static_cast<std::size_t>(std::clamp((x - kGutter) / spacing_, 0, columnsFor(shown_) - 1))];
}

ChartGeometry ChartGeometry::scrolledBy(int y) const {
  ChartGeometry scrolled = *this;
  scrolled.scrolled_ += y;
  return scrolled;
}

int ChartGeometry::top(std::size_t row) const {
  row = std::min(row, rowCount_);
  const std::size_t messages = row < rows_.size() ? rows_[row].messagesAbove : rows_.messageCount();
  const auto below = std::ranges::lower_bound(notes_, row, {}, &PlacedNote::row);
  const int notes = below == notes_.begin() ? 0 : std::prev(below)->heightSoFar;
  return kTopMargin + notes + static_cast<int>(messages * kMessageHeight + (row - messages) * kMinorHeight) - scrolled_;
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
  for (const NodeId node : shown_) {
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
  if (bar.expired) return top(bar.endRow - 1) + kMinorHeight / 2;
  const auto answer =
      messageAbove(bar.endRow, [&](const ChartRow& row) { return row.to == node && row.arrives == bar.ended; });
  return answer ? top(*answer) + kArrowY : top(bar.endRow);
}

}  // namespace pushlab::ui
