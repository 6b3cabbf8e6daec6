#include "ui/chart/chart_painter.h"

#include <QPainter>
#include <algorithm>
#include <map>

#include "sessions/support/printable.h"
#include "sessions/trace/row_text.h"
#include "ui/support/widgets.h"
#include "ui/support/wrapped_text.h"

namespace pushlab::ui {
namespace {

constexpr int kArrowY = ChartGeometry::kArrowY;
constexpr int kBarWidth = ChartGeometry::kBarWidth;
constexpr int kLabelHeight = 15;
constexpr int kLabelPadding = 3;

/// In pixels that a label would rather move than cover the thing.
constexpr int kCostOfBackgroundBar = 60;
constexpr int kCostOfBar = 400;
constexpr int kCostOfTitle = 1000;

QString positionOf(SubscriberId subscriber) {
  return subscriber == SubscriberId::None ? QString() : "#" + QString::number(raw(subscriber) + 1);
}

/// Opaque, so that a label's backdrop can hide the lifeline behind it.
QColor tinted(const QColor& base, const QColor& tint, float share) {
  const auto mixed = [&](float from, float to) { return from + (to - from) * share; };
  return QColor::fromRgbF(mixed(base.redF(), tint.redF()), mixed(base.greenF(), tint.greenF()),
                          mixed(base.blueF(), tint.blueF()));
}

/// The frames of a merged capture may lie years apart, which in seconds would not fit.
QString gutterTime(Time time) {
  const double seconds = toSeconds(time);
  if (std::abs(seconds) >= 1e7) return QString::number(seconds / 86'400, 'f', 0) + " d";
  return QString::number(seconds, 'f', std::abs(seconds) < 100'000 ? 3 : 0);
}

/// Addresses, and names such as "SIP caller 2", differ at their ends.
QString shortenedTitle(const QString& title, const QFontMetrics& metrics, int width) {
  if (title.isEmpty()) return title;
  if (title.front().isDigit() && (title.contains('.') || title.contains(':')))
    return metrics.elidedText(title, Qt::ElideLeft, width).replace("….", "…");
  return metrics.elidedText(title, title.back().isDigit() ? Qt::ElideMiddle : Qt::ElideRight, width);
}

}  // namespace

ChartPainter::ChartPainter(QPainter& painter, const ChartGeometry& geometry, const NetworkPlan& plan,
                           const ChartRows& rows, const Trace& trace, bool crowd)
    : ChartPainter(painter, geometry, Lifelines(plan), rows, trace, crowd) {}

ChartPainter::ChartPainter(QPainter& painter, const ChartGeometry& geometry, Lifelines lifelines, const ChartRows& rows,
                           const Trace& trace, bool crowd, const Theme& colours)
    : painter_(painter),
      geometry_(geometry),
      lifelines_(std::move(lifelines)),
      rows_(rows),
      trace_(trace),
      crowd_(crowd),
      theme_(colours) {
  painter_.setRenderHint(QPainter::Antialiasing);
}

void ChartPainter::markHarm(std::size_t row, Harm harm, bool tints) {
  harms_[row] = harm;
  if (tints && harm != Harm::None) mark(row, colourOf(harm, theme_));
}

void ChartPainter::drawBody(const QRect& window, std::optional<std::size_t> selected) {
  window_ = window;
  painter_.fillRect(window, theme_.surface);
  const std::size_t first = geometry_.rowAt(window.top());
  const std::size_t last = std::min(geometry_.rowAt(window.bottom()) + 1, geometry_.rowCount());
  for (std::size_t i = first; i < last; ++i) {
    if (i != selected && !marks_.contains(i)) continue;
    const int top = geometry_.top(i);
    painter_.fillRect(window.left(), top, window.width(), geometry_.top(i + 1) - top, backdropOf(i, selected));
  }
  for (const NodeId node : lifelines_.shown()) {
    painter_.fillRect(geometry_.x(node), window.top(), 1, window.height(), theme_.border);
  }

  if (!crowd_) drawTimers(first, last);
  for (std::size_t i = first; i < last; ++i) {
    backdrop_ = backdropOf(i, selected);
    switch (rows_[i].kind) {
      case ChartRow::Kind::Message: drawMessage(i, geometry_.top(i)); break;
      case ChartRow::Kind::Happening: drawHappening(rows_[i], geometry_.top(i)); break;
      case ChartRow::Kind::Pause: drawPause(i, geometry_.top(i)); break;
      case ChartRow::Kind::Phase: break;
    }
  }
  drawGutter(first, last, selected);
  for (std::size_t i = first; i < last; ++i) {
    if (rows_[i].kind == ChartRow::Kind::Phase) drawPhase(rows_[i], geometry_.top(i));
  }
  if (future_ && *future_ < geometry_.rowCount()) drawFuture();
}

QColor ChartPainter::backdropOf(std::size_t row, std::optional<std::size_t> selected) const {
  const QColor plain = row == selected ? theme_.selection : theme_.surface;
  const auto mark = marks_.find(row);
  return mark == marks_.end() ? plain : tinted(plain, mark->second, 0.18F);
}

void ChartPainter::drawFuture() {
  const int now = geometry_.top(*future_);
  if (now > window_.bottom()) return;
  QColor veil = theme_.surface;
  veil.setAlphaF(0.58F);
  painter_.fillRect(QRect(QPoint(window_.left(), std::max(now, window_.top())), window_.bottomRight()), veil);
  if (now < window_.top()) return;
  painter_.fillRect(window_.left(), now, window_.width(), 1, theme_.accent);
  const QRect tag(window_.left() + 4, now - 5, 28, 12);
  painter_.setPen(Qt::NoPen);
  painter_.setBrush(theme_.accent);
  painter_.drawRoundedRect(tag, 6, 6);
  painter_.setFont(smallFont_);
  painter_.setPen(theme_.onAccent);
  painter_.drawText(tag, Qt::AlignCenter, "now");
}

void ChartPainter::drawHeads(const QRect& window, std::optional<std::size_t> selected) {
  const QRect band(window.left(), window.top() - ChartGeometry::kHeadHeight, window.width(),
                   ChartGeometry::kHeadHeight);
  painter_.fillRect(band, theme_.surface);
  painter_.setFont(nameFont_);
  const QFontMetrics metrics(nameFont_);
  for (const NodeId node : lifelines_.shown()) {
    const bool involved =
        selected && (rows_[*selected].from == node ||
                     (rows_[*selected].kind == ChartRow::Kind::Message && rows_[*selected].to == node));
    const QString title = toQt(printable(lifelines_.title(node)));
    const int width = std::min(geometry_.spacing() - 6, std::max(130, metrics.horizontalAdvance(title) + 16));
    const QRect box(geometry_.x(node) - width / 2, band.top() + 7, width, band.height() - 14);
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(involved ? theme_.accent : theme_.raised);
    painter_.drawRoundedRect(box, 6, 6);
    painter_.setPen(involved ? theme_.onAccent : theme_.text);
    const int flags = Qt::AlignCenter | Qt::TextWordWrap;
    const bool takesTwoLines = metrics.horizontalAdvance(title) > width - 4 &&
                               box.contains(QFontMetrics(twoLineFont_).boundingRect(box, flags, title));
    painter_.setFont(takesTwoLines ? twoLineFont_ : nameFont_);
    takesTwoLines
        ? painter_.drawText(box, flags, title)
        : painter_.drawText(box, Qt::AlignCenter | Qt::TextSingleLine, shortenedTitle(title, metrics, width - 4));
  }
  const QRect corner(band.left(), band.top(), ChartGeometry::kGutter, band.height());
  painter_.fillRect(corner, theme_.surface);
  painter_.setFont(detailFont_);
  painter_.setPen(theme_.muted);
  painter_.drawText(corner.adjusted(0, 0, -10, 0), Qt::AlignRight | Qt::AlignVCenter, "Time, s");
  painter_.fillRect(band.left(), band.bottom(), band.width(), 1, theme_.border);
}

/// A guard is named beside the message that starts it. Background timers would crowd the chart, and have tool tips.
void ChartPainter::drawTimers(std::size_t first, std::size_t last) {
  std::map<std::pair<std::size_t, NodeId>, QStringList> titles;
  obstacles_.clear();
  painter_.setPen(Qt::NoPen);
  for (const auto& [bar, node, rect, startingMessage] : geometry_.barsNear(first, last)) {
    // A bar may be millions of pixels long.
    const QRect inView = rect.intersected(window_.adjusted(0, -2 * kArrowY, 0, 2 * kArrowY));
    painter_.setBrush(bar->background ? theme_.border : theme_.timer);
    painter_.drawRoundedRect(inView, 2, 2);
    obstacles_.emplace_back(inView, bar->background ? kCostOfBackgroundBar : kCostOfBar);
    if (!bar->background && startingMessage >= first && startingMessage < last)
      titles[{*startingMessage, node}] << bar->title;
  }
  for (const auto& [place, names] : titles) drawTimerTitles(names, place.first, place.second);
}

void ChartPainter::drawTimerTitles(const QStringList& titles, std::size_t index, NodeId node) {
  constexpr int kGap = 2 * kBarWidth + 3;
  constexpr int kLineHeight = 11;
  const int x = geometry_.x(node);
  const bool onLeft = x <= std::min(geometry_.x(rows_[index].from), geometry_.x(rows_[index].to));
  const int room =
      std::min(geometry_.spacing() - kBarWidth, onLeft ? x - ChartGeometry::kGutter : geometry_.width() - x) - kGap;
  const QFontMetrics metrics(smallFont_);
  painter_.setFont(smallFont_);
  painter_.setPen(theme_.muted);
  QStringList lines = titles;
  if (lines.size() == 1 && metrics.horizontalAdvance(lines[0]) > room && lines[0].contains(' ')) {
    lines = {titles[0].section(' ', 0, 0), titles[0].section(' ', 1)};
  }
  int top = geometry_.top(index) + kArrowY + 1 - static_cast<int>(lines.size()) * kLineHeight / 2;
  for (const QString& title : lines) {
    const QString text = metrics.elidedText(title, Qt::ElideRight, room);
    const int width = metrics.horizontalAdvance(text);
    const QRect box(onLeft ? x - kGap - width : x + kGap, top, width, kLineHeight);
    painter_.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
    obstacles_.emplace_back(box, kCostOfTitle);
    top += kLineHeight;
  }
}

QRect ChartPainter::clearOfTimers(QRect box, const ChartRow& row) const {
  const int left = std::min(geometry_.x(row.from), geometry_.x(row.to));
  const int right = std::max(geometry_.x(row.from), geometry_.x(row.to));
  const auto costAt = [&](int shift) {
    const QRect moved = box.translated(shift, 0);
    const int alongArrow = std::min(right, moved.right()) - std::max(left, moved.left());
    if (2 * alongArrow < std::min(box.width(), right - left) || moved.left() < ChartGeometry::kGutter ||
        moved.right() >= geometry_.width()) {
      return std::numeric_limits<int>::max();
    }
    int total = std::abs(shift);
    for (const auto& [rect, cost] : obstacles_) total += rect.intersects(moved) ? cost : 0;
    return total;
  };
  int best = 0;
  for (const auto& [rect, cost] : obstacles_) {
    if (rect.bottom() < box.top() || rect.top() > box.bottom()) continue;
    for (const int shift : {rect.right() + 2 - box.left(), rect.left() - 2 - box.right()}) {
      if (costAt(shift) < costAt(best)) best = shift;
    }
  }
  return box.translated(best, 0);
}

void ChartPainter::drawMessage(std::size_t index, int top) {
  const ChartRow& row = rows_[index];
  const Frame frame = trace_.frame(row.frame);
  const Caption caption = trace_.frame(rows_.namesake(row, trace_)).caption;
  MessageText text = messageText(rows_, row, trace_);
  const QColor colour = text.refusal ? theme_.bad : theme_.colourOf(caption.protocol);
  if (text.refusal) text.remark.insert(0, text.remark.empty() ? "refusal" : "refusal, ");
  if (nameless_) text.name = "?";
  if (numbered_) text.name.insert(0, std::to_string(row.messagesAbove + 1) + ". ");
  const int centre = (geometry_.x(row.from) + geometry_.x(row.to)) / 2;
  QRect taken = QRect(geometry_.x(row.from), top, 1, 1).united({geometry_.x(row.to), top, 1, 1});
  const auto label = [&](const std::string& words, const QFont& font, const QColor& ink, int y) {
    QString shown = toQt(words);
    const QRect box = clearOfTimers(place(shown, font, centre, y, kLabelHeight, kLabelPadding), row);
    drawLabel(shown, font, ink, box);
    taken |= box;
  };
  const bool isEnlarged = enlarged_ && enlarged_->first == index;
  label(text.remark.empty() ? text.name : text.name + " (" + text.remark + ")",
        isEnlarged ? enlarged_->second : nameFont_,
        frame.fate == Frame::Fate::Lost || row.altered ? theme_.bad : colour,
        top + 3 - (isEnlarged ? (enlarged_->second.pixelSize() - nameFont_.pixelSize()) / 2 : 0));
  label(text.values, detailFont_, theme_.muted, top + kArrowY + 4);
  drawArrow(row, top + kArrowY, colour, frame, caption.retransmission || frame.fate == Frame::Fate::Repeated,
            text.refusal);

  if (notes_ == nullptr) return;
  if (const PlacedNote* note = geometry_.noteUnder(index)) return drawNoteUnder(*note, centre, top);
  if (const std::string note = ChartRows::noteOn(row, trace_, *notes_); !note.empty()) drawNoteBeside(note, taken, top);
}

void ChartPainter::drawNoteBeside(const std::string& note, QRect taken, int top) {
  constexpr int kPadding = ChartGeometry::kNotePadding;
  constexpr int kGap = 14;
  constexpr int kNarrowest = 48;
  constexpr int kWidest = 320;
  constexpr int kLines = 2;
  const QRect band(0, top, geometry_.width(), ChartGeometry::kMessageHeight);
  for (const auto& [rect, cost] : obstacles_) {
    if (cost == kCostOfTitle && rect.intersects(band)) taken |= rect;
  }
  const int roomLeft = taken.left() - ChartGeometry::kGutter - kGap - 2;
  const int roomRight = geometry_.width() - taken.right() - kGap - 2;
  const int room = std::min(kWidest, std::max(roomLeft, roomRight)) - 2 * kPadding;
  if (room < kNarrowest) return;

  const QFontMetrics metrics(noteFont_);
  QStringList lines = wrapped(note, noteFont_, room);
  if (lines.size() > kLines) {
    lines.resize(kLines);
    lines.back() = metrics.elidedText(lines.back() + " …", Qt::ElideRight, room);
  }
  const int width = widthOf(lines, noteFont_) + 2 * kPadding;
  const int height = static_cast<int>(lines.size()) * ChartGeometry::kNoteLineHeight + kPadding;
  const int left = roomRight >= std::min(roomLeft, width) ? taken.right() + kGap : taken.left() - kGap - width;
  drawNoteBox(lines, {left, top + kArrowY - height / 2, width, height});
}

void ChartPainter::drawNoteUnder(const PlacedNote& note, int centre, int top) {
  const int width = widthOf(note.lines, noteFont_) + 2 * ChartGeometry::kNotePadding;
  const int left = std::max(ChartGeometry::kGutter + 2, std::min(centre - width / 2, geometry_.width() - 4 - width));
  const int height = static_cast<int>(note.lines.size()) * ChartGeometry::kNoteLineHeight + ChartGeometry::kNotePadding;
  drawNoteBox(note.lines, {left, top + ChartGeometry::kNoteTextY - ChartGeometry::kNotePadding / 2, width, height});
}

void ChartPainter::drawNoteBox(const QStringList& lines, const QRect& box) {
  painter_.setPen(theme_.timer);
  painter_.setBrush(tinted(theme_.surface, theme_.timer, 0.2F));
  painter_.drawRoundedRect(QRectF(box).adjusted(0.5, 0.5, -0.5, -0.5), 3, 3);
  painter_.setFont(noteFont_);
  painter_.setPen(theme_.text);
  QRect line(box.left() + ChartGeometry::kNotePadding, box.top() + ChartGeometry::kNotePadding / 2, box.width(),
             ChartGeometry::kNoteLineHeight);
  for (const QString& text : lines) {
    if (line.bottom() > window_.top() && line.top() < window_.bottom()) {
      painter_.drawText(line, Qt::AlignVCenter | Qt::AlignLeft | Qt::AlignAbsolute | Qt::TextDontClip, text);
    }
    line.translate(0, line.height());
  }
}

void ChartPainter::drawArrow(const ChartRow& row, int y, const QColor& colour, const Frame& frame, bool again,
                             bool refuses) {
  const bool lost = frame.fate == Frame::Fate::Lost;
  const double direction = geometry_.x(row.to) > geometry_.x(row.from) ? 1 : -1;
  // Between two addresses of one node, a short arrow comes back to its lifeline.
  const QPointF start(geometry_.x(row.from) + (row.from == row.to ? 30.5 : 0.5), y);
  const QPointF end(geometry_.x(row.to) + 0.5 - (lost ? direction * geometry_.spacing() / 3 : 0), y);
  painter_.setPen(QPen(colour, 1.6, again ? Qt::DashLine : Qt::SolidLine));
  painter_.drawLine(start, end - QPointF(direction * 7, 0));

  painter_.setPen(QPen(colour, 1.4));
  painter_.setBrush(backdrop_);
  for (const NodeId node : lifelines_.shown()) {
    // With the lifelines in another order, a node that passes the packet on may lie beyond the arrow.
    const bool onArrow = (geometry_.x(node) > geometry_.x(row.from)) != (geometry_.x(node) > geometry_.x(row.to));
    if (row.passes(node) && onArrow) painter_.drawEllipse(QPointF(geometry_.x(node) + 0.5, y), 3, 3);
  }
  painter_.setPen(Qt::NoPen);
  painter_.setBrush(colour);
  painter_.drawEllipse(start, 2.5, 2.5);
  if (row.altered) {
    // A kink in the line, so that the change shows without colour too.
    const QPointF middle = start + QPointF(direction * 20, 0);
    const std::array kink{middle + QPointF(-7, 0), middle + QPointF(-3, -4), middle + QPointF(3, 4),
                          middle + QPointF(7, 0)};
    painter_.fillRect(QRectF(middle - QPointF(7, 2), QSizeF(14, 4)), backdrop_);
    painter_.setPen(QPen(theme_.bad, 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter_.drawPolyline(kink.data(), kink.size());
    painter_.setPen(Qt::NoPen);
  }
  if (refuses) {
    // A no-entry sign.
    const QPointF sign = end - QPointF(direction * 20, 0);
    painter_.drawEllipse(sign, 5.5, 5.5);
    painter_.fillRect(QRectF(sign - QPointF(3.5, 1), QSizeF(7, 2)), theme_.surface);
  }
  if (lost) {
    painter_.setPen(QPen(theme_.bad, 2, Qt::SolidLine, Qt::RoundCap));
    painter_.drawLine(end + QPointF(-4, -4), end + QPointF(4, 4));
    painter_.drawLine(end + QPointF(-4, 4), end + QPointF(4, -4));
  } else {
    const std::array head{end, end + QPointF(-9 * direction, -4), end + QPointF(-9 * direction, 4)};
    painter_.drawPolygon(head.data(), head.size());
  }
}

void ChartPainter::drawHappening(const ChartRow& row, int top) {
  const TracedHappening& happening = trace_.happenings()[row.happening];
  const bool state = happening.kind == Happening::Kind::State;
  const bool guardExpired = happening.kind == Happening::Kind::TimerExpired && !happening.background;
  QString text = toQt(happeningText(happening));
  if (crowd_) text = (positionOf(happening.origin.subscriber) + "  " + text).trimmed();
  const QRect box = place(text, detailFont_, geometry_.x(row.from), top + 3, ChartGeometry::kMinorHeight - 6, 8);
  // Near an edge the box is off centre, so a stem shows whose it is.
  painter_.fillRect(geometry_.x(row.from) - 1, top, 3, ChartGeometry::kMinorHeight, theme_.faint);
  const double radius = state ? box.height() / 2.0 : 3;
  painter_.setPen(guardExpired ? theme_.timer : theme_.faint);
  painter_.setBrush(state ? theme_.surface : theme_.raised);
  painter_.drawRoundedRect(QRectF(box).adjusted(0.5, 0.5, -0.5, -0.5), radius, radius);
  painter_.setFont(detailFont_);
  painter_.setPen(guardExpired ? theme_.text : theme_.muted);
  painter_.drawText(box, Qt::AlignCenter, text);
}

void ChartPainter::drawPause(std::size_t index, int top) {
  const double y = top + ChartGeometry::kMinorHeight / 2.0 + 0.5;
  painter_.setPen(QPen(theme_.faint, 1, Qt::DashLine));
  painter_.drawLine(QPointF(window_.left(), y), QPointF(window_.right() - ChartGeometry::kRightMargin, y));
  QString text = toQt(pauseText(rows_, index));
  const int centre = window_.center().x() + ChartGeometry::kGutter / 2;
  const QRect box = place(text, detailFont_, centre, top + 5, kLabelHeight, 8);
  drawLabel(text, detailFont_, theme_.muted, box);
}

void ChartPainter::drawPhase(const ChartRow& row, int top) {
  const QRect band(window_.left(), top + 2, window_.width(), ChartGeometry::kMinorHeight - 4);
  painter_.fillRect(band, theme_.raised);
  const QPointF at(band.left() + 14, band.center().y() + 0.5);
  const std::array open{at + QPointF(-4, -2), at + QPointF(4, -2), at + QPointF(0, 3)};
  const std::array folded{at + QPointF(-2, -4), at + QPointF(3, 0), at + QPointF(-2, 4)};
  painter_.setPen(Qt::NoPen);
  painter_.setBrush(theme_.muted);
  painter_.drawPolygon(((rows_.filter().foldedPhases >> row.happening & 1U) != 0 ? folded : open).data(), 3);
  painter_.setFont(nameFont_);
  painter_.setPen(theme_.text);
  painter_.drawText(band.adjusted(26, 0, 0, 0), Qt::AlignVCenter | Qt::TextSingleLine, toQt(phaseText(rows_, row)));
}

void ChartPainter::drawGutter(std::size_t first, std::size_t last, std::optional<std::size_t> selected) {
  const int left = window_.left();
  painter_.fillRect(left, window_.top(), ChartGeometry::kGutter, window_.height(), theme_.surface);
  for (std::size_t i = first; i < last; ++i) {
    const ChartRow& row = rows_[i];
    const int top = geometry_.top(i);
    const int height = geometry_.top(i + 1) - top;
    if (i == selected || marks_.contains(i)) {
      painter_.fillRect(left, top, ChartGeometry::kGutter, height, backdropOf(i, selected));
      painter_.fillRect(left, top, 3, height, i == selected ? theme_.accent : marks_.at(i));
    }
    if (row.kind != ChartRow::Kind::Message) continue;
    if (harms_.contains(i)) drawHarmMark(painter_, placeOfHarmMark({left, top}), harms_.at(i), theme_);
    if (notes_ != nullptr && !ChartRows::noteOn(row, trace_, *notes_).empty()) {
      // A slip of paper with a folded corner.
      const QPointF at(left + 6, top + kArrowY + 2);
      const std::array slip{at, at + QPointF(6, 0), at + QPointF(9, 3), at + QPointF(9, 11), at + QPointF(0, 11)};
      painter_.setPen(Qt::NoPen);
      painter_.setBrush(theme_.timer);
      painter_.drawPolygon(slip.data(), slip.size());
    }
    const QRect line(left, top + (crowd_ ? 2 : 7), ChartGeometry::kGutter - 10, kLabelHeight);
    const FrameId namesake = rows_.namesake(row, trace_);
    const Protocol protocol = trace_.frame(namesake).caption.protocol;
    const ForeignLabel* foreign = trace_.foreignLabel(namesake);
    const QString protocolName = toQt(printable(foreign != nullptr ? foreign->protocol : toString(protocol)));
    painter_.setFont(detailFont_);
    painter_.setPen(theme_.muted);
    painter_.drawText(line, Qt::AlignRight, gutterTime(row.time));
    painter_.setFont(smallFont_);
    painter_.setPen(theme_.colourOf(protocol));
    painter_.drawText(line.translated(0, crowd_ ? 14 : 16), Qt::AlignRight,
                      QFontMetrics(smallFont_).elidedText(protocolName, Qt::ElideRight, line.width()));
    if (!crowd_) continue;
    painter_.setPen(theme_.text);
    painter_.drawText(line.translated(0, 25), Qt::AlignRight, positionOf(trace_.subscriberOf(row.frame)));
  }
}

QRect ChartPainter::place(QString& text, const QFont& font, int centre, int top, int height, int padding) const {
  constexpr int kWidest = 440;
  const QFontMetrics metrics(font);
  const int left = ChartGeometry::kGutter + 2;
  const int right = geometry_.width() - 4;
  text = metrics.elidedText(text, Qt::ElideRight, std::min(kWidest, right - left - 2 * padding));
  const int width = metrics.horizontalAdvance(text) + 2 * padding;
  return {std::max(left, std::min(centre - width / 2, right - width)), top, width, height};
}

void ChartPainter::drawLabel(const QString& text, const QFont& font, const QColor& colour, const QRect& box) {
  if (text.isEmpty()) return;
  painter_.fillRect(box, backdrop_);
  painter_.setFont(font);
  painter_.setPen(colour);
  painter_.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
}

}  // namespace pushlab::ui
