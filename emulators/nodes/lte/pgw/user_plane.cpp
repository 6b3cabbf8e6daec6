#include "emulators/nodes/lte/pgw/user_plane.h"

namespace pushlab::pgw {
namespace {

bool isGated(const Session& session, IpAddress source) {
  const auto rule = std::ranges::find_if(
      session.rules, [source](const diameter::Rule& one) { return one.source.empty() || one.source == source; });
  return rule != session.rules.end() && !rule->gateOpen;
}

}  // namespace

UserPlane::UserPlane(Host& host, Sessions& sessions)
    : host_(host),
      sessions_(sessions),
      gated_(host.total("gated_packets")),
      tunnels_(host.ip(), std::bind_front(&UserPlane::uplink, this),
               std::bind_front(&Sessions::tunnelLost, &sessions)) {}

bool UserPlane::lives(ip::Packet& packet) {
  if (packet.ttl <= 1) host_.setback("Packet discarded", "its time to live has run out");
  return packet.ttl-- > 1;
}

void UserPlane::downlink(ip::Packet packet, ByteView octets) {
  const Session* session = sessions_.find(packet.destination);
  if (session == nullptr) {
    constexpr const char* kReason = "no PDN connection has that address";
    host_.setback("Packet discarded", kReason);
    host_.ip().bounce(octets, icmp::UnreachableCode::Host, kReason);
  } else if (isGated(*session, packet.source)) {
    gated_.add(1);
    host_.setback("Packet gated", session->rulesAreLocal
                                      ? "data is off, and the gateway's own rules do not exempt its source"
                                      : "data is off, and the PCRF's rules do not exempt its source");
  } else if (lives(packet)) {
    tunnels_.send(session->sgwUser, ip::encode(packet), journeyOf(packet));
  }
}

bool UserPlane::uplink(Teid teid, ByteView octets) {
  const Session* session = sessions_.find(teid);
  if (session == nullptr) return false;
  auto packet = ip::decode(octets);
  if (!packet) {
    host_.discard(packet.error());
  } else if (packet->source != session->address) {
    host_.setback("Packet discarded", "its source is not the connection's address");
  } else if (sessions_.find(packet->destination) != nullptr) {
    downlink(*packet, octets);
  } else if (lives(*packet)) {
    host_.transmit(host_.ports().front(), packet->destination, ip::encode(*packet),
                   {.message = "IP packet",
                    .reason = "a user packet leaves its tunnel",
                    .role = Role::Hop,
                    .journey = journeyOf(*packet)});
  }
  return true;
}

}  // namespace pushlab::pgw
