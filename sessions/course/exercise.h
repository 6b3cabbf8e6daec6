#pragma once

#include "sessions/course/dials.h"

namespace pushlab {

/// What a run must do, besides keeping the lab's invariants.
struct Goal {
  struct Bound {
    std::string message;
    std::uint64_t count = 0;
    bool isUpper = true;
  };

  std::vector<PushExpectation> pushes;
  /// The longest that any delivered push may take.
  std::optional<Duration> within;
  /// On how often a message is sent, with its retransmissions.
  std::vector<Bound> bounds;
};

/// What a pupil may do to an exercise's scenario.
struct Rules {
  /// Each is "timers", OWNER.SETTING, NODE.timers or OWNER.*, in lower case.
  std::vector<std::string> mayChange;
  /// Each is "links" or NODE.ACTION, in lower case.
  std::vector<std::string> mayAdd;

  bool allow(const Dial& dial) const;
  /// As "Change the timers of sgsn" or "Add links", one for each rule.
  std::vector<std::string> phrases() const;
};

/// A broken or unfinished network, a goal, and what may be changed to reach it. Its prose has markup.
struct Exercise {
  std::string name;
  std::string title;
  std::string task;
  ScenarioPtr scenario;
  Goal goal;
  Rules rules;
  std::vector<std::string> hints;
  std::string solution;
  std::vector<std::string> warnings;
};

using ExercisePtr = std::shared_ptr<const Exercise>;

Checked<ExercisePtr> readExercise(const ScenarioSource& document, NodeKinds kinds);
/// The same, for the name of a bundled exercise or the path of a file.
Checked<ExercisePtr> loadExercise(const std::string& nameOrPath, NodeKinds kinds);

}  // namespace pushlab
