#include "sessions/trace/relays.h"

#include <algorithm>

#include "emulators/codecs/ip/udp.h"
#include "emulators/codecs/stack/payload_protocol.h"
#include "emulators/kernel/node_kind.h"

namespace pushlab {

bool goesToRelay(const Frame& frame, const NetworkPlan& plan) {
  const auto packet = ip::decode(frame.octets);
  const PortPlan& receiver = plan[frame.to];
  if (!packet || frame.fate == Frame::Fate::Lost || plan[receiver.node].kind->name == "ue") return false;
  if (packet->destination != receiver.address && packet->destination != receiver.address6) return true;
  // A NAT is addressed in the place of those behind it.
  if (plan[receiver.node].kind->name == "nat") return true;
  const auto datagram = udp::decode(packet->payload, packet->source, packet->destination);
  if (packet->protocol != ip::Protocol::Udp || !datagram) return false;
  using enum Protocol;
  switch (payloadProtocolOf(packet->protocol, *datagram)) {
    case PayloadProtocol::Gb:
      return !std::ranges::contains(std::array{Bssgp, Llc, Gmm, Sm, Sms}, frame.caption.protocol);
    case PayloadProtocol::GtpUser: return frame.caption.protocol != GtpU || frame.caption.role == Role::Hop;
    case PayloadProtocol::L2tp: return frame.caption.protocol != L2tp;
    default: return false;
  }
}

}  // namespace pushlab
