#pragma once

#include <QAbstractScrollArea>

#include "ui/chart/chart_painter.h"

namespace pushlab::ui {

class Lab;

/// The live sequence chart.
class ChartView final : public QAbstractScrollArea {
 public:
  explicit ChartView(Lab& lab);

  /// Where a row is in the viewport.
  QRect rowRect(std::size_t row) const;

 private:
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  bool viewportEvent(QEvent* event) override;

  ChartGeometry chartGeometry() const;
  bool showsCrowd() const;
  /// The part of the chart that is in view below the heads.
  QRect chartWindow() const;
  QPoint toChart(QPoint inViewport) const;
  QString toolTipAt(QPoint inViewport) const;
  void fitScrollBars();
  void revealSelection();
  void selectMessage(std::ptrdiff_t message);

  Lab& lab_;
};

}  // namespace pushlab::ui
