#pragma once

#include <string>

#include "sessions/trace/chart_rows.h"
#include "sessions/trace/lifelines.h"

namespace pushlab {

/// A sequence chart in plain text, one line for each row, with the words to the right of the lifelines.
std::string textLadder(const NetworkPlan& plan, const Trace& trace, ChartFilter filter = {});
/// The rows must have been filtered with the lifelines' hidden mask.
std::string textLadder(const Lifelines& lifelines, const ChartRows& rows, const Trace& trace, const Notes& notes);

}  // namespace pushlab
