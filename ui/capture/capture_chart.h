#pragma once

#include "ui/chart/chart_canvas.h"

namespace pushlab::ui {

class CaptureModel;

/// The sequence chart of a capture.
class CaptureChart final : public ChartCanvas {
 public:
  explicit CaptureChart(CaptureModel& model);

 private:
  std::optional<Content> content() const override;
  void decorate(ChartPainter& painter, std::size_t first, std::size_t end) const override;
  QString placeholder() const override;

  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

  CaptureModel& model_;
  Notes noNotes_;
  /// The name of the node whose head is being dragged.
  std::string dragged_;
};

}  // namespace pushlab::ui
