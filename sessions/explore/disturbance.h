#pragma once

#include <chrono>
#include <span>

#include "sessions/history/history.h"
#include "sessions/scenario/scenario.h"
#include "sessions/trace/trace.h"

namespace pushlab::explore {

/// Long enough to be overtaken, and too short for most timers.
inline constexpr std::chrono::seconds kShortDelay{2};
/// Longer than any request is repeated. A link is cut, and a phone is away, for as long.
inline constexpr std::chrono::seconds kLongDelay{100};

/// One fault: something done to a frame, or a step of the world's with the step that undoes it.
struct Disturbance {
  FaultKind kind{};
  Time at;
  /// The message, the node or the link, as a declared loss names it.
  std::string_view subject;
  std::optional<FrameTampering> tampering;
  std::vector<TimelineStep> steps;
};

using Disturbances = std::vector<Disturbance>;

/// Every single fault of the run that `trace` records, in which `earlier` was done. With `earlier`, only those that
/// follow it, so that each pair comes once.
Disturbances disturbancesOf(const Scenario& scenario, const Trace& trace, const Disturbance* earlier = nullptr);

/// As "drop Paging (frame 21, at 1.227 s)".
std::string describe(const Disturbance& fault, const Scenario& scenario);

/// As a session and "Save as scenario" keep it.
void addTo(History& history, const Disturbance& fault);

std::string_view toString(FaultKind kind);

}  // namespace pushlab::explore
