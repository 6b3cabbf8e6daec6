#pragma once

#include <optional>
#include <span>

#include "sessions/scenario/library.h"

namespace pushlab {

struct TaughtScenario : LibraryItem {
  std::string topic;
};

/// Every bundled scenario, each after those that it builds on.
std::span<const TaughtScenario> teachingOrder();

/// Null unless a bundled scenario has this name.
const TaughtScenario* findTaught(std::string_view scenario);

/// Nothing after the last, or for a name that is not a bundled scenario's.
std::optional<std::string> nextInTeachingOrder(std::string_view scenario);

}  // namespace pushlab
