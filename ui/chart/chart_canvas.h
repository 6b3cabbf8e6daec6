#pragma once

#include <QAbstractScrollArea>

#include "ui/chart/chart_geometry.h"
#include "ui/support/signal.h"

namespace pushlab::ui {

class ChartPainter;

/// A sequence chart that scrolls and zooms under pinned heads, with tool tips. A subclass says what is in it.
class ChartCanvas : public QAbstractScrollArea {
 public:
  static constexpr double kLeastZoom = 0.5;
  static constexpr double kMostZoom = 3;

  ChartCanvas();

  Signal<NodeId> renameWanted;
  /// With the place on the screen for a menu.
  Signal<NodeId, QPoint> nodeMenuWanted;

  /// Where a row, or a lifeline's head, is in the viewport.
  QRect rowRect(std::size_t row) const;
  QRect headRect(NodeId node) const;
  double zoom() const { return zoom_; }
  void setZoom(double zoom);
  /// Scrolls as little as will bring the row into view.
  void reveal(std::size_t row);
  void centreOn(std::size_t row);

 protected:
  struct Content {
    const NetworkPlan& plan;
    const Lifelines& lifelines;
    const ChartRows& rows;
    const Trace& trace;
    const Notes& notes;
    std::size_t rowCount;
    bool crowd;
    std::optional<std::size_t> selected;
  };

  /// Nothing while there is nothing to draw.
  virtual std::optional<Content> content() const = 0;
  /// May mark the rows in view, from `first` to before `end`.
  virtual void decorate(ChartPainter& painter, std::size_t first, std::size_t end) const = 0;
  /// Stands in the middle of an empty chart.
  virtual QString placeholder() const = 0;
  /// Call it when the content has changed.
  virtual void fitScrollBars();

  /// The zoom at which the lifelines, a comfortable way apart, fill the width.
  double widestZoom() const;

  /// With one node's lifeline dragged to the place of another's. Nothing unless they are two of the lifelines.
  static std::optional<std::vector<Lifeline>> reordered(const Lifelines& lifelines, const std::string& dragged,
                                                        const std::string& over);

  // These need content.
  ChartGeometry chartGeometry() const;
  /// The part of the chart that is in view below the heads.
  QRect chartWindow() const;
  std::optional<std::size_t> rowAt(QPoint inViewport) const;
  std::optional<std::size_t> messageRowAt(QPoint inViewport) const;
  std::optional<NodeId> headAt(QPoint inViewport) const;
  QPoint toChart(QPoint inViewport) const;
  virtual QString toolTipAt(QPoint inViewport) const;

  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  bool viewportEvent(QEvent* event) override;

 private:
  QRect toViewport(const QRect& inChart) const;

  double zoom_ = 1;
};

}  // namespace pushlab::ui
