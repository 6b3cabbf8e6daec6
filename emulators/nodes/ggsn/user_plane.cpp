#include "emulators/nodes/ggsn/user_plane.h"

#include "emulators/codecs/icmp.h"

namespace pushlab::ggsn {

UserPlane::UserPlane(Host& host, Contexts& contexts)
    : host_(host),
      contexts_(contexts),
      tunnels_(host.ip(), std::bind_front(&UserPlane::uplink, this),
               std::bind_front(&Contexts::tunnelLost, &contexts)) {}

bool UserPlane::passes(ip::Packet& packet) {
  if (packet.ttl > 1) {
    --packet.ttl;
    return true;
  }
  host_.note("Packet discarded", "its time to live has run out");
  return false;
}

void UserPlane::downlink(ip::Packet packet, ByteView octets) {
  if (Context* context = contexts_.find(packet.destination)) {
    contexts_.touch(*context);
    if (passes(packet)) tunnels_.send(context->sgsnUser, ip::encode(packet), journeyOf(packet));
    return;
  }
  // No error is sent about an error or a later fragment (RFC 1122 3.2.2).
  if (packet.protocol == ip::Protocol::Icmp || packet.fragmentOffset != 0) {
    return host_.note("Packet discarded", "no context has that address");
  }
  host_.ip().send(host_.ip().flowTo({packet.source}, 0), ip::Protocol::Icmp,
                  icmp::encode(icmp::DestinationUnreachable{.original = icmp::quote(octets)}),
                  {icmp::DestinationUnreachable::kName, "no context has that address"});
}

bool UserPlane::uplink(Teid teid, ByteView octets) {
  Context* context = contexts_.find(teid);
  if (context == nullptr) return false;
  contexts_.touch(*context);
  auto packet = ip::decode(octets);
  if (!packet) {
    host_.discard(packet.error());
  } else if (packet->source != context->address) {
    host_.note("Packet discarded", "its source is not the context's address");
  } else if (passes(*packet)) {
    host_.transmit(host_.ports().front(), packet->destination, ip::encode(*packet),
                   {.message = "IP packet",
                    .reason = "a user packet leaves its tunnel",
                    .role = Role::Hop,
                    .journey = journeyOf(*packet)});
  }
  return true;
}

}  // namespace pushlab::ggsn
