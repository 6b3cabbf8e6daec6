#pragma once

#include <string>
#include <vector>

#include "emulators/kernel/simulation.h"

namespace pushlab {

Beliefs beliefsIn(const Simulation& simulation);

/// Where the nodes contradict each other or the phones, each in words that name no user, and each once. Just after a
/// loss they are bound to, so ask once the timers have had their turn.
std::vector<std::string> disagreementsAmong(const Beliefs& beliefs, const NetworkPlan& plan);

}  // namespace pushlab
