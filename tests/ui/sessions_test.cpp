#include <QCheckBox>
#include <QComboBox>
#include <QMenuBar>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QSplitter>

#include "sessions/file/session_file.h"
#include "tests/sessions/foreign_capture.h"
#include "tests/sessions/frames.h"
#include "tests/ui/console.h"

// The console for testers and trainers: keeping work, and showing it.
namespace pushlab::ui {
namespace {

using testing::HasSubstr;
using testing::Not;

class Work : public Console {
 protected:
  void makeWhatIfWithNote() {
    open({"nrca-dedicated"});
    runToRest();
    clickMessage("Paging");
    press(Qt::Key_Delete);
    ASSERT_TRUE(eventually([&] { return lab().book.current() == 1; }));
    awaitRest();
    clickMessage("Paging Response");
    press(Qt::Key_N, Qt::ControlModifier);
    type(find("Note"), "<i>Second</i> try");
    click("Keep");
  }

  void save(const std::string& name) {
    press(Qt::Key_S, Qt::ControlModifier);
    chooseFile(scratch_.path(name));
    ASSERT_TRUE(says("Notice", "Saved the session"));
  }

  void drop(const std::string& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(QString::fromStdString(path))});
    QDragEnterEvent enter({500, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window_->windowHandle(), &enter);
    QDropEvent event({500, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window_->windowHandle(), &event);
  }

  void awaitOpen() {
    ASSERT_TRUE(eventually([&] { return lab().run.isOpen() && lab().player.activity() == Player::Activity::AtRest; }));
  }
};

TEST_F(Work, ASavedSessionReopensFromTheRecentFilesWithItsBranchesNotesAndCapture) {
  makeWhatIfWithNote();
  const std::string before = capture();
  EXPECT_THAT(window_->windowTitle().toStdString(), HasSubstr("•"));
  save("class");
  EXPECT_EQ(window_->windowTitle(), "class.pushlab – pushlab");

  openWindow();
  QTest::keyClick(window_.get(), Qt::Key_F, Qt::AltModifier);
  QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_R);
  QTest::keyClick(find("Open recent"), Qt::Key_Return);
  awaitOpen();
  EXPECT_EQ(find<QComboBox>("Branch")->count(), 2);
  openWindow();
  drop(scratch_.path("class.pushlab"));
  awaitOpen();
  EXPECT_TRUE(capture() == before);
  EXPECT_FALSE(lab().book.branch().filed);
  clickMessage("Paging Response");
  EXPECT_EQ(label("Your note"), "<i>Second</i> try");
}

TEST_F(Work, ASessionFromNodesThatBehavedOtherwiseSaysWhereAndShowsItsRecord) {
  const auto other = openSession("nrca-dedicated", nodeKinds(), {"Gn.delay=9ms"});
  other->runToRest();
  const LabBook book{openSession("nrca-dedicated", nodeKinds())->sharedScenario(),
                     1,
                     {{.reached = other->moment(), .record = other->trace()}}};
  ASSERT_TRUE(saveLabBook(scratch_.path("old.pushlab"), book));
  drop(scratch_.path("old.pushlab"));
  EXPECT_TRUE(says("Notice", "the record has PDU Notification Response"));
  click("Side by side");
  EXPECT_TRUE(says("First difference", "PDU Notification Request arrives"));
  EXPECT_EQ(lab().snapshot().branch().filed.value().frameCount(), other->trace().frameCount());

  // Going back, changing the run and saving it must all leave the record alone.
  for (QDialog* dialog : window_->findChildren<QDialog*>()) dialog->close();
  const std::size_t messages = lab().chart.knownMessages();
  press(Qt::Key_Home, Qt::ControlModifier);
  awaitSession();
  EXPECT_EQ(lab().chart.knownMessages(), messages);
  runToRest();
  click("Switch off");
  ASSERT_TRUE(eventually([&] { return lab().book.current() == 1; }));
  awaitRest();
  press(Qt::Key_S, Qt::ControlModifier);
  ASSERT_TRUE(says("Notice", "Saved the session"));
  const Trace kept = loadLabBook(scratch_.path("old.pushlab"), nodeKinds()).value().branches.at(0).filed.value();
  RecordCheck check(other->trace());
  kept.forEachFrame([&](const Frame& frame) { check.frameSent(frame); });
  EXPECT_EQ(check.departure(), std::nullopt);
}

TEST_F(Work, ADamagedFileIsRefusedAndTheOpenWorkStays) {
  makeWhatIfWithNote();
  save("good");
  drop(scratch_.write("cut.pushlab", scratch_.read("good.pushlab").substr(0, 900)));
  EXPECT_TRUE(says("Notice", "cut.pushlab is cut off"));
  EXPECT_EQ(lab().book.path(), scratch_.path("good.pushlab"));
}

TEST_F(Work, ACaptureTakesTheRunsPlaceAfterTheQuestionAndGivesItBack) {
  makeWhatIfWithNote();
  const std::string path = test::writeForeignCapture(scratch_, "gn.pcapng");
  drop(path);
  click("Cancel");
  EXPECT_EQ(lab().book.branches().size(), 2);
  const int width = find("Sequence chart")->width();

  drop(path);
  click("Save");
  chooseFile(scratch_.path("kept"));
  ASSERT_TRUE(says("Capture summary", "4 messages shown"));
  EXPECT_EQ(window_->windowTitle(), "gn.pcapng – pushlab");
  for (const char* name : {"Run or pause", "Speed", "Phone screen", "Views", "Branch", "Scenario title"})
    EXPECT_EQ(findOrNull(name), nullptr) << name;
  EXPECT_TRUE(eventually([&] { return find("Sequence chart")->width() > width; }));
  for (const Qt::Key key : {Qt::Key_Space, Qt::Key_Delete, Qt::Key_Return, Qt::Key_F5, Qt::Key_F6}) press(key);
  EXPECT_EQ(label("Message name"), "Create PDP Context Request");

  press(Qt::Key_W, Qt::ControlModifier);
  awaitOpen();
  EXPECT_EQ(window_->windowTitle(), "kept.pushlab – pushlab");
  EXPECT_EQ(find<QComboBox>("Branch")->count(), 2);
  EXPECT_EQ(findOrNull("Capture summary"), nullptr);
  EXPECT_TRUE(eventually([&] { return find("Sequence chart")->width() == width; }));
  clickMessage("Paging Response");
  awaitField("Logical Link Control");
}

TEST_F(Work, NothingIsLostWithoutAQuestion) {
  makeWhatIfWithNote();
  type(find("Search procedures"), "sms-push\r");
  click("Cancel");
  EXPECT_FALSE(window_->close());
  click("Cancel");
  EXPECT_EQ(lab().book.branches().size(), 2);

  type(find("Search procedures"), "sms-push\r");
  click("Save");
  chooseFile(scratch_.path("kept"));
  ASSERT_TRUE(eventually([&] { return lab().run.scenario().origin.name == "sms-push"; }));
  EXPECT_EQ(loadLabBook(scratch_.path("kept.pushlab"), nodeKinds()).value().branches.size(), 2);
  EXPECT_TRUE(window_->close());
}

TEST_F(Work, WhatACrashLeftIsOfferedBackAndAnOrderlyEndLeavesNothing) {
  makeWhatIfWithNote();
  const QDir folder(QString::fromStdString(memory_.path("recovery")));
  std::string left;
  ASSERT_TRUE(eventually([&] {
    left = "recovery/" + folder.entryList({"*.pushlab"}).value(0).toStdString();
    const auto kept = loadLabBook(memory_.path(left), nodeKinds());
    return kept && !kept->branch().notes.empty();
  }));
  const std::string content = memory_.read(left);
  window_.reset();
  EXPECT_TRUE(folder.isEmpty());

  memory_.write(left, content);
  openWindow();
  click("Recover");
  awaitOpen();
  EXPECT_EQ(lab().book.branch().notes.size(), 1);
  EXPECT_TRUE(lab().book.isModified());
  EXPECT_EQ(lab().book.path(), "");
  EXPECT_TRUE(eventually([&] { return memory_.read(left).empty() && folder.entryList({"*.pushlab"}).size() == 1; }));
}

TEST_F(Work, WhatWasDoneByHandIsSavedAsAScenarioThatPasses) {
  makeWhatIfWithNote();
  press(Qt::Key_S, Qt::ControlModifier | Qt::AltModifier);
  chooseFile(scratch_.path("lost-paging"));
  ASSERT_TRUE(says("Notice", "Saved the scenario"));
  const auto session = openSession(scratch_.path("lost-paging.yaml"), nodeKinds());
  session->runToRest();
  EXPECT_EQ(test::octetsIn(*session), test::octetsIn(lab().run.session()));
  EXPECT_TRUE(session->report().passed());
}

TEST_F(Work, ExpectationsOnWiresharkFieldsPassAndFailBesideAFault) {
  const auto verdictWith = [&](const std::string& cause) {
    open({scratch_.write("fields.yaml",
                         "include: nrca-dedicated\nfaults: [{drop: Paging, occurrence: 1}]\n"
                         "expect: {messages: [{message: WSP Push, where: 'ip.dst == " +
                             cause + "'}]}")});
    runToRest();
    return label("Status");
  };
  EXPECT_EQ(verdictWith("10.0.0.1"), "Passed");
  EXPECT_EQ(verdictWith("10.0.0.2"), "Failed");
}

TEST_F(Work, TheSelectedMessagesAndTheFilteredChartAreExported) {
  open({"nrca-dedicated"});
  runToRest();
  clickMessage("DNS Query");
  press(Qt::Key_Down, Qt::ShiftModifier);
  press(Qt::Key_X, Qt::ControlModifier | Qt::ShiftModifier);
  QTest::keyClick(find("Frames to export"), Qt::Key_Down);
  QTest::keyClick(find("Frames to export"), Qt::Key_Down);
  QTest::keyClick(find("Frames to export"), Qt::Key_Return);
  chooseFile(scratch_.path("two.pcapng"));
  ASSERT_TRUE(says("Notice", "Saved"));
  EXPECT_EQ(test::shell(scratch_, "tshark -r two.pcapng -T fields -e dns.count.answers").out, "0\n1\n");

  type(find("Display filter"), "gsm_map\r");
  ASSERT_TRUE(eventually([&] { return lab().chart.shownMessages() == 2 && !lab().chart.isRebuilding(); }));
  press(Qt::Key_H, Qt::ControlModifier);
  QTest::keyClick(find("What to export"), Qt::Key_Return);
  chooseFile(scratch_.path("class.pdf"));
  ASSERT_TRUE(says("Notice", "class.pdf"));
  EXPECT_THAT(test::shell(scratch_, "pdftotext class.pdf -").out,
              testing::AllOf(HasSubstr("Send Routing Info for GPRS"), Not(HasSubstr("DNS Query"))));
}

TEST_F(Work, TheChargingRecordsAreExportedAsCsv) {
  open({"proxy-subscriptions"});
  runToRest();
  press(Qt::Key_T, Qt::ControlModifier | Qt::ShiftModifier);
  find<QComboBox>("Table")->setCurrentText("Proxy: Charging records");
  click("Export…");
  chooseFile(scratch_.path("bill"));
  ASSERT_TRUE(says("Notice", "Saved the table"));
  EXPECT_THAT(scratch_.read("bill.csv"), HasSubstr("447700900002"));
}

TEST_F(Work, TheLayoutIsRemembered) {
  open({"sms-push"});
  press(Qt::Key_5, Qt::ControlModifier);
  press(Qt::Key_Minus, Qt::ControlModifier);
  find<QSplitter>("Columns")->setSizes({300, 700, 364});
  const QList<int> sizes = find<QSplitter>("Columns")->sizes();
  ASSERT_TRUE(window_->close());
  openWindow();
  EXPECT_EQ(find<QSplitter>("Columns")->sizes(), sizes);
  EXPECT_LT(find<ChartView>("Sequence chart")->zoom(), 1);
  find("Pending events");
}

TEST_F(Work, EveryCommandHasAShortcutOfItsOwnAndEveryControlAName) {
  const auto expectNames = [&] {
    for (const QWidget* control : window_->findChildren<QWidget*>()) {
      if ((control->focusPolicy() & Qt::TabFocus) == 0 || control->focusProxy() != nullptr ||
          control->window() != window_.get())
        continue;
      EXPECT_FALSE(control->accessibleName().isEmpty() && control->parentWidget()->accessibleName().isEmpty())
          << control->metaObject()->className();
    }
  };
  // Before any panel has been refreshed, and with the controls that a run adds.
  expectNames();
  open({"nrca-dedicated"});
  expectNames();
  const auto expectShortcuts = [&] {
    QList<QKeySequence> taken;
    for (const QAction* title : window_->menuBar()->actions()) {
      for (const QAction* action : title->menu()->actions()) {
        if (action->isSeparator() || action->menu() != nullptr || !action->isVisible()) continue;
        // It has the key of Next match, which gives it up during a comparison.
        if (action->text() == "Go to the departure") continue;
        EXPECT_FALSE(action->shortcut().isEmpty() || taken.contains(action->shortcut()))
            << action->text().toStdString();
        taken << action->shortcut();
      }
    }
  };
  expectShortcuts();
  drop(test::writeForeignCapture(scratch_, "gn.pcapng"));
  ASSERT_TRUE(says("Capture summary", "4 messages shown"));
  expectNames();
  expectShortcuts();
}

TEST_F(Work, ThePresenterTakesOneStepForEachPressAndCanAskTheClassFirst) {
  open({"nrca-dedicated"});
  press(Qt::Key_F5);
  QWidget* stage = find("Presenter");
  EXPECT_TRUE(stage->isFullScreen());
  EXPECT_THAT(label("Presented lesson"), HasSubstr("A server wants to push"));
  QTest::keyClick(stage, Qt::Key_PageDown);
  ASSERT_TRUE(says("Presented message", "Connection Request"));
  stage->resize(1366, 768);
  EXPECT_TRUE(eventually([&] { return find("Presented lesson")->font().pixelSize() >= 20; }));

  QTest::keyClick(stage, Qt::Key_P);
  ASSERT_TRUE(says("Presented place", "1 of 23"));
  // The new size reaches the chart through several layouts, each by an event of its own.
  for (int pass = 0; pass < 10; ++pass) QCoreApplication::processEvents();
  const QImage before = find("Presented chart")->grab().toImage();
  QTest::keyClick(stage, Qt::Key_PageDown);
  ASSERT_TRUE(says("Presented message", "What comes next?"));
  EXPECT_THAT(label("Presented lesson"), testing::AllOf(HasSubstr("DNS Query"), HasSubstr("\nD ")));
  EXPECT_EQ(find("Presented chart")->grab().toImage().copy(0, 0, 90, 400), before.copy(0, 0, 90, 400));
  const std::string choices = label("Presented lesson");
  QTest::keyClick(stage, choices[choices.rfind('\n', choices.find("DNS Query")) + 1]);
  EXPECT_TRUE(says("Presented message", "DNS Query"));
  EXPECT_TRUE(eventually([&] { return label("Presented place").ends_with("2 of 23  ·  Score 1 of 1"); }))
      << label("Presented place");
  EXPECT_EQ(lab().chart.shownMessages(), 2);

  QTest::keyClick(stage, Qt::Key_PageUp);
  EXPECT_TRUE(says("Presented message", "Connection Request"));
  QTest::keyClick(stage, Qt::Key_Escape);
  EXPECT_FALSE(stage->isVisible());
}

TEST_F(Work, ThePresenterGoesThroughACoursesRemarksAndScenarios) {
  lab().course.open(
      scratch_.write("class.yaml",
                     "course: Mine\nitems:\n- {scenario: sms-push}\n- {remark: Pause, text: 'Any *questions*?'}\n"
                     "- {scenario: nrca-dedicated}"));
  ASSERT_TRUE(eventually([&] { return lab().course.contents() != nullptr; }));
  lab().course.goTo(0);
  ASSERT_TRUE(eventually([&] { return lab().course.isOnItem(); }));
  press(Qt::Key_F5);
  QWidget* stage = find("Presenter");
  lab().course.openNext();
  EXPECT_TRUE(says("Presented lesson", "Any questions?"));
  EXPECT_TRUE(stage->isVisible());
  QTest::keyClick(stage, Qt::Key_PageDown);
  EXPECT_TRUE(says("Presented lesson", "A server wants to push"));
}

TEST_F(Work, ThePresenterBreaksAMessageAndEndsWithWhyItDidNotArrive) {
  open({scratch_.write("story.yaml",
                       "include: networks/gprs-with-proxy\nsubscribers: {user: {start: attached}}\n"
                       "timeline: [{at: 1s, as: connect-and-push, text: Hi}]\n"
                       "headings: {The end: Fin}")});
  press(Qt::Key_F5);
  QWidget* stage = find("Presenter");
  const auto goOnTo = [&](const std::string& name) {
    for (int presses = 0; presses < 60 && label("Presented message") != name; ++presses) {
      const std::size_t before = lab().chart.shownSteps();
      QTest::keyClick(stage, Qt::Key_PageDown);
      std::ignore = QTest::qWaitFor(
          [&] { return lab().chart.shownSteps() != before || label("Presented message") == name; }, 500);
    }
    return label("Presented message") == name;
  };
  ASSERT_TRUE(goOnTo("PDU Notification Response"));
  EXPECT_TRUE(eventually([&] { return findOrNull("Presented fields") != nullptr; }));
  EXPECT_THAT(label("Presented fields"), HasSubstr("Request accepted (128)"));
  ASSERT_TRUE(goOnTo("WSP Push"));
  EXPECT_THAT(label("Presented route"), HasSubstr("AS → UE and BSS"));
  QTest::keyClick(stage, Qt::Key_Delete);
  ASSERT_TRUE(eventually([&] { return findOrNull("Presented remark") != nullptr; }));
  ASSERT_TRUE(goOnTo("Fin"));
  EXPECT_THAT(label("Presented lesson"), HasSubstr("WSP Push from the AS to the GGSN/NA was lost."));
}

TEST_F(Work, AnExpiryIsAStepOfItsOwnInBothDirections) {
  open({scratch_.write("lossy.yaml", "include: nrca-dedicated\nfaults: [{drop: Paging, occurrence: 1}]")});
  stepTo("Paging");
  press(Qt::Key_Right);
  ASSERT_TRUE(says("Message name", "T3313 expired"));
  press(Qt::Key_Right);
  ASSERT_TRUE(says("Message name", "Paging"));
  press(Qt::Key_Left);
  EXPECT_TRUE(says("Message name", "T3313 expired"));
}

}  // namespace
}  // namespace pushlab::ui
