#include "ui/chart/chart_view.h"

#include <QKeyEvent>
#include <QScrollBar>

#include "sessions/trace/row_text.h"
#include "ui/chart/chart_painter.h"
#include "ui/model/chart/chart_model.h"
#include "ui/model/chart/chart_selection.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

ChartView::ChartView(ChartModel& chart, ChartSelection& selection, LossExplorer& explorer)
    : chart_(chart), selection_(selection), explorer_(explorer) {
  viewport()->setMouseTracking(true);
  setAccessibleName("Sequence chart");
  connect(verticalScrollBar(), &QScrollBar::actionTriggered, this, [this] {
    if (verticalScrollBar()->sliderPosition() < verticalScrollBar()->maximum()) selection_.setFollowing(false);
  });
  chart_.changed.listen([this] { fitScrollBars(); });
  selection_.changed.listen([this] { revealSelection(); });
  explorer.changed.listen([this] { viewport()->update(); });
}

std::optional<ChartCanvas::Content> ChartView::content() const {
  if (!chart_.isOpen()) return std::nullopt;
  return Content{chart_.plan(),
                 chart_.lifelines(),
                 chart_.rows(),
                 chart_.trace(),
                 chart_.notes(),
                 chart_.knownRows(),
                 chart_.hasCrowd() && !chart_.setup().subscriber,
                 selection_.stepRow()};
}

void ChartView::decorate(ChartPainter& painter, std::size_t first, std::size_t end) const {
  if (chart_.shownRows() < chart_.knownRows()) painter.showFutureFrom(chart_.shownRows());
  for (std::size_t index = first; index < end; ++index) {
    const ChartRow& row = chart_.rows()[index];
    if (row.kind != ChartRow::Kind::Message) continue;
    if (const LossOutcome* outcome = outcomeOf(index))
      painter.markHarm(index, outcome->harm, index != selection_.row());
    if (chart_.isCapture() && isOutOfOrder(chart_.rows(), row, chart_.trace())) painter.mark(index, theme().timer);
    if (row.frame == departure_) painter.mark(index, theme().bad);
    if (!chart_.rows().filter().frames && chart_.matchIn(row)) painter.mark(index, theme().timer);
    if (selection_.contains(row) && index != selection_.row()) painter.mark(index, theme().accent);
  }
}

const LossOutcome* ChartView::outcomeOf(std::optional<std::size_t> row) const {
  return row ? explorer_.outcomeOf(chart_.rows(), chart_.rows()[*row]) : nullptr;
}

const LossOutcome* ChartView::markAt(QPoint inViewport) const {
  const bool isInColumn = inViewport.x() < (placeOfHarmMark({}).x() + kHarmMarkSize + 3) * zoom();
  return isInColumn ? outcomeOf(messageRowAt(inViewport)) : nullptr;
}

QString ChartView::lossText(std::optional<std::size_t> row) const {
  const LossOutcome* outcome = outcomeOf(row);
  if (outcome == nullptr) return {};
  const ChartRow& message = chart_.rows()[*row];
  const QString subject = outcome->frame == message.frame ? "it" : QString("its frame %1").arg(raw(outcome->frame));
  return "If " + subject + " is lost, " + toQt(outcome->words);
}

QString ChartView::toolTipAt(QPoint inViewport) const {
  const QString loss = lossText(messageRowAt(inViewport));
  if (markAt(inViewport) != nullptr) return loss + "\nClick to open that run as a branch.";
  return (ChartCanvas::toolTipAt(inViewport) + "\n" + loss).trimmed();
}

QString ChartView::placeholder() const {
  if (!chart_.isOpen() || chart_.isRebuilding() || chart_.setup().displayFilter.empty() ||
      chart_.trace().frameCount() == 0)
    return whyEmpty();
  const bool folds = chart_.isCapture() && !chart_.setup().transport;
  return QString("No message matches the filter.") + (folds ? " Transport (Ctrl+T) shows what is folded." : "");
}

void ChartView::markDeparture(FrameId frame) {
  departure_ = frame;
  viewport()->update();
}

void ChartView::fitScrollBars() {
  ChartCanvas::fitScrollBars();
  if (!chart_.isOpen() || !selection_.isFollowing()) return;
  if (chart_.shownRows() == chart_.knownRows()) return verticalScrollBar()->setValue(verticalScrollBar()->maximum());
  // The present stays in one place, with more of the past in view than of the future.
  verticalScrollBar()->setValue(chartGeometry().top(chart_.shownRows()) - chartWindow().height() * 2 / 3);
}

