#pragma once

#include "ui/chart/chart_canvas.h"
#include "ui/support/signal.h"

class QInputEvent;

namespace pushlab::ui {

class Lab;

/// The live sequence chart. What lies ahead of the present moment is faded.
class ChartView final : public ChartCanvas {
 public:
  explicit ChartView(Lab& lab);

  // With the place on the screen for a menu.
  Signal<QPoint> messageMenuWanted;

 private:
  std::optional<Content> content() const override;
  void decorate(ChartPainter& painter, std::size_t first, std::size_t end) const override;
  QString placeholder() const override;
  void fitScrollBars() override;

  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

  void revealSelection();
  void selectMessage(std::ptrdiff_t message, const QInputEvent& event);

  Lab& lab_;
  /// The lifeline whose head is being dragged.
  std::optional<NodeId> dragged_;
};

}  // namespace pushlab::ui
