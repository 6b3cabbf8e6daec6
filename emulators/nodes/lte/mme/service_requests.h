#pragma once

#include "emulators/nodes/lte/mme/releases.h"

namespace pushlab::mme {

/// The passage between idle and connected: S1 release, paging, and setting the bearers up again
/// (TS 23.401 5.3.4, 5.3.5).
class ServiceRequests {
 public:
  static constexpr TimerSpec kT3413{{.title = "T3413",
                                     .name = "t3413",
                                     .fallback = "4s",
                                     .help = "How long to wait for an answer to each of three pagings",
                                     .clause = "TS 24.301 5.6.2.2"}};
  static constexpr TimerSpec kGrace{{.title = "Mobile reachable",
                                     .name = "implicit_detach",
                                     .fallback = "4min",
                                     .help = "How long a periodic update may be overdue before the phone is detached",
                                     .clause = "TS 24.301 5.3.5",
                                     .sort = TimerText::Sort::Background}};
  static SettingList settings() { return {&kT3413, &kGrace}; }

  ServiceRequests(Node& node, Gtpv2Endpoint& gtp, Contexts& contexts, S1Links& links, Sessions& sessions,
                  Releases& releases);

  void connected(SubscriberId subscriber);
  void wentIdle(SubscriberId subscriber, bool hadBearers);
  /// Does nothing if the phone has its bearers.
  void setUpBearers(SubscriberId subscriber);
  void bearersSetUp(SubscriberId subscriber, const std::vector<s1ap::Bearer>& bearers);
  /// Tells the S-GW where the connection's downlink goes, once both the eNB and the phone have accepted the bearer.
  void openDownlink(SubscriberId subscriber, const Connection& connection);

 private:
  void notified(const Gtpv2Endpoint::Exchange& exchange);

  Node& node_;
  Gtpv2Endpoint& gtp_;
  Contexts& contexts_;
  S1Links& links_;
  Sessions& sessions_;
  Releases& releases_;
  GuardedRequest<SubscriberId> paging_;
  Timer reachable_;
};

}  // namespace pushlab::mme
