#include "ui/machines/machine_view.h"

#include <QHelpEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>
#include <algorithm>
#include <numeric>

#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {

MachineView::MachineView() {
  setFrameShape(QFrame::NoFrame);
  for (QScrollBar* bar : {horizontalScrollBar(), verticalScrollBar()}) bar->setSingleStep(MachineLayout::kLineHeight);
}

void MachineView::present(const MachineSpec& machine, MachineMarks marks) {
  const bool isOther = std::exchange(machine_, &machine) != &machine;
  if (isOther) layout_ = MachineLayout::of(machine);
  const bool moved = isOther || marks.last != marks_.last;
  if (!moved) marks.picked = marks_.picked;
  marks_ = std::move(marks);
  setAccessibleDescription(marks_.state ? "In state " + toQt(machine.states[*marks_.state]) : "");
  if (moved) arrange();
  viewport()->update();
}

void MachineView::showOnly(const QString& placeholder) {
  machine_ = nullptr;
  layout_ = {};
  marks_ = {};
  setAccessibleDescription(placeholder_ = placeholder);
  arrange();
  viewport()->update();
}

void MachineView::magnify(double times) {
  if (std::exchange(magnification_, times) != times) arrange();
}

/// It goes by the widget's size, so that a scroll bar's coming and going does not change it.
double MachineView::scale() const {
  constexpr double kSmallest = 0.75;
  constexpr double kSmallestForHeight = 0.9;
  constexpr double kLargest = 1.15;
  if (machine_ == nullptr) return 1;
  const QSizeF whole = layout_.size;
  const double forWidth = (width() - verticalScrollBar()->sizeHint().width()) / whole.width();
  const double forHeight = std::max(kSmallestForHeight * magnification_, height() / whole.height());
  return std::clamp(std::min(forWidth, forHeight), kSmallest, kLargest * magnification_);
}

QTransform MachineView::toViewport() const {
  const QSize spare = (viewport()->size() - layout_.size * scale()).expandedTo({0, 0}) / 2;
  return QTransform::fromTranslate(spare.width() - horizontalScrollBar()->value(),
                                   spare.height() - verticalScrollBar()->value())
      .scale(scale(), scale());
}

QRect MachineView::labelRect(std::size_t transition) const {
  return toViewport().mapRect(layout_.labels[transition].rect);
}

void MachineView::arrange() {
  const QSize hidden = (layout_.size * scale() - viewport()->size()).expandedTo({0, 0});
  horizontalScrollBar()->setRange(0, hidden.width());
  horizontalScrollBar()->setPageStep(viewport()->width());
  verticalScrollBar()->setRange(0, hidden.height());
  verticalScrollBar()->setPageStep(viewport()->height());
  if (!marks_.last) return reveal(layout_.start.boundingRect());
  // Where there is no room for all, the later wins.
  const Transition& last = machine_->transitions[*marks_.last];
  reveal(layout_.boxes[stateIndex(*machine_, last.from)]);
  reveal(layout_.boxes[stateIndex(*machine_, last.to)]);
  reveal(layout_.labels[*marks_.last].rect);
}

void MachineView::reveal(const QRect& part) {
  const QRect place = toViewport().mapRect(part) + QMargins(8, 8, 8, 8);
  const auto scroll = [](QScrollBar* bar, int from, int beyond) {
    bar->setValue(bar->value() + std::min(from, std::max(beyond, 0)));
  };
  scroll(horizontalScrollBar(), place.left(), place.right() - viewport()->width());
  scroll(verticalScrollBar(), place.top(), place.bottom() - viewport()->height());
}

void MachineView::resizeEvent(QResizeEvent* /*event*/) { arrange(); }

void MachineView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(viewport());
  painter.fillRect(viewport()->rect(), theme().surface);
  if (machine_ == nullptr) {
    painter.setPen(theme().muted);
    return painter.drawText(viewport()->rect().adjusted(24, 0, -24, 0), Qt::AlignCenter | Qt::TextWordWrap,
                            placeholder_);
  }
  painter.setTransform(toViewport());
  paintMachine(painter, *machine_, layout_, theme(), marks_);
}

std::optional<std::size_t> MachineView::transitionAt(QPoint place) const {
  return layout_.transitionAt(toViewport().inverted().map(place));
}

void MachineView::pick(std::optional<std::size_t> transition) {
  marks_.picked = transition;
  if (transition) reveal(layout_.labels[*transition].rect);
  viewport()->update();
  picked();
}

void MachineView::mousePressEvent(QMouseEvent* event) { pick(transitionAt(event->pos())); }

/// Up and Down go through the transitions as they stand on the page.
void MachineView::keyPressEvent(QKeyEvent* event) {
  if (machine_ == nullptr || (event->key() != Qt::Key_Up && event->key() != Qt::Key_Down)) {
    return QAbstractScrollArea::keyPressEvent(event);
  }
  std::vector<std::size_t> order(layout_.labels.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t transition) { return layout_.labels[transition].rect.top(); });
  if (event->key() == Qt::Key_Up) std::ranges::reverse(order);
  const auto from = marks_.picked ? marks_.picked : marks_.last;
  const auto next = from ? std::ranges::find(order, *from) + 1 : order.begin();
  pick(next != order.end() ? *next : order.front());
}

bool MachineView::viewportEvent(QEvent* event) {
  if (event->type() != QEvent::ToolTip) return QAbstractScrollArea::viewportEvent(event);
  const auto* help = static_cast<QHelpEvent*>(event);
  if (const auto found = transitionAt(help->pos())) {
    const Transition& transition = machine_->transitions[*found];
    const QString text = titleOf(transition) + "\n" + toQt(transition.reason) + "\n" + toQt(transition.clause);
    QToolTip::showText(help->globalPos(), plainToolTip(text), viewport(), labelRect(*found));
  } else {
    QToolTip::hideText();
  }
  return true;
}

QString titleOf(const Transition& transition) {
  return toQt(transition.event) + "\n" + (transition.changesState() ? toQt(transition.from) + " → " : "stays in ") +
         toQt(transition.to);
}

}  // namespace pushlab::ui
