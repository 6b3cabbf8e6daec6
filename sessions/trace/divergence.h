#pragma once

#include "sessions/trace/chart_rows.h"

namespace pushlab {

struct ChartedRun {
  const NetworkPlan& plan;
  const Trace& trace;
  const ChartRows& rows;
};

enum class Likeness {
  /// The same messages between nodes of the same names, as between two scenarios.
  Flow,
  /// The same octets at the same times too, as between two branches.
  Exact,
};

struct Divergence {
  /// Counts messages from 0. One of the runs may have no such message.
  std::size_t message = 0;
  /// A sentence that speaks of the two runs as left and right.
  std::string account;
};

std::optional<Divergence> firstDivergence(const ChartedRun& left, const ChartedRun& right, Likeness likeness);

}  // namespace pushlab
