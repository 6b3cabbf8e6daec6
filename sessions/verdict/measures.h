#pragma once

#include "emulators/kernel/simulation.h"
#include "sessions/verdict/push_ledger.h"
#include "sessions/verdict/report.h"

namespace pushlab {

/// Of the delivered pushes, shortest first.
std::vector<Duration> latenciesOf(const PushLedger& ledger);

/// By nearest rank. `sorted` is not empty, and `share` is above 0 and at most 1.
Duration percentile(const std::vector<Duration>& sorted, double share);

void addTimings(const PushLedger& ledger, Report& report);

/// The gauges of the HLRs, added up.
struct HlrLoad {
  std::uint64_t queries = 0;
  std::uint64_t queue = 0;
  /// Those that GGSNs and SMS centres hold back so as not to overload an HLR.
  std::uint64_t heldBack = 0;
};
HlrLoad hlrLoadOf(const Simulation& simulation);

void addNodeLoads(const Simulation& simulation, Report& report);

}  // namespace pushlab
