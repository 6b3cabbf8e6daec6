#include <gmock/gmock.h>

#include "emulators/messages/registry.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/run/lab_session.h"
#include "sessions/scenario/library.h"
#include "sessions/verdict/field_judge.h"
#include "sessions/verdict/junit.h"
#include "tests/sessions/scratch.h"

namespace pushlab {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Gb takes 150 ms, so the Attach Complete is sent exactly that long after the Attach Accept.
const std::string kAttachAndExpect = "include: networks/gprs\ntimeline: [{at: 2s, ue: power-on}]\nexpect: ";

std::unique_ptr<LabSession> finished(const std::string& expect) {
  auto session = openSession(kAttachAndExpect + expect, nodeKinds());
  session->runToRest();
  return session;
}

std::vector<bool> outcomesOf(const Report& report) {
  std::vector<bool> met;
  for (const ExpectationResult& result : report.expectations) met.push_back(result.met);
  return met;
}

bool lastIsMet(const std::string& messages) {
  return finished("{messages: [" + messages + "]}")->report().expectations.back().met;
}

std::string mistakeIn(const std::string& expect) {
  const auto scenario = readScenario({.text = kAttachAndExpect + expect}, {}, nodeKinds());
  return scenario ? "" : scenario.error().cause;
}

TEST(Timing, AfterAndBeforeBoundTheMessagesThatCount) {
  EXPECT_TRUE(lastIsMet("{message: Attach Request, after: 2s, before: 2001ms}"));
  EXPECT_FALSE(lastIsMet("{message: Attach Request, before: 2s}"));
  EXPECT_FALSE(lastIsMet("{message: Attach Request, after: 2001ms}"));
  EXPECT_TRUE(lastIsMet("{message: Attach Request, after: 3s, never: true}"));
  EXPECT_FALSE(lastIsMet("{message: Attach Request, after: 1s, never: true}"));
}

TEST(Timing, WithinAndNotBeforeCountFromThePreviousMessage) {
  const std::string start = "{message: Attach Accept}, {message: Paging, count: 0}, {message: Attach Complete, ";
  EXPECT_TRUE(lastIsMet(start + "within: 150ms, not-before: 150ms}"));
  EXPECT_FALSE(lastIsMet(start + "within: 149ms}"));
  EXPECT_FALSE(lastIsMet(start + "not-before: 151ms}"));
}

TEST(Expectations, OnesThatCouldMeanNothingAreRefused) {
  EXPECT_THAT(mistakeIn("{messages: [{message: Paging, within: 1s}]}"), HasSubstr("there is none"));
  EXPECT_THAT(mistakeIn("{messages: [{message: Paging, after: 2s, before: 1s, count: 0}]}"), HasSubstr("no frame can"));
  EXPECT_THAT(mistakeIn("{messages: [{message: Paging, never: true, count: 1}]}"), HasSubstr("not both"));
  EXPECT_THAT(mistakeIn("{frames: [{never: true}]}"), HasSubstr("needs 'where'"));
  EXPECT_THAT(mistakeIn("{frames: [{where: ' '}]}"), HasSubstr("empty"));
  EXPECT_THAT(mistakeIn("{frames: [{fields: {'a || b': 1}}]}"), HasSubstr("not the name"));
}

TEST(Expectations, AMisspeltMessageFailsEvenIfItIsNeverToBeSent) {
  const Report report = finished("{messages: [{message: Pageing, count: 0}]}")->report();
  EXPECT_FALSE(report.passed());
  EXPECT_THAT(report.expectations[0].actual, HasSubstr("did you mean 'Paging'"));
}

TEST(Expectations, AWordThatTheLadderNeverShowsIsNoMessage) {
  for (const std::string word : {"READY", "IMSI", "T3313", "PAGING-PS"}) {
    const Report report = finished("{messages: [{message: " + word + ", never: true}]}")->report();
    EXPECT_FALSE(report.passed()) << word;
    EXPECT_THAT(report.expectations[0].actual, HasSubstr("unknown message '" + word + "'"));
    EXPECT_LT(report.expectations[0].actual.size(), 100U);
  }
  EXPECT_TRUE(finished("{messages: [{message: tcap abort, never: true}]}")->report().passed());
}

TEST(Expectations, EveryMessageThatIsSentHasAKnownName) {
  for (const LibraryItem& item : bundledScenarios()) {
    if (item.family == "campaigns") continue;
    const auto session = openSession(item.name, nodeKinds(), {"loss=0.1"});
    session->runToRest();
    session->trace().forEachFrame(
        [](const Frame& frame) { EXPECT_NE(messages::find(frame.caption), nullptr) << frame.caption.message; });
  }
}

TEST(Lessons, OneForAnUnknownMessageIsOnlyWarnedOf) {
  const auto warningsFor = [](const std::string& name) {
    return finished("{}\nlesson: [{message: " + name + ", text: Hello}]")->scenario().warnings;
  };
  EXPECT_THAT(warningsFor("Atach Request"), ElementsAre(HasSubstr("did you mean 'Attach Request'")));
  EXPECT_THAT(warningsFor("attach request"), testing::IsEmpty());
}

TEST(Lessons, EveryBundledOneNamesAKnownMessage) {
  for (const LibraryItem& item : bundledScenarios()) {
    const ScenarioPtr scenario = loadScenario(item.name, {}, nodeKinds()).value();
    for (const LessonEntry& entry : scenario->lesson)
      EXPECT_EQ(messages::doubtAbout(entry.pattern.message), std::nullopt) << item.name;
  }
}

TEST(Fields, AValueStaysAValueInItsFilter) {
  const auto session = finished(R"({frames: [{fields: {a.b: 128, c: 'x" || "\', d: 10.0.0.1}, where: e or f}]})");
  EXPECT_EQ(filtersOf(session->scenario())[0]->filter,
            R"(a.b == 128 && c == "x\" || \"\\" && d == 10.0.0.1 && (e or f))");
}

TEST(Fields, NothingThatWaitsForWiresharkPassesUntilItIsJudged) {
  const auto session = finished(
      "{pushes: {delivered: 0}, messages: [{message: Attach Request, where: first}, {message: Attach Accept}],"
      " frames: [{where: first, count: 1}, {where: first, never: true}, {where: wrong, never: true}]}");
  const Matcher matcher = [&](const std::string& filter) -> Result<std::vector<bool>> {
    if (filter != "first") return failure("no such field");
    std::vector<bool> matches(session->trace().frameCount());
    matches[0] = true;
    return matches;
  };
  Report report = session->report();
  judgeFields(report, session->scenario(), Trace(), matcher);
  EXPECT_THAT(outcomesOf(report), ElementsAre(true, false, false, false, false, false));
  EXPECT_FALSE(report.expectations[2].judged);
  EXPECT_THAT(toJunit(report), HasSubstr(R"(failures="0" errors="5")"));

  judgeFields(report, session->scenario(), session->trace(), matcher);
  EXPECT_THAT(outcomesOf(report), ElementsAre(true, true, true, true, false, false));
  EXPECT_THAT(report.expectations.back().actual, HasSubstr("no such field"));
}

TEST(Junit, TextStaysTextAndEachInvariantHasItsCase) {
  const test::Scratch scratch;
  scratch.write("a.xml", toJunit({.scenario = "a\xff\x01",
                                  .expectations = {{.description = "<a b=\"c\"> ]]> &", .actual = "x\ny"}},
                                  .violations = {{Violation::Kind::Leak, "ggsn leaks", "ggsn leaks 1 address"}}}));
  const auto value = [&](const std::string& path) {
    return test::shell(scratch, "xmllint --xpath 'string(" + path + ")' a.xml").out;
  };
  EXPECT_EQ(value("//testcase[failure][1]/@name"), "<a b=\"c\"> ]]> &\n");
  EXPECT_EQ(value("//testcase[failure][2]/@name"), "no node leaks\n");
  EXPECT_EQ(value("//testsuite/@tests"), "6\n");
  EXPECT_EQ(value("//testsuite/@failures"), "2\n");
}

}  // namespace
}  // namespace pushlab
