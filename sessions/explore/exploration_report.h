#pragma once

#include "sessions/explore/exploration.h"

namespace pushlab::explore {

std::string_view toString(BadEnd end);

std::string toText(const ExplorationResult& result);
/// One object on one line.
std::string toJson(const ExplorationResult& result);
/// A suite for each scenario, with a case for safety, for agreement and for recovery.
std::string toJunit(const ExplorationResult& result);

/// A scenario that ends as the finding says, and fails by it.
Checked<std::string> asScenario(const Finding& finding);

}  // namespace pushlab::explore
