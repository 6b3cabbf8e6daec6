#include "emulators/transport/sccp_service.h"

namespace pushlab {
namespace {

constexpr std::uint16_t kManagementStream = 0;
constexpr std::uint16_t kDataStream = 1;
// T(ack) of RFC 4666 4.3.4.1. It is looked at only when there is traffic, since SCTP makes good any mere loss.
constexpr std::chrono::seconds kAckWait{2};

std::uint32_t pointCodeOf(NodeId node) { return raw(node) + 1U; }

}  // namespace

SccpService::SccpService(IpStack& ip, sccp::Subsystem subsystem, Handler handler)
    : node_(ip.node()),
      address_{subsystem, node_.self().number},
      handler_(std::move(handler)),
      sctp_(ip, m3ua::kPort, m3ua::kSctpProtocol, *this) {}

void SccpService::send(const sccp::Address& called, ByteView payload, const Caption& caption) {
  const auto peer = node_.plan().findPeer(called.number);
  if (!peer) return node_.setback("No translation for the global title", caption.message);
  if (payload.size() > sccp::kMaxPayload) return node_.setback("Too long for SCCP", caption.message);
  sendMessage(*peer, sccp::encode({called, address_, payload}), caption);
}

void SccpService::sendMessage(const Peer& peer, ByteView sccpMessage, const Caption& caption) {
  const Writer message = m3ua::encode(m3ua::Data{.originatingPointCode = pointCodeOf(node_.id()),
                                                 .destinationPointCode = pointCodeOf(peer.id),
                                                 .payload = sccpMessage});
  Path& path = paths_[peer.address];
  if (path.state == M3uaStates::Active) return sctp_.send(peer.address, kDataStream, message, caption);
  machine_.take(path.state, "message to send");
  if (path.waiting.empty() || node_.now() >= path.asked + kAckWait) {
    path.asked = node_.now();
    manage(peer.address, m3ua::AspUp{}, "the signalling path is not up yet");
  }
  path.waiting.push_back({copyOf(message), caption, node_.concerned()});
}

void SccpService::manage(IpAddress peer, const m3ua::Message& message, const char* reason) {
  sctp_.send(peer, kManagementStream, m3ua::encode(message),
             {nameOf(message), reason, Protocol::Sctp, Role::Transport});
}

void SccpService::received(IpAddress peer, ByteView octets) {
  const auto message = m3ua::decode(octets);
  if (!message) return node_.discard(message.error());
  std::visit(Overloaded{
                 [&](const m3ua::Data& data) { deliver(data); },
                 [&](const m3ua::AspUp&) { manage(peer, m3ua::AspUpAck{}, "the peer is known to be up"); },
                 [&](const m3ua::AspUpAck&) { manage(peer, m3ua::AspActive{}, "there is traffic to send"); },
                 [&](const m3ua::AspActive&) {
                   manage(peer, m3ua::AspActiveAck{}, "traffic may flow");
                   activate(peer);
                 },
                 [&](const m3ua::AspActiveAck&) { activate(peer); },
             },
             *message);
}

void SccpService::activate(IpAddress peer) {
  Path& path = paths_[peer];
  machine_.take(path.state, "made active");
  for (const Waiting& waiting : std::exchange(path.waiting, {})) {
    const Node::TurnTo turn(node_, waiting.subscriber);
    sctp_.send(peer, kDataStream, waiting.message, waiting.caption);
  }
}

void SccpService::lost(IpAddress peer) {
  if (auto path = paths_.take(peer)) machine_.end(path->state, "association lost");
}

void SccpService::deliver(const m3ua::Data& data) {
  const auto unitdata = sccp::decode(data.payload);
  if (others_ && (!unitdata || unitdata->called.subsystem != address_.subsystem) &&
      data.originatingPointCode - 1 < node_.plan().nodes.size()) {
    return others_(static_cast<NodeId>(data.originatingPointCode - 1), data.payload);
  }
  if (!unitdata) return node_.discard(unitdata.error());
  if (unitdata->called.subsystem != address_.subsystem)
    return node_.setback("Message discarded", "no such subsystem here");
  handler_(unitdata->calling, unitdata->payload);
}

}  // namespace pushlab
