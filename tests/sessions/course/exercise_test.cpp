#include <gmock/gmock.h>

#include <regex>

#include "emulators/kernel/operations.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/course/mark_sheet.h"
#include "sessions/file/as_scenario.h"
#include "sessions/file/session_file.h"
#include "sessions/scenario/material.h"
#include "sessions/support/files.h"
#include "tests/sessions/scratch.h"

namespace pushlab {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using Outcome = Mark::Outcome;

bool always() { return true; }
ExercisePtr bundledExercise(const std::string& name) {
  const auto exercise = loadExercise(name, nodeKinds());
  if (!exercise) throw std::invalid_argument(exercise.error().toString());
  return *exercise;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.rfind(from), from.size(), to);
}

/// The exercise's scenario with one piece of its text replaced.
Attempt attemptAt(const Exercise& exercise, const Overrides& overrides, const std::string& from = "",
                  const std::string& to = "") {
  const auto scenario =
      readScenario({.text = replaced(exercise.scenario->origin.text, from, to)}, overrides, nodeKinds());
  if (!scenario) throw std::invalid_argument(scenario.error().toString());
  return {*scenario};
}

Mark markOf(const std::string& name, const Overrides& overrides, const std::string& from = "",
            const std::string& to = "") {
  const ExercisePtr exercise = bundledExercise(name);
  return markAttempt(attemptAt(*exercise, overrides, from, to), *exercise, always).value();
}

TEST(Exercises, EachFailsAsGivenAndIsSolvedByWhatItsSolutionSays) {
  const std::vector<ScenarioSource> sources = bundledMaterial(Material::Exercise);
  EXPECT_GE(sources.size(), 8U);
  for (const ScenarioSource& source : sources) {
    SCOPED_TRACE(source.name);
    const ExercisePtr exercise = bundledExercise(source.name);
    EXPECT_THAT(exercise->warnings, ElementsAre());
    const Mark unsolved = markOf(source.name, {});
    EXPECT_EQ(unsolved.outcome, Outcome::GoalMissed);
    EXPECT_THAT(unsolved.changes, ElementsAre());

    std::smatch code;
    ASSERT_TRUE(std::regex_search(exercise->solution, code, std::regex("`([^`]+)`")));
    const Mark solved = code.str(1).contains('=') ? markOf(source.name, {code.str(1)})
                                                  : markOf(source.name, {}, "links:", "links:\n  " + code.str(1));
    EXPECT_THAT(solved.problems, ElementsAre());
    EXPECT_EQ(solved.outcome, Outcome::Solved);
  }
}

TEST(Exercises, TheTemptingWrongAnswersMissTheGoal) {
  EXPECT_THAT(markOf("ex-slow-paging", {"sgsn.t3313=5s"}).problems,
              ElementsAre(testing::MatchesRegex("A push takes 10.9.s to arrive, and the limit is 10s.")));
  EXPECT_THAT(markOf("ex-keep-alive", {"proxy.keep_alive=1min"}).problems, ElementsAre(HasSubstr("Paging is sent")));
  EXPECT_THAT(markOf("ex-flood", {"ggsn.hlr_rate=0"}).problems, Contains(HasSubstr("sent 101 times")));
  EXPECT_EQ(markOf("ex-short-lease", {"ggsn.tctxt_lim=1h"}).outcome, Outcome::GoalMissed);
  EXPECT_EQ(markOf("ex-data-off", {"pgw.gating=off"}).outcome, Outcome::GoalMissed);
  EXPECT_EQ(markOf("ex-data-off", {"pgw.exempt_servers=as2"}).outcome, Outcome::GoalMissed);
}

TEST(Marking, AnyChangeOutsideTheRulesIsNamed) {
  const auto problems = [](const Overrides& overrides, const std::string& from = "", const std::string& to = "") {
    Overrides all = overrides;
    all.emplace_back("sgsn.t3313=3s");
    const Mark mark = markOf("ex-slow-paging", all, from, to);
    EXPECT_EQ(mark.outcome, Outcome::RulesBroken);
    return mark.problems;
  };
  EXPECT_THAT(problems({}, "- {drop: Paging, occurrence: [1, 2]}", "[]"),
              ElementsAre("You may not remove the fault 'drop: Paging'."));
  EXPECT_THAT(problems({}, "[1, 2]", "[2]"), ElementsAre("You may not alter the fault 'drop: Paging'."));
  EXPECT_THAT(problems({}, "at: 1s", "at: 2s"), Contains("You may not remove the step 'as: push-to-address' at 1s."));
  EXPECT_THAT(problems({"text=Hi"}), ElementsAre("You may not alter the step 'as: push-to-address' at 1s."));
  EXPECT_THAT(problems({}, "timeline:", "timeline:\n  - {at: 0s, ue: activate-context}"),
              ElementsAre("You may not add the step 'ue: activate-context' at 0s."));
  EXPECT_THAT(problems({}, "timeline:", "timeline:\n  - {at: 0s, sgsn: set, setting: paging_attempts, value: 5}"),
              ElementsAre("You may not set sgsn.paging_attempts to 5 at 0s."));
  EXPECT_THAT(problems({"Gb.delay=1ms"}), ElementsAre("You may not set Gb.delay to 1ms."));
  EXPECT_THAT(problems({"user.push_allowed=off"}), Contains("You may not set user.push_allowed to off."));
  EXPECT_THAT(problems({"ggsn.apns.push.screen_port=9"}),
              ElementsAre("You may not set ggsn.apns.push.screen_port to 9."));
  EXPECT_THAT(problems({}, "nodes:", "nodes:\n  as2: {kind: as, address: 203.0.113.9}"),
              ElementsAre("You may not add the node as2."));
  EXPECT_THAT(problems({}, "nodes:", "links: {X: {between: [[as, hlr]]}}\nnodes:"),
              ElementsAre("You may not add the link X between as and hlr."));
}

