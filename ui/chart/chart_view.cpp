#include "ui/chart/chart_view.h"

#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>

#include "sessions/trace/row_text.h"
#include "ui/lab.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr int kBottomMargin = 20;

QString describe(const TimerBar& bar) {
  const QString start = QString("Timer %1, started at %2 s").arg(bar.title).arg(toSeconds(bar.started), 0, 'f', 3);
  if (bar.endRow == TimerBar::kRunning) return start + ", is running";
  return start + (bar.expired ? ", expired after " : ", was stopped after ") + toQt(toString(bar.ended - bar.started));
}

}  // namespace

ChartView::ChartView(Lab& lab) : lab_(lab) {
  setAccessibleName("Sequence chart");
  setFrameShape(QFrame::NoFrame);
  setFocusPolicy(Qt::StrongFocus);
  setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
  setMinimumHeight(ChartGeometry::kHeadHeight + 3 * ChartGeometry::kMessageHeight);
  verticalScrollBar()->setSingleStep(ChartGeometry::kMinorHeight);
  horizontalScrollBar()->setSingleStep(ChartGeometry::kMinorHeight);

  connect(verticalScrollBar(), &QScrollBar::actionTriggered, this, [this] {
    if (verticalScrollBar()->sliderPosition() < verticalScrollBar()->maximum()) lab_.stopFollowing();
  });
  lab_.changed.listen([this] { fitScrollBars(); });
  lab_.selected.listen([this] { revealSelection(); });
}

ChartGeometry ChartView::chartGeometry() const {
  return {lab_.rows(), lab_.shownRows(), lab_.plan().nodes.size(), viewport()->width()};
}

bool ChartView::showsCrowd() const { return lab_.hasCrowd() && !lab_.filter().subscriber; }

QRect ChartView::chartWindow() const {
  return {horizontalScrollBar()->value(), verticalScrollBar()->value(), viewport()->width(),
          viewport()->height() - ChartGeometry::kHeadHeight};
}

QPoint ChartView::toChart(QPoint inViewport) const {
  return inViewport + chartWindow().topLeft() - QPoint(0, ChartGeometry::kHeadHeight);
}

QRect ChartView::rowRect(std::size_t row) const {
  const ChartGeometry chart = chartGeometry();
  return {0, chart.top(row) - toChart({}).y(), viewport()->width(), chart.top(row + 1) - chart.top(row)};
}

void ChartView::fitScrollBars() {
  if (!lab_.isOpen()) return;
  const ChartGeometry chart = chartGeometry();
  const QSize room = chartWindow().size();
  horizontalScrollBar()->setRange(0, std::max(0, chart.width() - room.width()));
  horizontalScrollBar()->setPageStep(room.width());
  verticalScrollBar()->setRange(0, std::max(0, chart.height() + kBottomMargin - room.height()));
  verticalScrollBar()->setPageStep(room.height());
  if (lab_.following()) verticalScrollBar()->setValue(verticalScrollBar()->maximum());
  viewport()->update();
}

void ChartView::revealSelection() {
  viewport()->update();
  const auto row = lab_.selectedRow();
  if (!row) return;
  const MessageText text = messageText(lab_.rows(), lab_.rows()[*row], lab_.trace());
  setAccessibleDescription(toQt(text.name + " " + text.values + " " + text.remark).trimmed());

  const ChartGeometry chart = chartGeometry();
  QScrollBar& bar = *verticalScrollBar();
  bar.setValue(std::min(chart.top(*row), std::max(bar.value(), chart.top(*row + 1) - chartWindow().height())));
}

void ChartView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(viewport());
  if (!lab_.isOpen()) return painter.fillRect(viewport()->rect(), theme().surface);
  // Qt places text with 26 bits, which a long chart outgrows, so heights count from the top of the window.
  const ChartGeometry chart = chartGeometry().scrolledBy(chartWindow().top());
  const QRect window({chartWindow().left(), 0}, chartWindow().size());
  painter.translate(-window.left(), ChartGeometry::kHeadHeight);
  ChartPainter chartPainter(painter, chart, lab_.plan(), lab_.rows(), lab_.trace(), showsCrowd());
  chartPainter.drawBody(window, lab_.selectedRow());
  chartPainter.drawHeads(window, lab_.selectedRow());
  if (chart.rowCount() == 0 && lab_.activity() == Lab::Activity::Paused && !lab_.isRebuilding()) {
    painter.setPen(theme().muted);
    painter.drawText(window, Qt::AlignCenter, "Press Space to run, or the right arrow key to step.");
  }
}

