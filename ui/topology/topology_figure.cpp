#include "ui/topology/topology_figure.h"

#include <QFontMetricsF>
#include <algorithm>
#include <cmath>
#include <limits>

#include "sessions/support/printable.h"
#include "ui/support/theme.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

/// The size of a cell at a scale of 1.
constexpr double kCellWidth = 130;
constexpr double kCellHeight = 62;

/// Where a line from `start`, which is in the box, leaves it.
QPointF exitFrom(const QRectF& box, QPointF start, QPointF towards) {
  const QPointF way = towards - start;
  double share = 1;
  if (way.x() != 0) share = std::min(share, ((way.x() > 0 ? box.right() : box.left()) - start.x()) / way.x());
  if (way.y() != 0) share = std::min(share, ((way.y() > 0 ? box.bottom() : box.top()) - start.y()) / way.y());
  return start + way * share;
}

double distanceTo(const QLineF& line, QPointF point) {
  if (line.isNull()) return std::numeric_limits<double>::infinity();
  const QPointF way = line.p2() - line.p1();
  const double along = QPointF::dotProduct(point - line.p1(), way) / QPointF::dotProduct(way, way);
  return QLineF(point, line.pointAt(std::clamp(along, 0.0, 1.0))).length();
}

}  // namespace

void TopologyFigure::setNetwork(const NetworkPlan& plan, const Lifelines& lifelines) {
  if (TopologyGraph graph(plan); graph != graph_) {
    graph_ = std::move(graph);
    layout_ = TopologyLayout::of(graph_);
  }
  nodes_.clear();
  links_.clear();
  for (std::size_t i = 0; i < plan.nodes.size(); ++i) {
    const auto node = static_cast<NodeId>(i);
    nodes_.push_back({.title = toQt(printable(lifelines.title(node))), .dimmed = !lifelines.column(node)});
  }
  for (const LinkPlan& link : plan.links) {
    links_.push_back({.name = toQt(printable(link.name)), .a = plan[link.a].node, .b = plan[link.b].node});
  }
  resize(size_);
}

void TopologyFigure::resize(QSizeF size) {
  size_ = size.expandedTo({1, 1});
  placeNodes();
  placeLines();
  placeLabels();
}

void TopologyFigure::placeNodes() {
  // The outer cells need no room beyond their boxes.
  constexpr double kSpared = 0.2;
  const QSizeF room(size_.width() / (layout_.columns - kSpared), size_.height() / (layout_.rows - kSpared));
  scale_ = std::clamp(std::min(room.width() / kCellWidth, room.height() / kCellHeight), 0.85, 3.0);
  const QSizeF cell = room.boundedTo(QSizeF(1.6 * kCellWidth, 2.2 * kCellHeight) * scale_);
  const QSizeF box(std::min(cell.width() * TopologyLayout::kBoxWidth, 88 * scale_),
                   std::min(cell.height() * TopologyLayout::kBoxHeight, std::max(26 * scale_, cell.height() / 3.4)));
  nodeFont_ = interfaceFont(qRound(12 * scale_), QFont::DemiBold);
  linkFont_ = interfaceFont(qRound(10.5 * scale_), QFont::Medium);
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const TopologyLayout::Cell at = layout_.cells[i];
    nodes_[i].box = QRectF({}, box);
    nodes_[i].box.moveCenter({std::round(size_.width() / 2 + (at.column - (layout_.columns - 1) / 2.0) * cell.width()),
                              std::round(size_.height() / 2 + (at.row - (layout_.rows - 1) / 2.0) * cell.height())});
  }
}

void TopologyFigure::placeLines() {
  for (auto link = links_.begin(); link != links_.end(); ++link) {
    link->line = {};
    if (link->a == link->b) continue;
    const auto isTwin = [&](const Link& other) {
      return std::minmax(other.a, other.b) == std::minmax(link->a, link->b);
    };
    const auto twins = static_cast<double>(std::ranges::count_if(links_, isTwin));
    const auto place = static_cast<double>(std::count_if(links_.begin(), link, isTwin));
    const QRectF& from = nodes_[raw(link->a)].box;
    const QRectF& to = nodes_[raw(link->b)].box;
    const QLineF normal = (link->a < link->b ? QLineF(from.center(), to.center()) : QLineF(to.center(), from.center()))
                              .normalVector()
                              .unitVector();
    const QPointF offset = QPointF(normal.dx(), normal.dy()) * ((place + 0.5) / twins - 0.5) * from.height();
    link->line = {exitFrom(from, from.center() + offset, to.center() + offset),
                  exitFrom(to, to.center() + offset, from.center() + offset)};
  }
}

/// A name sits on its link, as near the middle as it can without covering a box, a name or another link.
void TopologyFigure::placeLabels() {
  const QFontMetricsF metrics(linkFont_);
  for (Link& link : links_) link.label = {};
  for (Link& link : links_) {
    if (link.line.isNull()) continue;
    QRectF label(0, 0, metrics.horizontalAdvance(link.name) + 6 * scale_, metrics.height());
    QRectF best;
    double leastCost = std::numeric_limits<double>::infinity();
    for (const double along : {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8}) {
      label.moveCenter(link.line.pointAt(along));
      double cost = coveredBy(label);
      for (const Link& other : links_) {
        if (&other != &link)
          cost += 4 * scale_ * std::max(0.0, label.height() - distanceTo(other.line, label.center()));
      }
      if (cost < leastCost) {
        leastCost = cost;
        best = label;
      }
    }
    link.label = best;
  }
}

double TopologyFigure::coveredBy(const QRectF& rect) const {
  const auto shared = [&](const QRectF& other) { return (rect & other).width() * (rect & other).height(); };
  double area = 0;
  for (const Node& node : nodes_) area += shared(node.box);
  for (const Link& link : links_) area += shared(link.label);
  return area;
}

std::optional<TopologyItem> TopologyFigure::itemAt(QPointF point) const {
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (nodes_[i].box.contains(point)) return static_cast<NodeId>(i);
  }
  std::optional<TopologyItem> nearest;
  double reach = 7 * scale_;
  for (std::size_t i = 0; i < links_.size(); ++i) {
    if (links_[i].label.contains(point)) return static_cast<LinkId>(i);
    if (const double distance = distanceTo(links_[i].line, point); distance < reach) {
      reach = distance;
      nearest = static_cast<LinkId>(i);
    }
  }
  return nearest;
}

QRectF TopologyFigure::boundsOf(TopologyItem item) const {
  if (const auto* node = std::get_if<NodeId>(&item)) return nodes_[raw(*node)].box;
  return links_[raw(std::get<LinkId>(item))].label;
}

}  // namespace pushlab::ui
