#include <QHelpEvent>
#include <QToolTip>

#include "tests/ui/console.h"

namespace pushlab::ui {
namespace {

constexpr const char* kHeldSms = R"(
include: [networks/gprs-with-smsc]
subscribers: {user: {start: attached}}
timeline: [{at: 1s, smsc: cut-link, to: hlr}, {at: 2s, as: send-sms, text: Hi}, {at: 80s, smsc: mend-link, to: hlr}]
expect: {pushes: {delivered: 1}}
)";

class Exploring : public Console {
 protected:
  void explore() {
    press(Qt::Key_E, Qt::ControlModifier | Qt::AltModifier);
    ASSERT_TRUE(says("Exploring", "Click its mark"));
  }

  /// Of the selected message.
  const LossOutcome* outcome() {
    return lab().explorer.outcomeOf(lab().chart.rows(), lab().chart.rows()[*lab().selection.row()]);
  }
  QPoint mark() {
    return find<ChartView>("Sequence chart")->rowRect(*lab().selection.row()).topLeft() + QPoint(12, 14);
  }
  QWidget* viewport() { return find<ChartView>("Sequence chart")->viewport(); }

  std::string tipOnMark() {
    QHelpEvent help(QEvent::ToolTip, mark(), viewport()->mapToGlobal(mark()));
    QApplication::sendEvent(viewport(), &help);
    return QToolTip::text().toStdString();
  }
};

TEST_F(Exploring, EachMessageSaysWhatItsLossWouldDoAndItsMarkOpensThatRun) {
  open({"dataoff-attach"});
  runToRest();
  explore();
  clickMessage("S1 Setup Request");
  EXPECT_EQ(outcome()->harm, Harm::None);
  click("Push lost");
  click("Push lost");
  ASSERT_EQ(outcome()->harm, Harm::PushLost);
  EXPECT_THAT(tipOnMark(), testing::HasSubstr("a push never arrives, but the service recovers"));

  QTest::mouseClick(viewport(), Qt::LeftButton, {}, mark());
  ASSERT_TRUE(eventually([&] { return lab().book.current() == 1; }));
  awaitRest();
  EXPECT_EQ(lab().judge.verdict()->pushes.delivered, 0);
  EXPECT_TRUE(says("Exploring", "another run"));

  lab().navigator.switchBranch(0);
  EXPECT_TRUE(says("Exploring", "Click its mark"));
}

TEST_F(Exploring, ADelayCountsEvenIfTheLastPushIsOnTime) {
  open({"nrca-dedicated"});
  runToRest();
  explore();
  clickMessage("PDU Notification Request");
  EXPECT_EQ(outcome()->harm, Harm::Later);
  EXPECT_THAT(outcome()->words, testing::HasSubstr("3.000 s later"));
}

TEST_F(Exploring, ALossThatTheScenarioDeclaresIsNoViolation) {
  const std::string brittle = R"(
include: [networks/lte-second-pgw]
nodes: {mme: {n3_requests: 1, path_retry: 0}, ue: {inactivity: 24h}}
timeline: [{at: 0s, ue: power-on}, {at: 2s, as: push-to-address, text: Hi}]
)";
  const std::string losses = "losses: [{end: no-recovery, after: [drop Modify Bearer Request], clause: C, text: T}]";
  for (const bool declares : {false, true}) {
    open({scratch_.write("brittle.yaml", brittle + (declares ? losses : ""))});
    if (lab().player.activity() != Player::Activity::AtRest) runToRest();
    explore();
    clickMessage("Modify Bearer Request");
    EXPECT_EQ(outcome()->harm, declares ? Harm::Declared : Harm::Violation);
  }
}

TEST_F(Exploring, AChangeToTheRunTakesTheMarksAway) {
  open({"nrca-dedicated"});
  runToRest();
  explore();
  click("Switch off");
  ASSERT_TRUE(says("Exploring", "another run"));
  awaitRest();
  clickMessage("Paging");
  EXPECT_EQ(outcome(), nullptr);
  click("Explore this run");
  ASSERT_TRUE(says("Exploring", "Click its mark"));
  EXPECT_NE(outcome(), nullptr);
  click("Clear the marks");
  EXPECT_EQ(outcome(), nullptr);
}

TEST_F(Exploring, CanBeCancelledAndRefusesARunThatIsTooLarge) {
  open({"dataoff-toggle", {"user.count=100"}});
  press(Qt::Key_E, Qt::ControlModifier | Qt::AltModifier);
  ASSERT_TRUE(says("Exploring", "Losing each in turn"));
  click("Cancel exploring");
  EXPECT_TRUE(says("Exploring", "stopped after"));

  open({"dataoff-toggle", {"user.count=2000"}});
  press(Qt::Key_E, Qt::ControlModifier | Qt::AltModifier);
  EXPECT_TRUE(says("Notice", "that can be explored"));
  EXPECT_FALSE(lab().explorer.isShown());
}

using Waiting = Console;

TEST_F(Waiting, ARunAtRestSaysWhatIsDueAndRunsOnToIt) {
  open({scratch_.write("held.yaml", kHeldSms)});
  runToRest();
  EXPECT_EQ(label("Status"), "Waiting");
  EXPECT_TRUE(says("What is due", "Waiting for the SMSC's retry at 182 s"));
  click("Run on to it");
  EXPECT_TRUE(says("Status", "Passed"));
  EXPECT_EQ(findOrNull("What is due"), nullptr);
}

TEST_F(Waiting, AScenarioThatSettlesPlaysToItsLastOutcome) {
  open({scratch_.write("held.yaml", std::string(kHeldSms) + "until: settled\n")});
  runToRest();
  EXPECT_EQ(label("Status"), "Passed");
  press(Qt::Key_Home, Qt::ControlModifier);
  awaitSession();
  runToRest();
  EXPECT_EQ(label("Status"), "Passed");
}

}  // namespace
}  // namespace pushlab::ui
