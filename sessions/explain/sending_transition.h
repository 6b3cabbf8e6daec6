#pragma once

#include <vector>

#include "emulators/kernel/network_plan.h"
#include "sessions/trace/trace.h"

namespace pushlab {

/// The transitions that led a node to send a frame, the nearest first. A retransmission has that of its timer's expiry.
/// Those of TCP, SCTP and M3UA count only for their own frames, and a message that waited for a handshake has those
/// that began it.
std::vector<const TracedHappening*> transitionsBehind(const Frame& frame, const Trace& trace, const NetworkPlan& plan);

/// The happenings that follow one at its node in the same event, until that sends a frame or another timer expires.
std::vector<const TracedHappening*> happeningsAfter(std::size_t index, const Trace& trace);

}  // namespace pushlab
