#pragma once

#include "emulators/nodes/ggsn/contexts.h"
#include "emulators/transport/host.h"

namespace pushlab::ggsn {

/// Relays packets between Gi and the tunnels (TS 23.060 9.3).
class UserPlane {
 public:
  UserPlane(Host& host, Contexts& contexts);

  /// For a packet from Gi to an address of the pool.
  void downlink(ip::Packet packet, ByteView octets);

 private:
  bool uplink(Teid teid, ByteView octets);
  /// Counts this hop off the packet's time to live, and returns false if that has run out.
  bool passes(ip::Packet& packet);

  Host& host_;
  Contexts& contexts_;
  GtpTunnels tunnels_;
};

}  // namespace pushlab::ggsn
