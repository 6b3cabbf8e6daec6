#include "emulators/transport/tcp_stack.h"

namespace pushlab {
namespace {

constexpr std::uint16_t kSegmentSize = 1460;
constexpr std::uint16_t kWindow = 0xffff;
// About three minutes with the default timeout, which RFC 1122 4.2.3.5 asks for.
constexpr unsigned kMaxRetransmissions = 8;
constexpr std::uint16_t kFirstDynamicPort = 49152;
constexpr std::uint32_t kDynamicPorts = 16384;

Caption control(const char* name, const char* reason) { return {name, reason, Protocol::Tcp, Role::Transport}; }

}  // namespace

TcpStack::TcpStack(IpStack& ip, unsigned instance)
    : ip_(ip),
      sockets_(ip.node().stored<std::map<unsigned, Sockets>>()[instance]),
      retransmissionTimer_(ip.node(), kRto, [this](std::uint64_t id) { retransmit(*find(ConnectionId{id})); }),
      acknowledgementTimer_(ip.node(), "TCP delayed ACK", TimerText::Sort::Transport, kAcknowledgementDelay,
                            [this](std::uint64_t id) { acknowledge(*find(ConnectionId{id})); }),
      keepAliveTimer_(ip.node(), kKeepAlive, [this](std::uint64_t id) { keepAlive(*find(ConnectionId{id})); }) {
  ip.bind(ip::Protocol::Tcp, std::bind_front(&TcpStack::receive, this));
  ip.node().onRestart([this] { resetLeftovers(); });
}

void TcpStack::resetLeftovers() {
  std::exchange(connections_, {}).forEach([this](const Flow& flow, const Connection& connection) {
    machine_.takeFrom(connection.state, "given up");
    if (!connection.isSynchronised()) return;
    emit(flow, {.sequence = connection.outgoing.nextToSend(), .flags = {.rst = true}},
         control("TCP RST", "the connection was lost in a restart"));
  });
}

TcpStack::Connection* TcpStack::find(ConnectionId id) {
  Connection* connection = connections_.at(raw(id) & 0xffff'ffffU);
  return connection != nullptr && connection->id == id ? connection : nullptr;
}

ConnectionId TcpStack::connect(Flow flow, TcpUser& user) {
  do {
    flow.local.port = static_cast<std::uint16_t>(kFirstDynamicPort + portsUsed_++ % kDynamicPorts);
  } while (connections_.find(flow) != nullptr);
  return connectFrom(flow, user);
}

ConnectionId TcpStack::connectFrom(const Flow& flow, TcpUser& user) {
  if (const Connection* earlier = connections_.find(flow)) abort(earlier->id);
  Connection& connection = open(flow, user, "TCP SYN", "a connection is needed");
  machine_.take(connection.state, "connect");
  flush(connection);
  return connection.id;
}

TcpStack::Connection& TcpStack::open(const Flow& flow, TcpUser& user, const char* synName, const char* reason) {
  const std::uint32_t slot = connections_.ensure(flow);
  Connection& connection = *connections_.at(slot);
  connection.id = ConnectionId{++connectionsOpened_ << 32U | slot};
  connection.flow = flow;
  connection.user = &user;
  connection.segmentSize = kSegmentSize;
  connection.outgoing.startAt(ip_.node().random().next32());
  queue(connection, {}, {.syn = true}, control(synName, reason));
  if (keepAliveTimer_.duration() > Duration::zero())
    keepAliveTimer_.start(connection.keepAliveTimer, raw(connection.id));
  return connection;
}

void TcpStack::queue(Connection& connection, ByteView octets, tcp::Flags flags, const Caption& caption) {
  connection.outgoing.push({.octets = copyOf(octets),
                            .caption = caption,
                            .subscriber = ip_.node().concerned(),
                            .extra = flags,
                            .length = static_cast<std::uint32_t>(flags.syn || flags.fin ? 1 : octets.size())});
}

void TcpStack::send(ConnectionId id, ByteView octets, const Caption& caption) {
  Connection* connection = find(id);
  if (connection == nullptr || connection->user == nullptr) return;
  // The last segment takes the caption, because that is where an analyser shows the whole message.
  for (; octets.size() > connection->segmentSize; octets = octets.subspan(connection->segmentSize)) {
    queue(*connection, octets.first(connection->segmentSize), {},
          control("TCP segment", "the message is longer than one segment"));
  }
  queue(*connection, octets, {.psh = true}, caption);
  flush(*connection);
}

void TcpStack::close(ConnectionId id) {
  if (Connection* connection = find(id); connection != nullptr && connection->user != nullptr) finish(*connection);
}

void TcpStack::finish(Connection& connection) {
  connection.user = nullptr;
  if (connection.state == TcpStates::Established) machine_.take(connection.state, "close");
  queue(connection, {}, {.fin = true}, control("TCP FIN", "there is no more to send"));
  flush(connection);
}

void TcpStack::abort(ConnectionId id) {
  Connection* connection = find(id);
  if (connection == nullptr) return;
  const bool owesReset = connection->isSynchronised();
  machine_.take(connection->state, "given up");
  if (owesReset) {
    emit(connection->flow, {.sequence = connection->outgoing.nextToSend(), .flags = {.rst = true}},
         control("TCP RST", "the connection is given up"));
  }
  connections_.erase(connection->flow);
}

void TcpStack::drop(Connection& connection, EventOf<TcpStates> event) {
  machine_.take(connection.state, event);
  TcpUser* user = connection.user;
  const ConnectionId id = connection.id;
  connections_.erase(connection.flow);
  if (user != nullptr) user->closed(id);
}

void TcpStack::receive(Flow flow, ByteView octets) {
  const auto segment = tcp::decode(octets, flow.remote.address, flow.local.address);
  if (!segment) return ip_.node().discard(segment.error());
  flow.local.port = segment->destinationPort;
  flow.remote.port = segment->sourcePort;
  Connection* connection = connections_.find(flow);
  if (connection == nullptr) return receiveUnknown(flow, *segment);
  if (segment->flags.rst) return drop(*connection, "RST");
  connection->lastHeard = ip_.node().now();

  if (!connection->isSynchronised()) {
    if (!segment->flags.syn || !segment->flags.ack || segment->acknowledgement != connection->outgoing.nextToSend())
      return machine_.unexpected(connection->state, "segment that does not answer the SYN");
    machine_.take(connection->state, "SYN, ACK");
    synchronise(*connection, *segment);
  }
  if (segment->flags.ack) takeAcknowledgement(*connection, *segment);
  if (segment->flags.syn) {
    if (!connection->isEstablished()) return transmit(*connection, connection->outgoing.oldestForRepeat());
    acknowledge(*connection);
  }
  const ConnectionId id = connection->id;
  if (connection->isEstablished() && (!segment->payload.empty() || segment->flags.fin)) {
    takeData(*connection, *segment);
  } else if (connection->state == TcpStates::Established && !segment->flags.syn &&
             segment->sequence + 1 == connection->incoming.next()) {
    acknowledge(*connection);
  }
  if ((connection = find(id)) == nullptr) return;
  flush(*connection);
  if (connection->hasPeerClosed() && connection->outgoing.empty()) drop(*connection, "all acknowledged");
}

void TcpStack::receiveUnknown(const Flow& flow, const tcp::Segment& segment) {
  if (segment.flags.rst) return;
  const auto listener = std::ranges::find_if(
      listeners_, [&](const auto& entry) { return entry.first == flow.local.port || entry.first == kAnyPort; });
  if (segment.flags.syn && !segment.flags.ack && listener != listeners_.end()) {
    Connection& connection = open(flow, *listener->second, "TCP SYN, ACK", "the connection is accepted");
    machine_.take(connection.state, "SYN");
    synchronise(connection, segment);
    flush(connection);
    return listener->second->accepted(connection.id, flow);
  }
  const tcp::Segment reset =
      segment.flags.ack ? tcp::Segment{.sequence = segment.acknowledgement, .flags = {.rst = true}}
                        : tcp::Segment{.acknowledgement = segment.sequence + 1, .flags = {.rst = true, .ack = true}};
  emit(flow, reset, control("TCP RST", "there is no such connection"));
}

void TcpStack::synchronise(Connection& connection, const tcp::Segment& syn) {
  constexpr std::uint16_t kDefaultSegmentSize = 536;
  connection.incoming.startAt(syn.sequence + 1);
  connection.segmentSize = std::clamp(syn.maxSegmentSize.value_or(0), kDefaultSegmentSize, kSegmentSize);
}

void TcpStack::takeAcknowledgement(Connection& connection, const tcp::Segment& segment) {
  connection.peerWindow = segment.window;
  if (!connection.outgoing.acknowledge(segment.acknowledgement)) return;
  if (connection.state == TcpStates::SynReceived) machine_.take(connection.state, "ACK");
  // The user may have closed during the handshake.
  if (connection.state == TcpStates::Established && connection.user == nullptr)
    machine_.take(connection.state, "close");
  connection.retransmissionTimer.stop();
  if (connection.outgoing.isRecovering()) transmit(connection, connection.outgoing.oldestForRepeat());
}

void TcpStack::takeData(Connection& connection, const tcp::Segment& segment) {
  const ConnectionId id = connection.id;
  const auto end = static_cast<std::uint32_t>(segment.sequence + segment.payload.size());
  if (segment.flags.fin) connection.peerFin = end;
  // What has arrived before is trimmed off (RFC 9293 3.10.7.4).
  const auto fresh = static_cast<std::size_t>(std::max(0, sequenceDistance(connection.incoming.next(), end)));
  const ByteView payload = segment.payload.last(std::min(fresh, segment.payload.size()));
  const auto length = static_cast<std::uint32_t>(payload.size());
  bool urgent = connection.incoming.hasGap() || segment.flags.fin;
  urgent |= connection.incoming.countUnacknowledged();
  if (length > 0 && connection.incoming.accept(end - length, length, payload, kWindow)) {
    // The user may abort the connection from within any delivery.
    deliver(id, payload);
    while (find(id) != nullptr) {
      const auto early = connection.incoming.takeEarly();
      if (!early) break;
      deliver(id, *early);
    }
    if (find(id) == nullptr) return;
  } else {
    urgent = true;
  }

  TcpUser* closedOn = nullptr;
  if (!connection.hasPeerClosed() && connection.peerFin == connection.incoming.next()) {
    connection.incoming.skip();
    connection.incoming.countUnacknowledged();
    machine_.take(connection.state, "FIN");
    if ((closedOn = connection.user) != nullptr) finish(connection);
  }
  // An answer from the user may have carried the acknowledgement already.
  if (connection.incoming.owesAcknowledgement()) {
    if (urgent) {
      acknowledge(connection);
    } else {
      acknowledgementTimer_.start(connection.acknowledgementTimer, raw(id));
    }
  }
  if (closedOn != nullptr) closedOn->closed(id);
}

void TcpStack::deliver(ConnectionId id, ByteView octets) {
  const Connection& connection = *find(id);
  if (connection.user != nullptr) connection.user->received(id, Flow(connection.flow), octets);
}

void TcpStack::flush(Connection& connection) {
  // A window of nothing lets only the SYN out.
  while (const auto* item = connection.outgoing.takeNext(connection.isEstablished() ? connection.peerWindow : 0)) {
    transmit(connection, *item);
  }
  if (connection.outgoing.awaitsAcknowledgement() && !connection.retransmissionTimer.running()) {
    retransmissionTimer_.start(connection.retransmissionTimer, raw(connection.id));
  }
}

void TcpStack::transmit(Connection& connection, const Segments::Item& item) {
  tcp::Segment segment{.sequence = item.sequence, .flags = item.extra, .payload = item.octets};
  if (segment.flags.syn) segment.maxSegmentSize = kSegmentSize;
  if (connection.isSynchronised()) {
    segment.flags.ack = true;
    segment.acknowledgement = connection.incoming.next();
    connection.incoming.acknowledged();
    connection.acknowledgementTimer.stop();
  }
  const Node::TurnTo turn(ip_.node(), item.subscriber);
  emit(connection.flow, segment, item.caption);
}

void TcpStack::acknowledge(Connection& connection) {
  transmit(connection, {.caption = control("TCP ACK", "what has arrived is acknowledged"),
                        .subscriber = ip_.node().concerned(),
                        .sequence = connection.outgoing.nextToSend()});
}

void TcpStack::emit(const Flow& flow, tcp::Segment segment, const Caption& caption) {
  segment.sourcePort = flow.local.port;
  segment.destinationPort = flow.remote.port;
  segment.window = segment.flags.rst ? 0 : kWindow;
  ip_.send(flow, ip::Protocol::Tcp, tcp::encode(segment, flow.local.address, flow.remote.address), caption);
}

/// A peer that has restarted, and whose RST was lost, sends another. Otherwise the next message would be lost to find
/// out.
void TcpStack::keepAlive(Connection& connection) {
  const Duration interval = keepAliveTimer_.duration();
  if (interval == Duration::zero()) return;
  const Duration silence = ip_.node().now() - connection.lastHeard;
  keepAliveTimer_.start(connection.keepAliveTimer, raw(connection.id),
                        silence < interval ? interval - silence : interval);
  if (silence < interval || !connection.isEstablished() || !connection.outgoing.empty()) return;
  transmit(connection, {.caption = control("TCP ACK", "a keep-alive asks whether the peer still has the connection"),
                        .subscriber = SubscriberId::None,
                        .sequence = connection.outgoing.nextToSend() - 1});
}

void TcpStack::retransmit(Connection& connection) {
  if (connection.outgoing.timeouts() == kMaxRetransmissions) {
    ip_.node().setback("TCP connection lost", "the peer does not acknowledge");
    TcpUser* user = connection.user;
    const ConnectionId id = connection.id;
    abort(id);
    if (user != nullptr) user->closed(id);
    return;
  }
  retransmissionTimer_.start(connection.retransmissionTimer, raw(connection.id),
                             connection.outgoing.backOff(retransmissionTimer_.duration()));
  transmit(connection, connection.outgoing.oldestForRepeat());
}

}  // namespace pushlab
