#include <QComboBox>

#include "tests/sessions/foreign_capture.h"
#include "tests/ui/console.h"
#include "ui/capture/capture_chart.h"
#include "ui/capture/capture_window.h"

namespace pushlab::ui {
namespace {

class CaptureInTheConsole : public Console {
 protected:
  void openCapture(const std::string& path) {
    press(Qt::Key_O, Qt::ControlModifier);
    chooseFile(path);
    ASSERT_TRUE(eventually([&] { return window_->captureWindow() != nullptr && model().isOpen(); }));
    front_ = window_->captureWindow();
  }

  CaptureModel& model() { return window_->captureWindow()->model(); }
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
  chooseFile(scratch_.path("gn.puml"));
  EXPECT_TRUE(says("Notice", "Saved"));
  EXPECT_THAT(scratch_.read("gn.puml"),
              testing::AllOf(testing::HasSubstr("Delete PDP"), testing::Not(testing::HasSubstr("Create PDP"))));
}

TEST_F(CaptureInTheConsole, AnotherNodesNameMergesTheTwo) {
  openCapture(test::writeForeignCapture(scratch_, "gn.pcapng"));
  ASSERT_EQ(model().lifelines().shown().size(), 3);
  auto* chart = find<CaptureChart>("Capture chart");
  QTest::mouseDClick(chart->viewport(), Qt::LeftButton, {}, chart->headRect(model().lifelines().shown()[2]).center());
  type(find<QLineEdit>("Name"), "SGSN");
  click("Rename");
  EXPECT_EQ(model().lifelines().shown().size(), 2);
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
}

}  // namespace
}  // namespace pushlab::ui
