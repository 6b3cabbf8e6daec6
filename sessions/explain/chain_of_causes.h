#pragma once

#include "sessions/run/lab_session.h"

namespace pushlab {

/// Puts before the outcome of each undelivered push what led to it: the phone's being away, the restarts, the frames
/// that were lost for good or altered, the refusals, and the timers at which a node gave up. A run that was not
/// recorded is replayed for it, unless it has more than kMostFramesTraced.
void addCauses(Report& report, const LabSession& session);

inline constexpr std::uint32_t kMostFramesTraced = 500'000;

}  // namespace pushlab
