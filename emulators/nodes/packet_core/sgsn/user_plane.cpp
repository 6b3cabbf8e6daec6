#include "emulators/nodes/packet_core/sgsn/user_plane.h"

namespace pushlab::sgsn {
namespace {

/// An SGSN does not look into user packets. This is for observers alone.
std::uint64_t journeyIn(ByteView octets) {
  const auto packet = ip::decode(octets);
  return packet ? journeyOf(*packet) : 0;
}

}  // namespace

UserPlane::UserPlane(IpStack& ip, Mobiles& mobiles, PdpContexts& contexts, Deactivation& deactivation,
                     ContextTransfer& transfer)
    : node_(ip.node()),
      mobiles_(mobiles),
      contexts_(contexts),
      transfer_(transfer),
      waitingOctets_(node_.gauge("waiting_octets")),
      tunnels_(
          ip, [this](Teid teid, ByteView packet) { return downlink(gprs::withGeneration(teid, 0), packet); },
          [&contexts, &deactivation](const TunnelEnd& end) {
            if (PdpContext* context = contexts.findByGgsnEnd(end)) deactivation.lost(*context);
          }),
      reassembler_(node_, std::bind_front(&UserPlane::uplink, this)) {}

bool UserPlane::forward(Teid teid, ByteView packet) {
  const TunnelEnd* newSgsn = transfer_.forwardingOf(teid);
  if (newSgsn == nullptr) return false;
  const PdpContext* context = contexts_.find(teid);
  if (context != nullptr && mobiles_[context->subscriber].location != LocationStates::HandedOver) return false;
  tunnels_.send(*newSgsn, packet, journeyIn(packet));
  return true;
}

void UserPlane::sendHeld(SubscriberId subscriber) {
  for (const PdpContext* context : contexts_.of(subscriber)) {
    for (const Bytes& packet : contexts_.takeHeld(*context)) downlink(context->teid(), packet);
  }
}

bool UserPlane::downlink(Teid teid, ByteView packet) {
  if (forward(teid, packet)) return true;
  PdpContext* context = contexts_.find(teid);
  if (context == nullptr) return false;
  if (context->state == PdpStates::Creating || !mobiles_[context->subscriber].attached()) {
    contexts_.hold(*context, packet);
  } else if (context->state != PdpStates::Active) {
    node_.setback("Packet discarded", "its context is not active");
  } else if (mobiles_[context->subscriber].state == MmStates::Ready) {
    transmit(*context, packet);
  } else {
    waitingOctets_.add(std::ssize(packet));
    mobiles_.reach(context->subscriber,
                   [this, ticket = PdpContexts::ticketOf(*context), held = copyOf(packet)](bool reached) {
                     waitingOctets_.add(-std::ssize(held));
                     PdpContext* still = contexts_.find(ticket);
                     if (reached && still != nullptr) return transmit(*still, held);
                     if (!forward(ticket.teid, held)) node_.setback("Packet discarded", "the phone cannot be reached");
                   });
  }
  return true;
}

void UserPlane::transmit(PdpContext& context, ByteView packet) {
  const Caption caption{.message = sndcp::Unitdata::kName,
                        .reason = "a user packet crosses the radio leg",
                        .protocol = Protocol::Sndcp,
                        .role = Role::Hop,
                        .journey = journeyIn(packet)};
  segmentPacket(context.nsapi, context.nextNpdu, packet, [&](ByteView segment, bool /*isLast*/) {
    mobiles_.send(context.subscriber, context.sapi, segment, caption);
  });
}

void UserPlane::uplink(SubscriberId subscriber, Nsapi nsapi, ByteView packet) {
  const PdpContext* context = contexts_.find(gprs::sgsnTeid(subscriber, nsapi));
  if (context == nullptr || context->state != PdpStates::Active) {
    return node_.setback("Packet discarded", "its context is not active");
  }
  tunnels_.send(context->ggsnUser, packet, journeyIn(packet));
}

}  // namespace pushlab::sgsn
