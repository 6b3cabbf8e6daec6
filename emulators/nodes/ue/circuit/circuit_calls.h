#pragma once

#include "emulators/codecs/circuit/bssap.h"
#include "emulators/nodes/ue/access/switches.h"
#include "emulators/transport/host.h"
#include "emulators/transport/ppp_links.h"

namespace pushlab::ue {

/// The circuits of the handsets' data calls, with PPP on each. Packets come in this way, and none goes out.
class CircuitCalls final : private PppLinks::User {
 public:
  /// `handsets` is the IP stack that the phones' applications listen on.
  CircuitCalls(Host& host, const Switches& switches, IpStack& handsets);

  void open(bssap::Circuit circuit, SubscriberId subscriber, IpAddress msc);
  void close(bssap::Circuit circuit);

 private:
  struct Call {
    SubscriberId subscriber{};
    IpAddress msc;
  };

  void receive(const Flow& flow, ByteView octets);
  void sendFrame(PppLinks::Id link, ByteView frame, const Caption& caption) override;
  void up(PppLinks::Id /*link*/) override {}
  /// The caller's end fails too, and hangs up.
  void failed(PppLinks::Id /*link*/) override {}
  void receivedPacket(PppLinks::Id link, ByteView octets) override;

  Host& host_;
  const Switches& switches_;
  IpStack& handsets_;
  PppLinks ppp_;
  Table<PppLinks::Id, Call> calls_;
};

}  // namespace pushlab::ue
