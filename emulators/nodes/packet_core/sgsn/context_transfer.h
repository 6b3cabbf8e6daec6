#pragma once

#include "emulators/nodes/packet_core/sgsn/pdp_contexts.h"
#include "emulators/transport/gtp_endpoint.h"

namespace pushlab::sgsn {

/// Moves a phone's MM and PDP contexts from one SGSN to another, in both roles (TS 23.060 6.9.1.2.2, steps 2 to 6).
class ContextTransfer {
 public:
  static constexpr TimerSpec kForwarding{
      {.title = "T3-TUNNEL",
       .name = "t3_tunnel",
       .fallback = "0",
       .help = "For how long it forwards packets to a phone's new SGSN; 0 to drop them",
       .clause = "TS 23.060 6.9.1.2.2, step 5",
       .sort = TimerText::Sort::Background,
       .least = "0"}};

  /// Gets false if the old SGSN did not hand the phone over.
  using Completion = std::function<void(bool fetched)>;

  ContextTransfer(Node& node, Mobiles& mobiles, PdpContexts& contexts, GtpEndpoint& gtp);

  /// Contexts that come once `wanted` says no are left with the old SGSN.
  void fetch(SubscriberId subscriber, Tlli tlli, const RoutingArea& oldArea, const std::function<bool()>& wanted,
             const Completion& done);

  /// Null unless the tunnel's packets are to go to another SGSN.
  const TunnelEnd* forwardingOf(Teid teid) {
    const Forwarding* forwarding = forwardings_.empty() ? nullptr : forwardings_.find(teid);
    return forwarding != nullptr ? &forwarding->to : nullptr;
  }

 private:
  struct Forwarding {
    TunnelEnd to;
    EventHandle timer;
  };

  void acknowledged(const GtpEndpoint::Exchange& exchange, const gtp::SgsnContextAcknowledge& ack);
  void moveTunnel(PdpContexts::Ticket ticket, const Qos& qos, const std::function<void()>& done, unsigned attempt = 1);
  void handOver(const GtpEndpoint::Exchange& exchange, const gtp::SgsnContextRequest& request);
  void adopt(SubscriberId subscriber, const gtp::PdpContext& handed, const std::function<void()>& done);

  Node& node_;
  Mobiles& mobiles_;
  PdpContexts& contexts_;
  GtpEndpoint& gtp_;
  Timer forwarding_;
  Table<Teid, Forwarding> forwardings_;
};

}  // namespace pushlab::sgsn
