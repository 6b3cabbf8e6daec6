#include "ui/capture/capture_chart.h"

#include <QKeyEvent>

#include "sessions/trace/row_text.h"
#include "ui/capture/capture_model.h"
#include "ui/chart/chart_painter.h"

namespace pushlab::ui {

CaptureChart::CaptureChart(CaptureModel& model) : model_(model) {
  setAccessibleName("Capture chart");
  model_.changed.listen([this] { fitScrollBars(); });
  model_.compared.listen([this] { viewport()->update(); });
  model_.selected.listen([this] {
    viewport()->update();
    if (const auto row = model_.selectedRow()) reveal(*row);
  });
}

std::optional<ChartCanvas::Content> CaptureChart::content() const {
  if (!model_.isOpen()) return std::nullopt;
  return Content{model_.network().plan(),
                 model_.lifelines(),
                 model_.rows(),
                 model_.capture().trace,
                 noNotes_,
                 model_.rows().size(),
                 model_.capture().subscribers.size() > 1,
                 model_.selectedRow()};
}

void CaptureChart::decorate(ChartPainter& painter, std::size_t first, std::size_t end) const {
  const FrameId departure = model_.comparison() ? model_.comparison()->departure.captured : FrameId::None;
  for (std::size_t index = first; index < end; ++index) {
    const ChartRow& row = model_.rows()[index];
    if (row.kind != ChartRow::Kind::Message) continue;
    if (isOutOfOrder(model_.rows(), row, model_.capture().trace)) painter.mark(index, theme().timer);
    if (row.frame == departure) painter.mark(index, theme().bad);
  }
}

QString CaptureChart::placeholder() const {
  if (model_.progress() || model_.isFiltering()) return "Wireshark is reading the frames…";
  if (!model_.isOpen()) return model_.capture().path.empty() ? "" : "The file has no frames.";
  const QString more = model_.setup().transport ? "" : " Transport (Ctrl+T) shows heartbeats and acknowledgements.";
  return (model_.setup().displayFilter.empty() ? "There is no message to show." : "No message matches the filter.") +
         more;
}

void CaptureChart::mousePressEvent(QMouseEvent* event) {
  if (!model_.isOpen()) return;
  const auto head = event->button() == Qt::LeftButton ? headAt(event->pos()) : std::nullopt;
  if (head) dragged_ = model_.network().plan()[*head].name;
  if (const auto row = messageRowAt(event->pos())) model_.select(model_.rows()[*row].frame);
}

void CaptureChart::mouseMoveEvent(QMouseEvent* event) {
  const auto over = model_.isOpen() ? chartGeometry().nodeAt(toChart(event->pos()).x()) : std::nullopt;
  if (!over) return;
  if (auto order = reordered(model_.lifelines(), dragged_, model_.network().plan()[*over].name)) {
    viewport()->setCursor(Qt::ClosedHandCursor);
    model_.setLifelines(std::move(*order));
  }
}

void CaptureChart::mouseReleaseEvent(QMouseEvent* /*event*/) {
  dragged_.clear();
  viewport()->unsetCursor();
}

void CaptureChart::mouseDoubleClickEvent(QMouseEvent* event) {
  if (const auto node = model_.isOpen() ? headAt(event->pos()) : std::nullopt) renameWanted(*node);
}

void CaptureChart::contextMenuEvent(QContextMenuEvent* event) {
  if (const auto node = model_.isOpen() ? headAt(event->pos()) : std::nullopt)
    nodeMenuWanted(*node, event->globalPos());
}

void CaptureChart::keyPressEvent(QKeyEvent* event) {
  const int page = chartWindow().height() / ChartGeometry::kMessageHeight;
  switch (event->key()) {
    case Qt::Key_Up: return model_.step(-1);
    case Qt::Key_Down: return model_.step(1);
    case Qt::Key_PageUp: return model_.step(-page);
    case Qt::Key_PageDown: return model_.step(page);
    case Qt::Key_Home: return model_.selectMessage(0);
    case Qt::Key_End: return model_.selectMessage(Capture::kMostFrames);
    default: return ChartCanvas::keyPressEvent(event);
  }
}

}  // namespace pushlab::ui
