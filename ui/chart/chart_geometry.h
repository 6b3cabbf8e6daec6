#pragma once

#include <QRect>
#include <QStringList>

#include "sessions/trace/chart_rows.h"
#include "sessions/trace/lifelines.h"

namespace pushlab::ui {

struct PlacedBar {
  const TimerBar* bar;
  NodeId node;
  QRect rect;
  /// The row of the message whose sending or arrival started the timer.
  std::optional<std::size_t> startingMessage;
};

/// A note that has room of its own, under its message.
struct PlacedNote {
  std::size_t row;
  QStringList lines;
  /// The height of this note's room and of all those above it.
  int heightSoFar;
};

/// Where things lie in a chart of a given width. Heights count from the top of the first row.
class ChartGeometry {
 public:
  static constexpr int kHeadHeight = 42;
  static constexpr int kGutter = 78;
  static constexpr int kRightMargin = 14;
  static constexpr int kMessageHeight = 42;
  static constexpr int kMinorHeight = 24;
  /// From the top of a message's row.
  static constexpr int kArrowY = 22;
  static constexpr int kBarWidth = 5;
  static constexpr int kNoteLineHeight = 15;
  static constexpr int kNotePadding = 6;
  static constexpr int kNoteFontSize = 11;
  /// From the top of a message's row to the first line of a note under it.
  static constexpr int kNoteTextY = kMessageHeight + 2 + kNotePadding / 2;

  /// Only the first `rowCount` rows are part of the chart.
  ChartGeometry(const ChartRows& rows, std::size_t rowCount, const Lifelines& lifelines, int availableWidth);
  /// With all of a network's lifelines, in its own order.
  ChartGeometry(const ChartRows& rows, std::size_t rowCount, std::size_t lifelines, int availableWidth);

  /// Makes the row of each message that has a note taller by the note's whole text.
  void makeRoomFor(const Notes& notes, const Trace& trace);
  /// Leaves a gap between this row and the next. Call it for rows in their order, and not with makeRoomFor().
  void addRoomUnder(std::size_t row, int height);
  /// Null unless makeRoomFor() gave the row a note.
  const PlacedNote* noteUnder(std::size_t row) const;

  /// The same chart, with heights that count from `y`.
  ChartGeometry scrolledBy(int y) const;

  std::size_t rowCount() const { return rowCount_; }
  int width() const { return width_; }
  int height() const { return top(rowCount_); }
  int spacing() const { return spacing_; }
  bool shows(NodeId node) const { return columnOf(node) < shown_.size(); }
  int x(NodeId node) const { return kGutter + spacing_ / 2 + static_cast<int>(columnOf(node)) * spacing_; }
  /// The lifeline that is nearest to `x`, if any is shown.
  std::optional<NodeId> nodeAt(int x) const;
  /// A row past the last gives the chart's height.
  int top(std::size_t row) const;
  /// rowCount() if `y` is below the last row.
  std::size_t rowAt(int y) const;
  /// The bars that touch the rows from `first` to `last`, and perhaps their neighbours. Each runs from the arrow that
  /// starts its timer to the one that stops it.
  std::vector<PlacedBar> barsNear(std::size_t first, std::size_t last) const;

 private:
  ChartGeometry(const ChartRows& rows, std::size_t rowCount, std::vector<NodeId> shown, int availableWidth);

  std::size_t columnOf(NodeId node) const;
  std::optional<std::size_t> startingMessage(NodeId node, const TimerBar& bar) const;
  template <typename Test>
  std::optional<std::size_t> messageAbove(std::size_t row, Test test) const;
  int bottomOf(NodeId node, const TimerBar& bar) const;

  const ChartRows& rows_;
  std::size_t rowCount_;
  std::vector<NodeId> shown_;
  std::vector<PlacedNote> notes_;
  int spacing_;
  int width_;
  int scrolled_ = 0;
};

}  // namespace pushlab::ui
