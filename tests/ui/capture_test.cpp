#include <QComboBox>

#include "tests/sessions/foreign_capture.h"
#include "tests/ui/console.h"

namespace pushlab::ui {
namespace {

class CaptureInTheConsole : public Console {
 protected:
  void openCapture(const std::string& path) {
    press(Qt::Key_O, Qt::ControlModifier);
    chooseFile(path);
    ASSERT_TRUE(eventually([&] { return lab().chart.isCapture() && lab().chart.isOpen(); }));
  }
};

TEST_F(CaptureInTheConsole, IsSteppedInspectedFilteredAndExported) {
  openCapture(test::writeForeignCapture(scratch_, "gn.pcapng"));
  EXPECT_TRUE(says("Capture summary", "4 messages shown"));
  EXPECT_TRUE(says("Message name", "Create PDP Context Request"));
  awaitField("001010000000007");
  press(Qt::Key_Right);
  EXPECT_TRUE(says("Message route", "GGSN → SGSN"));
  awaitField("Request accepted");
  press(Qt::Key_T, Qt::ControlModifier);
  EXPECT_TRUE(says("Capture summary", "6 messages shown"));

  auto* filter = find<QLineEdit>("Display filter");
  type(filter, "gtp.caus");
  QTest::keyClick(filter, Qt::Key_Return);
  EXPECT_TRUE(says("Notice", "gtp.caus"));
  type(filter, "gtp.cause == 192");
  QTest::keyClick(filter, Qt::Key_Return);
  EXPECT_TRUE(says("Message name", "Delete PDP Context Response"));

  press(Qt::Key_X, Qt::ControlModifier | Qt::ShiftModifier);
  EXPECT_EQ(findOrNull("What to export"), nullptr);
  click("Export to a file");
  chooseFile(scratch_.path("gn.puml"));
  EXPECT_TRUE(says("Notice", "Saved"));
  EXPECT_THAT(scratch_.read("gn.puml"),
              testing::AllOf(testing::HasSubstr("Delete PDP"), testing::Not(testing::HasSubstr("Create PDP"))));
}

TEST_F(CaptureInTheConsole, AnotherNodesNameMergesTheTwo) {
  openCapture(test::writeForeignCapture(scratch_, "gn.pcapng"));
  ASSERT_EQ(lab().chart.lifelines().shown().size(), 3);
  auto* chart = find<ChartView>("Sequence chart");
  QTest::mouseDClick(chart->viewport(), Qt::LeftButton, {},
                     chart->headRect(lab().chart.lifelines().shown()[2]).center());
  type(find<QLineEdit>("Name"), "SGSN");
  click("Rename");
  EXPECT_EQ(lab().chart.lifelines().shown().size(), 2);
  QTest::keyClick(chart, Qt::Key_End);
  EXPECT_TRUE(says("Message route", "GGSN → SGSN"));
}

TEST_F(CaptureInTheConsole, ACutOffOneSaysSoAndIsLaidBesideAScenario) {
  test::writeForeignCapture(scratch_, "gn.pcapng");
  test::shell(scratch_, "head -c -20 gn.pcapng > cut.pcapng");
  openCapture(scratch_.path("cut.pcapng"));
  EXPECT_TRUE(says("Capture warning", "cut off"));
  press(Qt::Key_B, Qt::ControlModifier);
  type(find<QComboBox>("Scenario")->lineEdit(), "nrca-dedicated");
  click("Compare");
  EXPECT_TRUE(says("First departure", "at frame 3"));
  EXPECT_TRUE(says("First departure", "PDU Notification Request"));
  EXPECT_NE(find("Procedure chart"), nullptr);
  press(Qt::Key_End);
  EXPECT_NE(lab().selection.frame(), FrameId{3});
  press(Qt::Key_F3);
  EXPECT_EQ(lab().selection.frame(), FrameId{3});
  click("Stop comparing");
  EXPECT_EQ(findOrNull("Procedure chart"), nullptr);
}

TEST_F(CaptureInTheConsole, HasTheRunsMarkingOfMatchesAndItsLifelineMenu) {
  openCapture(test::writeForeignCapture(scratch_, "gn.pcapng"));
  click("Show only matches");
  type(find("Display filter"), "gtp.cause == 192\r");
  ASSERT_TRUE(eventually([&] { return lab().chart.matcher().count() == 1; }));
  EXPECT_TRUE(says("Capture summary", "4 messages shown"));
  press(Qt::Key_F3);
  EXPECT_EQ(label("Message name"), "Delete PDP Context Response");

  auto* chart = find<ChartView>("Sequence chart");
  const QPoint head = chart->headRect(lab().chart.lifelines().shown()[2]).center();
  QContextMenuEvent menu(QContextMenuEvent::Mouse, head, chart->viewport()->mapToGlobal(head));
  QApplication::sendEvent(chart->viewport(), &menu);
  choose("Node", "Hide");
  EXPECT_EQ(lab().chart.lifelines().shown().size(), 2);
  press(Qt::Key_A, Qt::ControlModifier | Qt::ShiftModifier);
  EXPECT_EQ(lab().chart.lifelines().shown().size(), 3);
}

TEST_F(CaptureInTheConsole, StaysUntilAScenarioHasLoaded) {
  openCapture(test::writeForeignCapture(scratch_, "gn.pcapng"));
  open({scratch_.write("bad.yaml", "titel: Mine\n")});
  EXPECT_TRUE(says("Notice", "titel"));
  EXPECT_TRUE(says("Capture summary", "4 messages shown"));
  press(Qt::Key_F, Qt::ControlModifier);
  type(find("Search procedures"), "sms-push\r");
  EXPECT_TRUE(says("Status", "Running"));
  EXPECT_NE(find("Phone screen"), nullptr);
  EXPECT_FALSE(lab().capture.isOpen());
}

}  // namespace
}  // namespace pushlab::ui
