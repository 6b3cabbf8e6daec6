#pragma once

#include <functional>

#include "sessions/course/changes.h"

namespace pushlab {

struct Mark {
  enum class Outcome { Solved, GoalMissed, RulesBroken, Unreadable };

  /// One thing that the goal asks.
  struct Aim {
    /// As "Each push arrives within 10s".
    std::string text;
    /// Nothing if the attempt was not run.
    std::optional<bool> isMet;
  };

  Outcome outcome = Outcome::Unreadable;
  std::vector<Change> changes;
  std::vector<Aim> aims;
  /// What is still wrong, in printable sentences. It is empty only if the exercise is solved.
  std::vector<std::string> problems;
};

/// As "solved" or "goal missed".
std::string_view toString(Mark::Outcome outcome);

/// Asked often during a run. Once it says no, there is no mark.
using MayGoOn = std::function<bool()>;

/// An attempt that keeps the rules is run until every push has an outcome. Its own expectations count for nothing.
std::optional<Mark> markAttempt(const Attempt& attempt, const Exercise& exercise, const MayGoOn& mayGoOn);

/// The same for a scenario's file, or for the branch of a session that was on show when it was saved.
std::optional<Mark> markFile(const std::string& path, const Exercise& exercise, const MayGoOn& mayGoOn);

}  // namespace pushlab