TEST(Marking, SpellingAndExpectationsCountForNothing) {
  EXPECT_THAT(
      markOf("ex-slow-paging", {"sgsn.t3313=0.5min", "sgsn.paging_attempts=3"}, "at: 1s", "AT: 1000 ms").changes,
      ElementsAre());
  EXPECT_EQ(markOf("ex-slow-paging", {"sgsn.t3313=3s"}, "faults:", "expect: {pushes: {failed: 9}}\nfaults:").outcome,
            Outcome::Solved);
  EXPECT_THAT(markOf("ex-wrong-phone", {}, "nodes:", "expect: {pushes: {misdelivered: 1}}\nnodes:").problems,
              Contains("1 push reaches the wrong phone, and the goal is 0."));
}

TEST(Marking, ASessionIsMarkedWithWhatWasDoneByHandAndSoIsItsScenario) {
  const test::Scratch scratch;
  const ExercisePtr exercise = bundledExercise("ex-slow-paging");
  Stimulus set{.node = exercise->scenario->plan.findNode("sgsn").value(), .action = &operation::kSet};
  ASSERT_TRUE(set.arguments.set(operation::kSetting, "t3313") && set.arguments.set(operation::kValue, "2s"));
  LabBook book{exercise->scenario};
  book.branch().history.interventions.push_back({{}, set});
  const auto markOfBook = [&](const std::string& name) {
    EXPECT_TRUE(saveLabBook(scratch.path(name), book));
    return markFile(scratch.path(name), *exercise, always).value();
  };
  const Mark byHand = markOfBook("a.pushlab");
  EXPECT_EQ(byHand.outcome, Outcome::Solved);
  EXPECT_THAT(byHand.changes, ElementsAre(Change{"set sgsn.t3313 to 2s at 0s", true}));

  ASSERT_TRUE(
      writeFile(scratch.path("a.yaml"), asScenario(*book.scenario, 1, book.branch().history, {}, {}, {}).value()));
  EXPECT_EQ(markFile(scratch.path("a.yaml"), *exercise, always)->outcome, Outcome::Solved);

  book.seed = 2;
  book.branch().history.tamperings.push_back({FrameId{1}, {.kind = Tampering::Kind::Repeat}});
  EXPECT_THAT(markOfBook("b.pushlab").problems,
              ElementsAre("You may not repeat frame 1 by hand.", "You may not use the seed 2."));
}

TEST(Marking, AFileThatCannotBeReadIsARowAndItsNameStaysText) {
  const ExercisePtr exercise = bundledExercise("ex-flood");
  const MarkSheet sheet{exercise, {{"=1+1.yaml", markFile("=1+1.yaml", *exercise, always).value()}}};
  EXPECT_THAT(toCsv(sheet), HasSubstr("\n'=1+1.yaml,0,unreadable,"));
  EXPECT_THAT(toTable(sheet), HasSubstr("0 of 1 solved"));
}

TEST(Exercises, AMistakeHasItsLineEvenWithinTheScenario) {
  const std::string sound = R"(exercise: Mine
task: Mend it.
goal: {within: 1s}
may-change: [smsc.timers]
scenario: |
  include: [networks/gprs-with-smsc]
  timeline:
    - {at: 1s, ue: power-on}
)";
  const auto mistakeWith = [&](const std::string& from, const std::string& to) {
    const auto read = readExercise({.path = "e.yaml", .text = replaced(sound, from, to)}, nodeKinds());
    return read ? "" : read.error().toString();
  };
  EXPECT_EQ(mistakeWith("", ""), "");
  EXPECT_THAT(mistakeWith("power-on", "power-of"), HasSubstr("e.yaml:8: unknown ue action"));
  EXPECT_EQ(mistakeWith("smsc.timers", "smsc.validty"),
            "e.yaml:4: unknown setting 'smsc.validty'; did you mean 'smsc.validity'?");
  EXPECT_THAT(mistakeWith("within: 1s", "at-most: {Pageing: 1}"), HasSubstr("e.yaml:3: unknown message"));
  EXPECT_THAT(mistakeWith("within: 1s", ""), HasSubstr("e.yaml:3: the goal asks for nothing"));
  EXPECT_THAT(mistakeWith("scenario: |", "scenario:"), HasSubstr("e.yaml:5: write 'scenario: |'"));
}

}  // namespace
}  // namespace pushlab
