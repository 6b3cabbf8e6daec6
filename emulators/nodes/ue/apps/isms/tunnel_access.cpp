#include "emulators/nodes/ue/apps/isms/tunnel_access.h"

#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/common/support/cells.h"

namespace pushlab::ue {
namespace {

/// Leaves room for IP, UDP, L2TP and PPP.
constexpr std::size_t kTunnelMtu = 1460;

}  // namespace

TunnelAccess::TunnelAccess(PacketAccess& carrier, std::function<void(SubscriberId)> idle)
    : PacketAccess(carrier.ip().node()),
      node_(carrier.ip().node()),
      carrier_(carrier),
      onIdle_(std::move(idle)),
      tunnels_(carrier.ip(), *this, Role::Message),
      ppp_(node_, *this),
      ip_(node_, {}, kTunnelMtu,
          [this](std::uint32_t interface, IpAddress, ByteView packet, const Caption& caption) {
            sendPacket(SubscriberId{interface}, packet, caption);
          }),
      idle_(node_, kIdle, gprs::forSubscriber(this, &TunnelAccess::fallIdle)) {
  carrier.addListener(*this);
  node_.addTable("Tunnels", {"MSISDN", "Server", "Address inside", "Idle at"}, [this](StateWriter& out) {
    calls_.visitWhile([&](SubscriberId id, const Call& call) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().msisdn(id).toString(), call.server.toString(), call.address.toString(),
                dueCell(call.idle)};
      });
    });
  });
}

IpAddress TunnelAccess::addressOf(SubscriberId subscriber) const {
  const Call* call = calls_.find(subscriber);
  return call != nullptr ? call->address : IpAddress{};
}

void TunnelAccess::connect(SubscriberId subscriber, IpAddress server) {
  if (Call* known = calls_.find(subscriber)) {
    machine_.take(known->state, "summons");
    return known->state == TunnelStates::Up ? reportUp(subscriber) : void();
  }
  const bool hasCarrier = !carrier_.addressOf(subscriber).empty();
  if (!carrier_.open(subscriber, Purpose::Keep)) return;
  Call& call = calls_[subscriber] = {.server = server, .ownsCarrier = !hasCarrier};
  machine_.take(call.state, "summons");
  idle_.start(call.idle, raw(subscriber));
  if (hasCarrier) contextUp(subscriber);
}

void TunnelAccess::contextUp(SubscriberId subscriber) {
  Call* call = calls_.find(subscriber);
  if (call == nullptr || call->state != TunnelStates::Connecting) return;
  machine_.take(call->state, "context is up");
  call->tunnel = tunnels_.open(carrier_.flowTo(subscriber, {call->server, l2tp::kPort}, l2tp::kPort));
  if (!call->tunnel) return release(subscriber);
  holders_[*call->tunnel] = subscriber;
  tunnels_.send(*call->tunnel, {l2tp::Type::IncomingCallRequest}, "the phone wants a PPP session in the tunnel");
}

void TunnelAccess::contextDown(SubscriberId subscriber) {
  if (const auto call = end(subscriber); call && call->tunnel) tunnels_.abandon(*call->tunnel);
}

void TunnelAccess::received(Tunnel tunnel, const l2tp::Control& message) {
  const SubscriberId subscriber = holders_[tunnel];
  if (message.type != l2tp::Type::IncomingCallReply) return release(subscriber);
  tunnels_.send(tunnel, {l2tp::Type::IncomingCallConnected}, "the session is up");
  ppp_.open(raw(subscriber));
}

void TunnelAccess::receivedFrame(Tunnel tunnel, ByteView frame) { ppp_.receive(raw(holders_[tunnel]), frame); }

void TunnelAccess::sendFrame(PppLinks::Id link, ByteView frame, const Caption& caption) {
  tunnels_.sendFrame(calls_[SubscriberId{link}].tunnel.value_or(Tunnel{}), frame, routed(caption));
}

void TunnelAccess::up(PppLinks::Id link) {
  machine_.take(calls_[SubscriberId{link}].state, "PPP is open");
  calls_[SubscriberId{link}].address = ppp_.addressOf(link);
  reportUp(SubscriberId{link});
}

void TunnelAccess::receivedPacket(PppLinks::Id link, ByteView octets) {
  const auto packet = ip::decode(octets);
  if (!packet) return node_.discard(packet.error());
  if (packet->destination != addressOf(SubscriberId{link}))
    return node_.setback("Packet discarded", "it is for another address");
  ip_.receive(link, *packet);
}

void TunnelAccess::sendPacket(SubscriberId subscriber, ByteView packet, const Caption& caption) {
  if (addressOf(subscriber).empty()) return node_.setback("Not sent, for lack of a tunnel", caption.message);
  idle_.start(calls_[subscriber].idle, raw(subscriber));
  ppp_.sendPacket(raw(subscriber), packet, caption);
}

void TunnelAccess::fallIdle(SubscriberId subscriber) {
  addressOf(subscriber).empty() ? release(subscriber) : onIdle_(subscriber);
}

void TunnelAccess::release(SubscriberId subscriber) {
  const auto call = end(subscriber);
  if (!call) return;
  if (!call->tunnel) return call->ownsCarrier ? carrier_.release(subscriber) : void();
  if (call->ownsCarrier) closing_[*call->tunnel] = subscriber;
  tunnels_.close(*call->tunnel);
}

void TunnelAccess::closed(Tunnel tunnel) {
  const SubscriberId subscriber = holders_[tunnel];
  if (const auto call = end(subscriber); call && call->ownsCarrier) carrier_.release(subscriber);
}

/// A summons that has come meanwhile takes the carrier over.
void TunnelAccess::finished(Tunnel tunnel) {
  const auto subscriber = closing_.take(tunnel);
  if (!subscriber) return;
  Call* next = calls_.find(*subscriber);
  if (next == nullptr) return carrier_.release(*subscriber);
  next->ownsCarrier = true;
}

std::optional<TunnelAccess::Call> TunnelAccess::end(SubscriberId subscriber) {
  auto call = calls_.take(subscriber);
  if (!call) return call;
  machine_.take(call->state, "tunnel ends");
  ppp_.close(raw(subscriber));
  if (call->tunnel) holders_.erase(*call->tunnel);
  reportDown(subscriber);
  return call;
}

}  // namespace pushlab::ue
