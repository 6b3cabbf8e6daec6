#pragma once

#include "emulators/nodes/sgsn/pdp_contexts.h"
#include "emulators/nodes/sgsn/user_plane.h"
#include "emulators/transport/gtp_endpoint.h"

namespace pushlab::sgsn {

/// PDP context activation (TS 23.060 9.2.2.1, TS 24.008 6.1.3.1.1).
class Activation {
 public:
  static constexpr Setting<NodeName> kGgsn{{.name = "ggsn",
                                            .help = "The GGSN that it chooses for a new context",
                                            .fallback = "ggsn",
                                            .clause = "TS 23.060 annex A",
                                            .choices = "ggsn"}};

  Activation(Node& node, Mobiles& mobiles, PdpContexts& contexts, UserPlane& userPlane, GtpEndpoint& gtp);

  /// `transaction` is as the SGSN sends it.
  void on(SubscriberId subscriber, l3::TransactionId transaction, const sm::ActivateRequest& request);

 private:
  void on(PdpContexts::Ticket ticket, const gtp::CreatePdpContextResponse* response);
  void accept(const PdpContext& context, bool isRepeat);

  Node& node_;
  Mobiles& mobiles_;
  PdpContexts& contexts_;
  UserPlane& userPlane_;
  GtpEndpoint& gtp_;
  const IpAddress& ggsn_;
};

}  // namespace pushlab::sgsn
