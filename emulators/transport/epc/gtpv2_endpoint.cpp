#include "emulators/transport/epc/gtpv2_endpoint.h"

namespace pushlab {

Gtpv2Endpoint::Gtpv2Endpoint(IpStack& ip, const std::vector<Peer>& peers, RestartHandler onPeerRestart)
    : ip_(ip),
      node_(ip.node()),
      onPeerRestart_(std::move(onPeerRestart)),
      requests_(ip, {.timer = kT3, .attempts = node_.live(kN3)}),
      renewals_(ip, {.timer = kT3, .attempts = kOnce}),
      responses_(ip) {
  ip.bindUdp(gtpv2::kPort, std::bind_front(&Gtpv2Endpoint::receive, this));
  serve(gtpv2::Type::EchoRequest, [this](const Exchange& exchange, const gtpv2::Message&) {
    respond(exchange, Teid{}, {}, "the path is alive");
  });
  for (const Peer& peer : peers) {
    if (node_.isFirstStart()) restartCounters_[peer.address] = 0;
    node_.onRestart([this, peer] { insist({peer.address}, {gtpv2::Type::EchoRequest}, "this node has restarted"); });
  }
  node_.addTable("GTP paths", {"Peer", "Restart counter"}, [this](StateWriter& out) {
    restartCounters_.visitWhile([&](IpAddress peer, std::uint8_t counter) {
      return out.addForAll([&] { return StateTable::Row{peer.toString(), std::to_string(counter)}; });
    });
  });
}

/// A new session carries the counter too, lest a late echo be taken to mean that the session is lost.
void Gtpv2Endpoint::addRecovery(gtpv2::Message& message) const {
  using enum gtpv2::Type;
  const bool opensSession = message.type == CreateSessionRequest || message.type == CreateSessionResponse;
  if (message.type == EchoRequest || message.type == EchoResponse || opensSession)
    message.recovery = static_cast<std::uint8_t>(node_.restarts());
}

void Gtpv2Endpoint::request(const TunnelEnd& peer, gtpv2::Message request, const char* reason, Completion done) {
  send(requests_, peer, std::move(request), reason, std::move(done));
}

void Gtpv2Endpoint::insist(const TunnelEnd& peer, const gtpv2::Message& request, const char* reason, Need isNeeded,
                           Completion done) {
  send(requests_, peer, request, reason,
       [=, this, isNeeded = std::move(isNeeded), done = std::move(done)](const gtpv2::Message* response) {
         if (response == nullptr) renew(peer, request, reason, isNeeded);
         if (done) done(response);
       });
}

void Gtpv2Endpoint::renew(const TunnelEnd& peer, const gtpv2::Message& request, const char* reason, Need isNeeded,
                          Completion answered, unsigned tries) {
  retries_.later(tries, [=, this, isNeeded = std::move(isNeeded), answered = std::move(answered)] {
    if (isNeeded && !isNeeded()) return;
    send(renewals_, peer, request, reason, [=, this](const gtpv2::Message* response) {
      if (response == nullptr) return renew(peer, request, reason, isNeeded, answered, tries + 1);
      if (answered) answered(response);
    });
  });
}

void Gtpv2Endpoint::send(Requests& table, const TunnelEnd& peer, gtpv2::Message request, const char* reason,
                         Completion done) {
  lastSequence_ = (lastSequence_ + 1) % gtpv2::kSequences;
  addRecovery(request);
  table.send(lastSequence_, ip_.flowTo({peer.address, gtpv2::kPort}, gtpv2::kPort),
             gtpv2::encode({peer.teid, lastSequence_, request}), {toString(request.type), reason, Protocol::GtpV2},
             std::move(done));
}

void Gtpv2Endpoint::respond(const Exchange& exchange, Teid teid, gtpv2::Message response, const char* reason) {
  response.type = gtpv2::responseTo(exchange.type);
  addRecovery(response);
  responses_.respond(exchange.key, exchange.flow, gtpv2::encode({teid, exchange.sequence, response}),
                     {toString(response.type), reason, Protocol::GtpV2});
}

/// Faulty messages are handled in the order of TS 29.274 7.7.
void Gtpv2Endpoint::receive(const Flow& flow, ByteView octets) {
  const auto header = gtpv2::decodeHeader(octets);
  if (!header) return node_.discard(header.error());
  if (gtpv2::isResponse(header->type)) return receiveResponse(flow.remote.address, *header);
  const auto handler = handlers_.find(header->type);
  if (handler == handlers_.end()) return node_.setback("Message discarded", "this node does not take that GTP message");
  const Exchange exchange{flow, header->type, header->teid, header->sequence, flow.fingerprint(octets)};
  if (!responses_.admit(exchange.key, flow)) return;
  const auto message = gtpv2::decodeBody(*header);
  if (message) {
    noteRecovery(flow.remote.address, *message);
    return handler->second(exchange, *message);
  }
  if (header->type == gtpv2::Type::EchoRequest) return node_.discard(message.error());
  const bool lacksElement = message.error().kind == DecodeError::Kind::MissingElement;
  respond(exchange, Teid{},
          {.cause = lacksElement ? gtpv2::Cause::MandatoryElementMissing : gtpv2::Cause::InvalidMessageFormat},
          "the request could not be decoded");
}

void Gtpv2Endpoint::receiveResponse(IpAddress peer, const gtpv2::Header& header) {
  Requests& table = renewals_.find(header.sequence, peer) != nullptr ? renewals_ : requests_;
  const auto* request = table.find(header.sequence, peer);
  if (request == nullptr || gtpv2::responseTo(gtpv2::decodeHeader(request->octets)->type) != header.type)
    return node_.note("Response discarded", "no request awaits it");
  const auto message = gtpv2::decodeBody(header);
  if (!message) return node_.discard(message.error());
  noteRecovery(peer, *message);
  table.complete(header.sequence, &*message);
}

void Gtpv2Endpoint::noteRecovery(IpAddress peer, const gtpv2::Message& message) {
  if (!message.recovery) return;
  const std::uint8_t* known = restartCounters_.find(peer);
  // The counter wraps, and one that lies behind comes from a message that was overtaken.
  if (known != nullptr && static_cast<std::int8_t>(*message.recovery - *known) <= 0) return;
  restartCounters_[peer] = *message.recovery;
  if (known == nullptr) return;
  node_.note("Peer has restarted", "its sessions are deleted");
  onPeerRestart_(peer);
}

}  // namespace pushlab
