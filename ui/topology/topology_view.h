#pragma once

#include <QVariantAnimation>
#include <QWidget>
#include <functional>
#include <set>

#include "sessions/trace/chart_rows.h"
#include "ui/topology/topology_figure.h"

namespace pushlab::ui {

/// The network as an architecture figure, on which one message travels. It keeps no reference to what it is given.
/// Up and Down choose a node or a link, Enter clicks it, and the Menu key asks for its menu.
class TopologyView final : public QWidget {
 public:
  explicit TopologyView(QWidget* parent = nullptr);

  /// Clears the message and the cuts, unless only titles or hiding have changed.
  void setNetwork(const NetworkPlan& plan, const Lifelines& lifelines);
  /// Sends the message on its way, unless it is the one that is shown already. Any other kind of row clears it.
  void showMessage(const ChartRows& rows, const ChartRow& row, const Trace& trace);
  void clearMessage();
  void setCut(std::set<LinkId> links);

  std::function<void(NodeId)> nodeClicked;
  std::function<void(LinkId)> linkClicked;
  /// The point is on the screen.
  std::function<void(NodeId, QPoint)> nodeMenuWanted;
  std::function<void(LinkId, QPoint)> linkMenuWanted;

  const TopologyFigure& figure() const { return figure_; }
  /// Where the message has got to.
  std::optional<QPointF> token() const;
  bool isMoving() const { return travel_.state() == QAbstractAnimation::Running; }

  QSize sizeHint() const override { return {800, 200}; }
  QSize minimumSizeHint() const override { return {320, 110}; }

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void leaveEvent(QEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  void contextMenuEvent(QContextMenuEvent* event) override;

 private:
  struct Hop {
    LinkId link{};
    NodeId from{};
    NodeId to{};

    bool operator==(const Hop&) const = default;
  };

  struct Message {
    FrameId frame{};
    QString name;
    Protocol protocol = Protocol::Ip;
    std::vector<Hop> hops;
    bool lost = false;

    bool operator==(const Message&) const = default;
  };

  /// The part of a link that the message covers, in its direction.
  QLineF stretchOf(std::size_t hop) const;
  QPointF pointAt(double progress) const;
  QRectF nameBox(QSizeF size) const;
  bool isHighlighted(TopologyItem item) const;
  void drawLinks(QPainter& painter) const;
  void drawRoute(QPainter& painter) const;
  void drawLabelsAndNodes(QPainter& painter) const;
  void drawToken(QPainter& painter) const;
  QString describe(TopologyItem item) const;
  void click(TopologyItem item) const;
  void choose(int step);

  TopologyFigure figure_;
  /// Those of the nodes in the scenario, by which to tell one network from another.
  std::vector<std::string> names_;
  std::optional<Message> message_;
  std::set<LinkId> cut_;
  std::optional<TopologyItem> hovered_;
  /// By the keyboard.
  std::optional<TopologyItem> chosen_;
  /// From 0 to 1.
  QVariantAnimation travel_;
};

}  // namespace pushlab::ui
