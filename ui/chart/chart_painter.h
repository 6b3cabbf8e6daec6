#pragma once

#include <QFont>
#include <QRect>
#include <optional>

#include "ui/chart/chart_geometry.h"
#include "ui/support/theme.h"

class QPainter;

namespace pushlab::ui {

/// Draws part of a sequence chart on any paint device. It touches only the rows that it draws.
class ChartPainter {
 public:
  /// In a `crowd` each row says whose it is, and the timers, which would be anybody's, are left out.
  ChartPainter(QPainter& painter, const ChartGeometry& geometry, const NetworkPlan& plan, const ChartRows& rows,
               const Trace& trace, bool crowd);

  /// `window` is the part of the chart to draw, in the coordinates of the painter and the geometry.
  void drawBody(const QRect& window, std::optional<std::size_t> selected);
  /// Draws the lifelines' heads just above `window`, and marks the ends of the selected message.
  void drawHeads(const QRect& window, std::optional<std::size_t> selected);

 private:
  void drawTimers(std::size_t first, std::size_t last);
  void drawTimerTitles(const QStringList& titles, std::size_t index, NodeId node);
  /// Where a label goes so that it stays by its arrow and, if it can, clear of the timers.
  QRect clearOfTimers(QRect box, const ChartRow& row) const;
  void drawMessage(const ChartRow& row, int top);
  void drawArrow(const ChartRow& row, int y, const QColor& colour, const Frame& frame, bool again);
  void drawHappening(const ChartRow& row, int top);
  void drawPause(std::size_t index, int top);
  void drawGutter(std::size_t first, std::size_t last, std::optional<std::size_t> selected);
  /// A box for `text` about `centre`, moved to lie in the window. The text is cut short if it still would not fit.
  QRect place(QString& text, const QFont& font, int centre, int top, int height, int padding) const;
  void drawLabel(const QString& text, const QFont& font, const QColor& colour, const QRect& box);

  QPainter& painter_;
  const ChartGeometry& geometry_;
  const NetworkPlan& plan_;
  const ChartRows& rows_;
  const Trace& trace_;
  bool crowd_;
  /// The timers in view and their names, each with how bad it would be to cover it.
  std::vector<std::pair<QRect, int>> obstacles_;
  const Theme& theme_ = theme();
  QRect window_;
  QColor backdrop_;
  QFont nameFont_ = interfaceFont(12, QFont::DemiBold);
  QFont detailFont_ = literalFont(11);
  QFont smallFont_ = interfaceFont(9, QFont::Medium);
};

}  // namespace pushlab::ui
