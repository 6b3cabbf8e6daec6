#pragma once

#include <optional>
#include <vector>

#include "emulators/kernel/hash_containers.h"
#include "emulators/kernel/network_plan.h"
#include "emulators/messages/registry.h"
#include "sessions/trace/trace.h"

namespace pushlab {

/// Pairs the lab's own requests with their answers, whatever a chart shows of them. The registry says what may answer
/// what, and the chain of causes says which one, or else the latest that waits. Other people's frames are left.
class Exchanges {
 public:
  Exchanges(const NetworkPlan& plan, const Trace& trace);

  // These take the first frame of a message.
  /// For an answer, the time since its request was first sent.
  std::optional<Duration> responseTime(FrameId answer) const;
  /// For a request, whether no final answer was sent to it or to a retransmission of it.
  std::optional<bool> isUnanswered(FrameId request) const;

 private:
  struct Exchange {
    const messages::Entry* request;
    Time started;
    NodeId sender;
    /// The last node that the request was sent to.
    NodeId receiver;
    bool answered = false;
  };

  void takeRequest(const Frame& frame, const messages::Entry& entry);
  void takeAnswer(const Frame& frame, const messages::Entry& entry);
  Exchange* exchangeAnsweredBy(const Frame& frame, const messages::Entry& entry);
  NodeId nodeOf(PortId port) const { return plan_[port].node; }

  const NetworkPlan& plan_;
  const Trace& trace_;
  std::vector<Exchange> exchanges_;
  absl::flat_hash_map<FrameId, std::size_t> byRequest_;
  absl::flat_hash_map<SubscriberId, std::vector<std::size_t>> bySubscriber_;
  absl::flat_hash_map<FrameId, Duration> responseTimes_;
};

}  // namespace pushlab
