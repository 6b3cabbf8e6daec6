#include "emulators/transport/sctp_stack.h"

#include "emulators/base/reader.h"

namespace pushlab {
namespace {

// Max.Init.Retransmits and Association.Max.Retrans of RFC 9260 16.
constexpr unsigned kMaxInitRetransmissions = 8;
constexpr unsigned kAssociationMaxRetrans = 10;
// Full-sized signalling messages that fit the advertised window.
constexpr std::uint32_t kWindowInChunks = sctp::kDefaultWindow / 320;

Caption controlChunk(const char* name, const char* reason, bool retransmission = false) {
  return {name, reason, Protocol::Sctp, Role::Transport, retransmission};
}

}  // namespace

SctpStack::SctpStack(IpStack& ip, std::uint16_t port, std::uint32_t payloadProtocol, User& user)
    : ip_(ip),
      port_(port),
      payloadProtocol_(payloadProtocol),
      user_(user),
      retransmissionTimer_(ip.node(), kRto, [this](std::uint64_t slot) { expire(*associations_.at(slot)); }),
      sackTimer_(ip.node(), "SCTP delayed SACK", TimerText::Sort::Transport, kAcknowledgementDelay,
                 [this](std::uint64_t slot) { sendSack(*associations_.at(slot)); }) {
  ip.bind(ip::Protocol::Sctp, std::bind_front(&SctpStack::receive, this));
  ip.node().onRestart([this] { abortLeftovers(); });
}

void SctpStack::abortLeftovers() {
  std::exchange(associations_, {}).forEach([this](IpAddress peer, const Association& association) {
    if (association.state != SctpStates::Closed) machine_.takeFrom(association.state, "given up");
    if (association.peerTag == 0) return;
    emit(peer, association.peerTag, {sctp::Abort{}},
         controlChunk("SCTP ABORT", "the association was lost in a restart"));
  });
}

/// The tag is chosen once for both an INIT and an INIT ACK, so two handshakes that cross agree (RFC 9260 5.2.1).
/// It serves as the first TSN too.
SctpStack::Association& SctpStack::associationWith(IpAddress peer) {
  const std::uint32_t slot = associations_.ensure(peer);
  Association& association = *associations_.at(slot);
  if (association.localTag == 0) {
    association.peer = peer;
    association.slot = slot;
    association.localTag = ip_.node().random().next32() | 1U;
    association.outgoing.startAt(association.localTag);
  }
  return association;
}

void SctpStack::end(Association& association, EventOf<SctpStates> event) {
  machine_.end(association.state, event);
  const IpAddress peer = association.peer;
  associations_.erase(peer);
  user_.lost(peer);
}

void SctpStack::send(IpAddress peer, std::uint16_t stream, ByteView message, const Caption& caption) {
  Association& association = associationWith(peer);
  association.outgoing.push({.octets = copyOf(message),
                             .caption = caption,
                             .subscriber = ip_.node().concerned(),
                             .extra = {stream, association.streamSequences[stream]++}});
  if (association.state == SctpStates::Closed) {
    machine_.take(association.state, "message to send");
    shakeHands(association);
  }
  flush(association);
}

void SctpStack::receive(const Flow& flow, ByteView octets) {
  const auto packet = sctp::decode(octets);
  if (!packet) return ip_.node().discard(packet.error());
  const IpAddress peer = flow.remote.address;
  if (const auto* init = std::get_if<sctp::Init>(&packet->chunks[0])) return receiveInit(peer, *init);

  Association* association = associations_.find(peer);
  if (const auto* abort = std::get_if<sctp::Abort>(&packet->chunks[0])) {
    if (association == nullptr) return;
    if (packet->verificationTag == (abort->tagReflected ? association->peerTag : association->localTag))
      end(*association, "ABORT");
    return;
  }
  if (association == nullptr || packet->verificationTag != association->localTag) {
    return emit(peer, packet->verificationTag, {sctp::Abort{.tagReflected = true}},
                controlChunk("SCTP ABORT", "there is no such association"));
  }
  for (const sctp::Chunk& chunk : packet->chunks) {
    std::visit(Overloaded{[](const sctp::Init&) {}, [](const sctp::Abort&) {},
                          [&](const auto& known) { on(*association, known); }},
               chunk);
  }
}

void SctpStack::receiveInit(IpAddress peer, const sctp::Init& init) {
  if (Association* known = associations_.find(peer); known != nullptr && known->state == SctpStates::Established) {
    if (init.initiateTag == known->peerTag) return;
    end(*known, "new INIT");
  }
  const Association& association = associationWith(peer);
  Writer cookie;
  cookie.u32(init.initiateTag);
  cookie.u32(init.initialTsn);
  emit(peer, init.initiateTag,
       {sctp::InitAck{.initiateTag = association.localTag, .initialTsn = association.localTag, .cookie = cookie}},
       controlChunk("SCTP INIT ACK", "the association is accepted"));
}

void SctpStack::on(Association& association, const sctp::InitAck& ack) {
  if (!machine_.take(association.state, "INIT ACK")) return;
  association.peerTag = ack.initiateTag;
  association.peerCookie = copyOf(ack.cookie);
  association.incoming.startAt(ack.initialTsn);
  association.handshakeTimeouts = 0;
  shakeHands(association);
}

void SctpStack::on(Association& association, const sctp::CookieEcho& echo) {
  Reader cookie(echo.cookie);
  const std::uint32_t peerTag = cookie.u32();
  const std::uint32_t peerTsn = cookie.u32();
  const bool isRepeat = association.state == SctpStates::Established;
  if (!cookie.ok() || (isRepeat && peerTag != association.peerTag))
    return machine_.unexpected(association.state, "stale cookie");
  machine_.take(association.state, "COOKIE ECHO");
  emit(association.peer, peerTag, {sctp::CookieAck{}},
       controlChunk("SCTP COOKIE ACK", "the association is up", isRepeat));
  if (isRepeat) return;
  association.peerTag = peerTag;
  association.incoming.startAt(peerTsn);
  establish(association);
}

void SctpStack::on(Association& association, const sctp::CookieAck& /*ack*/) {
  const bool wasAwaited = association.state == SctpStates::CookieEchoed;
  if (machine_.take(association.state, "COOKIE ACK") && wasAwaited) establish(association);
}

void SctpStack::establish(Association& association) {
  association.retransmissionTimer.stop();
  flush(association);
}

void SctpStack::on(Association& association, const sctp::Sack& sack) {
  if (association.state != SctpStates::Established) return machine_.unexpected(association.state, "SACK");
  if (!association.outgoing.acknowledge(sack.cumulativeTsn + 1)) return;
  association.retransmissionTimer.stop();
  if (association.outgoing.isRecovering()) transmit(association, association.outgoing.oldestForRepeat());
  flush(association);
}

void SctpStack::on(Association& association, const sctp::Data& data) {
  if (association.state != SctpStates::Established) return machine_.unexpected(association.state, "DATA");
  ReceiveWindow& incoming = association.incoming;
  bool urgent = incoming.hasGap();
  urgent |= incoming.countUnacknowledged();
  if (incoming.accept(data.tsn, 1, data.payload, kWindowInChunks)) {
    user_.received(association.peer, data.payload);
    while (const auto early = incoming.takeEarly()) {
      incoming.countUnacknowledged();
      user_.received(association.peer, *early);
    }
  } else {
    urgent = true;
  }
  // An answer from the user may have carried the SACK already.
  if (!incoming.owesAcknowledgement()) return;
  if (urgent) return sendSack(association);
  sackTimer_.start(association.sackTimer, association.slot);
}

void SctpStack::shakeHands(Association& association) {
  const bool isRepeat = association.handshakeTimeouts > 0;
  if (association.state == SctpStates::CookieWait) {
    emit(association.peer, 0, {sctp::Init{.initiateTag = association.localTag, .initialTsn = association.localTag}},
         controlChunk("SCTP INIT", "there is no association with this peer yet", isRepeat));
  } else {
    emit(association.peer, association.peerTag, {sctp::CookieEcho{association.peerCookie}},
         controlChunk("SCTP COOKIE ECHO", "the peer's cookie is returned", isRepeat));
  }
  retransmissionTimer_.start(association.retransmissionTimer, association.slot,
                             backedOff(retransmissionTimer_.duration(), association.handshakeTimeouts));
}

void SctpStack::flush(Association& association) {
  if (association.state != SctpStates::Established) return;
  while (const auto* item = association.outgoing.takeNext(kWindowInChunks)) transmit(association, *item);
  if (association.outgoing.awaitsAcknowledgement() && !association.retransmissionTimer.running()) {
    retransmissionTimer_.start(association.retransmissionTimer, association.slot);
  }
}

void SctpStack::transmit(Association& association, const Chunks::Item& item) {
  sctp::Chunks chunks;
  if (association.incoming.owesAcknowledgement()) chunks.add(takeSack(association));
  chunks.add(sctp::Data{.tsn = item.sequence,
                        .stream = item.extra.stream,
                        .streamSequence = item.extra.sequence,
                        .protocol = payloadProtocol_,
                        .payload = item.octets});
  const Node::TurnTo turn(ip_.node(), item.subscriber);
  emit(association.peer, association.peerTag, chunks, item.caption);
}

sctp::Sack SctpStack::takeSack(Association& association) {
  association.incoming.acknowledged();
  association.sackTimer.stop();
  return {.cumulativeTsn = association.incoming.next() - 1};
}

void SctpStack::sendSack(Association& association) {
  emit(association.peer, association.peerTag, {takeSack(association)},
       controlChunk("SCTP SACK", "what has arrived is acknowledged"));
}

void SctpStack::emit(IpAddress peer, std::uint32_t tag, const sctp::Chunks& chunks, const Caption& caption) {
  ip_.send(ip_.flowTo({peer}, 0), ip::Protocol::Sctp, sctp::encode({port_, port_, tag, chunks}), caption);
}

void SctpStack::expire(Association& association) {
  if (association.state != SctpStates::Established) {
    if (association.handshakeTimeouts++ < kMaxInitRetransmissions) return shakeHands(association);
  } else if (association.outgoing.timeouts() < kAssociationMaxRetrans) {
    retransmissionTimer_.start(association.retransmissionTimer, association.slot,
                               association.outgoing.backOff(retransmissionTimer_.duration()));
    return transmit(association, association.outgoing.oldestForRepeat());
  } else {
    emit(association.peer, association.peerTag, {sctp::Abort{}},
         controlChunk("SCTP ABORT", "the peer does not acknowledge"));
  }
  ip_.node().setback("SCTP association lost", "the peer does not answer");
  end(association, "given up");
}

}  // namespace pushlab
