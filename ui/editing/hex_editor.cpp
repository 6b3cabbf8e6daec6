#include "ui/editing/hex_editor.h"

#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <algorithm>
#include <cctype>

#include "ui/support/theme.h"

namespace pushlab::ui {
namespace {

constexpr int kLineHeight = 20;
constexpr int kMargin = 6;
/// In characters.
constexpr int kOffsetWidth = 6;

bool isPrintable(int code) { return code >= 0x20 && code < 0x7f; }

}  // namespace

HexEditor::HexEditor() : font_(fixedFont(12)), characterWidth_(QFontMetrics(font_).horizontalAdvance('0')) {
  setFrameShape(QFrame::NoFrame);
  setFocusPolicy(Qt::StrongFocus);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  verticalScrollBar()->setSingleStep(kLineHeight);
  viewport()->setCursor(Qt::IBeamCursor);
}

void HexEditor::present(Bytes octets, std::vector<bool> changed) {
  octets_ = std::move(octets);
  changed_ = std::move(changed);
  cursor_ = std::min(cursor_, octets_.size());
  fitScrollBar();
  viewport()->update();
}

void HexEditor::mark(std::size_t start, std::size_t length, bool moveCursor) {
  markStart_ = start;
  markLength_ = length;
  if (moveCursor && length > 0 && cursor_ - start >= length) moveTo(static_cast<std::ptrdiff_t>(start));
  viewport()->update();
}

void HexEditor::insertOctet() {
  onLowDigit_ = false;
  edited({cursor_, 0, {0}});
}

void HexEditor::deleteOctet() {
  onLowDigit_ = false;
  if (cursor_ < octets_.size()) edited({cursor_, 1, {}});
}

int HexEditor::widthFor(std::size_t octetsPerLine) const {
  return 2 * kMargin + characterWidth_ * (kOffsetWidth + 4 * static_cast<int>(octetsPerLine) + 2);
}

std::size_t HexEditor::octetsPerLine() const { return viewport()->width() >= widthFor(16) ? 16 : 8; }

QSize HexEditor::minimumSizeHint() const {
  return {widthFor(8) + verticalScrollBar()->sizeHint().width(), 4 * kLineHeight};
}

QRect HexEditor::digitsRect(std::size_t offset) const {
  const int column = static_cast<int>(offset % octetsPerLine());
  const int line = static_cast<int>(offset / octetsPerLine());
  return {kMargin + characterWidth_ * (kOffsetWidth + 3 * column + column / 8) - characterWidth_ / 2,
          kMargin + line * kLineHeight - verticalScrollBar()->value(), 3 * characterWidth_, kLineHeight};
}

QRect HexEditor::characterRect(std::size_t offset) const {
  const auto column = static_cast<int>(3 * octetsPerLine() + offset % octetsPerLine());
  return {kMargin + characterWidth_ * (kOffsetWidth + column + 2), digitsRect(offset).top(), characterWidth_,
          kLineHeight};
}

void HexEditor::fitScrollBar() {
  const auto lines = static_cast<int>(octets_.size() / octetsPerLine() + 1);
  verticalScrollBar()->setRange(0, std::max(0, lines * kLineHeight + 2 * kMargin - viewport()->height()));
  verticalScrollBar()->setPageStep(viewport()->height());
}

void HexEditor::resizeEvent(QResizeEvent* /*event*/) { fitScrollBar(); }

void HexEditor::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(viewport());
  painter.setRenderHint(QPainter::Antialiasing);
  painter.fillRect(viewport()->rect(), theme().window);
  painter.setPen(hasFocus() ? theme().accent : theme().border);
  painter.setBrush(theme().surface);
  painter.drawRoundedRect(QRectF(viewport()->rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
  painter.setClipRect(viewport()->rect().adjusted(1, 2, -1, -2));
  painter.setFont(font_);
  QColor tint = theme().timer;
  tint.setAlpha(theme().dark ? 120 : 170);

  const auto firstLine = static_cast<std::size_t>(std::max(0, verticalScrollBar()->value() - kMargin) / kLineHeight);
  for (std::size_t at = firstLine * octetsPerLine(); at <= octets_.size(); ++at) {
    const QRect digits = digitsRect(at);
    if (digits.top() > viewport()->height()) break;
    if (at % octetsPerLine() == 0) {
      painter.setPen(theme().muted);
      painter.drawText(QRect(kMargin, digits.top(), digits.left(), kLineHeight), Qt::AlignVCenter,
                       QString("%1").arg(at, 4, 16, QChar('0')));
    }
    if (at == octets_.size()) break;
    const auto draw = [&](const QRect& cell, const QString& text) {
      if (at - markStart_ < markLength_) painter.fillRect(cell, theme().selection);
      if (isChanged(at)) painter.fillRect(cell.adjusted(0, 1, 0, -1), tint);
      painter.setPen(theme().text);
      painter.drawText(cell, Qt::AlignCenter, text);
    };
    draw(digits, QString("%1").arg(octets_[at], 2, 16, QChar('0')));
    draw(characterRect(at), QChar(isPrintable(octets_[at]) ? octets_[at] : 0xb7));
  }

  const QRect cell = inCharacters_ ? characterRect(cursor_) : digitsRect(cursor_);
  painter.setPen(QPen(hasFocus() ? theme().accent : theme().faint, 1.5));
  painter.setBrush(Qt::NoBrush);
  painter.drawRoundedRect(QRectF(cell).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
  if (!hasFocus() || inCharacters_) return;
  const int left = cell.left() + characterWidth_ / 2 + (onLowDigit_ ? characterWidth_ : 0);
  painter.fillRect(left, cell.bottom() - 3, characterWidth_, 2, theme().accent);
}

void HexEditor::moveTo(std::ptrdiff_t offset) {
  cursor_ = static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(octets_)));
  onLowDigit_ = false;
  const QRect cell = digitsRect(cursor_);
  const int above = std::min(0, cell.top() - kMargin);
  const int below = std::max(0, cell.bottom() + kMargin - viewport()->height());
  verticalScrollBar()->setValue(verticalScrollBar()->value() + above + below);
  viewport()->update();
}

void HexEditor::mousePressEvent(QMouseEvent* event) {
  const auto line =
      static_cast<std::size_t>(std::max(0, event->pos().y() + verticalScrollBar()->value() - kMargin) / kLineHeight);
  for (std::size_t at = line * octetsPerLine(); at < (line + 1) * octetsPerLine(); ++at) {
    if (!digitsRect(at).contains(event->pos()) && !characterRect(at).contains(event->pos())) continue;
    inCharacters_ = characterRect(at).contains(event->pos());
    moveTo(static_cast<std::ptrdiff_t>(at));
    return picked(cursor_);
  }
}

void HexEditor::keyPressEvent(QKeyEvent* event) {
  const auto at = static_cast<std::ptrdiff_t>(cursor_);
  const auto line = static_cast<std::ptrdiff_t>(octetsPerLine());
  const std::ptrdiff_t page = line * (viewport()->height() / kLineHeight);
  switch (event->key()) {
    case Qt::Key_Left: return moveTo(at - 1);
    case Qt::Key_Right: return moveTo(at + 1);
    case Qt::Key_Up: return moveTo(at < line ? at : at - line);
    case Qt::Key_Down: return moveTo(at + line);
    case Qt::Key_PageUp: return moveTo(at - page);
    case Qt::Key_PageDown: return moveTo(at + page);
    case Qt::Key_Home: return moveTo(0);
    case Qt::Key_End: return moveTo(std::ssize(octets_));
    case Qt::Key_Insert: return insertOctet();
    case Qt::Key_Delete: return deleteOctet();
    case Qt::Key_Backspace:
      moveTo(at - 1);
      if (at > 0) deleteOctet();
      return;
    case Qt::Key_F6: inCharacters_ = !inCharacters_; return moveTo(at);
    default: break;
  }
  const bool isShortcut = (event->modifiers() & (Qt::ControlModifier | Qt::AltModifier)) != 0;
  if (isShortcut || event->text().size() != 1 || !isPrintable(event->text()[0].unicode())) return event->ignore();
  type(event->text()[0].toLatin1());
}

void HexEditor::type(char character) {
  const std::size_t at = cursor_;
  const bool appends = at == octets_.size();
  auto octet = static_cast<std::uint8_t>(character);
  if (!inCharacters_) {
    if (std::isxdigit(octet) == 0) return;
    const unsigned digit = fromHex(std::string{'0', character}).front();
    const unsigned before = appends ? 0 : octets_[at];
    octet = static_cast<std::uint8_t>(onLowDigit_ ? (before & 0xf0U) | digit : digit << 4U | (before & 0xfU));
  }
  edited({at, appends ? 0U : 1U, {octet}});
  if (inCharacters_ || onLowDigit_) return moveTo(static_cast<std::ptrdiff_t>(at) + 1);
  onLowDigit_ = true;
  viewport()->update();
}

}  // namespace pushlab::ui
