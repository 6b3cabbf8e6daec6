#include "ui/topology/topology_view.h"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>
#include <algorithm>
#include <array>
#include <limits>

#include "sessions/trace/row_text.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

void drawCross(QPainter& painter, QPointF centre, double scale) {
  const double arm = 4.5 * scale;
  painter.setPen(QPen(theme().bad, 2.2 * scale, Qt::SolidLine, Qt::RoundCap));
  painter.drawLine(centre + QPointF(-arm, -arm), centre + QPointF(arm, arm));
  painter.drawLine(centre + QPointF(-arm, arm), centre + QPointF(arm, -arm));
}

void drawArrowHead(QPainter& painter, const QLineF& line, double scale) {
  const QLineF unit = line.unitVector();
  const QPointF back = QPointF(unit.dx(), unit.dy()) * -9 * scale;
  const QPointF side = QPointF(-unit.dy(), unit.dx()) * 4.5 * scale;
  const std::array head{line.p2(), line.p2() + back + side, line.p2() + back - side};
  painter.drawPolygon(head.data(), head.size());
}

}  // namespace

TopologyView::TopologyView(QWidget* parent) : QWidget(parent) {
  setAccessibleName("Topology");
  setFocusPolicy(Qt::TabFocus);
  setMouseTracking(true);
  travel_.setStartValue(0.0);
  travel_.setEndValue(1.0);
  travel_.setEasingCurve(QEasingCurve::InOutSine);
  connect(&travel_, &QVariantAnimation::valueChanged, this, [this] { update(); });
  connect(&travel_, &QVariantAnimation::finished, this, [this] { update(); });
}

void TopologyView::setNetwork(const NetworkPlan& plan, const Lifelines& lifelines) {
  std::vector<std::string> names;
  for (const NodePlan& node : plan.nodes) names.push_back(node.name);
  const auto isSame = [&](const LinkPlan& link, const TopologyFigure::Link& drawn) {
    return plan[link.a].node == drawn.a && plan[link.b].node == drawn.b;
  };
  if (names != names_ || !std::ranges::equal(plan.links, figure_.links(), isSame)) {
    clearMessage();
    cut_.clear();
    hovered_ = chosen_ = std::nullopt;
  }
  names_ = std::move(names);
  figure_.setNetwork(plan, lifelines);
  figure_.resize(size());
  update();
}

void TopologyView::showMessage(const ChartRows& rows, const ChartRow& row, const Trace& trace) {
  if (row.kind != ChartRow::Kind::Message) return clearMessage();
  const MessageText text = messageText(rows, row, trace);
  Message message{.frame = row.frame,
                  .name = toQt(text.remark.empty() ? text.name : text.name + " (" + text.remark + ")"),
                  .protocol = trace.frame(rows.namesake(row, trace)).caption.protocol};
  for (const FrameId id : rows.framesOf(row, trace)) {
    const Frame frame = trace.frame(id);
    if (raw(frame.link) >= figure_.links().size()) return clearMessage();
    const TopologyFigure::Link& link = figure_.links()[raw(frame.link)];
    const NodeId from = rows.plan()[frame.from].node;
    const Hop hop{frame.link, from, from == link.a ? link.b : link.a};
    // Fragments and segments take a link more than once.
    if (std::ranges::find(message.hops, hop) == message.hops.end()) message.hops.push_back(hop);
    message.lost = frame.fate == Frame::Fate::Lost;
  }
  if (message == message_) return;

  setAccessibleDescription(
      QString("%1, from %2 to %3")
          .arg(message.name, describe(message.hops.front().from), describe(message.hops.back().to)));
  travel_.stop();
  travel_.setDuration(200 + 300 * static_cast<int>(message.hops.size()));
  message_ = std::move(message);
  travel_.start();
  update();
}

void TopologyView::clearMessage() {
  travel_.stop();
  message_.reset();
  setAccessibleDescription({});
  update();
}

