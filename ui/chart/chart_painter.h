#pragma once

#include <QFont>
#include <QRect>
#include <map>
#include <optional>

#include "ui/chart/chart_geometry.h"
#include "ui/chart/harm_marks.h"
#include "ui/support/theme.h"

class QPainter;

namespace pushlab::ui {

/// Draws part of a sequence chart on any paint device. It touches only the rows that it draws.
class ChartPainter {
 public:
  /// In a `crowd` each row says whose it is, and the timers, which would be anybody's, are left out.
  ChartPainter(QPainter& painter, const ChartGeometry& geometry, Lifelines lifelines, const ChartRows& rows,
               const Trace& trace, bool crowd, const Theme& colours = theme());
  ChartPainter(QPainter& painter, const ChartGeometry& geometry, const NetworkPlan& plan, const ChartRows& rows,
               const Trace& trace, bool crowd);

  /// Marks the messages that have notes. A note is shown whole under its message if the geometry has made room for it,
  /// and otherwise beside it, as far as it fits. The notes must outlast the drawing.
  void showNotes(const Notes& notes) { notes_ = &notes; }
  /// Fades the rows from `row` on, under a line that stands for the present.
  void showFutureFrom(std::size_t row) { future_ = row; }
  /// Puts its number, from 1, before each message's name.
  void numberMessages() { numbered_ = true; }
  /// Leaves the names out, for a pupil to give.
  void hideNames() { nameless_ = true; }
  /// Sets one message's name in a font of that size.
  void enlarge(std::size_t row, int pixels) { enlarged_ = {row, interfaceFont(pixels, QFont::DemiBold)}; }
  /// Tints a row with a little of `colour`.
  void mark(std::size_t row, const QColor& colour) { marks_[row] = colour; }
  /// Shows what the loss of a row's message would do. A tint over the selection would be neither colour.
  void markHarm(std::size_t row, Harm harm, bool tints);

  /// `window` is the part of the chart to draw, in the coordinates of the painter and the geometry.
  void drawBody(const QRect& window, std::optional<std::size_t> selected);
  /// Draws the lifelines' heads just above `window`, and marks the ends of the selected message.
  void drawHeads(const QRect& window, std::optional<std::size_t> selected);

 private:
  void drawTimers(std::size_t first, std::size_t last);
  void drawTimerTitles(const QStringList& titles, std::size_t index, NodeId node);
  /// Where a label goes so that it stays by its arrow and, if it can, clear of the timers.
  QRect clearOfTimers(QRect box, const ChartRow& row) const;
  void drawMessage(std::size_t index, int top);
  /// `taken` is what the message's arrow and labels cover.
  void drawNoteBeside(const std::string& note, QRect taken, int top);
  void drawNoteUnder(const PlacedNote& note, int centre, int top);
  void drawNoteBox(const QStringList& lines, const QRect& box);
  void drawFuture();
  QColor backdropOf(std::size_t row, std::optional<std::size_t> selected) const;
  void drawArrow(const ChartRow& row, int y, const QColor& colour, const Frame& frame, bool again, bool refuses);
  void drawHappening(const ChartRow& row, int top);
  void drawPause(std::size_t index, int top);
  void drawPhase(const ChartRow& row, int top);
  void drawGutter(std::size_t first, std::size_t last, std::optional<std::size_t> selected);
  /// A box for `text` about `centre`, moved to lie in the window. The text is cut short if it still would not fit.
  QRect place(QString& text, const QFont& font, int centre, int top, int height, int padding) const;
  void drawLabel(const QString& text, const QFont& font, const QColor& colour, const QRect& box);

  QPainter& painter_;
  const ChartGeometry& geometry_;
  Lifelines lifelines_;
  const ChartRows& rows_;
  const Trace& trace_;
  bool crowd_;
  bool numbered_ = false;
  bool nameless_ = false;
  /// The timers in view and their names, each with how bad it would be to cover it.
  std::vector<std::pair<QRect, int>> obstacles_;
  const Theme& theme_;
  const Notes* notes_ = nullptr;
  std::optional<std::size_t> future_;
  std::map<std::size_t, QColor> marks_;
  std::map<std::size_t, Harm> harms_;
  QRect window_;
  QColor backdrop_;
  QFont nameFont_ = interfaceFont(12, QFont::DemiBold);
  QFont twoLineFont_ = interfaceFont(10, QFont::DemiBold);
  std::optional<std::pair<std::size_t, QFont>> enlarged_;
  QFont detailFont_ = literalFont(11);
  QFont noteFont_ = literalFont(ChartGeometry::kNoteFontSize);
  QFont smallFont_ = interfaceFont(9, QFont::Medium);
};

}  // namespace pushlab::ui
