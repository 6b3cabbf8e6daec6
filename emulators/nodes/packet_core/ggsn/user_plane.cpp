#include "emulators/nodes/packet_core/ggsn/user_plane.h"

#include "emulators/codecs/ip/icmp.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::ggsn {

UserPlane::UserPlane(Host& host, Contexts& contexts, Addresses& addresses, Activations& activations)
    : host_(host),
      contexts_(contexts),
      addresses_(addresses),
      bounces_(host.live(kBounces)),
      screening_(host),
      waiting_(host, contexts, activations,
               {std::bind_front(&UserPlane::forwardHeld, this), std::bind_front(&UserPlane::bounce, this)}),
      tunnels_(host.ip(), std::bind_front(&UserPlane::uplink, this),
               std::bind_front(&Contexts::tunnelLost, &contexts)) {}

bool UserPlane::passes(ip::Packet& packet) {
  if (packet.ttl > 1) {
    --packet.ttl;
    return true;
  }
  host_.setback("Packet discarded", "its time to live has run out");
  return false;
}

void UserPlane::downlink(ip::Packet packet, ByteView octets) {
  if (Context* context = contexts_.find(packet.destination)) {
    if (screening_.passes(packet, context->imsi, context->apn)) tunnel(*context, packet);
  } else if (const Lease* lease = addresses_.leaseAt(packet.destination)) {
    if (screening_.passes(packet, lease->imsi, lease->apn)) waiting_.hold(*lease, packet.source, octets);
  } else {
    bounce(octets, "no context has that address");
  }
}

void UserPlane::tunnel(Context& primary, ip::Packet packet) {
  contexts_.touch(primary);
  const Context& bearer = primary.secondaries > 0 ? contexts_.bearerFor(primary, destinationPortOf(packet)) : primary;
  if (passes(packet)) tunnels_.send(bearer.sgsnUser, ip::encode(packet), journeyOf(packet));
}

void UserPlane::forwardHeld(ByteView octets) {
  const auto packet = ip::decode(octets);
  if (Context* context = packet ? contexts_.find(packet->destination) : nullptr) tunnel(*context, *packet);
}

void UserPlane::bounce(ByteView packet, const char* reason) {
  host_.setback("Packet discarded", reason);
  if (bounces_) host_.ip().bounce(packet, icmp::UnreachableCode::Host, reason);
}

bool UserPlane::answerPing(const Context& context, const ip::Packet& packet) {
  if (packet.protocol != icmp::protocolFor(packet.source)) return false;
  const NodePlan* owner = nodeAt(host_.plan(), packet.destination);
  if (owner != nullptr ? owner != &host_.plan()[host_.id()] : !host_.setting(kAnswersAllPings)) return false;
  const auto message = icmp::decode(packet.payload, packet.source, packet.destination);
  const auto* echo = message ? std::get_if<icmp::EchoRequest>(&*message) : nullptr;
  if (echo == nullptr) return false;
  const Writer answer =
      icmp::encode(icmp::EchoReply{echo->id, echo->sequence, echo->payload}, packet.destination, packet.source);
  ip::Packet reply{
      .source = packet.destination, .destination = packet.source, .protocol = packet.protocol, .id = echo->sequence};
  reply.payload = answer;
  tunnels_.send(context.sgsnUser, ip::encode(reply),
                {.message = icmp::EchoReply::kName,
                 .reason = "it was pinged",
                 .protocol = Protocol::Icmp,
                 .journey = journeyOf(reply)});
  return true;
}

bool UserPlane::uplink(Teid teid, ByteView octets) {
  Context* context = contexts_.find(teid);
  if (context == nullptr) return false;
  context->isProven = true;
  contexts_.touch(*context);
  auto packet = ip::decode(octets);
  if (!packet) {
    host_.discard(packet.error());
  } else if (packet->source != context->address) {
    host_.setback("Packet discarded", "its source is not the context's address");
  } else if (!answerPing(*context, *packet) && passes(*packet)) {
    host_.transmit(host_.ports().front(), packet->destination, ip::encode(*packet),
                   {.message = "IP packet",
                    .reason = "a user packet leaves its tunnel",
                    .role = Role::Hop,
                    .journey = journeyOf(*packet)});
  }
  return true;
}

}  // namespace pushlab::ggsn