void TopologyView::setCut(std::set<LinkId> links) {
  cut_ = std::move(links);
  update();
}

QLineF TopologyView::stretchOf(std::size_t hop) const {
  const TopologyFigure::Link& link = figure_.links()[raw(message_->hops[hop].link)];
  const QLineF line = message_->hops[hop].from == link.a ? link.line : QLineF(link.line.p2(), link.line.p1());
  return message_->lost && hop + 1 == message_->hops.size() ? QLineF(line.p1(), line.center()) : line;
}

QPointF TopologyView::pointAt(double progress) const {
  const double covered = progress * static_cast<double>(message_->hops.size());
  const std::size_t hop = std::min(static_cast<std::size_t>(covered), message_->hops.size() - 1);
  return stretchOf(hop).pointAt(covered - static_cast<double>(hop));
}

std::optional<QPointF> TopologyView::token() const {
  if (!message_) return std::nullopt;
  return pointAt(isMoving() ? travel_.currentValue().toDouble() : 1);
}

/// The name keeps one bearing from the token all the way: that at which it will cover least when they come to rest.
QRectF TopologyView::nameBox(QSizeF size) const {
  const auto boxAt = [&](QPointF centre) {
    QRectF box({}, size);
    box.moveCenter(centre);
    box.moveLeft(std::max(2.0, std::min(box.left(), width() - size.width() - 2)));
    box.moveTop(std::max(2.0, std::min(box.top(), height() - size.height() - 2)));
    return box;
  };
  constexpr int kSamples = 16;
  const QPointF end = pointAt(1);
  const QPointF middle = stretchOf(message_->hops.size() - 1).center();
  const double margin = 2 * figure_.scale();
  QPointF best;
  double leastCost = std::numeric_limits<double>::infinity();
  for (int down = -8; down <= 8; ++down) {
    for (int across = -6; across <= 6; ++across) {
      const QRectF box = boxAt(middle + QPointF(across * size.width() / 8, down * size.height() / 3));
      const QRectF padded = box.adjusted(-margin, -margin, margin, margin);
      double cost = figure_.coveredBy(padded) / figure_.scale() + QLineF(box.center(), middle).length();
      for (int step = 0; step <= kSamples; ++step) {
        cost += padded.contains(stretchOf(message_->hops.size() - 1).pointAt(1.0 * step / kSamples))
                    ? 100 * figure_.scale()
                    : 0;
      }
      if (cost < leastCost) {
        leastCost = cost;
        best = box.center() - end;
      }
    }
  }
  return boxAt(token().value_or(end) + best);
}

bool TopologyView::isHighlighted(TopologyItem item) const {
  return item == hovered_ || (hasFocus() && item == chosen_);
}

void TopologyView::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.fillRect(rect(), theme().surface);
  drawLinks(painter);
  if (message_) drawRoute(painter);
  drawLabelsAndNodes(painter);
  if (message_) drawToken(painter);
}

void TopologyView::drawLinks(QPainter& painter) const {
  for (std::size_t i = 0; i < figure_.links().size(); ++i) {
    const auto id = static_cast<LinkId>(i);
    const bool cut = cut_.contains(id);
    const QColor colour = cut ? theme().bad : isHighlighted(id) ? theme().accent : theme().faint;
    painter.setPen(QPen(colour, (isHighlighted(id) ? 2.2 : 1.3) * figure_.scale(), cut ? Qt::DotLine : Qt::SolidLine));
    painter.drawLine(figure_.links()[i].line);
  }
}

