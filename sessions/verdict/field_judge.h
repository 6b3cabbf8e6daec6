#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sessions/trace/trace.h"
#include "sessions/verdict/report.h"

namespace pushlab {

/// Says whether each frame of a trace, from the first, matches a display filter, or why the filter is wrong.
using Matcher = std::function<Result<std::vector<bool>>(const std::string& filter)>;

/// The expectations that have a display filter. A scenario with none needs no Wireshark.
std::vector<const FrameConditions*> filtersOf(const Scenario& scenario);

/// Settles the results that a session's report leaves unjudged. They stay so unless `trace` has all the report's
/// frames. A filter that `matcher` refuses fails its expectation, with the cause.
void judgeFields(Report& report, const Scenario& scenario, const Trace& trace, const Matcher& matcher);

}  // namespace pushlab
