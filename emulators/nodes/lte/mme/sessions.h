#pragma once

#include "emulators/kernel/by_apn.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/common/users/subscription.h"
#include "emulators/nodes/lte/mme/contexts.h"
#include "emulators/transport/epc/gtpv2_endpoint.h"

namespace pushlab::mme {

/// The MME's side of S11: it chooses the gateways, and has them create, modify and delete PDN connections.
class Sessions {
 public:
  static constexpr Setting<NodeName> kSgw{
      {.name = "sgw", .help = "The S-GW of its phones", .fallback = "sgw", .choices = "sgw"}};
  static constexpr Setting<NodeName> kPgw{{.name = "pgw",
                                           .help = "The P-GW of the home network; none to refuse the APN",
                                           .fallback = "pgw",
                                           .clause = "TS 23.401 4.3.8.1",
                                           .choices = "pgw",
                                           .perApn = true}};
  static constexpr Setting<NodeName> kLocalBreakout{
      {.name = "local_breakout",
       .help = "The P-GW of its own, visited network, for roamers who have visited_ggsn_allowed",
       .fallback = "none",
       .clause = "TS 23.401 4.2.2",
       .choices = "pgw",
       .perApn = true}};
  static constexpr Setting<std::int64_t> kQci{{.name = "qci",
                                               .help = "The QoS class of a default bearer",
                                               .fallback = "9",
                                               .clause = "TS 23.203 6.1.7",
                                               .least = "5",
                                               .most = "9",
                                               .perApn = true}};
  static SettingList settings() { return {&kSgw, &kPgw, &kLocalBreakout, &kQci}; }
  static SettingList subscriberSettings() { return {&kStaticAddress, &kVisitedGgsnAllowed}; }

  struct Refusal {
    nas::EsmCause cause;
    const char* reason;
  };
  using Outcome = std::expected<Connection*, Refusal>;

  Sessions(Node& node, Gtpv2Endpoint& gtp, Contexts& contexts);

  /// `done` is not called if the phone's context has gone meanwhile. A new connection is in the state Activating.
  void create(SubscriberId subscriber, const Apn& apn, std::uint8_t transaction, std::function<void(Outcome)> done);
  /// `done` is called only if the connection is still up. If the request names the eNB and has no answer, it is made
  /// anew for as long as the phone is there, and `done` hears that outcome too.
  void modify(SubscriberId subscriber, const Connection& connection, gtpv2::Message request, const char* reason,
              std::function<void(Connection&, const gtpv2::Message*)> done);
  /// The connection stays in the state Deleting until just before `done`, which is called whatever happens.
  void remove(SubscriberId subscriber, Connection& connection, const char* reason, std::function<void()> done);
  void releaseAccess(SubscriberId subscriber);

  s1ap::Bearer radioBearerOf(const Connection& connection) const;
  nas::Esm activationOf(const Connection& connection) const;

 private:
  void created(Ticket ticket, const gtpv2::Message* response, const std::function<void(Outcome)>& done);
  void sweep(SubscriberId subscriber, Teid sgwTeid, const gtpv2::Message& request);
  void deleteAt(SubscriberId subscriber, Teid sgwTeid, Teid own, eps::Ebi bearer, const char* reason,
                Gtpv2Endpoint::Completion done = {});
  gtpv2::Message deletionOf(Teid own, eps::Ebi bearer) const;
  /// Holds until a new connection of the phone has taken the bearer's place at the S-GW.
  Gtpv2Endpoint::Need whileUnused(SubscriberId subscriber, Teid sgwTeid, eps::Ebi bearer);
  std::uint8_t qciOf(const Apn& apn) const { return static_cast<std::uint8_t>(qcis_[apn]); }

  Node& node_;
  Gtpv2Endpoint& gtp_;
  Contexts& contexts_;
  const IpAddress& sgw_;
  AddressByApn homeGateways_;
  AddressByApn localGateways_;
  ByApn<std::int64_t> qcis_;
  ByGroup<bool> mayBreakOut_;
  StaticAddresses staticAddresses_;
};

}  // namespace pushlab::mme
