#include "sessions/course/marking.h"

#include <fmt/core.h>

#include <algorithm>

#include "sessions/file/session_file.h"
#include "sessions/scenario/material.h"
#include "sessions/support/exception_text.h"
#include "sessions/support/printable.h"
#include "sessions/verdict/push_ledger.h"

namespace pushlab {
namespace {

/// Counts the messages that a goal bounds.
class BoundWatch final : public FrameObserver {
 public:
  explicit BoundWatch(const Goal& goal) : goal_(goal), counts_(goal.bounds.size()) {}

  void frameSent(const Frame& frame) override {
    if (frame.caption.role == Role::Hop || frame.fate == Frame::Fate::Repeated) return;
    for (std::size_t i = 0; i < counts_.size(); ++i) {
      if (equalIgnoringCase(goal_.bounds[i].message, frame.caption.message)) ++counts_[i];
    }
  }

  const std::vector<std::uint64_t>& counts() const { return counts_; }

 private:
  const Goal& goal_;
  std::vector<std::uint64_t> counts_;
};

/// What a goal is held against.
struct Observed {
  PushFigures pushes;
  std::optional<Duration> slowest;
  std::vector<std::uint64_t> counts;
  std::vector<Violation> violations;
};

std::optional<Observed> observe(const Attempt& attempt, const Goal& goal, const MayGoOn& mayGoOn) {
  constexpr std::uint64_t kSlice = 10'000;
  auto scenario = std::make_shared<Scenario>(*attempt.scenario);
  // A push at the wrong phone breaks no invariant if it is expected, so the pupil's expectations must go.
  scenario->expectations = {.pushes = goal.pushes};
  scenario->settles = true;
  BoundWatch watch(goal);
  LabSession session(scenario, attempt.seed, attempt.history.interventions);
  session.watch(watch);
  do {
    if (!mayGoOn()) return std::nullopt;
  } while (!session.runSome(kSlice));

  Report report = session.invariants();
  Observed observed{.pushes = report.pushes, .counts = watch.counts(), .violations = std::move(report.violations)};
  for (const PushLedger::Record& push : session.pushes().records()) {
    if (push.delivered) observed.slowest = std::max(observed.slowest.value_or(Duration{}), push.shown - push.submitted);
  }
  return observed;
}

/// As "No push is delivered" or "2 pushes fail".
std::string pushesThat(const PushFigure& figure, std::uint64_t count) {
  const std::string subject = count == 0 ? "No push" : count == 1 ? "1 push" : fmt::format("{} pushes", count);
  if (figure.member == &PushFigures::failed) return subject + (count > 1 ? " fail" : " fails");
  if (figure.member == &PushFigures::misdelivered)
    return subject + (count > 1 ? " reach" : " reaches") + " the wrong phone";
  return fmt::format("{} {} {}", subject, count > 1 ? "are" : "is", figure.name);
}

std::string timesOf(std::uint64_t count) { return count == 1 ? "once" : fmt::format("{} times", count); }

std::string aimOf(const Goal::Bound& bound) {
  if (bound.isUpper && bound.count == 0) return bound.message + " is never sent";
  return fmt::format("{} is sent at {} {}", bound.message, bound.isUpper ? "most" : "least", timesOf(bound.count));
}

/// With nothing observed, it only lists the aims.
void holdAgainst(const Goal& goal, const std::optional<Observed>& observed, Mark& mark) {
  const Observed seen = observed.value_or(Observed{.counts = std::vector<std::uint64_t>(goal.bounds.size())});
  const auto ask = [&](std::string aim, bool isMet, std::string problem) {
    mark.aims.push_back({std::move(aim), observed ? std::optional(isMet) : std::nullopt});
    if (observed && !isMet && !problem.empty()) mark.problems.push_back(std::move(problem));
  };
  for (const auto& [figure, count] : goal.pushes) {
    const std::uint64_t actual = seen.pushes.*figure.member;
    ask(pushesThat(figure, count), actual == count,
        fmt::format("{}, and the goal is {}.", pushesThat(figure, actual), count));
  }
  if (goal.within) {
    ask("Each push arrives within " + toString(*goal.within), seen.slowest && *seen.slowest <= *goal.within,
        seen.slowest ? fmt::format("A push takes {} to arrive, and the limit is {}.", toString(*seen.slowest),
                                   toString(*goal.within))
        : mark.problems.empty() ? "No push arrives."
                                : "");
    // Where the goal does not say how many are to arrive, all must.
    const bool isCounted = std::ranges::contains(goal.pushes, &PushFigures::delivered,
                                                 [](const PushExpectation& each) { return each.figure.member; });
    if (!isCounted && seen.slowest && seen.pushes.delivered < seen.pushes.submitted) {
      mark.aims.back().isMet = false;
      mark.problems.push_back(
          fmt::format("Only {} of {} pushes arrive.", seen.pushes.delivered, seen.pushes.submitted));
    }
  }
  for (std::size_t i = 0; i < goal.bounds.size(); ++i) {
    const Goal::Bound& bound = goal.bounds[i];
    const std::uint64_t count = seen.counts[i];
    ask(aimOf(bound), bound.isUpper ? count <= bound.count : count >= bound.count,
        fmt::format("{} is sent {}, and the goal is {}{}.", bound.message, timesOf(count),
                    !bound.isUpper    ? "at least "
                    : bound.count > 0 ? "at most "
                                      : "",
                    bound.count));
  }
  for (const Violation& violation : seen.violations) {
    const bool isSaid = violation.kind == Violation::Kind::WrongPhone && !mark.problems.empty() &&
                        std::ranges::contains(goal.pushes, &PushFigures::misdelivered,
                                              [](const PushExpectation& each) { return each.figure.member; });
    if (!isSaid) mark.problems.push_back("The run ends badly: " + printable(violation.text) + ".");
  }
}

Result<Attempt> readAttempt(const std::string& path, NodeKinds kinds) {
  if (hasSessionEnding(path)) {
    return loadLabBook(path, kinds).transform([](const LabBook& book) {
      return Attempt{book.scenario, book.seed, book.branch().history};
    });
  }
  return fileSource(path)
      .and_then(scenarioIn)
      .and_then([&](const ScenarioSource& source) { return readScenario(source, {}, kinds); })
      .transform([](const ScenarioPtr& scenario) { return Attempt{scenario}; })
      .transform_error(&Mistake::toString);
}

}  // namespace

std::string_view toString(Mark::Outcome outcome) {
  return std::array{"solved", "goal missed", "rules broken", "unreadable"}[static_cast<std::size_t>(outcome)];
}

std::optional<Mark> markAttempt(const Attempt& attempt, const Exercise& exercise, const MayGoOn& mayGoOn) {
  constexpr std::size_t kMostBreaches = 4;
  Mark mark{.outcome = Mark::Outcome::RulesBroken, .changes = changesIn(attempt, exercise)};
  std::size_t breaches = 0;
  for (const Change& change : mark.changes) {
    if (!change.isAllowed && ++breaches <= kMostBreaches) mark.problems.push_back("You may not " + change.what + ".");
  }
  if (breaches > kMostBreaches)
    mark.problems.push_back(fmt::format("That is {} of {} changes against the rules.", kMostBreaches, breaches));
  if (breaches > 0) {
    holdAgainst(exercise.goal, std::nullopt, mark);
    return mark;
  }
  const std::optional<Observed> observed = observe(attempt, exercise.goal, mayGoOn);
  if (!observed) return std::nullopt;
  holdAgainst(exercise.goal, observed, mark);
  mark.outcome = mark.problems.empty() ? Mark::Outcome::Solved : Mark::Outcome::GoalMissed;
  return mark;
}

std::optional<Mark> markFile(const std::string& path, const Exercise& exercise, const MayGoOn& mayGoOn) try {
  const Result<Attempt> attempt = readAttempt(path, exercise.scenario->kinds);
  if (!attempt) return Mark{.problems = {printable(attempt.error())}};
  return markAttempt(*attempt, exercise, mayGoOn);
} catch (...) {
  return Mark{.problems = {printable(describeException())}};
}

}  // namespace pushlab
