#pragma once

#include <QFont>
#include <QRect>
#include <optional>

#include "sessions/trace/chart_rows.h"
#include "ui/support/theme.h"

class QPainter;

namespace pushlab::ui {

/// Where things lie in a chart of a given width. Heights count from the top of the first row.
class ChartGeometry {
 public:
  static constexpr int kHeadHeight = 42;
  static constexpr int kGutter = 78;
  static constexpr int kMessageHeight = 42;
  static constexpr int kMinorHeight = 24;

  /// Only the first `rowCount` rows are part of the chart.
  ChartGeometry(const ChartRows& rows, std::size_t rowCount, std::size_t lifelines, int availableWidth);

  std::size_t rowCount() const { return rowCount_; }
  int width() const { return width_; }
  int height() const { return top(rowCount_); }
  int spacing() const { return spacing_; }
  int x(NodeId node) const { return kGutter + spacing_ / 2 + raw(node) * spacing_; }
  /// A row past the last gives the chart's height.
  int top(std::size_t row) const;
  /// rowCount() if `y` is below the last row.
  std::size_t rowAt(int y) const;
  QRect barRect(NodeId node, std::size_t lane, const TimerBar& bar) const;

 private:
  const ChartRows& rows_;
  std::size_t rowCount_;
  int spacing_;
  int width_;
};

/// Draws part of a sequence chart on any paint device. It touches only the rows that it draws.
class ChartPainter {
 public:
  ChartPainter(QPainter& painter, const ChartGeometry& geometry, const NetworkPlan& plan, const ChartRows& rows,
               const Trace& trace);

  /// `window` is the part of the chart to draw, in the coordinates of the painter and the geometry.
  void drawBody(const QRect& window, std::optional<std::size_t> selected);
  /// Draws the lifelines' heads just above `window`, and marks the ends of the selected message.
  void drawHeads(const QRect& window, std::optional<std::size_t> selected);

 private:
  void drawTimers(NodeId node, std::size_t first, std::size_t last);
  bool hasRoomForTitle(std::size_t index, NodeId node) const;
  void drawTimerTitle(const QString& title, std::size_t index, NodeId node);
  void drawMessage(const ChartRow& row, int top);
  void drawArrow(const ChartRow& row, int y, const QColor& colour, const Frame& frame, bool again);
  void drawHappening(const ChartRow& row, int top);
  void drawPause(std::size_t index, int top);
  void drawGutter(std::size_t first, std::size_t last, std::optional<std::size_t> selected);
  /// A box for `text` about `centre`, moved to lie in the window. The text is cut short if it still would not fit.
  QRect place(QString& text, const QFont& font, int centre, int top, int height, int padding) const;
  void drawLabel(QString text, const QFont& font, const QColor& colour, int centre, int top, int height);

  QPainter& painter_;
  const ChartGeometry& geometry_;
  const NetworkPlan& plan_;
  const ChartRows& rows_;
  const Trace& trace_;
  const Theme& theme_ = theme();
  QRect window_;
  QColor backdrop_;
  QFont nameFont_ = interfaceFont(12, QFont::DemiBold);
  QFont detailFont_ = literalFont(11);
  QFont smallFont_ = interfaceFont(9, QFont::Medium);
};

}  // namespace pushlab::ui
