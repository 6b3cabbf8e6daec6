#pragma once

#include <QPen>
#include <array>
#include <span>

class QChart;

namespace pushlab {
struct Measurement;
}  // namespace pushlab

namespace pushlab::ui {

/// As many runs as can be told apart by colour and dash.
inline constexpr std::size_t kMostChartedRuns = 21;

QPen penOfRun(std::size_t run);

/// Deliveries over time, the latency distribution, the HLR's load and queue, and signalling by interface, in the
/// present theme. The caller owns them.
std::array<QChart*, 4> makeComparisonCharts(std::span<const Measurement> runs);

}  // namespace pushlab::ui
