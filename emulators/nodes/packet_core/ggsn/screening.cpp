#include "emulators/nodes/packet_core/ggsn/screening.h"

#include "emulators/base/reader.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::ggsn {

std::uint16_t destinationPortOf(const ip::Packet& packet) {
  if (packet.fragmentOffset != 0 || (packet.protocol != ip::Protocol::Udp && packet.protocol != ip::Protocol::Tcp))
    return 0;
  Reader in(packet.payload);
  in.skip(2);
  return in.u16();
}

Screening::Screening(Node& node)
    : node_(node),
      sources_(node, kSources),
      transport_(node, kTransport),
      port_(node, kPort),
      size_(node, kSize),
      usersSources_(node.subscribers(), kUsersSources),
      isOn_(node.derived([this] { return hasRules(); })) {}

bool Screening::hasRules() const {
  const auto namesSources = [](const ApnPlan& apn) { return apn.settings.has(kSources); };
  const auto hasOwnSources = [](const SubscriberGroup& group) { return group.profile.has(kUsersSources); };
  return !node_.setting(kSources).names.empty() || std::ranges::any_of(node_.plan()[node_.id()].apns, namesSources) ||
         std::ranges::any_of(node_.subscribers().groups(), hasOwnSources) || !transport_.isAlways(Transport::Any) ||
         !port_.isAlways(0) || !size_.isAlways(0);
}

bool Screening::check(const ip::Packet& packet, Imsi imsi, const Apn& apn) {
  const char* objection = objectionTo(packet, imsi, apn);
  if (objection == nullptr) return true;
  node_.setback("Packet screened out", objection);
  node_.total("screened_packets").add(1);
  return false;
}

const char* Screening::objectionTo(const ip::Packet& packet, Imsi imsi, const Apn& apn) const {
  const NodePlan* source = nodeAt(node_.plan(), packet.source);
  const auto excludes = [source](const NodeList& allowed) {
    return !allowed.names.empty() && (source == nullptr || std::ranges::count(allowed.names, source->name) == 0);
  };
  if (excludes(sources_[apn])) return "its source is not allowed on the APN";
  const auto user = node_.subscribers().find(imsi);
  if (user && excludes(usersSources_[*user])) return "the user does not allow its source";
  if (transport_[apn] != Transport::Any &&
      packet.protocol != (transport_[apn] == Transport::Udp ? ip::Protocol::Udp : ip::Protocol::Tcp))
    return "its protocol is not allowed";
  // A later fragment has no port, and is of no use without the first.
  if (port_[apn] != 0 && packet.fragmentOffset == 0 && destinationPortOf(packet) != port_[apn])
    return "its port is not allowed";
  if (size_[apn] != 0 && packet.fragmentOffset + std::ssize(packet.payload) > size_[apn]) return "it is too long";
  return nullptr;
}

}  // namespace pushlab::ggsn
