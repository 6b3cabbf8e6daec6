#include "emulators/nodes/ue/circuit/circuit_calls.h"

#include "emulators/nodes/common/messaging/circuit_domain.h"

namespace pushlab::ue {

CircuitCalls::CircuitCalls(Host& host, const Switches& switches, IpStack& handsets)
    : host_(host), switches_(switches), handsets_(handsets), ppp_(host, *this) {
  host.ip().bindUdp(l2tp::kPort, std::bind_front(&CircuitCalls::receive, this));
  host.addTable("Data calls", {"MSISDN", "Circuit", "Address"}, [this](StateWriter& out) {
    calls_.visitWhile([&](PppLinks::Id link, const Call& call) {
      return out.add(call.subscriber, [&]() -> StateTable::Row {
        return {host_.subscribers().msisdn(call.subscriber).toString(), std::to_string(link),
                ppp_.addressOf(link).toString()};
      });
    });
  });
}

void CircuitCalls::open(bssap::Circuit circuit, SubscriberId subscriber, IpAddress msc) {
  calls_[raw(circuit)] = {subscriber, msc};
  ppp_.open(raw(circuit));
}

void CircuitCalls::close(bssap::Circuit circuit) {
  ppp_.close(raw(circuit));
  calls_.erase(raw(circuit));
}

void CircuitCalls::receive(const Flow& flow, ByteView octets) {
  const auto packet = l2tp::decode(octets);
  if (!packet) return host_.discard(packet.error());
  const Call* call = calls_.find(packet->session);
  if (call == nullptr || call->msc != flow.remote.address || !switches_.isOnAir(call->subscriber)) {
    return host_.setback("Frame discarded", "no phone is on that circuit");
  }
  ppp_.receive(packet->session, packet->payload);
}

void CircuitCalls::sendFrame(PppLinks::Id link, ByteView frame, const Caption& caption) {
  const Call& call = calls_[link];
  if (switches_.isOnAir(call.subscriber))
    cs::sendOnCircuit(host_.ip(), call.msc, static_cast<bssap::Circuit>(link), frame, caption);
}

void CircuitCalls::receivedPacket(PppLinks::Id link, ByteView octets) {
  const auto packet = ip::decode(octets);
  if (!packet) return host_.discard(packet.error());
  if (packet->destination != ppp_.addressOf(link))
    return host_.setback("Packet discarded", "it is for another address");
  handsets_.receive(raw(calls_[link].subscriber), *packet);
}

}  // namespace pushlab::ue
