#pragma once

#include "emulators/nodes/common/packet_core/data_off_rules.h"
#include "emulators/nodes/common/packet_core/data_off_states.h"
#include "emulators/nodes/lte/pgw/addresses.h"
#include "emulators/nodes/lte/pgw/policy_client.h"
#include "emulators/transport/epc/gtpv2_endpoint.h"

namespace pushlab::pgw {

/// The PDN connections, as S-GWs create, modify and delete them, and the rules that their Data Off status calls for
/// (TS 23.401 5.3.2.1, 5.10; Data Off study 6.4.1).
class Sessions {
 public:
  static constexpr Setting<bool> kSupportsDataOff{
      {.name = "data_off",
       .help = "Support 3GPP PS Data Off; off for a gateway that predates it",
       .fallback = "on",
       .clause = "PS Data Off study 6.4.1"}};
  static SettingList settings() {
    return joined({{&Addresses::kPool, &kSupportsDataOff}, DataOffRules::settings(), PolicyClient::settings()});
  }

  Sessions(IpStack& ip, Gtpv2Endpoint& gtp);

  // These turn to the session's subscriber. One TEID serves both planes.
  Session* find(Teid teid);
  Session* find(IpAddress address);

  void sgwRestarted(IpAddress sgw);
  void tunnelLost(const TunnelEnd& end);

 private:
  using Exchange = Gtpv2Endpoint::Exchange;

  void create(const Exchange& exchange, const gtpv2::Message& request);
  void modify(const Exchange& exchange, const gtpv2::Message& request);
  void remove(const Exchange& exchange, const gtpv2::Message& request);
  /// `answer` is called once the rules are in force, unless the session has gone by then.
  void enforce(const Exchange& exchange, Teid teid, const eps::Options& options,
               std::function<void(const Session&, const eps::Options&)> answer);
  /// `done` gets null if the session has gone meanwhile. A PCRF that does not decide is asked again after a pause.
  void decide(Teid teid, std::optional<bool> dataOff, std::function<void(const Session*)> done, unsigned tries = 1);
  void adopt(Session& session, const diameter::CreditControl* decision);
  void end(Teid teid);
  void endEach(const std::function<bool(const Session&)>& isDoomed);

  Node& node_;
  Gtpv2Endpoint& gtp_;
  const bool& supportsDataOff_;
  Machine<DataOffStates> dataOff_{node_};
  Addresses addresses_;
  DataOffRules ownRules_;
  PolicyClient policy_;
  Table<Teid, Session> sessions_;
  Table<Imsi, std::vector<Teid>> sessionsOf_;
  std::uint32_t lastTeid_ = node_.firstNumber(1U << 31U);
};

}  // namespace pushlab::pgw
