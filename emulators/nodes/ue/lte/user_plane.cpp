#include "emulators/nodes/ue/lte/user_plane.h"

namespace pushlab::ue::lte {

UserPlane::Access::Access(UserPlane& plane, Apn apn)
    : PacketAccess(plane.node_),
      connections_(plane.connections_),
      apn_(std::move(apn)),
      ip_(plane.node_, {}, IpStack::kEthernetMtu,
          [this, &plane](std::uint32_t interface, IpAddress destination, ByteView packet, const Caption& caption) {
            plane.send(SubscriberId{interface}, apnOf(SubscriberId{interface}), destination, packet, caption);
          }) {
  connections_.addListener([this](SubscriberId id, const Apn& changed, bool isUp) {
    if (changed == apnOf(id)) isUp ? reportUp(id) : reportDown(id);
  });
}

UserPlane::UserPlane(Node& node, Connections& connections, const Mobility& mobility, const DataSwitch& dataSwitch)
    : node_(node),
      connections_(connections),
      mobility_(mobility),
      switch_(dataSwitch),
      filtered_(node.total("filtered_packets")) {}

bool UserPlane::isHeldBack(SubscriberId subscriber, const Apn& apn, IpAddress server) const {
  return switch_.isActive(subscriber) && apn != ims_.apnOf(subscriber) && !switch_.exempts(apn, server);
}

void UserPlane::send(SubscriberId subscriber, const Apn& apn, IpAddress destination, ByteView packet,
                     const Caption& caption) {
  if (!isHeldBack(subscriber, apn, destination)) return connections_.send(subscriber, apn, packet, caption);
  filtered_.add(1);
  node_.setback("Packet filtered", "data is off, and the management object does not exempt its destination");
}

void UserPlane::receive(SubscriberId subscriber, eps::Ebi bearer, ByteView octets) {
  const auto packet = ip::decode(octets);
  if (!packet) return node_.discard(packet.error());
  const Apn apn = connections_.apnOf(subscriber, bearer);
  if (packet->destination != connections_.addressOf(subscriber, apn))
    return node_.setback("Packet discarded", "the phone has no PDN connection with that address");
  // The study's "proprietary means" (6.4.1 c).
  if (!mobility_.networkSupportsDataOff(subscriber) && isHeldBack(subscriber, apn, packet->source)) {
    filtered_.add(1);
    return node_.setback("Packet filtered", "data is off, and the network has not said that it gates the downlink");
  }
  for (Access* access : {&data_, &ims_}) {
    if (apn == access->apnOf(subscriber)) return access->ip().receive(raw(subscriber), *packet);
  }
  node_.setback("Packet discarded", "no application uses that PDN connection");
}

}  // namespace pushlab::ue::lte
