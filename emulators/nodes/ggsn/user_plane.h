#pragma once

#include "emulators/nodes/ggsn/contexts.h"
#include "emulators/nodes/ggsn/screening.h"
#include "emulators/nodes/ggsn/waiting_packets.h"
#include "emulators/transport/host.h"

namespace pushlab::ggsn {

/// Relays packets between Gi and the tunnels (TS 23.060 9.3).
class UserPlane {
 public:
  static constexpr Setting<bool> kBounces{
      {.name = "icmp_errors",
       .help = "Answer a packet that it cannot deliver with ICMP Destination Unreachable",
       .fallback = "on",
       .clause = "TR 23.976 5.1.4.1"}};
  static SettingList settings() { return joined({{&kBounces}, Screening::settings(), WaitingPackets::settings()}); }

  UserPlane(Host& host, Contexts& contexts, Addresses& addresses, Activations& activations);

  /// For a packet from Gi to an address of the pool.
  void downlink(ip::Packet packet, ByteView octets);

 private:
  void tunnel(Context& primary, ip::Packet packet);
  void forwardHeld(ByteView octets);
  void bounce(ByteView packet, const char* reason);
  bool uplink(Teid teid, ByteView octets);
  /// Counts this hop off the packet's time to live, and returns false if that has run out.
  bool passes(ip::Packet& packet);

  Host& host_;
  Contexts& contexts_;
  Addresses& addresses_;
  const bool& bounces_;
  Screening screening_;
  WaitingPackets waiting_;
  GtpTunnels tunnels_;
};

}  // namespace pushlab::ggsn
