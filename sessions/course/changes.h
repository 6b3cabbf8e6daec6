#pragma once

#include "sessions/course/exercise.h"
#include "sessions/history/history.h"

namespace pushlab {

/// A pupil's answer to an exercise.
struct Attempt {
  ScenarioPtr scenario;
  std::uint64_t seed = 1;
  History history;
};

struct Change {
  /// As "set sgsn.t3313 to 3s". It is printable.
  std::string what;
  bool isAllowed = false;

  bool operator==(const Change&) const = default;
};

/// All that could make the attempt run otherwise than the exercise's own scenario. How it is written does not count,
/// and nor do its titles, lesson and expectations.
std::vector<Change> changesIn(const Attempt& attempt, const Exercise& exercise);

}  // namespace pushlab
