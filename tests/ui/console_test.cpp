#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QApplication>
#include <QChartView>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QSpinBox>
#include <QTabBar>
#include <QTest>
#include <QTextEdit>
#include <QTreeWidget>
#include <iostream>

#include "emulators/nodes/catalogue.h"
#include "sessions/capture/capture_writer.h"
#include "tests/sessions/scratch.h"
#include "ui/chart/chart_view.h"
#include "ui/inspector/bytes_view.h"
#include "ui/main_window.h"

namespace pushlab::ui {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

void startApplication() {
  if (qApp != nullptr) return;
  qputenv("QT_QPA_PLATFORM", "offscreen");
  static int count = 1;
  static std::string name = "ui_test";
  static char* arguments = name.data();
  qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& message) {
    if (!message.contains("propagateSizeHints")) std::cerr << message.toStdString() << '\n';
  });
  // It is never destroyed: the order of static destructors would not suit Qt.
  new QApplication(count, &arguments);
  applyTheme(false);
}

/// Finds controls by the names that a screen reader speaks, and works them with mouse and key events.
class Console : public testing::Test {
 protected:
  void SetUp() override {
    startApplication();
    window_ = std::make_unique<MainWindow>(nodeKinds());
    window_->resize(1366, 768);
    window_->show();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window_.get()));
  }

  Lab& lab() { return window_->lab(); }

  template <typename Widget = QWidget>
  Widget* findOrNull(const QString& name) {
    for (QWidget* widget : window_->findChildren<QWidget*>()) {
      auto* wanted = dynamic_cast<Widget*>(widget);
      if (wanted != nullptr && widget->accessibleName() == name && widget->isVisible()) return wanted;
    }
    return nullptr;
  }

  template <typename Widget = QWidget>
  Widget* find(const QString& name) {
    if (!eventually([&] { return findOrNull<Widget>(name) != nullptr; })) throw std::runtime_error(name.toStdString());
    return findOrNull<Widget>(name);
  }

  static bool eventually(const std::function<bool()>& condition) { return QTest::qWaitFor(condition, 30'000); }

  void open(RunRequest request) {
    lab().open(std::move(request), false);
    awaitSession();
  }
  void awaitSession() {
    ASSERT_TRUE(eventually([&] { return lab().activity() != Lab::Activity::Loading; }));
  }
  void awaitRest() {
    ASSERT_TRUE(eventually([&] { return lab().activity() == Lab::Activity::AtRest; }));
  }
  void runToRest() {
    QTest::keyClick(find("Speed"), Qt::Key_End);
    click("Run or pause");
    awaitRest();
  }

  void click(const QString& name) { QTest::mouseClick(find<QAbstractButton>(name), Qt::LeftButton); }
  void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
    QTest::keyClick(window_->focusWidget(), key, modifiers);
  }
  void type(QWidget* field, const QString& text) {
    field->setFocus();
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClick(field, Qt::Key_Delete);
    QTest::keyClicks(field, text);
  }
  static void clickItem(QListWidget* list, int row) {
    list->scrollToItem(list->item(row));
    QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualItemRect(list->item(row)).center());
  }

  void clickMessage(std::string_view name) {
    auto* chart = find<ChartView>("Sequence chart");
    QTest::keyClick(chart, Qt::Key_Home);
    for (std::size_t i = 0; i < lab().shownMessages(); ++i) {
      const std::size_t row = lab().rows().rowOfMessage(i);
      if (lab().trace().frame(lab().rows()[row].frame).caption.message == name) {
        // One step further brings the row into view without selecting it.
        QTest::keyClick(chart, Qt::Key_Down);
        return QTest::mouseClick(chart->viewport(), Qt::LeftButton, {}, chart->rowRect(row).center());
      }
      QTest::keyClick(chart, Qt::Key_Down);
    }
    FAIL() << "no " << name;
  }

  void chooseFile(const std::string& path) {
    auto* dialog = window_->findChild<QFileDialog*>();
    ASSERT_NE(dialog, nullptr);
    auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
    name->setText(QString::fromStdString(path));
    QTest::keyClick(name, Qt::Key_Return);
    window_->activateWindow();
  }

  QTreeWidgetItem* awaitField(const QString& text) {
    const auto matches = [&] {
      return find<QTreeWidget>("Field tree")->findItems(text, Qt::MatchContains | Qt::MatchRecursive);
    };
    if (!eventually([&] { return !matches().empty(); })) throw std::runtime_error(text.toStdString());
    return matches().front();
  }

  std::string label(const QString& name) { return find<QLabel>(name)->text().toStdString(); }
  bool phoneShows(const QString& text) {
    return eventually([&] { return find("Phone screen")->accessibleDescription().contains(text); });
  }

  test::Scratch scratch_;
  std::unique_ptr<MainWindow> window_;
};

