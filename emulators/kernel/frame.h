#pragma once

#include <cstdint>

#include "emulators/base/bytes.h"
#include "emulators/base/time.h"
#include "emulators/kernel/ids.h"

namespace pushlab {

/// The topmost protocol of a frame.
enum class Protocol : std::uint8_t {
  Ip,
  Tcp,
  Sctp,
  Bssgp,
  Llc,
  Sndcp,
  Gmm,
  Sm,
  Sms,
  GtpC,
  GtpU,
  Notification,
  Map,
  Radius,
  Dns,
  Smpp,
  Http,
  Sip,
  Wap,
  Icmp,
  Bssap,
  Cc,
  Cbsp,
  L2tp,
  Ppp,
  Cops,
  Diameter,
  Smtp,
  Tls,
  S1ap,
  Nas,
  GtpV2,
  Rtp,
};

const char* toString(Protocol protocol);

/// What a frame is to someone who follows a procedure.
enum class Role : std::uint8_t {
  Message,
  /// Part of a periodic routing area update.
  Periodic,
  /// A handshake or an acknowledgement of a transport layer.
  Transport,
  /// A later hop, fragment or segment of the packet whose first frame has the same `journey`.
  Hop,
};

/// The sender's account of a frame, for observers. No receiver sees it. The texts are literals, so a frame that
/// nobody watches costs no formatting.
struct Caption {
  /// The standard's name for the message.
  const char* message = "";
  /// Why it is sent, as a clause that starts in lower case.
  const char* reason = "";
  Protocol protocol = Protocol::Ip;
  Role role = Role::Message;
  bool retransmission = false;
  /// Shared by the frames that carry one IP packet, through any tunnels. A value comes round again in a long run,
  /// so a hop belongs to the latest first frame that had it.
  std::uint64_t journey = 0;
};

/// One IP packet on one link.
struct Frame {
  enum class Fate : std::uint8_t { Arrives, Lost, Altered, Repeated };

  FrameId id{};
  Time sent;
  Time arrives;
  LinkId link{};
  PortId from{};
  PortId to{};
  /// Repeated marks the link's extra copy, not the original.
  Fate fate = Fate::Arrives;
  Origin origin;
  Caption caption;
  /// Valid only during the call that is given the frame.
  ByteView octets;
  /// What was sent, if the link has changed it. Valid for as long.
  ByteView original;
};

}  // namespace pushlab
