#pragma once

#include "ui/chart/chart_canvas.h"
#include "ui/support/signal.h"

namespace pushlab::ui {

class ChartModel;
class ChartSelection;
class LossExplorer;
struct LossOutcome;

/// The sequence chart of a run or a capture. What lies ahead of the present moment is faded.
class ChartView final : public ChartCanvas {
 public:
  ChartView(ChartModel& chart, ChartSelection& selection, LossExplorer& explorer);

  // With the place on the screen for a menu.
  Signal<QPoint> messageMenuWanted;
  /// The user wants to go to the moment at which this many messages have been sent.
  Signal<std::size_t> momentWanted;
  /// The user wants to see the run in which this frame is lost.
  Signal<FrameId> lossWanted;
  /// Says why a chart is empty, where its filter is not the reason.
  std::function<QString()> whyEmpty;

  /// Marks the message at which a capture departs from a scenario.
  void markDeparture(FrameId frame);

 private:
  std::optional<Content> content() const override;
  void decorate(ChartPainter& painter, std::size_t first, std::size_t end) const override;
  QString placeholder() const override;
  void fitScrollBars() override;
  QString toolTipAt(QPoint inViewport) const override;

  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void mouseDoubleClickEvent(QMouseEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

  void revealSelection();
  /// Null if the row has no mark.
  const LossOutcome* outcomeOf(std::optional<std::size_t> row) const;
  const LossOutcome* markAt(QPoint inViewport) const;
  QString lossText(std::optional<std::size_t> row) const;

  ChartModel& chart_;
  ChartSelection& selection_;
  const LossExplorer& explorer_;
  FrameId departure_ = FrameId::None;
  /// The name of the node whose head is being dragged. A capture's nodes may be numbered anew meanwhile.
  std::string dragged_;
};

}  // namespace pushlab::ui
