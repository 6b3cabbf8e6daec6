#include "ui/chart/chart_canvas.h"

#include <QHelpEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>
#include <cmath>

#include "sessions/trace/row_text.h"
#include "ui/chart/chart_painter.h"
#include "ui/support/lesson_label.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr int kBottomMargin = 20;
constexpr int kHeadHeight = ChartGeometry::kHeadHeight;

QString describe(const TimerBar& bar) {
  const QString start = QString("Timer %1, started at %2").arg(bar.title, seconds(bar.started));
  if (bar.endRow == TimerBar::kRunning) return start + ", is running";
  return start + (bar.expired ? ", expired after " : ", was stopped after ") + toQt(toString(bar.ended - bar.started));
}

}  // namespace

ChartCanvas::ChartCanvas() {
  setFrameShape(QFrame::NoFrame);
  setFocusPolicy(Qt::StrongFocus);
  setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
  setMinimumHeight(kHeadHeight + 3 * ChartGeometry::kMessageHeight);
  verticalScrollBar()->setSingleStep(ChartGeometry::kMinorHeight);
  horizontalScrollBar()->setSingleStep(ChartGeometry::kMinorHeight);
}

void ChartCanvas::setZoom(double zoom) {
  zoom_ = std::clamp(zoom, kLeastZoom, kMostZoom);
  fitScrollBars();
}

double ChartCanvas::widestZoom() const {
  constexpr int kSpacing = 76;
  const std::optional<Content> shown = content();
  if (!shown) return 1;
  const auto lifelines = static_cast<int>(shown->lifelines.shown().size());
  return viewport()->width() / (ChartGeometry::kGutter + ChartGeometry::kRightMargin + 1.0 * kSpacing * lifelines);
}

std::optional<std::vector<Lifeline>> ChartCanvas::reordered(const Lifelines& lifelines, const std::string& dragged,
                                                            const std::string& over) {
  std::vector<Lifeline> order = lifelines.all();
  const auto from = std::ranges::find(order, dragged, &Lifeline::node);
  const auto to = std::ranges::find(order, over, &Lifeline::node);
  if (from == to || from == order.end() || to == order.end()) return std::nullopt;
  from < to ? std::rotate(from, from + 1, to + 1) : std::rotate(to, from, from + 1);
  return order;
}

ChartGeometry ChartCanvas::chartGeometry() const {
  const Content shown = *content();
  return {shown.rows, shown.rowCount, shown.lifelines, chartWindow().width()};
}

QRect ChartCanvas::chartWindow() const {
  return {horizontalScrollBar()->value(), verticalScrollBar()->value(), static_cast<int>(viewport()->width() / zoom_),
          static_cast<int>(viewport()->height() / zoom_) - kHeadHeight};
}

QPoint ChartCanvas::toChart(QPoint inViewport) const {
  return inViewport / zoom_ + chartWindow().topLeft() - QPoint(0, kHeadHeight);
}

QRect ChartCanvas::toViewport(const QRect& inChart) const {
  return {(inChart.topLeft() - toChart({})) * zoom_, inChart.size() * zoom_};
}

QRect ChartCanvas::rowRect(std::size_t row) const {
  const ChartGeometry chart = chartGeometry();
  return toViewport({chartWindow().left(), chart.top(row), chartWindow().width(), chart.top(row + 1) - chart.top(row)});
}

QRect ChartCanvas::headRect(NodeId node) const {
  const ChartGeometry chart = chartGeometry();
  return toViewport({chart.x(node) - chart.spacing() / 2, toChart({}).y(), chart.spacing(), kHeadHeight});
}

std::optional<std::size_t> ChartCanvas::rowAt(QPoint inViewport) const {
  if (inViewport.y() < kHeadHeight * zoom_) return std::nullopt;
  const std::size_t row = chartGeometry().rowAt(toChart(inViewport).y());
  return row < content()->rowCount ? std::optional(row) : std::nullopt;
}

std::optional<std::size_t> ChartCanvas::messageRowAt(QPoint inViewport) const {
  const auto row = rowAt(inViewport);
  return row && content()->rows[*row].kind == ChartRow::Kind::Message ? row : std::nullopt;
}

std::optional<NodeId> ChartCanvas::headAt(QPoint inViewport) const {
  if (inViewport.y() >= kHeadHeight * zoom_ || inViewport.x() < ChartGeometry::kGutter * zoom_) return std::nullopt;
  return chartGeometry().nodeAt(toChart(inViewport).x());
}

void ChartCanvas::fitScrollBars() {
  viewport()->update();
  if (!content()) {
    horizontalScrollBar()->setRange(0, 0);
    return verticalScrollBar()->setRange(0, 0);
  }
  const ChartGeometry chart = chartGeometry();
  const QSize room = chartWindow().size();
  horizontalScrollBar()->setRange(0, std::max(0, chart.width() - room.width()));
  horizontalScrollBar()->setPageStep(room.width());
  verticalScrollBar()->setRange(0, std::max(0, chart.height() + kBottomMargin - room.height()));
  verticalScrollBar()->setPageStep(room.height());
}

