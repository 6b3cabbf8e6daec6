#pragma once

#include "sessions/trace/chart_rows.h"

// Cause and effect between the messages of a chart. Frames that have no row, such as a handshake, are seen through.
namespace pushlab {

/// The message whose arrival led to this one, at once or through a timer. Nothing if it came from outside the network:
/// a step of the timeline or an intervention.
std::optional<std::size_t> causeOf(const ChartRows& rows, const Trace& trace, std::size_t row);

/// The first `most` messages whose cause is this one.
std::vector<std::size_t> effectsOf(const ChartRows& rows, const Trace& trace, std::size_t row, std::size_t most);

}  // namespace pushlab
