#pragma once

#include <string>

#include "sessions/trace/chart_rows.h"

namespace pushlab {

/// A sequence chart in plain text, one line for each row, with the words to the right of the lifelines.
std::string textLadder(const NetworkPlan& plan, const Trace& trace, ChartFilter filter = {});

}  // namespace pushlab
