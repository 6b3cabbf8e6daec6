#include "tests/ui/console.h"

#include <QChartView>
#include <QCheckBox>
#include <QComboBox>
#include <QProgressBar>
#include <QSpinBox>
#include <QTextEdit>

#include "sessions/capture/capture_writer.h"
#include "ui/inspector/bytes_view.h"

namespace pushlab::ui {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST_F(Console, AScenarioPickedFromTheLibraryRunsByItselfToAVerdict) {
  type(find("Search procedures"), "sms ALERT-retry");
  auto* list = find<QListWidget>("Procedures");
  ASSERT_EQ(list->count(), 2);
  QTest::keyClick(find("Speed"), Qt::Key_End);
  clickItem(list, 1);
  awaitRest();
  EXPECT_EQ(lab().run.scenario().origin.name, "sms-alert-retry");
  EXPECT_EQ(label("Status"), "Passed");
  EXPECT_TRUE(phoneShows("France 3, Brazil 0."));
}

TEST_F(Console, RightStepsSpaceRunsAndPausesAndRestartBeginsAgain) {
  open({"nrca-dedicated"});
  for (std::size_t shown = 1; shown <= 3; ++shown) {
    press(Qt::Key_Right);
    ASSERT_TRUE(eventually([&] { return lab().chart.shownMessages() == shown; }));
    EXPECT_EQ(lab().selection.row(), lab().chart.rows().rowOfMessage(shown - 1));
  }
  press(Qt::Key_Space);
  ASSERT_TRUE(eventually([&] { return lab().chart.shownMessages() > 3; }));
  press(Qt::Key_Space);
  EXPECT_EQ(label("Status"), "Paused");
  click("Restart");
  awaitSession();
  EXPECT_EQ(lab().chart.trace().frameCount(), 0);
}

TEST_F(Console, AClickedMessageIsExplainedAndItsFieldsAndBytesMarkEachOther) {
  open({"nrca-dedicated"});
  runToRest();
  clickMessage("PDU Notification Request");
  EXPECT_EQ(label("Message name"), "PDU Notification Request");
  EXPECT_THAT(label("Clause"), HasSubstr("23."));
  awaitField("PDU notification request");

  auto* tree = find<QTreeWidget>("Field tree");
  auto* bytes = find<BytesView>("Bytes");
  EXPECT_THAT(tree->currentItem()->text(0).toStdString(), HasSubstr("GPRS Tunneling Protocol"));
  QTreeWidgetItem* imsi = awaitField("IMSI: 001010000000001");
  tree->scrollToItem(imsi);
  QTest::mouseClick(tree->viewport(), Qt::LeftButton, {}, tree->visualItemRect(imsi).topLeft() + QPoint(30, 8));
  EXPECT_EQ(toHex(bytes->marked()), "00010100000000f1");

  constexpr std::size_t kTimeToLive = 8;
  QTest::keyClick(bytes, Qt::Key_PageUp);
  QTest::mouseClick(bytes->viewport(), Qt::LeftButton, {}, bytes->digitsRect(kTimeToLive).center());
  EXPECT_THAT(tree->currentItem()->text(0).toStdString(), HasSubstr("Time to Live"));
}

TEST_F(Console, EachHopOfAPacketCanBeInspectedOrUnfolded) {
  open({"nrca-dedicated"});
  runToRest();
  clickMessage("WSP Push");
  ASSERT_EQ(find<QComboBox>("Frame")->count(), 3);
  QTest::keyClick(find("Frame"), Qt::Key_End);
  awaitField("Subnetwork Dependent Convergence Protocol");
  EXPECT_EQ(label("Message name"), "WSP Push");

  EXPECT_LT(lab().chart.shownMessages(), lab().chart.trace().frameCount());
  click("Transport");
  EXPECT_TRUE(eventually([&] { return lab().chart.shownMessages() == lab().chart.trace().frameCount(); }));
}

TEST_F(Console, ThePhoneAndThePushFormWorkAfterTheRunHasComeToRest) {
  open({"sms-push"});
  runToRest();
  click("Switch off");
  EXPECT_TRUE(phoneShows("Switched off"));
  awaitRest();

  press(Qt::Key_4, Qt::ControlModifier);
  type(find("text"), "");
  click("Send");
  EXPECT_THAT(label("Push remark"), HasSubstr("text: "));
  type(find("text"), "<b>Tom & Jerry</b>");
  click("Send");
  awaitRest();
  EXPECT_EQ(lab().judge.verdict()->pushes.pending, 1);

  click("Switch on");
  EXPECT_TRUE(phoneShows("<b>Tom & Jerry</b>"));
}

TEST_F(Console, ThePhoneCanReleaseItsContextAndLeaveCoverage) {
  open({"nrca-dedicated"});
  runToRest();
  click("Release context");
  find("Activate context");
  awaitRest();
  clickMessage("Delete PDP Context Request");
  press(Qt::Key_F7);
  find("Enter coverage");
}

TEST_F(Console, AnLtePhoneHasASwitchForMobileData) {
  open({"dataoff-toggle"});
  runToRest();
  QTest::mouseClick(find("Mobile data"), Qt::LeftButton, {}, {8, 10});
  EXPECT_TRUE(phoneShows("Mobile data is off"));
  awaitRest();
  const std::size_t before = lab().chart.shownMessages();
  press(Qt::Key_F9);
  EXPECT_TRUE(eventually([&] { return lab().chart.shownMessages() > before; }));
  EXPECT_TRUE(qobject_cast<QCheckBox*>(find("Mobile data"))->isChecked());
}

TEST_F(Console, ThePhoneAnswersInAPauseAndThePauseHolds) {
  open({"nrca-dedicated"});
  click("Switch off");
  EXPECT_TRUE(phoneShows("Switched off"));
  EXPECT_EQ(label("Message name"), "Detach Request");
  EXPECT_EQ(label("Status"), "Paused");
}

TEST_F(Console, OneSubscriberOfManyCanBeChosenAndFollowed) {
  open({scratch_.write("crowd.yaml", R"(
include: networks/gprs-with-smsc
subscribers: {user: {count: 50, start: attached}}
timeline: [{at: 1s, as: send-sms, text: Hello}])")});
  runToRest();
  const std::size_t everyone = lab().chart.shownMessages();
  type(find("Subscriber"), "447700900042\r");
  EXPECT_EQ(lab().selection.subscriber(), SubscriberId{41});
  QTest::mouseClick(find("Follow this subscriber"), Qt::LeftButton, {}, {8, 10});
  EXPECT_TRUE(
      eventually([&] { return lab().chart.shownMessages() > 0 && lab().chart.shownMessages() < everyone / 10; }));
}

TEST_F(Console, TheSubscriberOfASelectedMessageCanBeFollowedOutOfTheCrowd) {
  open({"campaign-nrca"});
  runToRest();
  const std::size_t everyone = lab().chart.shownMessages();
  const FrameId last = lab().selection.frame();
  click("Follow or show everyone");
  ASSERT_TRUE(eventually([&] { return lab().chart.shownMessages() < everyone / 2; }));
  EXPECT_EQ(lab().chart.setup().subscriber, SubscriberId{3});
  EXPECT_EQ(lab().selection.frame(), last);
  EXPECT_TRUE(eventually([&] { return find<QSpinBox>("Subscriber")->text() == "+999000000004"; }));

  auto* chart = find<ChartView>("Sequence chart");
  QTest::mouseDClick(chart->viewport(), Qt::LeftButton, {}, chart->rowRect(lab().selection.row().value()).center());
  EXPECT_TRUE(eventually([&] { return lab().chart.shownMessages() == everyone; }));
}

TEST_F(Console, ALongRunShowsItsProgressAndCanBePausedAndCancelled) {
  QTest::keyClick(find("Speed"), Qt::Key_End);
  lab().opener.open({"campaign-nrca", {"subscribers=100000", "recipients=100000"}});
  click("Run or pause");
  awaitSession();
  EXPECT_EQ(label("Status"), "Paused");
  EXPECT_EQ(lab().chart.trace().frameCount(), 0);

  click("Run or pause");
  ASSERT_TRUE(eventually([&] { return find<QProgressBar>("Progress")->value() > 0; }));
  EXPECT_THAT(label("Progress so far"), HasSubstr("100,000 subscribers"));
  click("Cancel the run");
  awaitSession();
  EXPECT_EQ(label("Status"), "Paused");
  EXPECT_EQ(lab().chart.trace().frameCount(), 0);
}

TEST_F(Console, WhatComesBeforeACampaignsPushCanBeSkipped) {
  open({"campaign-nrca", {"moved=0.5"}});
  QTest::keyClick(find("Speed"), Qt::Key_Home);
  click("Skip to the push");
  ASSERT_TRUE(eventually([&] { return lab().run.hasPushed(); }));
  EXPECT_EQ(lab().player.activity(), Player::Activity::Running);
  EXPECT_THAT(label("Progress so far"), HasSubstr("4 submitted, 0 delivered"));
}

TEST_F(Console, AFrameFarIntoACampaignIsDecodedWithoutReadingAllBeforeIt) {
  open({"campaign-nrca", {"subscribers=4000", "recipients=4000"}});
  runToRest();
  awaitField("unread frames");
  QTest::keyClick(find("Sequence chart"), Qt::Key_Home);
  awaitField("Frame " + QString::number(raw(lab().selection.frame())) + ":");
}

TEST_F(Console, CancellingALoadKeepsTheOpenScenario) {
  open({"campaign-sms"});
  lab().opener.open({"campaign-nrca", {"subscribers=100000"}});
  click("Cancel the run");
  EXPECT_THAT(label("Notice"), HasSubstr("cancelled"));
  runToRest();
  EXPECT_EQ(lab().run.scenario().origin.name, "campaign-sms");
}

TEST_F(Console, AGuardRunsFromItsRequestToTheAnswer) {
  open({"nrca-dedicated"});
  runToRest();
  const ChartGeometry chart(lab().chart.rows(), lab().chart.shownRows(), lab().run.plan().nodes.size(), 800);
  const auto nameAt = [&](int y) {
    return lab().chart.trace().frame(lab().chart.rows()[chart.rowAt(y)].frame).caption.message;
  };
  std::vector<std::string> guards;
  for (const PlacedBar& placed : chart.barsNear(0, chart.rowCount())) {
    if (!placed.startingMessage || placed.bar->background) continue;
    guards.push_back(std::string(placed.bar->title) + ": " + nameAt(placed.rect.top()) + ", " +
                     nameAt(placed.rect.bottom()));
  }
  EXPECT_THAT(guards, testing::IsSupersetOf({"DNS wait: DNS Query, DNS Response", "T3313: Paging, Paging Response",
                                             "MAP timer m: Send Routing Info for GPRS, Send Routing Info for GPRS Ack",
                                             "T3380: Activate PDP Context Request, Activate PDP Context Accept",
                                             "T3-RESPONSE: PDU Notification Request, PDU Notification Response"}));
}

TEST_F(Console, ParametersAreAppliedAndABadOneLeavesTheRunAlone) {
  open({"sms-push"});
  QTest::keyClick(find("Speed"), Qt::Key_End);
  press(Qt::Key_P, Qt::ControlModifier);
  type(find("loss"), "7\r");
  EXPECT_THAT(label("Notice"), HasSubstr("above the limit of 1"));
  EXPECT_EQ(lab().run.scenario().origin.name, "sms-push");
  type(find("loss"), "0");
  type(find("text"), "Changed");
  type(find("seed"), "9");
  click("Apply and run");
  EXPECT_TRUE(phoneShows("Changed"));
  EXPECT_EQ(lab().run.session().seed(), 9);
}

TEST_F(Console, StateTrafficAndExpectationsShowTheRun) {
  open({"nrca-dedicated", {"imsi=001019876543210"}});
  runToRest();
  clickItem(find<QListWidget>("Nodes"), raw(*lab().run.plan().findNode("sgsn")));
  EXPECT_TRUE(eventually([&] { return find<QTextEdit>("State tables")->toPlainText().contains("001019876543210"); }));

  press(Qt::Key_2, Qt::ControlModifier);
  const auto bands = find<QChartView>("Messages over time")->chart()->series();
  EXPECT_TRUE(eventually([&] { return std::ranges::count(bands, "Gc (2)", &QAbstractSeries::name) == 1; }));

  press(Qt::Key_3, Qt::ControlModifier);
  auto* list = find<QTreeWidget>("Expectations");
  ASSERT_TRUE(eventually([&] { return list->topLevelItemCount() > 1; }));
  QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualItemRect(list->topLevelItem(1)).center());
  EXPECT_EQ(label("Message name"), "Notification Request");
}

TEST_F(Console, ExportWritesWhatTheCommandLineWould) {
  open({"sms-push"});
  runToRest();
  press(Qt::Key_E, Qt::ControlModifier);
  chooseFile(scratch_.path("console"));
  EXPECT_THAT(label("Notice"), HasSubstr("Saved"));

  const auto session = openSession("sms-push", nodeKinds());
  session->runToRest();
  ASSERT_TRUE(exportCapture(scratch_.path("direct.pcapng"), session->scenario().plan, session->trace()));
  EXPECT_TRUE(scratch_.read("console.pcapng") == scratch_.read("direct.pcapng"));
}

TEST_F(Console, OpenInWiresharkPassesWhatDecodesEveryFrameOrSaysHowToGetIt) {
  open({"nrca-dedicated"});
  runToRest();
  const QByteArray path = qgetenv("PATH");
  qputenv("PATH", scratch_.path().c_str());
  click("Open in Wireshark");
  qputenv("PATH", path);
  EXPECT_THAT(label("Notice"), HasSubstr("apt install wireshark"));

  // tshark takes the same options, so it can stand in.
  const std::string script = "#!/bin/sh\ncd '" + scratch_.path() + R"sh(' || exit
# Wireshark 4.2 and later run no given script for root, who therefore lends the files to another user.
[ "$(id -u)" != 0 ] || { as="setpriv --reuid=65534 --regid=65534 --clear-groups"; chmod -R a+rX "$(dirname "$2")"; }
$as tshark "$@" >part 2>&1
mv part decoded
)sh";
  std::filesystem::permissions(scratch_.write("wireshark", script), std::filesystem::perms::owner_all);
  qputenv("PATH", scratch_.path().c_str() + (":" + path));
  click("Open in Wireshark");
  qputenv("PATH", path);
  ASSERT_TRUE(eventually([&] { return !scratch_.read("decoded").empty(); }));
  EXPECT_THAT(scratch_.read("decoded"),
              AllOf(HasSubstr("proxy"), HasSubstr("Notification Request"), Not(HasSubstr("Malformed"))));
}

TEST_F(Console, AScenarioFileIsOpenedAndItsWordsAreNeverMarkup) {
  click("Open");
  chooseFile(scratch_.write("mine.yaml", "include: sms-push\ntitle: <h1>Mine</h1>\nsummary: <b>a</b> *b*\n"));
  awaitSession();
  EXPECT_EQ(label("Scenario title"), "<h1>Mine</h1>");
  EXPECT_THAT(label("Scenario summary"), HasSubstr("&lt;b&gt;a&lt;/b&gt; *b*"));
  for (const QLabel* text : window_->centralWidget()->findChildren<QLabel*>()) {
    EXPECT_NE(text->textFormat(), Qt::AutoText) << text->text().toStdString();
  }

  scratch_.write("mine.yaml", "include: sms-push\ntitel: Mine\n");
  click("Restart");
  EXPECT_THAT(label("Notice"), HasSubstr("mine.yaml:2: unknown key 'titel'"));
}

TEST_F(Console, ItFitsASmallScreenInLightAndDark) {
  open({"nrca-presence-server"});
  runToRest();
  const auto lightness = [&] { return find("Sequence chart")->grab().toImage().pixelColor(2, 2).lightnessF(); };
  EXPECT_GT(lightness(), 0.8);
  click("Light or dark");
  EXPECT_LT(lightness(), 0.2);
  click("Light or dark");
  EXPECT_EQ(window_->size(), QSize(1366, 768));
  EXPECT_TRUE(find("Open in Wireshark")->isVisible());
}

}  // namespace
}  // namespace pushlab::ui