void ChartView::revealSelection() {
  ChartCanvas::fitScrollBars();
  const auto row = selection_.stepRow();
  if (!row) return;
  if (chart_.rows()[*row].kind == ChartRow::Kind::Happening) {
    setAccessibleDescription(toQt(happeningText(chart_.trace().happenings()[chart_.rows()[*row].happening])));
    return reveal(*row);
  }
  const MessageText text = messageText(chart_.rows(), chart_.rows()[*row], chart_.trace());
  setAccessibleDescription((toQt(text.name + " " + text.values + " " + text.remark + " ") + lossText(row)).trimmed());
  reveal(*row);
}

void ChartView::mousePressEvent(QMouseEvent* event) {
  if (!chart_.isOpen()) return;
  if (const LossOutcome* outcome = event->button() == Qt::LeftButton ? markAt(event->pos()) : nullptr)
    return lossWanted(outcome->frame);
  const auto head = event->button() == Qt::LeftButton ? headAt(event->pos()) : std::nullopt;
  if (head) dragged_ = chart_.plan()[*head].name;
  const auto index = rowAt(event->pos());
  if (!index) return;
  const ChartRow& row = chart_.rows()[*index];
  switch (row.kind) {
    case ChartRow::Kind::Message:
      return selection_.selectMessage(row.messagesAbove, event->modifiers().testFlag(Qt::ShiftModifier));
    case ChartRow::Kind::Happening: return selection_.selectHappening(row.happening);
    case ChartRow::Kind::Phase: return chart_.togglePhase(row.happening);
    case ChartRow::Kind::Pause: return;
  }
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
  if (!chart_.isOpen()) return;
  if (dragged_.empty())
    return markAt(event->pos()) != nullptr ? viewport()->setCursor(Qt::PointingHandCursor) : viewport()->unsetCursor();
  const auto over = chartGeometry().nodeAt(toChart(event->pos()).x());
  if (auto order = over ? reordered(chart_.lifelines(), dragged_, chart_.plan()[*over].name) : std::nullopt) {
    viewport()->setCursor(Qt::ClosedHandCursor);
    chart_.setLifelines(std::move(*order));
  }
}

void ChartView::mouseReleaseEvent(QMouseEvent* /*event*/) {
  dragged_.clear();
  viewport()->unsetCursor();
}

void ChartView::mouseDoubleClickEvent(QMouseEvent* event) {
  if (!chart_.isOpen() || markAt(event->pos()) != nullptr) return;
  if (const auto node = headAt(event->pos())) return renameWanted(*node);
  const auto row = messageRowAt(event->pos());
  if (!row) return;
  selection_.select(chart_.rows()[*row].frame);
  chart_.hasCrowd() ? selection_.toggleOnlySubscriber() : momentWanted(chart_.rows()[*row].messagesAbove + 1);
}

void ChartView::contextMenuEvent(QContextMenuEvent* event) {
  if (!chart_.isOpen()) return;
  if (event->reason() == QContextMenuEvent::Keyboard) {
    if (const auto row = selection_.row()) messageMenuWanted(viewport()->mapToGlobal(rowRect(*row).center()));
  } else if (const auto node = headAt(event->pos())) {
    nodeMenuWanted(*node, event->globalPos());
  } else if (const auto row = messageRowAt(event->pos())) {
    selection_.select(chart_.rows()[*row].frame);
    messageMenuWanted(event->globalPos());
  }
}

void ChartView::keyPressEvent(QKeyEvent* event) {
  if (!chart_.isOpen() || chart_.knownMessages() == 0) return ChartCanvas::keyPressEvent(event);
  const bool extend = event->modifiers().testFlag(Qt::ShiftModifier);
  const int page = chartWindow().height() / ChartGeometry::kMessageHeight;
  switch (event->key()) {
    case Qt::Key_Up: return selection_.moveBy(-1, extend);
    case Qt::Key_Down: return selection_.moveBy(1, extend);
    case Qt::Key_PageUp: return selection_.moveBy(-page, extend);
    case Qt::Key_PageDown: return selection_.moveBy(page, extend);
    case Qt::Key_Home: return selection_.selectMessage(0, extend);
    case Qt::Key_End: return selection_.selectMessage(static_cast<std::ptrdiff_t>(chart_.knownMessages()), extend);
    case Qt::Key_Return:
    case Qt::Key_Enter: {
      const auto row = selection_.row().or_else([this] { return chart_.rows().rowAtOrBefore(selection_.frame()); });
      return momentWanted((row ? chart_.rows()[*row].messagesAbove : 0) + 1);
    }
    default: return ChartCanvas::keyPressEvent(event);
  }
}

}  // namespace pushlab::ui