void TopologyView::drawRoute(QPainter& painter) const {
  const QColor colour = theme().colourOf(message_->protocol);
  const std::size_t hops = message_->hops.size();
  const double covered = (isMoving() ? travel_.currentValue().toDouble() : 1) * static_cast<double>(hops);
  for (std::size_t hop = 0; hop < hops && static_cast<double>(hop) < covered; ++hop) {
    const QLineF stretch = stretchOf(hop);
    if (stretch.isNull()) continue;
    const double share = std::min(1.0, covered - static_cast<double>(hop));
    const bool arrived = share >= 1 && (!message_->lost || hop + 1 != hops);
    painter.setPen(QPen(colour, 2.6 * figure_.scale(), Qt::SolidLine, Qt::FlatCap));
    painter.drawLine(stretch.p1(), stretch.pointAt(arrived ? 1 - 6 * figure_.scale() / stretch.length() : share));
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    if (arrived) drawArrowHead(painter, stretch, figure_.scale());
  }
}

void TopologyView::drawLabelsAndNodes(QPainter& painter) const {
  const double scale = figure_.scale();
  const std::vector<Hop> hops = message_ ? message_->hops : std::vector<Hop>();
  const QColor route = message_ ? theme().colourOf(message_->protocol) : QColor();
  QFont linkFont = figure_.linkFont();
  for (std::size_t i = 0; i < figure_.links().size(); ++i) {
    const TopologyFigure::Link& link = figure_.links()[i];
    const auto id = static_cast<LinkId>(i);
    const bool used = std::ranges::find(hops, id, &Hop::link) != hops.end();
    QRectF label = link.label;
    // The cross of a lost message takes the middle of the link.
    if (used && message_->lost && id == hops.back().link) {
      const bool level = std::abs(link.line.dx()) > std::abs(link.line.dy());
      label.moveCenter(link.line.center() +
                       (level ? QPointF(0, label.height()) : QPointF(label.width() / 2 + 6 * scale, 0)));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme().surface);
    painter.drawRoundedRect(label, 4 * scale, 4 * scale);
    linkFont.setStrikeOut(cut_.contains(id));
    painter.setFont(linkFont);
    painter.setPen(cut_.contains(id) ? theme().bad : used ? route : isHighlighted(id) ? theme().accent : theme().muted);
    painter.drawText(label, Qt::AlignCenter, link.name);
  }

  painter.setFont(figure_.nodeFont());
  for (std::size_t i = 0; i < figure_.nodes().size(); ++i) {
    const TopologyFigure::Node& node = figure_.nodes()[i];
    const auto id = static_cast<NodeId>(i);
    const bool isEnd =
        !hops.empty() && (id == hops.front().from || (id == hops.back().to && !message_->lost && !isMoving()));
    const QColor edge = isHighlighted(id) ? theme().accent : isEnd ? route : theme().faint;
    painter.setPen(
        QPen(edge, (isEnd || isHighlighted(id) ? 1.8 : 1) * scale, node.dimmed ? Qt::DashLine : Qt::SolidLine));
    painter.setBrush(isHighlighted(id) ? theme().selection : node.dimmed ? theme().surface : theme().raised);
    painter.drawRoundedRect(node.box, 5 * scale, 5 * scale);
    painter.setPen(node.dimmed ? theme().muted : theme().text);
    painter.drawText(node.box, Qt::AlignCenter | Qt::TextSingleLine,
                     QFontMetricsF(figure_.nodeFont()).elidedText(node.title, Qt::ElideRight, node.box.width() - 2));
  }
}

void TopologyView::drawToken(QPainter& painter) const {
  const double scale = figure_.scale();
  const QColor colour = theme().colourOf(message_->protocol);
  if (isMoving()) {
    painter.setPen(QPen(theme().surface, 1.5 * scale));
    painter.setBrush(colour);
    painter.drawEllipse(token().value_or(QPointF()), 5.5 * scale, 5.5 * scale);
  } else if (message_->lost) {
    drawCross(painter, pointAt(1), scale);
  }
  const QFont font = interfaceFont(qRound(11 * scale), QFont::DemiBold);
  const QFontMetricsF metrics(font);
  const QRectF box = nameBox({metrics.horizontalAdvance(message_->name) + 16 * scale, metrics.height() + 4 * scale});
  painter.setPen(Qt::NoPen);
  painter.setBrush(colour);
  painter.drawRoundedRect(box, box.height() / 2, box.height() / 2);
  painter.setFont(font);
  painter.setPen(theme().surface);
  painter.drawText(box, Qt::AlignCenter, message_->name);
}

