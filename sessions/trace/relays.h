#pragma once

#include "emulators/kernel/frame.h"
#include "emulators/kernel/network_plan.h"

namespace pushlab {

/// Whether a frame's receiver is only to pass its packet on: it is addressed to another, or is in a tunnel.
bool goesToRelay(const Frame& frame, const NetworkPlan& plan);

}  // namespace pushlab
