#pragma once

#include "emulators/kernel/guarded_request.h"
#include "emulators/nodes/packet_core/sgsn/pdp_contexts.h"
#include "emulators/transport/gtp_endpoint.h"

namespace pushlab::sgsn {

/// PDP context deactivation, begun by the phone, by the GGSN or by a detach (TS 23.060 9.2.4, TS 24.008 6.1.3.4).
class Deactivation final : public DetachListener {
 public:
  static constexpr TimerSpec kT3395{{.title = "T3395",
                                     .name = "t3395",
                                     .fallback = "8s",
                                     .help = "How long to wait for Deactivate PDP Context Accept",
                                     .clause = "TS 24.008 11.2.3"}};

  Deactivation(Node& node, Mobiles& mobiles, PdpContexts& contexts, GtpEndpoint& gtp);

  // `transaction` is as the SGSN sends it.
  void requested(SubscriberId subscriber, l3::TransactionId transaction);
  void accepted(SubscriberId subscriber, l3::TransactionId transaction);

  /// The phone has said by SM Status that it has no such context (TS 24.008 6.1.3.6).
  void disowned(SubscriberId subscriber, l3::TransactionId transaction);
  /// The phone has listed its contexts in an update (TS 24.008 4.7.5.1.3).
  void keepOnly(SubscriberId subscriber, gmm::ContextStatus status);
  /// The GGSN has no such context any more.
  void lost(PdpContext& context);
  /// The operator has barred the user (TS 23.060 9.2.4.2).
  void barred(SubscriberId subscriber);
  void detached(SubscriberId subscriber, Cause cause) override;

 private:
  struct Request {
    PdpContexts::Ticket ticket{};
    sm::Cause cause{};
    std::optional<GtpEndpoint::Exchange> ggsn;
    Teid ggsnTeid{};
    Guard guard;
  };

  void on(const GtpEndpoint::Exchange& exchange, const gtp::DeletePdpContextRequest& request);
  void check(const GtpEndpoint::Exchange& exchange, const gtp::UpdatePdpContextRequest& request);
  void strayCreation(Teid teid, const gtp::CreatePdpContextResponse& response);
  GtpEndpoint::News deletionOf(const PdpContext& context, const char* reason);
  void begin(PdpContext& context, PdpContexts::Event event, sm::Cause cause,
             const std::optional<GtpEndpoint::Exchange>& ggsn);
  /// Null if there is no such request, or its context has gone.
  PdpContext* doomedAt(Teid teid);
  void reachPhone(Teid teid);
  void askPhone(Teid teid, bool isRepeat);
  void finish(Teid teid, PdpContexts::Event event);
  /// Ends a context without a word to the phone. The GGSN is told if there is a reason to give it.
  void drop(PdpContext& context, const char* reason);

  Mobiles& mobiles_;
  PdpContexts& contexts_;
  GtpEndpoint& gtp_;
  GuardedRequest<Teid> deactivate_;
  Table<Teid, Request> requests_;
};

}  // namespace pushlab::sgsn
