#include <QContextMenuEvent>
#include <random>

#include "sessions/run/lab_session.h"
#include "sessions/scenario/library.h"
#include "tests/ui/console.h"
#include "ui/topology/topology_view.h"

namespace pushlab::ui {
namespace {

using testing::ElementsAre;

class Topology : public testing::Test {
 protected:
  void SetUp() override {
    startApplication();
    view_ = std::make_unique<TopologyView>();
    view_->resize(800, 200);
    view_->show();
    view_->setNetwork(plan(), Lifelines(plan()));
    view_->nodeClicked = [this](NodeId node) { asked_.push_back("click " + plan()[node].name); };
    view_->linkClicked = [this](LinkId link) { asked_.push_back("click " + plan()[link].name); };
    view_->nodeMenuWanted = [this](NodeId node, QPoint) { asked_.push_back("menu " + plan()[node].name); };
    view_->linkMenuWanted = [this](LinkId link, QPoint) { asked_.push_back("menu " + plan()[link].name); };
  }

  const NetworkPlan& plan() const { return session_->scenario().plan; }
  QRectF box(std::string_view node) const { return view_->figure().boundsOf(plan().findNode(node).value()); }
  const TopologyFigure::Link& link(const QString& name) const {
    return *std::ranges::find(view_->figure().links(), name, &TopologyFigure::Link::name);
  }

  void showFirst(std::string_view message) {
    session_->runToRest();
    ChartRows rows(plan());
    rows.catchUp(session_->trace());
    for (std::size_t i = 0; i < rows.messageCount(); ++i) {
      const ChartRow& row = rows[rows.rowOfMessage(i)];
      if (session_->trace().frame(row.frame).caption.message == message)
        return view_->showMessage(rows, row, session_->trace());
    }
    FAIL() << message;
  }

  void expectAClearFigure(const NetworkPlan& network, const std::string& name) {
    view_->setNetwork(network, Lifelines(network));
    const auto& nodes = view_->figure().nodes();
    for (const auto& node : nodes) {
      EXPECT_TRUE(QRectF(view_->rect()).contains(node.box)) << name;
      EXPECT_GE(node.box.left(), nodes.front().box.left()) << name;
      EXPECT_LE(node.box.left(), nodes.back().box.left()) << name;
      for (const auto& other : nodes) EXPECT_TRUE(&node == &other || !node.box.intersects(other.box)) << name;
      for (const auto& each : view_->figure().links()) {
        for (int step = 1; step < 40; ++step) {
          ASSERT_FALSE(node.box.contains(each.line.pointAt(step / 40.0))) << name << " " << each.name.toStdString();
        }
      }
    }
  }

  std::unique_ptr<LabSession> session_ = openSession("nrca-dedicated", nodeKinds());
  std::unique_ptr<TopologyView> view_;
  std::vector<std::string> asked_;
};

TEST_F(Topology, NoLinkRunsThroughANodeInAnyBundledNetwork) {
  for (const QSize size : {QSize(800, 200), QSize(1900, 900)}) {
    view_->resize(size);
    for (const LibraryItem& item : bundledScenarios())
      expectAClearFigure(loadScenario(item.name, {}, nodeKinds()).value()->plan, item.name);
  }
}

TEST_F(Topology, NetworksOfUnknownKindsAndUpToSixteenNodesAreClearToo) {
  const std::array<NodeKind, 16> kinds{};
  std::minstd_rand random;
  NetworkPlan network;
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    network.nodes.push_back({.name = "n" + std::to_string(i), .title = "N", .kind = &kinds[i]});
    network.ports.push_back({.node = static_cast<NodeId>(i)});
    for (std::size_t links = 0; i > 0 && links < 1 + i % 2; ++links) {
      network.links.push_back(
          {"L", static_cast<PortId>(i - 1 - random() % std::min<std::size_t>(i, 5)), static_cast<PortId>(i)});
    }
    expectAClearFigure(network, std::to_string(i + 1) + " nodes");
  }
  EXPECT_EQ(TopologyLayout::of(TopologyGraph(network)).cells, TopologyLayout::of(TopologyGraph(network)).cells);
}

TEST_F(Topology, TypeGrowsWithTheView) {
  const int small = view_->figure().nodeFont().pixelSize();
  view_->resize(1900, 900);
  EXPECT_GE(view_->figure().nodeFont().pixelSize(), 2 * small);
}

TEST_F(Topology, APushTravelsFromTheServerToThePhone) {
  showFirst("WSP Push");
  EXPECT_TRUE(box("as").adjusted(-1, -1, 1, 1).contains(view_->token().value()));
  ASSERT_TRUE(QTest::qWaitFor([&] { return !view_->isMoving(); }));
  EXPECT_TRUE(box("ue").adjusted(-1, -1, 1, 1).contains(view_->token().value()));
  EXPECT_EQ(view_->accessibleDescription(), "WSP Push, from AS to UE and BSS");
  const QImage image = view_->grab().toImage();
  for (const char* name : {"Gn", "Gb"}) {
    EXPECT_EQ(image.pixelColor(link(name).line.pointAt(0.25).toPoint()), theme().colourOf(Protocol::Wap)) << name;
  }
  showFirst("WSP Push");
  EXPECT_FALSE(view_->isMoving());
}

TEST_F(Topology, ALostMessageStopsHalfWay) {
  session_->simulation().network().intercept(
      [](const Frame& frame, Fault& fault) { fault.lose = std::string_view(frame.caption.message) == "Paging"; });
  showFirst("Paging");
  ASSERT_TRUE(QTest::qWaitFor([&] { return !view_->isMoving(); }));
  EXPECT_EQ(view_->token(), link("Gb").line.center());
}

TEST_F(Topology, NodesAndLinksAnswerTheMouseAndTheKeyboard) {
  const auto menuAt = [&](QContextMenuEvent::Reason reason, QPointF point) {
    QContextMenuEvent event(reason, point.toPoint(), view_->mapToGlobal(point.toPoint()));
    QApplication::sendEvent(view_.get(), &event);
  };
  QTest::mouseClick(view_.get(), Qt::LeftButton, {}, box("hlr").center().toPoint());
  QTest::mouseClick(view_.get(), Qt::LeftButton, {}, link("Gb").line.pointAt(0.2).toPoint());
  QTest::mouseClick(view_.get(), Qt::LeftButton, {}, {1, 1});
  menuAt(QContextMenuEvent::Mouse, link("Gn").label.center());
  QTest::keyClick(view_.get(), Qt::Key_Down);
  QTest::keyClick(view_.get(), Qt::Key_Return);
  QTest::keyClick(view_.get(), Qt::Key_Down);
  menuAt(QContextMenuEvent::Keyboard, {});
  EXPECT_THAT(asked_, ElementsAre("click hlr", "click Gb", "menu Gn", "click as", "menu proxy"));
}

TEST_F(Topology, ACutIsShownAndOutlastsARenaming) {
  const QImage whole = view_->grab().toImage();
  view_->setCut({static_cast<LinkId>(plan().links.size() - 1)});
  view_->setNetwork(plan(), Lifelines(plan(), {{.node = "as", .title = "Server"}}));
  EXPECT_EQ(view_->figure().nodes().front().title, "Server");
  view_->setNetwork(plan(), Lifelines(plan()));
  EXPECT_NE(view_->grab().toImage(), whole);
  QTest::keyClick(view_.get(), Qt::Key_Up);
  EXPECT_TRUE(view_->accessibleDescription().endsWith(", cut"));
}

}  // namespace
}  // namespace pushlab::ui
