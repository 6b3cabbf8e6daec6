#pragma once

#include "emulators/nodes/lte/sgw/connections.h"
#include "emulators/transport/epc/gtpv2_endpoint.h"

namespace pushlab::sgw {

/// Passes the creation, the Data Off status and the end of each PDN connection between the MME and the P-GW
/// (TS 23.401 5.3.2.1, 5.10; Data Off study 6.2.1).
class SessionRelay {
 public:
  /// `onEnb` hears when the MME has said where a connection's downlink is to go.
  SessionRelay(Node& node, Gtpv2Endpoint& gtp, Connections& connections, std::function<void(Connection&)> onEnb);

  void peerRestarted(IpAddress peer);
  /// The MME no longer has the connection.
  void abandon(Teid id);
  /// The P-GW no longer has it.
  void withdraw(Teid id);

 private:
  using Exchange = Gtpv2Endpoint::Exchange;

  void create(const Exchange& exchange, gtpv2::Message request);
  void created(const Exchange& exchange, Teid mmeTeid, Teid id, const gtpv2::Message* response);
  void sweep(IpAddress pgw, const gtpv2::Message& request);
  void modify(const Exchange& exchange, const gtpv2::Message& request);
  void remove(const Exchange& exchange, const gtpv2::Message& request);
  void deleteAtPgw(const TunnelEnd& pgw, eps::Ebi bearer, const char* reason, Gtpv2Endpoint::Completion done = {});

  Node& node_;
  Gtpv2Endpoint& gtp_;
  Connections& connections_;
  std::function<void(Connection&)> onEnb_;
};

}  // namespace pushlab::sgw
