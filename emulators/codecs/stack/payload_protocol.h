#pragma once

#include <cstdint>

#include "emulators/base/bytes.h"
#include "emulators/codecs/ip/ip.h"
#include "emulators/codecs/ip/sctp.h"

namespace pushlab {

/// The protocol above UDP, TCP or SCTP, for whoever reads a packet that is not addressed to them.
enum class PayloadProtocol : std::uint8_t {
  Unknown,
  At,
  Cbsp,
  Cops,
  Diameter,
  Dns,
  Gb,
  /// Version 1, and the lab's own messages.
  GtpControl,
  GtpUser,
  GtpV2,
  Http,
  L2tp,
  M3ua,
  Radius,
  Rtp,
  S1ap,
  Sip,
  Smpp,
  Smtp,
  /// Connectionless push.
  Wsp,
  Wtp,
};

/// The payload tells the versions of GTP apart, which share a port.
PayloadProtocol payloadProtocolAt(ip::Protocol transport, std::uint16_t port, ByteView payload);
PayloadProtocol payloadProtocolOf(const sctp::Data& chunk);

/// For a UDP datagram or a TCP segment. The destination's port goes before the source's.
template <typename Unit>
PayloadProtocol payloadProtocolOf(ip::Protocol transport, const Unit& unit) {
  const PayloadProtocol protocol = payloadProtocolAt(transport, unit.destinationPort, unit.payload);
  return protocol != PayloadProtocol::Unknown ? protocol : payloadProtocolAt(transport, unit.sourcePort, unit.payload);
}

}  // namespace pushlab
