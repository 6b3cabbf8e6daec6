#pragma once

#include "emulators/nodes/lte/sgw/session_relay.h"

namespace pushlab::sgw {

/// Joins the tunnels of S1-U and S5, and holds an idle phone's packets while the MME finds it
/// (TS 23.401 5.3.4.3, 5.3.5).
class UserPlane {
 public:
  static constexpr Setting<std::int64_t> kBuffer{{.name = "buffer_packets",
                                                  .help = "How many packets it holds for one bearer of an idle phone",
                                                  .fallback = "32",
                                                  .clause = "TS 23.401 5.3.4.3",
                                                  .least = "1",
                                                  .most = "10000"}};
  static constexpr TimerSpec kHolding{{.title = "Buffering",
                                       .name = "buffer_time",
                                       .fallback = "15s",
                                       .help = "How long it holds them",
                                       .clause = "TS 23.401 5.3.4.3"}};
  static SettingList settings() { return {&kBuffer, &kHolding}; }

  UserPlane(IpStack& ip, Gtpv2Endpoint& gtp, Connections& connections, SessionRelay& relay);

  /// The connection has an eNB again.
  void resume(Connection& connection);

 private:
  bool receive(Teid teid, ByteView packet);
  void pass(const TunnelEnd& end, ByteView packet);
  void hold(Connection& connection, ByteView packet);
  void notify(Connection& connection);
  void suspend(Connection& connection);
  void releaseAccess(const Gtpv2Endpoint::Exchange& exchange);
  void tunnelLost(const TunnelEnd& end);

  Node& node_;
  Gtpv2Endpoint& gtp_;
  Connections& connections_;
  SessionRelay& relay_;
  const std::int64_t& buffer_;
  Timer holding_;
  GtpTunnels tunnels_;
};

}  // namespace pushlab::sgw