void ChartView::resizeEvent(QResizeEvent* /*event*/) { fitScrollBars(); }

void ChartView::mousePressEvent(QMouseEvent* event) {
  if (!lab_.isOpen() || event->pos().y() < ChartGeometry::kHeadHeight) return;
  const std::size_t row = chartGeometry().rowAt(toChart(event->pos()).y());
  if (row < lab_.shownRows() && lab_.rows()[row].kind == ChartRow::Kind::Message) lab_.select(lab_.rows()[row].frame);
}

void ChartView::mouseDoubleClickEvent(QMouseEvent* event) {
  mousePressEvent(event);
  if (!lab_.isOpen()) return;
  if (const auto row = lab_.selectedRow(); row && rowRect(*row).contains(event->pos())) lab_.toggleFollow();
}

void ChartView::keyPressEvent(QKeyEvent* event) {
  if (!lab_.isOpen() || lab_.shownMessages() == 0) return QAbstractScrollArea::keyPressEvent(event);
  const auto last = static_cast<std::ptrdiff_t>(lab_.shownMessages()) - 1;
  const auto row = lab_.rows().rowAtOrBefore(lab_.selection());
  const std::ptrdiff_t current = row ? lab_.rows()[*row].messagesAbove : 0;
  const int page = chartWindow().height() / ChartGeometry::kMessageHeight;
  switch (event->key()) {
    case Qt::Key_Up: return selectMessage(current - 1);
    case Qt::Key_Down: return selectMessage(current + 1);
    case Qt::Key_PageUp: return selectMessage(current - page);
    case Qt::Key_PageDown: return selectMessage(current + page);
    case Qt::Key_Home: return selectMessage(0);
    case Qt::Key_End: return selectMessage(last);
    default: return QAbstractScrollArea::keyPressEvent(event);
  }
}

void ChartView::selectMessage(std::ptrdiff_t message) {
  const auto index = std::min(static_cast<std::size_t>(std::max<std::ptrdiff_t>(message, 0)), lab_.shownMessages() - 1);
  lab_.select(lab_.rows()[lab_.rows().rowOfMessage(index)].frame);
}

bool ChartView::viewportEvent(QEvent* event) {
  if (event->type() != QEvent::ToolTip || !lab_.isOpen()) return QAbstractScrollArea::viewportEvent(event);
  const auto* help = static_cast<QHelpEvent*>(event);
  QToolTip::showText(help->globalPos(), plainToolTip(toolTipAt(help->pos())), this);
  return true;
}

QString ChartView::toolTipAt(QPoint inViewport) const {
  const ChartGeometry chart = chartGeometry();
  const QPoint point = toChart(inViewport);
  const auto column = static_cast<std::size_t>(std::max(0, point.x() - ChartGeometry::kGutter) / chart.spacing());
  const auto node = static_cast<NodeId>(std::min(column, lab_.plan().nodes.size() - 1));
  if (inViewport.y() < ChartGeometry::kHeadHeight) {
    const NodePlan& plan = lab_.plan()[node];
    return toQt(plan.title + " (" + plan.name + ", " + lab_.plan().peer(node).address.toString() + ")\n") +
           toQt(plan.kind->help);
  }
  const std::size_t index = chart.rowAt(point.y());
  if (index == chart.rowCount()) return {};
  if (!showsCrowd()) {
    for (const PlacedBar& placed : chart.barsNear(index, index)) {
      if (placed.rect.adjusted(-1, 0, 1, 0).contains(point)) return describe(*placed.bar);
    }
  }
  const ChartRow& row = lab_.rows()[index];
  if (row.kind == ChartRow::Kind::Pause) return {};
  if (row.kind == ChartRow::Kind::Happening) {
    return toQt(happeningText(lab_.trace().happenings()[row.happening])) +
           QString(", at %1 s").arg(toSeconds(row.time), 0, 'f', 3);
  }
  const MessageText text = messageText(lab_.rows(), row, lab_.trace());
  return toQt(text.name + "\n" + text.values).trimmed();
}

}  // namespace pushlab::ui
