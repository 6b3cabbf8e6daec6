#include "emulators/transport/gtp_endpoint.h"

namespace pushlab {

namespace {

constexpr std::chrono::seconds kLongestWait{60};

bool awaitsActivation(gtp::Type request) {
  return request == gtp::Type::PushRequest || request == gtp::Type::IpAddressQuery;
}

}  // namespace

GtpEndpoint::GtpEndpoint(IpStack& ip, std::uint16_t port)
    : ip_(ip),
      port_(port),
      numbers_(ip.node(), 0x10000, ip.bindUdpBlock(std::bind_front(&GtpEndpoint::receive, this)), port),
      requests_(ip, {.timer = kT3, .attempts = ip.node().live(kN3)}),
      responses_(ip) {
  if (port == gtp::kLabPort)
    slowRequests_.emplace(ip, RetryPolicy{.timer = kT3, .attempts = ip.node().live(kN3), .longestWait = kLongestWait});
  ip.bindUdp(port, std::bind_front(&GtpEndpoint::receive, this));
  serve<gtp::EchoRequest>([this](const Exchange& exchange, const gtp::EchoRequest&) { answerEcho(exchange); });
}

void GtpEndpoint::answerEcho(const Exchange& exchange) {
  respond(exchange, Teid{}, gtp::EchoResponse{restartCounter()}, "the path is alive");
}

void GtpEndpoint::noteRecovery(IpAddress peer, const gtp::Message& message) const {
  if (!onRecovery_) return;
  std::visit(
      [&](const auto& known) {
        if constexpr (requires { known.recovery; }) {
          if (const std::optional<std::uint8_t> counter = known.recovery) onRecovery_(peer, *counter);
        }
      },
      message);
}

Caption GtpEndpoint::caption(const gtp::Message& message, const char* reason) const {
  return {nameOf(message), reason, port_ == gtp::kLabPort ? Protocol::Notification : Protocol::GtpC};
}

void GtpEndpoint::send(IpAddress peer, Teid teid, const gtp::Message& request, const char* reason,
                       Requests::Completion done) {
  const auto number = numbers_.next();
  Requests& requests = slowRequests_ && awaitsActivation(gtp::typeOf(request)) ? *slowRequests_ : requests_;
  requests.send(number.key(), ip_.flowTo({peer, port_}, number.port), gtp::encode({teid, number.id, request}),
                caption(request, reason), std::move(done));
}

void GtpEndpoint::insist(News news) {
  const gtp::Message request = news.request;
  const auto [peer, teid, reason] = std::tuple(news.peer, news.teid, news.reason);
  send(peer, teid, request, reason, [this, news = std::move(news)](const gtp::Packet* response) {
    if (response == nullptr) return insistLater(news);
    if (news.settled) news.settled();
  });
}

void GtpEndpoint::insistLater(News news) {
  ++news.tries;
  const bool goesOn = retries_.later(news.tries, [this, news] {
    if (!news.stillHolds || news.stillHolds()) return insist(news);
    if (news.settled) news.settled();
  });
  if (!goesOn && news.settled) news.settled();
}

void GtpEndpoint::respond(const Exchange& exchange, Teid teid, const gtp::Message& response, const char* reason) {
  responses_.respond(exchange.key, exchange.flow, gtp::encode({teid, exchange.sequence, response}),
                     caption(response, reason));
}

/// Faulty messages are handled in the order of TS 29.060 11.1.
void GtpEndpoint::receive(const Flow& flow, ByteView octets) {
  const auto header = gtp::decodeHeader(octets);
  if (!header) {
    if (header.error().kind != DecodeError::Kind::UnknownMessage) return ip_.node().discard(header.error());
    return respond({.flow = flow}, Teid{}, gtp::VersionNotSupported{}, "the message is of another GTP version");
  }
  // The third message of an exchange answers no request of this side's, so it is served like one.
  if (gtp::isResponse(header->type) && header->type != gtp::Type::SgsnContextAcknowledge)
    return receiveResponse(flow, *header);
  receiveRequest({flow, header->teid, header->sequence, flow.fingerprint(octets)}, *header);
}

void GtpEndpoint::receiveResponse(const Flow& flow, const gtp::Header& header) {
  const std::uint64_t key = RequestNumbers::Number{flow.local.port, header.sequence}.key();
  Requests& requests =
      slowRequests_ && awaitsActivation(static_cast<gtp::Type>(raw(header.type) - 1)) ? *slowRequests_ : requests_;
  const auto* request = requests.find(key, flow.remote.address);
  if (request == nullptr || raw(gtp::decodeHeader(request->octets)->type) + 1 != raw(header.type)) {
    ip_.node().note("Response discarded", "no request awaits it");
    if (!onStrayCreation_ || header.type != gtp::Type::CreatePdpContextResponse) return;
    const auto stray = gtp::decodeBody(header);
    const auto* creation = stray ? std::get_if<gtp::CreatePdpContextResponse>(&*stray) : nullptr;
    return creation != nullptr && gtp::isAcceptance(creation->cause) ? onStrayCreation_(header.teid, *creation)
                                                                     : void();
  }
  auto message = gtp::decodeBody(header);
  if (!message) return ip_.node().discard(message.error());
  noteRecovery(flow.remote.address, *message);
  const gtp::Packet response{header.teid, header.sequence, std::move(*message)};
  requests.complete(key, &response);
}

void GtpEndpoint::receiveRequest(const Exchange& exchange, const gtp::Header& header) {
  const auto& handle = handlers_[raw(header.type)];
  if (!handle) return ip_.node().setback("Message discarded", "this node does not take that GTP message");
  if (!responses_.admit(exchange.key, exchange.flow)) return;
  const auto message = gtp::decodeBody(header);
  if (message) {
    noteRecovery(exchange.peer(), *message);
    return handle(exchange, *message);
  }
  if (const auto refusal = gtp::responseTo(header.type, gtp::causeOf(message.error()))) {
    respond(exchange, Teid{}, *refusal, "the request could not be decoded");
  }
}

}  // namespace pushlab
