#include "emulators/transport/sip_endpoint.h"

#include <fmt/core.h>

namespace pushlab {
namespace {

// With the default T1 and T2, timer F (64 T1) runs out one T1 after the eleventh transmission.
constexpr std::int64_t kAttempts = 11;
constexpr std::chrono::seconds kT2{4};

const char* sipStatusLine(unsigned status) {
  switch (status) {
    case 200: return "200 OK";
    case 404: return "404 Not Found";
    case 405: return "405 Method Not Allowed";
    case 481: return "481 Subscription Does Not Exist";
    case 489: return "489 Bad Event";
    default: return sip::reasonPhrase(status);
  }
}

std::uint64_t transactionKey(const sip::Message& message) {
  return fingerprint(octetsOf(message.vias.front().branch), fingerprint(octetsOf(message.cseq.method)));
}

}  // namespace

SipEndpoint::SipEndpoint(IpStack& ip, Handler handler)
    : ip_(ip),
      handler_(std::move(handler)),
      requests_(ip, {.timer = kT1, .attempts = kAttempts, .longestWait = kT2, .shortLastWait = true}),
      responses_(ip) {
  ip.bindUdp(sip::kPort, std::bind_front(&SipEndpoint::receive, this));
}

std::string SipEndpoint::newToken() { return fmt::format("{:012x}", ip_.node().random().next() >> 16U); }

std::string SipEndpoint::contact() const {
  return fmt::format("sip:{}@{}", ip_.node().plan()[ip_.node().id()].kind->name, ip_.node().self().address.toString());
}

void SipEndpoint::request(IpAddress peer, const char* method, sip::Message message, const char* reason,
                          Completion done) {
  const Flow flow = ip_.flowTo({peer, sip::kPort}, sip::kPort);
  message.method = message.cseq.method = method;
  message.vias = {{.host = flow.local.address.toString(), .branch = std::string(sip::kBranchCookie) + newToken()}};
  requests_.send(transactionKey(message), flow, sip::encode(message), {method, reason, Protocol::Sip}, std::move(done));
}

void SipEndpoint::respond(const Exchange& exchange, const sip::Message& response, const char* reason) {
  responses_.respond(exchange.key, exchange.flow, sip::encode(response),
                     {sipStatusLine(response.status), reason, Protocol::Sip});
}

void SipEndpoint::receive(const Flow& flow, ByteView octets) {
  const auto message = sip::decode(octets);
  if (!message) return ip_.node().discard(message.error());
  if (message->vias.empty()) return ip_.node().note("Message discarded", "it has no Via");
  const std::uint64_t key = transactionKey(*message);
  if (message->isRequest()) {
    const Exchange exchange{flow, key ^ flow.fingerprint()};
    if (responses_.admit(exchange.key, flow)) handler_(exchange, *message);
  } else if (requests_.find(key, flow.remote.address) == nullptr) {
    ip_.node().note("Response discarded", "no request awaits it");
  } else if (message->status >= 200) {
    requests_.complete(key, &*message);
  }
}

}  // namespace pushlab
