#pragma once

#include "emulators/nodes/packet_core/sgsn/ggsn_selection.h"
#include "emulators/nodes/packet_core/sgsn/pdp_contexts.h"
#include "emulators/nodes/packet_core/sgsn/resolver_reports.h"
#include "emulators/nodes/packet_core/sgsn/user_plane.h"
#include "emulators/transport/gtp_endpoint.h"

namespace pushlab::sgsn {

/// PDP context activation, primary and secondary (TS 23.060 9.2.2.1; TS 24.008 6.1.3.1.1, 6.1.3.2).
class Activation {
 public:
  Activation(Node& node, Mobiles& mobiles, PdpContexts& contexts, UserPlane& userPlane, GtpEndpoint& gtp,
             Subscriptions& subscriptions, ResolverReports& reports);

  /// `transaction` is as the SGSN sends it.
  void on(SubscriberId subscriber, l3::TransactionId transaction, const sm::ActivateRequest& request,
          const Offer& offer);
  void on(SubscriberId subscriber, l3::TransactionId transaction, const sm::ActivateSecondaryRequest& request);

 private:
  bool isRepeat(SubscriberId subscriber, l3::TransactionId transaction, Nsapi nsapi, const Qos& qos);
  /// Null if the context has not come up. A secondary one has the control TEID of its `primary` at the GGSN.
  const PdpContext* on(PdpContexts::Ticket ticket, std::optional<Teid> primary,
                       const gtp::CreatePdpContextResponse* response);
  void accept(const PdpContext& context, const Qos& qos, bool isRepeat);

  Node& node_;
  Mobiles& mobiles_;
  PdpContexts& contexts_;
  UserPlane& userPlane_;
  GtpEndpoint& gtp_;
  Subscriptions& subscriptions_;
  ResolverReports& reports_;
  GgsnSelection selection_;
};

}  // namespace pushlab::sgsn
