#include <QComboBox>
#include <QPlainTextEdit>
#include <QSlider>
#include <QTextEdit>

#include "tests/sessions/frames.h"
#include "tests/ui/console.h"

// The console for engineers: moving in time, and changing what happens.
namespace pushlab::ui {
namespace {

using test::framesNamed;
using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class TimeMachine : public Console {
 protected:
  void SetUp() override {
    Console::SetUp();
    open({"nrca-dedicated"});
  }

  void awaitMessages(std::size_t count) {
    ASSERT_TRUE(eventually(
        [&] { return lab().player.activity() != Player::Activity::Loading && lab().chart.shownMessages() == count; }));
  }
  void awaitBranch(std::size_t index) {
    ASSERT_TRUE(eventually(
        [&] { return lab().player.activity() != Player::Activity::Loading && lab().book.current() == index; }));
  }
  void runOn() {
    awaitSession();
    if (lab().player.activity() == Player::Activity::Paused) return runToRest();
    awaitRest();
  }
  bool lists(QListWidget* list, const QString& text) {
    return eventually([&] { return !list->findItems(text, Qt::MatchContains).empty(); });
  }
  bool isPending(const QString& text) {
    return eventually(
        [&] { return !find<QTreeWidget>("Pending events")->findItems(text, Qt::MatchStartsWith).empty(); });
  }
  void runUntil(int kind, const QString& what, const QString& node = {}) {
    press(Qt::Key_U, Qt::ControlModifier);
    for (int i = 0; i < kind; ++i) QTest::keyClick(find("Until"), Qt::Key_Down);
    if (!node.isEmpty()) QTest::keyClicks(find("Node"), node);
    type(find<QComboBox>("What")->lineEdit(), what);
    click("Run");
  }
  std::vector<std::string> names() { return test::namesIn(lab().run.session()); }
};

TEST_F(TimeMachine, RewindingToAnyMessageAndRunningOnGivesTheSameCapture) {
  open({"nrca-dedicated", {"loss=0.1"}, 3});
  runToRest();
  const std::string first = capture();
  const std::uint32_t frames = lab().chart.trace().frameCount();
  const std::size_t messages = lab().chart.shownMessages();
  auto* slider = find<QSlider>("Time");
  for (std::size_t count = 0; count < messages; ++count) {
    QTest::keyClick(slider, Qt::Key_Home);
    for (std::size_t i = 0; i < count; ++i) QTest::keyClick(slider, Qt::Key_Up);
    awaitMessages(count);
    EXPECT_EQ(lab().chart.knownMessages(), messages);
    runToRest();
    if (count % 8 == 0) {
      ASSERT_TRUE(capture() == first) << count;
    }
    ASSERT_EQ(lab().run.session().trace().frameCount(), frames);
    ASSERT_EQ(lab().chart.shownMessages(), messages);
  }
}

TEST_F(TimeMachine, ThePhoneTheStateAndThePendingEventsGoBackWithTheChart) {
  runToRest();
  ASSERT_TRUE(phoneShows("France 3"));
  const std::size_t messages = lab().chart.shownMessages();
  press(Qt::Key_Left);
  press(Qt::Key_Left);
  awaitMessages(messages - 2);

  clickMessage("Paging");
  press(Qt::Key_Return);
  ASSERT_TRUE(eventually([&] { return !find("Phone screen")->accessibleDescription().contains("France 3"); }));
  EXPECT_TRUE(eventually([&] { return find<QTextEdit>("State tables")->toPlainText().contains("STANDBY"); }));
  press(Qt::Key_5, Qt::ControlModifier);
  EXPECT_TRUE(isPending("Paging"));
  EXPECT_TRUE(isPending("T3313"));

  press(Qt::Key_Right);
  EXPECT_TRUE(says("Message name", "Paging Response"));
  press(Qt::Key_End, Qt::ControlModifier);
  EXPECT_TRUE(says("Status", "Passed"));
}

TEST_F(TimeMachine, TheSliderIsDraggedAndATimeOrAFrameIsGoneTo) {
  runToRest();
  const std::size_t messages = lab().chart.shownMessages();
  auto* slider = find<QSlider>("Time");
  QTest::mousePress(slider, Qt::LeftButton, {}, {slider->width() - 7, slider->height() / 2});
  QTest::mouseMove(slider, slider->rect().center());
  QTest::mouseRelease(slider, Qt::LeftButton, {}, slider->rect().center());
  awaitSession();
  EXPECT_NEAR(lab().chart.shownMessages(), messages / 2.0, 1);

  press(Qt::Key_G, Qt::ControlModifier);
  type(find("Time or frame"), "soon\r");
  EXPECT_THAT(label("Complaint"), HasSubstr("soon"));
  type(find("Time or frame"), "10s\r");
  EXPECT_TRUE(says("Clock", "t = 10.000 s"));
  press(Qt::Key_G, Qt::ControlModifier);
  type(find("Time or frame"), QString::number(raw(framesNamed(lab().chart.trace(), "Paging").at(0).id)) + "\r");
  EXPECT_TRUE(says("Message name", "Paging"));
}

TEST_F(TimeMachine, ItRunsUntilAMessageAStateOrADisplayFilter) {
  runUntil(0, "pdu notification request");
  EXPECT_TRUE(says("Message name", "PDU Notification Request"));
  runUntil(1, "READY", "SGSN");
  EXPECT_TRUE(says("Message name", "Request PDP Context Activation"));
  runUntil(2, "gtp.mesage == 1");
  EXPECT_TRUE(says("Complaint", "gtp.mesage"));
  type(find<QComboBox>("What")->lineEdit(), "gtp.user_ipv4 == 10.0.0.1\r");
  EXPECT_TRUE(says("Message name", "Create PDP Context Response"));
  EXPECT_EQ(label("Status"), "Paused");
  runUntil(0, "Atach Request");
  EXPECT_TRUE(says("Complaint", "did you mean 'Attach Request'"));
  type(find<QComboBox>("What")->lineEdit(), "Attach Request\r");
  EXPECT_TRUE(says("Notice", "came to rest before"));
}

TEST_F(TimeMachine, ADisplayFilterThinsTheChartOrFindsMessagesInIt) {
  type(find("Display filter"), "dns\r");
  runToRest();
  awaitMessages(2);
  click("Show only matches");
  ASSERT_TRUE(eventually([&] { return lab().chart.shownMessages() > 10; }));
  press(Qt::Key_F3);
  EXPECT_EQ(label("Message name"), "DNS Query");
  press(Qt::Key_F3, Qt::ShiftModifier);
  EXPECT_EQ(label("Message name"), "DNS Response");

  click("Show only matches");
  type(find("Display filter"), "dns &&\r");
  EXPECT_TRUE(says("Notice", "Wireshark cannot use that filter"));
  EXPECT_TRUE(eventually([&] { return lab().chart.shownMessages() > 10; }));
}

TEST_F(TimeMachine, LifelinesAreMovedRenamedHiddenAndZoomed) {
  runToRest();
  auto* chart = find<ChartView>("Sequence chart");
  const auto head = [&](const char* node) { return chart->headRect(*lab().run.plan().findNode(node)).center(); };
  const QPoint first = head("as");
  QTest::mousePress(chart->viewport(), Qt::LeftButton, {}, head("ue"));
  QTest::mouseMove(chart->viewport(), first);
  QTest::mouseRelease(chart->viewport(), Qt::LeftButton, {}, first);
  EXPECT_EQ(head("ue"), first);

  QTest::mouseDClick(chart->viewport(), Qt::LeftButton, {}, head("ue"));
  type(find("Title"), "<Ann's> phone\r");
  EXPECT_EQ(lab().chart.lifelines().title(*lab().run.plan().findNode("ue")), "<Ann's> phone");

  const std::size_t messages = lab().chart.shownMessages();
  QContextMenuEvent menu(QContextMenuEvent::Mouse, head("ar"), chart->viewport()->mapToGlobal(head("ar")));
  QApplication::sendEvent(chart->viewport(), &menu);
  choose("Node", "Hide");
  awaitMessages(messages - 2);
  press(Qt::Key_L, Qt::ControlModifier | Qt::ShiftModifier);
  auto* list = find<QListWidget>("Lifelines from left to right");
  QTest::keyClicks(list, "AR");
  QTest::keyClick(list, Qt::Key_Select);
  click("Apply");
  awaitMessages(messages);

  const int height = chart->rowRect(0).height();
  press(Qt::Key_Equal, Qt::ControlModifier);
  EXPECT_GT(chart->rowRect(0).height(), height);
  clickMessage("Paging");
  EXPECT_EQ(label("Message name"), "Paging");
}

TEST_F(TimeMachine, AMessageLeadsToItsCauseItsEffectsAndWhatItChanged) {
  runToRest();
  clickMessage("Create PDP Context Request");
  press(Qt::Key_6, Qt::ControlModifier);
  EXPECT_TRUE(lists(find<QListWidget>("What it changed"), "Address 10.0.0.1"));
  ASSERT_TRUE(lists(find<QListWidget>("Led to"), "Accounting-Request (Start)"));
  clickItem(find<QListWidget>("Led to"), 0);
  EXPECT_EQ(label("Message name"), "Create PDP Context Response");
  press(Qt::Key_Up, Qt::AltModifier);
  press(Qt::Key_Up, Qt::AltModifier);
  EXPECT_EQ(label("Message name"), "Activate PDP Context Request");
  press(Qt::Key_Down, Qt::AltModifier);
  EXPECT_EQ(label("Message name"), "Create PDP Context Request");
}

TEST_F(TimeMachine, AMessageInFlightIsDroppedInPlaceAndUndoTakesItBack) {
  stepTo("Paging");
  press(Qt::Key_Delete);
  ASSERT_TRUE(eventually([&] { return framesNamed(lab().chart.trace(), "Paging").at(0).fate == Frame::Fate::Lost; }));
  EXPECT_EQ(lab().book.branches().size(), 1);
  runOn();
  EXPECT_EQ(framesNamed(lab().chart.trace(), "Paging").size(), 2);

  press(Qt::Key_Z, Qt::ControlModifier);
  ASSERT_TRUE(eventually([&] { return lab().book.branch().history.empty(); }));
  EXPECT_TRUE(says("Message name", "Paging"));
  runOn();
  EXPECT_EQ(framesNamed(lab().chart.trace(), "Paging").size(), 1);
  click("Redo");
  EXPECT_TRUE(eventually([&] { return framesNamed(lab().chart.trace(), "Paging").size() == 2; }));
}

TEST_F(TimeMachine, AChangeToThePastIsABranchThatCanBeLaidBesideTheOriginal) {
  runToRest();
  clickMessage("Create PDP Context Response");
  press(Qt::Key_D, Qt::ControlModifier | Qt::ShiftModifier);
  type(find("By"), "400ms\r");
  awaitBranch(1);
  runOn();
  EXPECT_EQ(find<QComboBox>("Branch")->currentText(), "Delay Create PDP Context Response by 400ms");
  clickMessage("Paging");
  press(Qt::Key_R, Qt::ControlModifier | Qt::ShiftModifier);
  awaitBranch(2);
  runOn();
  EXPECT_EQ(framesNamed(lab().chart.trace(), "Paging").at(1).fate, Frame::Fate::Repeated);

  press(Qt::Key_W, Qt::ControlModifier);
  awaitBranch(1);
  click("Side by side");
  EXPECT_TRUE(says("First difference", "Create PDP Context Response arrives at"));
  auto* right = find<QComboBox>("Right run");
  right->setCurrentIndex(right->findText("Scenario: nrca-connectionless") - 1);
  QTest::keyClick(right, Qt::Key_Down);
  EXPECT_TRUE(says("First difference", "at message 1. Connection Request from AS to Proxy on the left"));

  QTest::keyClick(find("Branch"), Qt::Key_Up);
  awaitBranch(0);
  EXPECT_TRUE(says("Status", "Passed"));
}

TEST_F(TimeMachine, EditingACauseToDetachedSendsTheGgsnDownTheFailurePath) {
  runToRest();
  ASSERT_THAT(names(), Not(Contains("Accounting-Request (Failed)")));
  clickMessage("PDU Notification Response");
  press(Qt::Key_F2);
  ASSERT_TRUE(says("Wireshark's verdict", "Sound"));
  type(find("Search the fields"), "cause\r");
  QTest::keyClicks(find("Search the fields")->window()->focusWidget(), "MS is GPRS detached");
  if (QWidget* popup = QApplication::activePopupWidget()) popup->hide();
  ASSERT_TRUE(eventually([&] { return find("Apply")->isEnabled(); }));
  click("Apply");
  awaitBranch(1);
  runOn();
  EXPECT_THAT(names(), Contains("Accounting-Request (Failed)"));
  EXPECT_EQ(lab().judge.verdict()->pushes.failed, 1);
  EXPECT_EQ(lab().book.branch().history.tamperings.at(0).what.edit.octets, Bytes{195});
}

TEST_F(TimeMachine, DetachingThePhoneWhileItIsPagedStillGetsTheServerAnAnswer) {
  runToRest();
  clickMessage("Paging");
  press(Qt::Key_Return);
  awaitSession();
  click("Switch off");
  awaitBranch(1);
  runOn();
  const auto answers = framesNamed(lab().chart.trace(), "Connection Response");
  ASSERT_FALSE(answers.empty());
  EXPECT_THAT(std::string(textOf(answers[0].octets)), HasSubstr("HTTP/1.1 503"));
  EXPECT_THAT(lab().judge.verdict()->violations, testing::IsEmpty());
}

TEST_F(TimeMachine, ALinkIsCutANodeRestartedAndASettingChangedWhileTheRunGoesOn) {
  press(Qt::Key_K, Qt::ControlModifier);
  QTest::keyClicks(find("Nodes and links"), "GGSN");
  type(find("t3_response"), "never\r");
  EXPECT_THAT(label("Complaint"), HasSubstr("t3_response"));
  type(find("t3_response"), "700ms\r");
  ASSERT_TRUE(eventually([&] { return !lab().book.branch().history.empty(); }));
  press(Qt::Key_X, Qt::ControlModifier | Qt::AltModifier);
  choose("Cut or mend a link", "Cut Gn");
  stepTo("PDU Notification Request");
  press(Qt::Key_X, Qt::ControlModifier | Qt::AltModifier);
  choose("Cut or mend a link", "Mend Gn");
  runOn();
  const auto requests = framesNamed(lab().chart.trace(), "PDU Notification Request");
  ASSERT_EQ(requests.size(), 2);
  EXPECT_EQ(requests[0].fate, Frame::Fate::Lost);
  EXPECT_EQ(requests[1].sent - requests[0].sent, std::chrono::milliseconds{700});

  press(Qt::Key_R, Qt::ControlModifier | Qt::AltModifier);
  choose("Restart a node", "Restart GGSN");
  awaitRest();
  EXPECT_THAT(names(), testing::IsSupersetOf({"Echo Request", "Deactivate PDP Context Request"}));
}

TEST_F(TimeMachine, ANodeIsToldToActWithArguments) {
  open({"proxy-always-on"});
  runOn();
  press(Qt::Key_A, Qt::ControlModifier | Qt::AltModifier);
  choose("Tell a node", "UE and BSS: Join a service");
  type(find("service"), "football\r");
  awaitRest();
  EXPECT_THAT(names(), testing::Contains("Service Change"));
}

TEST_F(TimeMachine, AScenarioIsEditedWithItsMistakesShownAtTheirLines) {
  press(Qt::Key_F4);
  auto* text = find<QPlainTextEdit>("Scenario text");
  QTest::keyClick(text, Qt::Key_Home, Qt::ControlModifier);
  QTest::keyClick(text, Qt::Key_Down);
  QTest::keyClicks(text, "faults: [{drop: Paging, ocurrence: 1}]\r");
  EXPECT_TRUE(says("Scenario check", "Line 2: unknown key 'ocurrence'"));
  EXPECT_EQ(text->extraSelections().at(0).cursor.blockNumber(), 1);

  click("Go to the line");
  for (int i = 0; i < 25; ++i) QTest::keyClick(text, Qt::Key_Right);
  QTest::keyClicks(text, "c");
  click("Run this text");
  ASSERT_TRUE(eventually([&] { return lab().run.scenario().faults.size() == 1; }));
  EXPECT_TRUE(lab().book.isModified());
  click("Save");
  chooseFile(scratch_.path("edited"));
  EXPECT_TRUE(eventually([&] { return scratch_.read("edited.yaml").find("occurrence: 1") != std::string::npos; }));
}

TEST_F(TimeMachine, AStepBackInACampaignShowsItsProgressAndCanBeCancelled) {
  open({"campaign-nrca", {"subscribers=500", "recipients=500"}});
  runToRest();
  const std::size_t messages = lab().chart.shownMessages();
  QTest::keyClick(window_->focusWidget(), Qt::Key_Left);
  EXPECT_TRUE(lab().replayer.progress());
  QTest::keyClick(window_->focusWidget(), Qt::Key_Period, Qt::ControlModifier);
  EXPECT_TRUE(says("Notice", "The replay was cancelled"));
  EXPECT_EQ(lab().chart.shownMessages(), messages);
  press(Qt::Key_Left);
  awaitMessages(messages - 1);
}

}  // namespace
}  // namespace pushlab::ui
