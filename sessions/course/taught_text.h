#pragma once

#include "sessions/scenario/scenario.h"

namespace pushlab {

/// All that a pupil reads in stepping through a scenario, to search in: the name of each message that it sends, and
/// what its lesson says of those. A large population is not run, and gives its whole lesson.
std::string taughtText(const ScenarioPtr& scenario);

}  // namespace pushlab
