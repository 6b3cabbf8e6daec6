#include <QComboBox>
#include <QToolTip>

#include "emulators/kernel/operations.h"
#include "sessions/machines/machine_catalogue.h"
#include "tests/ui/console.h"
#include "ui/machines/machine_view.h"

namespace pushlab::ui {
namespace {

class MachinesTab : public Console {
 protected:
  void SetUp() override {
    Console::SetUp();
    open({"nrca-dedicated"});
    press(Qt::Key_8, Qt::ControlModifier);
  }

  MachineView* diagram() { return find<MachineView>("State diagram"); }
  bool lights(const QString& state) {
    return eventually([&] { return diagram()->accessibleDescription() == "In state " + state; });
  }
  std::string choice() {
    return (find<QComboBox>("Machine's node")->currentText() + ": " + find<QComboBox>("Machine")->currentText())
        .toStdString();
  }
  void pickFrom(const QString& list, const QString& entry) {
    auto* box = find<QComboBox>(list);
    ASSERT_TRUE(eventually([&] { return box->findText(entry) >= 0; }));
    box->setCurrentText(entry);
    box->activated(box->currentIndex());
  }
  void hold(const QString& node, const QString& machine) {
    pickFrom("Machine's node", node);
    pickFrom("Machine", machine);
  }
  static std::size_t rowOf(const char* kind, const char* machine, std::string_view event) {
    const auto table = chooseMachines(nodeKinds(), kind, machine).value().at(0).spec->transitions;
    return static_cast<std::size_t>(std::ranges::find(table, event, &Transition::event) - table.begin());
  }
};

TEST_F(MachinesTab, ShowsTheTransitionThatSentTheSelectedMessageOrElseTheOneThatItCaused) {
  EXPECT_TRUE(eventually([&] { return diagram()->accessibleDescription().startsWith("No state machine has moved"); }));
  runToRest();
  // This one waits for SCTP and M3UA, whose transitions come between.
  clickMessage("Send Routing Info for GPRS");
  EXPECT_TRUE(lights("asking the HLR"));
  EXPECT_EQ(choice(), "GGSN/NA: Requested activation");
  EXPECT_EQ(label("Transition's occasion"), "Before this message was sent");
  const std::size_t known = rowOf("ggsn", "Requested activation", "SGSN known");
  EXPECT_EQ(diagram()->marks().taken.at(known), 0U);

  clickMessage("Send Routing Info for GPRS Ack");
  EXPECT_TRUE(lights("notifying the SGSN"));
  EXPECT_EQ(label("Transition's occasion"), "When this message arrived");
  EXPECT_EQ(label("Transition's clause"), "TS 29.060 7.3.8");
  EXPECT_EQ(diagram()->marks().last, known);
  EXPECT_EQ(diagram()->marks().taken.at(known), 1U);
  EXPECT_TRUE(diagram()->viewport()->rect().contains(diagram()->labelRect(known)));
}

TEST_F(MachinesTab, AHeldMachineFollowsStepsBothWaysUntilItIsLetGo) {
  hold("SGSN", "MM");
  EXPECT_TRUE(says("Transition's occasion", "No transition so far"));
  stepTo("Request PDP Context Activation");
  EXPECT_TRUE(lights("READY"));
  press(Qt::Key_Left);
  EXPECT_TRUE(says("Transition's occasion", "No transition so far"));
  EXPECT_EQ(diagram()->marks().state, std::nullopt);
  EXPECT_EQ(choice(), "SGSN: MM");

  stepTo("Activate PDP Context Request");
  click("Hold this machine");
  EXPECT_TRUE(lights("PDP-ACTIVE-PENDING"));
  EXPECT_EQ(choice(), "UE and BSS: SM");
}

TEST_F(MachinesTab, EachBranchHasItsOwnTransitionsAndASessionFileKeepsThem) {
  const auto pagedAgain = [&](std::size_t times) {
    return eventually([&] {
      const auto& taken = diagram()->marks().taken;
      return lab().player.activity() != Player::Activity::Loading &&
             taken.at(rowOf("sgsn", "Paging", "phone answers")) == 1 &&
             taken.at(rowOf("sgsn", "Paging", "T3313 expires")) == times;
    });
  };
  hold("SGSN", "Paging");
  runToRest();
  clickMessage("Paging");
  press(Qt::Key_Delete);
  ASSERT_TRUE(eventually([&] { return lab().book.current() == 1; }));
  awaitRest();
  clickMessage("Activate PDP Context Accept");
  EXPECT_TRUE(pagedAgain(1));
  press(Qt::Key_S, Qt::ControlModifier);
  chooseFile(scratch_.path("kept.pushlab"));
  ASSERT_TRUE(says("Notice", "Saved the session"));
  press(Qt::Key_PageUp, Qt::ControlModifier);
  EXPECT_TRUE(pagedAgain(0));

  open({scratch_.path("kept.pushlab")});
  clickMessage("Activate PDP Context Accept");
  EXPECT_TRUE(pagedAgain(1));
}

TEST_F(MachinesTab, AnyTransitionGivesItsClauseAndReasonToThePointerAndTheKeyboard) {
  hold("GGSN/NA", "Requested activation");
  const QPoint place = diagram()->labelRect(rowOf("ggsn", "Requested activation", "wanted, SGSN cached")).center();
  QHelpEvent hover(QEvent::ToolTip, place, diagram()->viewport()->mapToGlobal(place));
  QApplication::sendEvent(diagram()->viewport(), &hover);
  EXPECT_THAT(QToolTip::text().toStdString(), testing::HasSubstr("TR 23.974 B.4.2"));
  QToolTip::hideText();
  QTest::mouseClick(diagram()->viewport(), Qt::LeftButton, {}, place);
  EXPECT_TRUE(says("Transition's reason", "to spare the HLR"));
  EXPECT_EQ(label("Transition's occasion"), "Not taken so far");
  QTest::keyClick(diagram(), Qt::Key_Down);
  EXPECT_TRUE(eventually([&] { return !label("Transition").starts_with("wanted, SGSN cached"); }));
}

TEST_F(MachinesTab, LightsNoStateThatARestartMayHaveWiped) {
  hold("SGSN", "PDP");
  runToRest();
  ASSERT_TRUE(lights("ACTIVE"));
  lab().editor.intervene({.node = lab().run.plan().findNode("sgsn").value(), .action = &operation::kRestart});
  awaitRest();
  lab().selection.select(FrameId::None);
  EXPECT_TRUE(says("Machine's remark", "has restarted"));
  EXPECT_EQ(diagram()->marks().state, std::nullopt);
}

TEST_F(MachinesTab, SaysWhoseStateItShowsOfACrowdAndCanKeepToOneSubscriber) {
  open({"campaign-nrca"});
  hold("GGSN/NA", "Requested activation");
  runToRest();
  EXPECT_TRUE(says("Machine's remark", "moved last, of #"));
  const std::size_t known = rowOf("ggsn", "Requested activation", "SGSN known");
  EXPECT_TRUE(eventually([&] { return diagram()->marks().taken.at(known) > 1; }));
  press(Qt::Key_L, Qt::ControlModifier);
  EXPECT_TRUE(eventually([&] { return diagram()->marks().taken.at(known) == 1; }));
  EXPECT_EQ(findOrNull("Machine's remark"), nullptr);
}

TEST_F(MachinesTab, SaysSoWhenOneSubscriberHasSeveralRecords) {
  open({"mnrg-presence"});
  hold("HLR", "SCTP");
  runToRest();
  ASSERT_TRUE(lights("ESTABLISHED"));
  EXPECT_TRUE(says("Machine's remark", "has run for others too"));
}

TEST_F(MachinesTab, BorrowsHeightFromTheChartOnlyWhileItIsChosen) {
  const int tall = find("Views")->height();
  press(Qt::Key_1, Qt::ControlModifier);
  EXPECT_LT(find("Views")->height(), tall);
}

TEST_F(MachinesTab, ThePresenterShowsTheMachineInThePlaceOfTheNetwork) {
  stepTo("PDU Notification Request");
  press(Qt::Key_F5);
  QTest::keyClick(find("Presenter"), Qt::Key_M);
  EXPECT_TRUE(says("Presented machine", "Requested activation"));
  EXPECT_EQ(find("Presented diagram")->accessibleDescription(), "In state notifying the SGSN");
  QTest::keyClick(find("Presenter"), Qt::Key_M);
  EXPECT_EQ(findOrNull("Presented diagram"), nullptr);
}

}  // namespace
}  // namespace pushlab::ui
