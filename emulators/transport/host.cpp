#include "emulators/transport/host.h"

#include <algorithm>

namespace pushlab {

Host::Host(Simulation& simulation, NodeId id, std::size_t mtu)
    : Node(simulation, id),
      ports_(plan().portsOf(id)),
      ip_(*this, self().address, mtu,
          [this](std::uint32_t interface, IpAddress destination, ByteView packet, const Caption& caption) {
            transmit(ports_[interface], destination, packet, caption);
          }) {
  ip_.addAddress6(plan()[ports_.front()].address6);
}

void Host::receive(PortId port, ByteView octets) {
  const auto packet = ip::decode(octets);
  if (!packet) return discard(packet.error());
  const PortPlan& own = plan()[port];
  if (packet->destination != own.address && packet->destination != own.address6 &&
      packet->destination != plan()[id()].kind->group)
    return forward(*packet, octets);
  ip_.receive(static_cast<std::uint32_t>(std::ranges::find(ports_, port) - ports_.begin()), *packet);
}

void Host::forward(const ip::Packet& /*packet*/, ByteView /*octets*/) {
  setback("Message discarded", "it is addressed to another host");
}

}  // namespace pushlab
