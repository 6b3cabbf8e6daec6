#include "emulators/transport/l2tp_tunnels.h"

namespace pushlab {
namespace {

using l2tp::Type;

constexpr std::uint8_t kTransmissions = 6;
constexpr std::chrono::seconds kLongestL2tpWait{8};
constexpr std::chrono::seconds kHelloInterval{60};
constexpr std::size_t kMostTunnels = 0xffff;

bool belongsToCall(Type type) { return type >= Type::OutgoingCallRequest; }

}  // namespace

L2tpTunnels::L2tpTunnels(IpStack& ip, User& user, Role setUp)
    : ip_(ip),
      user_(user),
      setUp_(setUp),
      retry_(ip.node(), kRetry, [this](std::uint64_t id) { expire(static_cast<Id>(id)); }),
      keepAlive_(ip.node(), "L2TP keep-alive", TimerText::Sort::Transport, kHelloInterval,
                 [this](std::uint64_t id) { send(static_cast<Id>(id), {Type::Hello}, "the tunnel has been quiet"); }),
      lastId_(static_cast<std::uint16_t>((raw(ip.node().id()) << 8U) + ip.node().firstNumber(kMostTunnels))) {
  ip.bindUdp(l2tp::kPort, std::bind_front(&L2tpTunnels::receive, this));
  ip.node().addAudit([this](Audit& audit) { audit.expectNone(tunnels_.size(), "L2TP tunnels are open"); });
}

std::optional<L2tpTunnels::Id> L2tpTunnels::add(const Flow& flow) {
  if (tunnels_.size() == kMostTunnels) return std::nullopt;
  do {
    ++lastId_;
  } while (lastId_ == 0 || tunnels_.find(Id{lastId_}) != nullptr);
  Tunnel& tunnel = tunnels_[Id{lastId_}];
  tunnel.flow = flow;
  machine_.take(tunnel.state, "opened");
  return Id{lastId_};
}

std::optional<L2tpTunnels::Id> L2tpTunnels::open(const Flow& flow) {
  const auto id = add(flow);
  if (!id) return id;
  send(*id, {.type = Type::StartRequest, .hostName = ip_.node().name()}, "a call needs a tunnel");
  send(*id, {Type::StartConnected}, "the tunnel is up");
  return id;
}

void L2tpTunnels::send(Id id, l2tp::Control message, const char* reason) {
  Tunnel* tunnel = tunnels_.find(id);
  if (tunnel == nullptr || tunnel->isClosing()) return;
  message.assignedId = raw(id);
  if (message.type == Type::Stop) machine_.take(tunnel->state, "closed");
  tunnel->outgoing.push_back({std::move(message), reason});
  flush(id);
}

void L2tpTunnels::sendFrame(Id id, ByteView frame, const Caption& caption) {
  const Tunnel* tunnel = tunnels_.find(id);
  if (tunnel == nullptr) return;
  ip_.sendUdp(tunnel->flow, l2tp::encode({.tunnel = tunnel->peerId, .session = tunnel->peerSession, .payload = frame}),
              caption);
}

void L2tpTunnels::close(Id id) { send(id, {Type::Stop}, "the tunnel has no call left"); }

/// A repeated request finds the tunnel that the first one made.
std::optional<L2tpTunnels::Id> L2tpTunnels::accept(const Flow& flow, const l2tp::Control& request) {
  std::optional<Id> id;
  tunnels_.forEach([&](Id known, const Tunnel& tunnel) {
    if (tunnel.flow == flow && tunnel.peerId == request.assignedId) id = known;
  });
  return id ? id : add(flow);
}

void L2tpTunnels::receive(const Flow& flow, ByteView octets) {
  const auto packet = l2tp::decode(octets);
  if (!packet) return ip_.node().discard(packet.error());
  const bool opens = packet->control && packet->control->type == Type::StartRequest && packet->sent == 0;
  const Id id = opens ? accept(flow, *packet->control).value_or(Id{}) : Id{packet->tunnel};
  Tunnel* tunnel = tunnels_.find(id);
  if (tunnel == nullptr || tunnel->flow != flow) {
    return packet->control ? machine_.stray("message of a tunnel that has ended") : user_.receivedOutside(*packet);
  }
  if (!packet->control) return tunnel->isClosing() ? void() : user_.receivedFrame(id, packet->payload);

  // Only a reply can acknowledge the request, since nothing more can be sent without the peer's id.
  const bool knowsPeer = tunnel->peerId != 0 || packet->control->type == Type::StartReply;
  if (tunnel->transmissions > 0 && knowsPeer && packet->expected == static_cast<std::uint16_t>(tunnel->sent + 1)) {
    ++tunnel->sent;
    tunnel->transmissions = 0;
    tunnel->outgoing.pop_front();
    if (tunnel->isClosing() && tunnel->outgoing.empty()) return drop(id, "stop acknowledged");
  }
  if (packet->control->type != Type::Acknowledgement) {
    tunnel->owesAcknowledgement = true;
    if (packet->sent == tunnel->expected) take(id, *packet->control);
  }
  flush(id);
}

void L2tpTunnels::take(Id id, const l2tp::Control& message) {
  Tunnel& tunnel = tunnels_[id];
  ++tunnel.expected;
  if (message.type == Type::StartRequest || message.type == Type::StartReply) tunnel.peerId = message.assignedId;
  if (belongsToCall(message.type) && tunnel.peerSession == 0) tunnel.peerSession = message.assignedId;
  if (message.type == Type::StartRequest)
    send(id, {.type = Type::StartReply, .hostName = ip_.node().name()}, "the tunnel is accepted");
  if (message.type == Type::Stop) {
    emit(tunnel, {}, "the tunnel has gone");
    return drop(id, "peer stops");
  }
  if (belongsToCall(message.type) && !tunnel.isClosing()) user_.received(id, message);
}

void L2tpTunnels::flush(Id id) {
  Tunnel* tunnel = tunnels_.find(id);
  if (tunnel == nullptr) return;
  if (!tunnel->outgoing.empty() && tunnel->transmissions == 0) return transmit(id, *tunnel);
  if (tunnel->owesAcknowledgement) emit(*tunnel, {}, "there is nothing to carry the acknowledgement");
  if (tunnel->outgoing.empty()) keepAlive_.start(tunnel->timer, raw(id));
}

void L2tpTunnels::transmit(Id id, Tunnel& tunnel) {
  emit(tunnel, tunnel.outgoing.front().message, tunnel.outgoing.front().reason);
  const Duration wait = retry_.duration() * (1 << tunnel.transmissions++);
  retry_.start(tunnel.timer, raw(id), std::min(wait, std::max<Duration>(retry_.duration(), kLongestL2tpWait)));
}

void L2tpTunnels::emit(Tunnel& tunnel, const l2tp::Control& message, const char* reason) {
  const bool bare = message.type == Type::Acknowledgement;
  const auto number = static_cast<std::uint16_t>(tunnel.sent + (bare && tunnel.transmissions > 0 ? 1 : 0));
  const Role role = belongsToCall(message.type)           ? Role::Message
                    : bare || message.type == Type::Hello ? Role::Transport
                                                          : setUp_;
  tunnel.owesAcknowledgement = false;
  ip_.sendUdp(tunnel.flow,
              l2tp::encode({tunnel.peerId, belongsToCall(message.type) ? tunnel.peerSession : std::uint16_t{0}, message,
                            number, tunnel.expected}),
              {toString(message.type), reason, Protocol::L2tp, role, !bare && tunnel.transmissions > 0});
}

void L2tpTunnels::expire(Id id) {
  Tunnel& tunnel = tunnels_[id];
  tunnel.transmissions < kTransmissions ? transmit(id, tunnel) : drop(id, "peer out of reach");
}

void L2tpTunnels::drop(Id id, EventOf<L2tpStates> event) {
  const Current<L2tpStates> state = tunnels_.take(id)->state;
  machine_.takeFrom(state, event);
  state == L2tpStates::Closing ? user_.finished(id) : user_.closed(id);
}

void L2tpTunnels::abandon(Id id) {
  if (auto tunnel = tunnels_.take(id)) machine_.take(tunnel->state, "peer out of reach");
}

}  // namespace pushlab