void TopologyView::resizeEvent(QResizeEvent* /*event*/) { figure_.resize(size()); }

QString TopologyView::describe(TopologyItem item) const {
  if (const auto* node = std::get_if<NodeId>(&item)) return figure_.nodes()[raw(*node)].title;
  const LinkId id = std::get<LinkId>(item);
  const TopologyFigure::Link& link = figure_.links()[raw(id)];
  return QString("%1, between %2 and %3%4")
      .arg(link.name, figure_.nodes()[raw(link.a)].title, figure_.nodes()[raw(link.b)].title,
           cut_.contains(id) ? ", cut" : "");
}

bool TopologyView::event(QEvent* event) {
  if (event->type() != QEvent::ToolTip) return QWidget::event(event);
  const auto* help = static_cast<QHelpEvent*>(event);
  const auto item = figure_.itemAt(help->pos());
  QToolTip::showText(help->globalPos(), plainToolTip(item ? describe(*item) : QString()), this);
  return true;
}

void TopologyView::mouseMoveEvent(QMouseEvent* event) {
  const auto item = figure_.itemAt(event->position());
  if (item == hovered_) return;
  hovered_ = item;
  setCursor(item ? Qt::PointingHandCursor : Qt::ArrowCursor);
  update();
}

void TopologyView::leaveEvent(QEvent* /*event*/) {
  hovered_.reset();
  update();
}

void TopologyView::click(TopologyItem item) const {
  if (const auto* node = std::get_if<NodeId>(&item); node != nullptr && nodeClicked) nodeClicked(*node);
  if (const auto* link = std::get_if<LinkId>(&item); link != nullptr && linkClicked) linkClicked(*link);
}

void TopologyView::mousePressEvent(QMouseEvent* event) {
  if (const auto item = figure_.itemAt(event->position()); item && event->button() == Qt::LeftButton) click(*item);
}

/// The nodes come first, then the links, and then round again.
void TopologyView::choose(int step) {
  const auto nodes = static_cast<int>(figure_.nodes().size());
  const int count = nodes + static_cast<int>(figure_.links().size());
  if (count == 0) return;
  int place = step > 0 ? -1 : 0;
  if (chosen_)
    place = std::holds_alternative<NodeId>(*chosen_) ? raw(std::get<NodeId>(*chosen_))
                                                     : nodes + raw(std::get<LinkId>(*chosen_));
  place = (place + step + count) % count;
  chosen_ = place < nodes ? TopologyItem(static_cast<NodeId>(place)) : TopologyItem(static_cast<LinkId>(place - nodes));
  setAccessibleDescription(describe(*chosen_));
  update();
}

void TopologyView::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Down || event->key() == Qt::Key_Up) return choose(event->key() == Qt::Key_Down ? 1 : -1);
  if (chosen_ && (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)) return click(*chosen_);
  QWidget::keyPressEvent(event);
}

void TopologyView::contextMenuEvent(QContextMenuEvent* event) {
  const bool byKey = event->reason() == QContextMenuEvent::Keyboard;
  const auto item = byKey ? chosen_ : figure_.itemAt(event->pos());
  if (!item) return event->ignore();
  const QPoint at = byKey ? mapToGlobal(figure_.boundsOf(*item).center().toPoint()) : event->globalPos();
  if (const auto* node = std::get_if<NodeId>(&*item); node != nullptr && nodeMenuWanted) nodeMenuWanted(*node, at);
  if (const auto* link = std::get_if<LinkId>(&*item); link != nullptr && linkMenuWanted) linkMenuWanted(*link, at);
}

}  // namespace pushlab::ui
