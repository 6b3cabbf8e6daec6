#include <QScreen>

#include "emulators/kernel/node.h"
#include "tests/ui/console.h"
#include "ui/support/widgets.h"

namespace pushlab::ui {
namespace {

class Mishaps : public Console {};

const Action kExhaust{"exhaust", "Exhaust", "Runs out of memory"};

class Exhausted final : public Node {
 public:
  Exhausted(Simulation& simulation, NodeId id) : Node(simulation, id) {
    onEach(kExhaust, [](SubscriberId, const Settings&) { throw std::bad_alloc(); });
  }

  void receive(PortId /*port*/, ByteView /*packet*/) override {}
};

TEST_F(Mishaps, ARunThatFailsSaysSoAndKeepsTheUsersWork) {
  const NodeKind exhausted{.name = "exhausted", .actions = {&kExhaust}, .make = makeNode<Exhausted>};
  std::vector<const NodeKind*> kinds(nodeKinds().begin(), nodeKinds().end());
  kinds.push_back(&exhausted);
  Lab failing(kinds);
  std::string said;
  failing.notices.told.listen([&](Notices::Tone /*tone*/, const std::string& text) { said = text; });
  failing.opener.open({scratch_.write("s.yaml",
                                      "include: sms-push\nnodes: {x: {kind: exhausted, address: 192.0.2.99}}\n"
                                      "timeline: [{at: 1h, x: exhaust}]")},
                      false);
  failing.navigator.step();
  ASSERT_TRUE(
      eventually([&] { return failing.run.isOpen() && failing.player.activity() == Player::Activity::Paused; }));
  failing.editor.setNote(FrameId{1}, "mine");

  // First on the worker, and then on the window's thread.
  for (const bool replays : {true, false}) {
    said.clear();
    failing.player.setSpeed(Player::kFlatOut);
    replays ? failing.navigator.goToTime(Time(std::chrono::hours(2))) : failing.player.run();
    ASSERT_TRUE(eventually([&] { return !said.empty() && failing.player.activity() == Player::Activity::Paused; }));
    EXPECT_THAT(said, testing::HasSubstr("not enough memory"));
    EXPECT_TRUE(failing.book.isModified());
    EXPECT_EQ(failing.snapshot().branch().notes.at(FrameId{1}), "mine");
  }
}

TEST_F(Mishaps, AJobThatHasNoErrorToGiveStillTellsTheUser) {
  open({"sms-push"});
  Worker worker;
  worker.run([]() -> int { throw std::runtime_error("a slip"); }, [](int) { FAIL(); });
  EXPECT_TRUE(says("Notice", "internal error: a slip"));
}

TEST_F(Mishaps, AWrongEndingIsRefused) {
  open({"sms-push"});
  press(Qt::Key_S, Qt::ControlModifier);
  chooseFile(scratch_.path("work.docx"));
  click("Choose another name");
  EXPECT_THAT(scratch_.names(), testing::IsEmpty());
  chooseFile(scratch_.path("work"));
  EXPECT_TRUE(eventually([&] { return !scratch_.read("work.pushlab").empty(); }));
}

TEST_F(Mishaps, AWindowLeavesRoomForItsTitleBar) {
  QWidget window;
  fitToScreen(window, {30'000, 30'000});
  EXPECT_LE(window.height() + 37, window.screen()->availableSize().height());
  open({"nrca-dedicated"});
  EXPECT_LE(window_->minimumSizeHint().width(), 1272);
  EXPECT_LE(window_->minimumSizeHint().height(), 630);
}

}  // namespace
}  // namespace pushlab::ui
