#pragma once

#include <QFont>
#include <QLineF>
#include <QRectF>
#include <optional>
#include <variant>
#include <vector>

#include "sessions/trace/lifelines.h"
#include "ui/topology/topology_layout.h"

namespace pushlab::ui {

using TopologyItem = std::variant<NodeId, LinkId>;

/// A network fitted to a size: where its boxes, lines and names lie, in a widget's pixels.
class TopologyFigure {
 public:
  struct Node {
    QString title;
    /// Its lifeline is hidden.
    bool dimmed = false;
    QRectF box;
  };

  struct Link {
    QString name;
    NodeId a{};
    NodeId b{};
    /// From the edge of a's box to the edge of b's.
    QLineF line;
    QRectF label;
  };

  void setNetwork(const NetworkPlan& plan, const Lifelines& lifelines);
  void resize(QSizeF size);

  const std::vector<Node>& nodes() const { return nodes_; }
  const std::vector<Link>& links() const { return links_; }
  /// What lengths and type are multiplied by: 1 in a small view.
  double scale() const { return scale_; }
  const QFont& nodeFont() const { return nodeFont_; }
  const QFont& linkFont() const { return linkFont_; }

  std::optional<TopologyItem> itemAt(QPointF point) const;
  /// A node's box or a link's name.
  QRectF boundsOf(TopologyItem item) const;
  /// How much of the boxes and names `rect` would cover.
  double coveredBy(const QRectF& rect) const;

 private:
  void placeNodes();
  void placeLines();
  void placeLabels();

  TopologyGraph graph_;
  TopologyLayout layout_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
  QSizeF size_;
  double scale_ = 1;
  QFont nodeFont_;
  QFont linkFont_;
};

}  // namespace pushlab::ui
