#include "ui/inspector/bytes_view.h"

#include <QMouseEvent>
#include <QPainter>
#include <QScrollBar>

#include "ui/support/theme.h"

namespace pushlab::ui {
namespace {

constexpr int kLineHeight = 17;
constexpr int kMargin = 14;
constexpr int kPadding = 5;
/// In characters.
constexpr int kOffsetWidth = 5;

}  // namespace

BytesView::BytesView() : font_(fixedFont(11)), characterWidth_(QFontMetrics(font_).horizontalAdvance('0')) {
  setAccessibleName("Bytes");
  setFrameShape(QFrame::NoFrame);
  setFocusPolicy(Qt::StrongFocus);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
  verticalScrollBar()->setSingleStep(kLineHeight);
}

void BytesView::present(Bytes octets, std::size_t markStart, std::size_t markLength) {
  octets_ = std::move(octets);
  markStart_ = markStart;
  markLength_ = markLength;
  fitScrollBar();
  const QRect first = digitsRect(markStart_);
  const QRect last = digitsRect(markStart_ + std::max<std::size_t>(markLength_, 1) - 1);
  if (first.top() < 0 || last.bottom() > viewport()->height()) {
    verticalScrollBar()->setValue(verticalScrollBar()->value() + first.top() - kLineHeight);
  }
  viewport()->update();
}

int BytesView::digitsLeft(int column) const {
  return kMargin + kOffsetWidth * characterWidth_ + column * (2 * characterWidth_ + kPadding);
}

int BytesView::octetsPerLine() const {
  const int fitting = (viewport()->width() - digitsLeft(0) - characterWidth_) / (3 * characterWidth_ + kPadding);
  return std::clamp(fitting / 4 * 4, 4, 16);
}

QRect BytesView::digitsRect(std::size_t offset) const {
  const int line = static_cast<int>(offset) / octetsPerLine();
  const int column = static_cast<int>(offset) % octetsPerLine();
  return {digitsLeft(column), line * kLineHeight - verticalScrollBar()->value(), digitsLeft(1) - digitsLeft(0),
          kLineHeight};
}

QRect BytesView::characterRect(std::size_t offset) const {
  const int column = 1 + static_cast<int>(offset) % octetsPerLine();
  return {digitsLeft(octetsPerLine()) + column * characterWidth_, digitsRect(offset).top(), characterWidth_,
          kLineHeight};
}

std::pair<std::size_t, std::size_t> BytesView::visibleRange() const {
  const int first = verticalScrollBar()->value() / kLineHeight * octetsPerLine();
  const int end = first + (viewport()->height() / kLineHeight + 2) * octetsPerLine();
  return {first, std::min(static_cast<std::size_t>(end), octets_.size())};
}

void BytesView::fitScrollBar() {
  const int lines = (static_cast<int>(octets_.size()) + octetsPerLine() - 1) / octetsPerLine();
  verticalScrollBar()->setRange(0, std::max(0, lines * kLineHeight + kMargin / 2 - viewport()->height()));
  verticalScrollBar()->setPageStep(viewport()->height());
}

void BytesView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(viewport());
  painter.fillRect(viewport()->rect(), theme().surface);
  painter.setFont(font_);
  const auto [first, end] = visibleRange();
  for (std::size_t offset = first; offset < end; ++offset) {
    const QRect digits = digitsRect(offset);
    if (static_cast<int>(offset) % octetsPerLine() == 0) {
      painter.setPen(theme().muted);
      painter.drawText(QRect(kMargin, digits.top(), digits.left(), kLineHeight), Qt::AlignVCenter,
                       QString("%1").arg(offset, 4, 16, QChar('0')));
    }
    const bool marked = offset - markStart_ < markLength_;
    if (marked) {
      painter.fillRect(digits, theme().selection);
      painter.fillRect(characterRect(offset), theme().selection);
    }
    const std::uint8_t octet = octets_[offset];
    painter.setPen(marked ? theme().accent : theme().text);
    painter.drawText(digits, Qt::AlignCenter, QString("%1").arg(uint{octet}, 2, 16, QChar('0')));
    painter.setPen(marked ? theme().accent : theme().muted);
    painter.drawText(characterRect(offset), Qt::AlignCenter,
                     QString(QChar(octet >= ' ' && octet <= '~' ? octet : 0xb7)));
  }
}

void BytesView::resizeEvent(QResizeEvent* /*event*/) { fitScrollBar(); }

void BytesView::mousePressEvent(QMouseEvent* event) {
  const auto [first, end] = visibleRange();
  for (std::size_t offset = first; offset < end; ++offset) {
    if (digitsRect(offset).contains(event->pos()) || characterRect(offset).contains(event->pos()))
      return picked(offset);
  }
}

void BytesView::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Down && markStart_ + markLength_ < octets_.size())
    return picked(markStart_ + markLength_);
  if (event->key() == Qt::Key_Up && markStart_ > 0) return picked(markStart_ - 1);
  QAbstractScrollArea::keyPressEvent(event);
}

}  // namespace pushlab::ui
