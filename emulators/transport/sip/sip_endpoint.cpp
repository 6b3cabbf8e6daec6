#include "emulators/transport/sip/sip_endpoint.h"

#include <fmt/core.h>

#include "emulators/base/text.h"
#include "emulators/transport/sip/captions.h"

namespace pushlab {

SipEndpoint::SipEndpoint(IpStack& ip, Handler handler, Port port) : ip_(ip), handler_(std::move(handler)) {
  if (port == Port::Dynamic) {
    port_ = ip.bindUdpBlock(std::bind_front(&SipEndpoint::receive, this));
  } else {
    ip.bindUdp(port_, std::bind_front(&SipEndpoint::receive, this));
  }
  ip.onBounce([this](const Bounce& bounce) {
    if (bounce.protocol == ip::Protocol::Udp && bounce.flow.local.port == port_) clients_.fail(bounce.flow);
  });
}

std::string SipEndpoint::newToken() { return fmt::format("{:012x}", node().random().next() >> 16U); }

std::string SipEndpoint::contact() const { return contact({{node().self().address, port_}}); }

std::string SipEndpoint::contact(const Flow& flow) const {
  return sip::uriOf(node().plan()[node().id()].kind->name, flow.local);
}

/// The first hop asks for rport, since it cannot know whether a NAT lies ahead (RFC 3581 3).
void SipEndpoint::addVia(const Flow& flow, sip::Message& request, std::string_view token) const {
  request.cseq.method = request.method;
  sip::Via via{.host = flow.local.address.toString(), .branch = std::string(sip::kBranchCookie).append(token)};
  if (flow.local.port != sip::kPort) via.port = flow.local.port;
  if (request.vias.empty()) via.rport = 0;
  request.vias.insert(request.vias.begin(), std::move(via));
}

SipEndpoint::Ticket SipEndpoint::request(const Flow& flow, sip::Message message, const char* reason, Completion done,
                                         Progress progress) {
  addVia(flow, message, newToken());
  return clients_.start(flow, message, reason, std::move(done), std::move(progress));
}

void SipEndpoint::request(IpAddress peer, const char* method, sip::Message message, const char* reason,
                          Completion done) {
  message.method = method;
  request(flowTo(peer), std::move(message), reason, std::move(done));
}

/// The branch follows from the message, so that each repeat has the same one (RFC 3261 16.11).
void SipEndpoint::acknowledge(const Flow& flow, sip::Message ack, const char* reason, bool isRepeat) {
  addVia(flow, ack, fmt::format("{:012x}", fingerprint(sip::encode(ack)) >> 16U));
  Caption caption = sip::captionOf(ack, reason);
  caption.retransmission = isRepeat;
  ip_.sendUdp(flow, sip::encode(ack), caption);
}

void SipEndpoint::respond(const Exchange& exchange, const sip::Message& response, const char* reason) {
  constexpr auto kSelf = sip::ServerTransactions::Author::Self;
  if (!response.to.tag.empty() || response.status == 100)
    return servers_.respond(exchange.key, response, reason, kSelf);
  sip::Message tagged = response;
  tagged.to.tag = newToken();
  servers_.respond(exchange.key, tagged, reason, kSelf);
}

void SipEndpoint::respond(const Exchange& exchange, const sip::Message& request, unsigned status, const char* reason) {
  respond(exchange, sip::makeResponse(request, status), reason);
}

void SipEndpoint::relay(const Exchange& exchange, const sip::Message& response, const char* reason) {
  servers_.respond(exchange.key, response, reason, sip::ServerTransactions::Author::Other);
}

void SipEndpoint::refuse(const Exchange& exchange, const sip::Message& request) {
  if (request.method == "ACK") return node().setback("Message discarded", "the ACK belongs to no call");
  if (!request.to.tag.empty() || request.method == "NOTIFY" || request.method == "BYE")
    return respond(exchange, request, 481, "there is no such dialog here");
  if (request.method == "SUBSCRIBE") return respond(exchange, request, 489, "that event package is not known here");
  respond(exchange, request, 405, "that method is not taken here");
}

bool SipEndpoint::refuseExtensions(const Exchange& exchange, const sip::Message& request, std::string_view header) {
  std::string unknown;
  for (const sip::Header& each : request.headers) {
    if (!equalIgnoringCase(each.name, header)) continue;
    for (const std::string_view item : split(each.value, ',')) {
      const std::string_view option = trimmed(item);
      if (option.empty() || equalIgnoringCase(option, "path") || equalIgnoringCase(option, "push")) continue;
      unknown.append(unknown.empty() ? "" : ", ").append(option);
    }
  }
  if (unknown.empty() || request.method == "ACK") return false;
  sip::Message response = sip::makeResponse(request, 420);
  response.setHeader("Unsupported", std::move(unknown));
  respond(exchange, response, "the request requires an extension that is not supported here");
  return true;
}

void SipEndpoint::receive(const Flow& flow, ByteView octets) {
  auto message = sip::decode(octets);
  if (!message) return node().discard(message.error());
  if (message->vias.empty()) return node().setback("Message discarded", "it has no Via");
  if (!message->isRequest()) return clients_.receive(flow, *message);
  // A group's address is never a source (RFC 1112 4).
  receiveRequest(flow.local.address == sip::kAllServers ? ip_.flowTo(flow.remote, port_) : flow, std::move(*message));
}

void SipEndpoint::receiveRequest(const Flow& flow, sip::Message request) {
  // RFC 3261 18.2.1 and 18.2.2, and RFC 3581 4.
  sip::Via& via = request.vias.front();
  if (via.rport || via.host != flow.remote.address.toString()) via.received = flow.remote.address.toString();
  if (via.rport) via.rport = flow.remote.port;
  Flow back = flow;
  back.remote.port = via.rport.value_or(via.port.value_or(sip::kPort));

  const auto keyAs = [&](std::string_view method) { return sip::ServerTransactions::keyOf(flow, request, method); };
  if (request.method == "ACK") {
    if (!servers_.absorbAck(keyAs("INVITE"))) dispatch({flow}, request);
    return;
  }
  const Exchange exchange{flow, keyAs(request.method)};
  if (!servers_.admit(exchange.key, back, request)) return;
  if (request.cseq.method != request.method) return respond(exchange, request, 400, "the CSeq names another method");
  if (request.method == "CANCEL") {
    const std::uint64_t invite = keyAs("INVITE");
    if (!servers_.exists(invite)) return respond(exchange, request, 481, "there is no such INVITE");
    respond(exchange, request, 200, "the CANCEL has found its INVITE");
    return servers_.cancel(invite);
  }
  if (!isProxy_ && refuseExtensions(exchange, request)) return;
  dispatch(exchange, request);
  if (request.method == "INVITE" && servers_.lacksResponse(exchange.key))
    respond(exchange, request, 100, "the answer will take a while, and the INVITE need not be repeated");
}

void SipEndpoint::dispatch(const Exchange& exchange, const sip::Message& request) {
  for (const Claimant& claimant : claimants_) {
    if (claimant(exchange, request)) return;
  }
  handler_ ? handler_(exchange, request) : refuse(exchange, request);
}

}  // namespace pushlab
