#pragma once

#include "emulators/nodes/packet_core/sgsn/context_transfer.h"
#include "emulators/nodes/packet_core/sgsn/deactivation.h"
#include "emulators/transport/sndcp_entity.h"

namespace pushlab::sgsn {

/// Relays packets between the tunnels and SNDCP, and holds them while a phone is paged (TS 23.060 9.4).
class UserPlane {
 public:
  UserPlane(IpStack& ip, Mobiles& mobiles, PdpContexts& contexts, Deactivation& deactivation,
            ContextTransfer& transfer);

  void receive(SubscriberId subscriber, ByteView segment) { reassembler_.receive(subscriber, segment); }
  /// Returns false if no context has that TEID.
  bool downlink(Teid teid, ByteView packet);

  /// Those that have come before the phone's update was accepted.
  void sendHeld(SubscriberId subscriber);

 private:
  bool forward(Teid teid, ByteView packet);
  void transmit(PdpContext& context, ByteView packet);
  void uplink(SubscriberId subscriber, Nsapi nsapi, ByteView packet);

  Node& node_;
  Mobiles& mobiles_;
  PdpContexts& contexts_;
  ContextTransfer& transfer_;
  Gauge& waitingOctets_;
  GtpTunnels tunnels_;
  SndcpReassembler reassembler_;
};

}  // namespace pushlab::sgsn