TEST_F(Console, AScenarioPickedFromTheLibraryRunsByItselfToAVerdict) {
  type(find("Search procedures"), "sms ALERT");
  auto* list = find<QListWidget>("Procedures");
  ASSERT_EQ(list->count(), 2);
  QTest::keyClick(find("Speed"), Qt::Key_End);
  clickItem(list, 1);
  awaitRest();
  EXPECT_EQ(lab().scenario().origin.name, "sms-alert-retry");
  EXPECT_EQ(label("Status"), "Passed");
  EXPECT_TRUE(phoneShows("France 3, Brazil 0."));
}

TEST_F(Console, RightStepsSpaceRunsAndPausesAndRestartBeginsAgain) {
  open({"nrca-dedicated"});
  for (std::size_t shown = 1; shown <= 3; ++shown) {
    press(Qt::Key_Right);
    ASSERT_TRUE(eventually([&] { return lab().shownMessages() == shown; }));
    EXPECT_EQ(lab().selectedRow(), lab().rows().rowOfMessage(shown - 1));
  }
  press(Qt::Key_Space);
  ASSERT_TRUE(eventually([&] { return lab().shownMessages() > 3; }));
  press(Qt::Key_Space);
  EXPECT_EQ(label("Status"), "Paused");
  click("Restart");
  awaitSession();
  EXPECT_EQ(lab().trace().frameCount(), 0);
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

  EXPECT_LT(lab().shownMessages(), lab().trace().frameCount());
  click("Transport");
  EXPECT_TRUE(eventually([&] { return lab().shownMessages() == lab().trace().frameCount(); }));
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
  EXPECT_EQ(lab().verdict()->pushes.pending, 1);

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
  const std::size_t everyone = lab().shownMessages();
  type(find("Subscriber"), "447700900042\r");
  EXPECT_EQ(lab().subscriber(), SubscriberId{41});
  QTest::mouseClick(find("Follow this subscriber"), Qt::LeftButton, {}, {8, 10});
  EXPECT_TRUE(eventually([&] { return lab().shownMessages() > 0 && lab().shownMessages() < everyone / 10; }));
}

TEST_F(Console, ParametersAreAppliedAndABadOneLeavesTheRunAlone) {
  open({"sms-push"});
  QTest::keyClick(find("Speed"), Qt::Key_End);
  press(Qt::Key_P, Qt::ControlModifier);
  type(find("loss"), "7\r");
  EXPECT_THAT(label("Notice"), HasSubstr("above the limit of 1"));
  EXPECT_EQ(lab().scenario().origin.name, "sms-push");
  type(find("loss"), "0");
  type(find("text"), "Changed");
  type(find("seed"), "9");
  click("Apply and run");
  EXPECT_TRUE(phoneShows("Changed"));
  EXPECT_EQ(lab().session().seed(), 9);
}

TEST_F(Console, StateTrafficAndExpectationsShowTheRun) {
  open({"nrca-dedicated", {"imsi=001019876543210"}});
  runToRest();
  clickItem(find<QListWidget>("Nodes"), raw(*lab().plan().findNode("sgsn")));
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
  click("Export capture");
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
  const std::string script = "#!/bin/sh\ncd '" + scratch_.path() + "' && tshark \"$@\" >part 2>&1; mv part decoded\n";
  std::filesystem::permissions(scratch_.write("wireshark", script), std::filesystem::perms::owner_all);
  qputenv("PATH", scratch_.path().c_str() + (":" + path));
  click("Open in Wireshark");
  qputenv("PATH", path);
  ASSERT_TRUE(eventually([&] { return !scratch_.read("decoded").empty(); }));
  EXPECT_THAT(scratch_.read("decoded"),
              AllOf(HasSubstr("proxy"), HasSubstr("Notification Request"), Not(HasSubstr("Malformed"))));
}

TEST_F(Console, AScenarioFileIsOpenedAndItsWordsAreNeverMarkup) {
  click("Open scenario");
  chooseFile(scratch_.write("mine.yaml", "include: sms-push\ntitle: <h1>Mine</h1>\n"));
  awaitSession();
  EXPECT_EQ(label("Scenario title"), "<h1>Mine</h1>");
  for (const QLabel* text : window_->centralWidget()->findChildren<QLabel*>()) {
    EXPECT_EQ(text->textFormat(), Qt::PlainText) << text->text().toStdString();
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
