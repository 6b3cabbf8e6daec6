#pragma once

#include <array>

#include "sessions/scenario/entry.h"
#include "sessions/scenario/library.h"

namespace pushlab {

/// The keys of a scenario, in the order in which they read best.
inline constexpr std::array<std::string_view, 11> kSections{"title",      "source", "summary", "include",
                                                            "parameters", "nodes",  "links",   "subscribers",
                                                            "timeline",   "expect", "lesson"};

/// The scenario merged with all that it includes, with each parameter in its long form. Throws a Mistake.
Entry readWithIncludes(const ScenarioSource& source);

}  // namespace pushlab