void ChartCanvas::reveal(std::size_t row) {
  const ChartGeometry chart = chartGeometry();
  QScrollBar& bar = *verticalScrollBar();
  bar.setValue(std::min(chart.top(row), std::max(bar.value(), chart.top(row + 1) - chartWindow().height())));
  const Content shown = *content();
  if (row >= shown.rowCount || shown.rows[row].kind != ChartRow::Kind::Message) return;
  const int from = chart.x(shown.rows[row].from);
  const int to = chart.x(shown.rows[row].to);
  const int left = std::min(from, to) - chart.spacing() / 2 - ChartGeometry::kGutter;
  const int right = std::max(from, to) + chart.spacing() / 2 + ChartGeometry::kRightMargin;
  QScrollBar& across = *horizontalScrollBar();
  across.setValue(std::min(left, std::max(across.value(), right - chartWindow().width())));
}

void ChartCanvas::centreOn(std::size_t row) {
  verticalScrollBar()->setValue(chartGeometry().top(row) - chartWindow().height() / 3);
}

void ChartCanvas::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(viewport());
  painter.fillRect(viewport()->rect(), theme().surface);
  const std::optional<Content> shown = content();
  if (shown) {
    // Qt places text with 26 bits, which a long chart outgrows, so heights count from the top of the window.
    const ChartGeometry chart = chartGeometry().scrolledBy(chartWindow().top());
    const QRect window({chartWindow().left(), 0}, chartWindow().size() + QSize(1, 1));
    painter.scale(zoom_, zoom_);
    painter.translate(-window.left(), kHeadHeight);
    ChartPainter chartPainter(painter, chart, shown->lifelines, shown->rows, shown->trace, shown->crowd);
    chartPainter.showNotes(shown->notes);
    decorate(chartPainter, chart.rowAt(window.top()), std::min(chart.rowAt(window.bottom()) + 1, chart.rowCount()));
    chartPainter.drawBody(window, shown->selected);
    chartPainter.drawHeads(window, shown->selected);
  }
  if (shown && shown->rowCount > 0) return;
  painter.resetTransform();
  painter.setPen(theme().muted);
  painter.setFont(interfaceFont(static_cast<int>(13 * zoom_)));
  const QRect box = painter.boundingRect(viewport()->rect(), Qt::AlignCenter | Qt::TextWordWrap, placeholder());
  painter.fillRect(box, theme().surface);
  painter.drawText(viewport()->rect(), Qt::AlignCenter | Qt::TextWordWrap, placeholder());
}

void ChartCanvas::resizeEvent(QResizeEvent* /*event*/) { fitScrollBars(); }

void ChartCanvas::wheelEvent(QWheelEvent* event) {
  if (!event->modifiers().testFlag(Qt::ControlModifier)) return QAbstractScrollArea::wheelEvent(event);
  setZoom(zoom_ * std::pow(1.1, event->angleDelta().y() / 120.0));
}

bool ChartCanvas::viewportEvent(QEvent* event) {
  if (event->type() != QEvent::ToolTip || !content()) return QAbstractScrollArea::viewportEvent(event);
  const auto* help = static_cast<QHelpEvent*>(event);
  const QString tip = toolTipAt(help->pos());
  QToolTip::showText(help->globalPos(), plainToolTip((tip + "\n\n" + abbreviationsIn(tip)).trimmed()), this);
  return true;
}

QString ChartCanvas::toolTipAt(QPoint inViewport) const {
  const Content shown = *content();
  if (const auto node = headAt(inViewport)) {
    const NodePlan& plan = shown.plan[*node];
    constexpr qsizetype kMostListed = 8;
    QStringList parts{toQt(plan.name)};
    for (const PortId port : shown.plan.portsOf(*node)) {
      const PortPlan& end = shown.plan[port];
      const QString address = toQt(end.address.empty() ? end.name : end.address.toString());
      if (parts.size() <= kMostListed && !parts.contains(address)) parts << address;
    }
    return toQt(shown.lifelines.title(*node)) + " (" + parts.join(", ") + ")\n" + toQt(plan.kind->help);
  }
  const ChartGeometry chart = chartGeometry();
  const QPoint point = toChart(inViewport);
  const std::size_t index = chart.rowAt(point.y());
  if (index == chart.rowCount() || inViewport.y() < kHeadHeight * zoom_) return {};
  if (!shown.crowd) {
    for (const PlacedBar& placed : chart.barsNear(index, index)) {
      if (placed.rect.adjusted(-1, 0, 1, 0).contains(point)) return describe(*placed.bar);
    }
  }
  const ChartRow& row = shown.rows[index];
  if (row.kind == ChartRow::Kind::Pause) return {};
  if (row.kind == ChartRow::Kind::Phase) return "A phase of the scenario. A click folds or unfolds it.";
  if (row.kind == ChartRow::Kind::Happening) {
    return toQt(happeningText(shown.trace.happenings()[row.happening])) + ", at " + seconds(row.time);
  }
  const MessageText text = messageText(shown.rows, row, shown.trace);
  return toQt(text.name + "\n" + text.values + "\n" + ChartRows::noteOn(row, shown.trace, shown.notes)).trimmed();
}

}  // namespace pushlab::ui
