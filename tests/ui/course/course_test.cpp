#include <QComboBox>
#include <QRegularExpression>
#include <QToolTip>

#include <set>

#include "emulators/kernel/operations.h"
#include "sessions/support/files.h"
#include "tests/ui/console.h"
#include "ui/course/manual_view.h"

namespace pushlab::ui {
namespace {

using testing::HasSubstr;

class Teaching : public Console {
 protected:
  void tryValue(const QString& setting, const QString& value) {
    find<QComboBox>("Setting to change")->setCurrentText(setting);
    type(find("New value"), value + "\r");
  }

  void next() {
    const std::size_t before = lab().course.position();
    press(Qt::Key_Right, Qt::AltModifier);
    ASSERT_TRUE(eventually([&] { return lab().course.position() == before + 1; }));
  }
};

TEST_F(Teaching, TheBundledCourseCanBeFollowedFromTheStartPageToItsEnd) {
  window_->begin({});
  click("Begin the course");
  ASSERT_TRUE(says("Item title", "The nodes and the problem"));
  EXPECT_EQ(findOrNull("Run or pause"), nullptr);
  while (lab().course.hasNext()) {
    ASSERT_NO_FATAL_FAILURE(next());
    const CourseItem& item = lab().course.item();
    EXPECT_EQ(findOrNull("Sequence chart") != nullptr, item.isRun()) << item.title;
    EXPECT_EQ(findOrNull("Task") != nullptr, item.kind == CourseItem::Kind::Exercise) << item.title;
    if (item.kind == CourseItem::Kind::Comparison) EXPECT_TRUE(says("Figures", "1 of 1"));
  }
  click("Go on");
  find("Start page");
  EXPECT_EQ(lab().course.contents(), nullptr);
}

TEST_F(Teaching, AUsersCourseOpensFromItsFileAndItsTextStaysText) {
  ASSERT_TRUE(writeFile(scratch_.path("c.yaml"),
                        "course: Mine\nitems:\n  - {remark: Hello, text: '<h1>x</h1> *so*'}\n"
                        "  - {scenario: sms-push, set: {text: Howdy}, text: Watch it}\n"));
  press(Qt::Key_O, Qt::ControlModifier);
  chooseFile(scratch_.path("c.yaml"));
  ASSERT_TRUE(says("Item text", "&lt;h1&gt;x&lt;/h1&gt; <i>so</i>"));
  press(Qt::Key_PageDown);
  ASSERT_TRUE(says("Remark", "Watch it"));
  runToRest();
  EXPECT_TRUE(phoneShows("Howdy"));
  open({"nrca-static"});
  EXPECT_TRUE(says("Remark", "The course is at"));
  click("Return to the course");
  EXPECT_TRUE(says("Remark", "Watch it"));
}

TEST_F(Teaching, WithNoCourseNextFollowsTheTeachingOrder) {
  open({"sms-push"});
  EXPECT_EQ(lab().course.nextTitle(), "SMS waits for a phone that is off");
  press(Qt::Key_Right, Qt::AltModifier);
  EXPECT_TRUE(says("Scenario title", "SMS waits for a phone that is off"));
}

TEST_F(Teaching, AnExerciseSaysWhatIsWrongUntilItIsSolvedAndKnowsItsSavedAttempt) {
  open({"ex-slow-paging"});
  EXPECT_TRUE(says("What is still wrong", "and the limit is 10s"));
  click("Hint");
  EXPECT_TRUE(says("Hints", "Find the long gaps"));
  tryValue("sgsn.t3313", "3s");
  ASSERT_TRUE(says("Exercise result", "Solved"));
  press(Qt::Key_S, Qt::ControlModifier);
  chooseFile(scratch_.path("a.pushlab"));
  ASSERT_TRUE(says("Notice", "Saved"));

  openWindow();
  open({scratch_.path("a.pushlab")});
  EXPECT_TRUE(says("Exercise result", "Solved"));
  lab().editor.intervene({.node = lab().run.plan().findNode("hlr").value(), .action = &operation::kRestart});
  EXPECT_TRUE(says("What is still wrong", "You may not add the step 'hlr: restart'"));
  lab().editor.undo();
  EXPECT_TRUE(says("Exercise result", "Solved"));
}

TEST_F(Teaching, TheLibraryShowsTitlesInOrderAndSearchesTheLessons) {
  auto* list = find<QListWidget>("Procedures");
  EXPECT_EQ(list->item(1)->text(), "Push by SMS");
  type(find("Search procedures"), "PDP");
  EXPECT_TRUE(
      eventually([&] { return !list->findItems("A packet for a static address", Qt::MatchStartsWith).empty(); }));
}

TEST_F(Teaching, TheSummaryExplainsItsAbbreviations) {
  open({"nrca-static"});
  auto* summary = find<QLabel>("Scenario summary");
  const auto link = QRegularExpression("href='([^']+)'[^>]*>GGSN<").match(summary->text());
  ASSERT_TRUE(link.hasMatch());
  summary->linkHovered(link.captured(1));
  EXPECT_THAT(QToolTip::text().toStdString(), HasSubstr("Gateway GPRS Support Node"));
  QToolTip::hideText();
}

TEST_F(Teaching, TheGlossaryPutsTheTermItselfFirst) {
  press(Qt::Key_F1, Qt::ControlModifier);
  type(find("Search the glossary"), "sgsn");
  EXPECT_TRUE(find<QTextBrowser>("Terms")->toPlainText().trimmed().startsWith("SGSN\nServing GPRS Support Node"));
}

TEST_F(Teaching, EveryLinkAndPictureOfTheManualWorks) {
  press(Qt::Key_F1);
  auto* view = find<ManualView>("Manual page");
  std::set<QString> places;
  for (const ManualPage& page : manualPages()) {
    for (const auto& link : QRegularExpression(R"(\]\(([^):\s]+)\))").globalMatch(page.markdown)) {
      places.insert((link.captured(1).startsWith('#') ? page.file : "") + link.captured(1));
    }
  }
  EXPECT_GT(places.size(), 30U);
  for (const QString& place : places) {
    EXPECT_TRUE(place.startsWith("images/")
                    ? !view->document()->resource(QTextDocument::ImageResource, place).value<QImage>().isNull()
                    : view->follow(place))
        << place.toStdString();
  }
}

}  // namespace
}  // namespace pushlab::ui
