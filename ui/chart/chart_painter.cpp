#include "ui/chart/chart_painter.h"

#include <QPainter>
#include <algorithm>
#include <map>

#include "sessions/trace/row_text.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

constexpr int kLeastSpacing = 72;
constexpr int kRightMargin = 14;
constexpr int kTopMargin = 6;
constexpr int kBarWidth = 5;
constexpr int kArrowY = 22;
constexpr int kLabelHeight = 15;

}  // namespace

ChartGeometry::ChartGeometry(const ChartRows& rows, std::size_t rowCount, std::size_t lifelines, int availableWidth)
    : rows_(rows),
      rowCount_(rowCount),
      spacing_(std::max(kLeastSpacing, (availableWidth - kGutter - kRightMargin) / static_cast<int>(lifelines))),
      width_(kGutter + spacing_ * static_cast<int>(lifelines) + kRightMargin) {}

int ChartGeometry::top(std::size_t row) const {
  row = std::min(row, rowCount_);
  const std::size_t messages = row < rows_.size() ? rows_[row].messagesAbove : rows_.messageCount();
  return kTopMargin + static_cast<int>(messages * kMessageHeight + (row - messages) * kMinorHeight);
}

std::size_t ChartGeometry::rowAt(int y) const {
  std::size_t low = 0;
  for (std::size_t high = rowCount_; low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (top(middle + 1) <= y) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

QRect ChartGeometry::barRect(NodeId node, std::size_t lane, const TimerBar& bar) const {
  constexpr std::array<int, ChartRows::kLanes> kOffsets{0, kBarWidth + 2, -kBarWidth - 2};
  const int y = top(bar.firstRow) + 1;
  return {x(node) + kOffsets[lane] - kBarWidth / 2, y, kBarWidth, top(bar.endRow) - 1 - y};
}

ChartPainter::ChartPainter(QPainter& painter, const ChartGeometry& geometry, const NetworkPlan& plan,
                           const ChartRows& rows, const Trace& trace)
    : painter_(painter), geometry_(geometry), plan_(plan), rows_(rows), trace_(trace) {
  painter_.setRenderHint(QPainter::Antialiasing);
}

void ChartPainter::drawBody(const QRect& window, std::optional<std::size_t> selected) {
  window_ = window;
  painter_.fillRect(window, theme_.surface);
  if (selected) {
    painter_.fillRect(window.left(), geometry_.top(*selected), window.width(), ChartGeometry::kMessageHeight,
                      theme_.selection);
  }
  for (std::size_t node = 0; node < plan_.nodes.size(); ++node) {
    painter_.fillRect(geometry_.x(static_cast<NodeId>(node)), window.top(), 1, window.height(), theme_.border);
  }

  const std::size_t first = geometry_.rowAt(window.top());
  const std::size_t last = std::min(geometry_.rowAt(window.bottom()) + 1, geometry_.rowCount());
  for (std::size_t node = 0; node < plan_.nodes.size(); ++node) drawTimers(static_cast<NodeId>(node), first, last);
  for (std::size_t i = first; i < last; ++i) {
    backdrop_ = i == selected ? theme_.selection : theme_.surface;
    switch (rows_[i].kind) {
      case ChartRow::Kind::Message: drawMessage(rows_[i], geometry_.top(i)); break;
      case ChartRow::Kind::Happening: drawHappening(rows_[i], geometry_.top(i)); break;
      case ChartRow::Kind::Pause: drawPause(i, geometry_.top(i)); break;
    }
  }
  drawGutter(first, last, selected);
}

void ChartPainter::drawHeads(const QRect& window, std::optional<std::size_t> selected) {
  const QRect band(window.left(), window.top() - ChartGeometry::kHeadHeight, window.width(),
                   ChartGeometry::kHeadHeight);
  painter_.fillRect(band, theme_.surface);
  painter_.setFont(nameFont_);
  for (std::size_t i = 0; i < plan_.nodes.size(); ++i) {
    const auto node = static_cast<NodeId>(i);
    const bool involved = selected && (rows_[*selected].from == node || rows_[*selected].to == node);
    const int width = std::min(geometry_.spacing() - 6, 130);
    const QRect box(geometry_.x(node) - width / 2, band.top() + 7, width, band.height() - 14);
    painter_.setPen(Qt::NoPen);
    painter_.setBrush(involved ? theme_.accent : theme_.raised);
    painter_.drawRoundedRect(box, 6, 6);
    painter_.setPen(involved ? theme_.onAccent : theme_.text);
    painter_.drawText(box, Qt::AlignCenter | Qt::TextSingleLine,
                      painter_.fontMetrics().elidedText(toQt(plan_[node].title), Qt::ElideRight, width - 4));
  }
  const QRect corner(band.left(), band.top(), ChartGeometry::kGutter, band.height());
  painter_.fillRect(corner, theme_.surface);
  painter_.setFont(detailFont_);
  painter_.setPen(theme_.muted);
  painter_.drawText(corner.adjusted(0, 0, -10, 0), Qt::AlignRight | Qt::AlignVCenter, "Time, s");
  painter_.fillRect(band.left(), band.bottom(), band.width(), 1, theme_.border);
}

void ChartPainter::drawTimers(NodeId node, std::size_t first, std::size_t last) {
  std::map<std::size_t, const char*> titles;
  painter_.setPen(Qt::NoPen);
  for (std::size_t lane = 0; lane < ChartRows::kLanes; ++lane) {
    for (const TimerBar& bar : rows_.bars(node, lane, first, last)) {
      const QRect rect = geometry_.barRect(node, lane, bar);
      if (rect.height() <= 0) continue;
      // A bar may be millions of pixels long.
      painter_.setBrush(bar.background ? theme_.border : theme_.timer);
      painter_.drawRoundedRect(rect.intersected(window_.adjusted(0, -kBarWidth, 0, kBarWidth)), 2, 2);

      for (std::size_t i = std::max<std::size_t>(bar.firstRow, first); i < std::min<std::size_t>(bar.endRow, last);
           ++i) {
        if (titles.contains(i) || !hasRoomForTitle(i, node)) continue;
        titles[i] = bar.title;
        break;
      }
    }
  }
  for (const auto& [row, title] : titles) drawTimerTitle(title, row, node);
}

/// A timer's name goes level with an arrow, between the arrow's two labels, where the arrow itself does not reach.
bool ChartPainter::hasRoomForTitle(std::size_t index, NodeId node) const {
  const ChartRow& row = rows_[index];
  if (row.kind != ChartRow::Kind::Message || geometry_.top(index) + kArrowY - 6 < window_.top()) return false;
  return node <= std::min(row.from, row.to) || node >= std::max(row.from, row.to);
}

void ChartPainter::drawTimerTitle(const QString& title, std::size_t index, NodeId node) {
  constexpr int kGap = 2 * kBarWidth + 2;
  const bool onLeft = node <= std::min(rows_[index].from, rows_[index].to);
  const int x = geometry_.x(node);
  const int room =
      std::min(geometry_.spacing() - kBarWidth, onLeft ? x - ChartGeometry::kGutter : geometry_.width() - x) - kGap;
  painter_.setFont(smallFont_);
  painter_.setPen(theme_.muted);
  painter_.drawText(QRect(onLeft ? x - kGap - room : x + kGap, geometry_.top(index) + kArrowY - 6, room, 12),
                    (onLeft ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter,
                    QFontMetrics(smallFont_).elidedText(title, Qt::ElideRight, room));
}

void ChartPainter::drawMessage(const ChartRow& row, int top) {
  const Frame frame = trace_.frame(row.frame);
  const Caption caption = trace_.frame(rows_.namesake(row, trace_)).caption;
  const QColor colour = theme_.colourOf(caption.protocol);
  const MessageText text = messageText(rows_, row, trace_);
  const int centre = (geometry_.x(row.from) + geometry_.x(row.to)) / 2;
  drawLabel(toQt(text.remark.empty() ? text.name : text.name + " (" + text.remark + ")"), nameFont_,
            frame.fate == Frame::Fate::Lost ? theme_.bad : colour, centre, top + 3, kLabelHeight);
  drawLabel(toQt(text.values), detailFont_, theme_.muted, centre, top + kArrowY + 4, kLabelHeight);
  drawArrow(row, top + kArrowY, colour, frame, caption.retransmission || frame.fate == Frame::Fate::Repeated);
}

void ChartPainter::drawArrow(const ChartRow& row, int y, const QColor& colour, const Frame& frame, bool again) {
  const bool lost = frame.fate == Frame::Fate::Lost;
  const double direction = row.to > row.from ? 1 : -1;
  const QPointF start(geometry_.x(row.from) + 0.5, y);
  const QPointF end(geometry_.x(row.to) + 0.5 - (lost ? direction * geometry_.spacing() / 3 : 0), y);
  painter_.setPen(QPen(colour, 1.6, again ? Qt::DashLine : Qt::SolidLine));
  painter_.drawLine(start, end - QPointF(direction * 7, 0));

  painter_.setPen(QPen(colour, 1.4));
  painter_.setBrush(backdrop_);
  for (std::size_t i = 0; i < plan_.nodes.size(); ++i) {
    const auto node = static_cast<NodeId>(i);
    if (row.passes(node)) painter_.drawEllipse(QPointF(geometry_.x(node) + 0.5, y), 3, 3);
  }
  painter_.setPen(Qt::NoPen);
  painter_.setBrush(colour);
  painter_.drawEllipse(start, 2.5, 2.5);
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
  painter_.drawLine(QPointF(window_.left(), y), QPointF(window_.right() - kRightMargin, y));
  drawLabel("  " + toQt(pauseText(rows_, index)) + "  ", detailFont_, theme_.muted,
            window_.center().x() + ChartGeometry::kGutter / 2, top + 5, kLabelHeight);
}

void ChartPainter::drawGutter(std::size_t first, std::size_t last, std::optional<std::size_t> selected) {
  const int left = window_.left();
  painter_.fillRect(left, window_.top(), ChartGeometry::kGutter, window_.height(), theme_.surface);
  for (std::size_t i = first; i < last; ++i) {
    const ChartRow& row = rows_[i];
    if (row.kind != ChartRow::Kind::Message) continue;
    const int top = geometry_.top(i);
    if (i == selected) {
      painter_.fillRect(left, top, ChartGeometry::kGutter, ChartGeometry::kMessageHeight, theme_.selection);
      painter_.fillRect(left, top, 3, ChartGeometry::kMessageHeight, theme_.accent);
    }
    const QRect line(left, top + 7, ChartGeometry::kGutter - 10, kLabelHeight);
    const Protocol protocol = trace_.frame(rows_.namesake(row, trace_)).caption.protocol;
    const double seconds = toSeconds(row.time);
    painter_.setFont(detailFont_);
    painter_.setPen(theme_.muted);
    painter_.drawText(line, Qt::AlignRight, QString::number(seconds, 'f', seconds < 100'000 ? 3 : 0));
    painter_.setFont(smallFont_);
    painter_.setPen(theme_.colourOf(protocol));
    painter_.drawText(line.translated(0, kLabelHeight + 1), Qt::AlignRight, toString(protocol));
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

void ChartPainter::drawLabel(QString text, const QFont& font, const QColor& colour, int centre, int top, int height) {
  if (text.isEmpty()) return;
  const QRect box = place(text, font, centre, top, height, 3);
  QColor veil = backdrop_;
  veil.setAlphaF(0.92F);
  painter_.fillRect(box, veil);
  painter_.setFont(font);
  painter_.setPen(colour);
  painter_.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
}

}  // namespace pushlab::ui
