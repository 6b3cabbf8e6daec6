#include "emulators/transport/wtp_endpoint.h"

namespace pushlab {
namespace {

/// The two sides number their transactions independently.
std::uint64_t transactionKey(const Flow& flow, std::uint16_t tid, bool initiatedHere) {
  return flow.fingerprint() + 2U * tid + (initiatedHere ? 1U : 0U);
}

/// RID is the last bit of the first octet, in an invoke and a result alike (WAP-224 8.3).
void setRetransmissionIndicator(Bytes& pdu) { pdu[0] |= 1U; }

}  // namespace

WtpEndpoint::WtpEndpoint(IpStack& ip, std::uint16_t port, Handler handler)
    : ip_(ip),
      handler_(std::move(handler)),
      requests_(ip, {.timer = kRetry,
                     .attempts = ip.node().derived([&ip] { return ip.node().setting(kRetransmissions) + 1; }),
                     .markRepeat = setRetransmissionIndicator}),
      responses_(ip) {
  ip.bindUdp(port, std::bind_front(&WtpEndpoint::receive, this));
}

std::uint64_t WtpEndpoint::invoke(const Flow& flow, wtp::Class kind, ByteView payload, const Caption& caption,
                                  Completion done) {
  lastTid_ = static_cast<std::uint16_t>((lastTid_ + 1) % wtp::kTidModulus);
  const std::uint64_t key = transactionKey(flow, lastTid_, true);
  requests_.send(
      key, flow,
      wtp::encode(wtp::Invoke{.tid = lastTid_, .transactionClass = kind, .userAck = true, .payload = payload}), caption,
      std::move(done));
  return key;
}

void WtpEndpoint::acknowledge(const Exchange& exchange, const char* reason) {
  responses_.respond(exchange.key, exchange.flow, wtp::encode(wtp::Ack{.tid = exchange.tid}),
                     {wtp::Ack::kName, reason, Protocol::Wap});
}

void WtpEndpoint::respond(const Exchange& exchange, ByteView result, const Caption& caption) {
  requests_.send(transactionKey(exchange.flow, exchange.tid, false), exchange.flow,
                 wtp::encode(wtp::Result{.tid = exchange.tid, .payload = result}), caption, {});
}

void WtpEndpoint::abort(const Exchange& exchange, wtp::AbortReason cause, const char* reason) {
  responses_.respond(exchange.key, exchange.flow,
                     wtp::encode(wtp::Abort{.tid = exchange.tid, .byUser = true, .reason = cause}),
                     {wtp::Abort::kName, reason, Protocol::Wap});
}

void WtpEndpoint::receive(const Flow& flow, ByteView octets) {
  const auto message = wtp::decode(octets);
  if (!message) return ip_.node().discard(message.error());
  std::visit(Overloaded{
                 [&](const wtp::Invoke& invoke) {
                   const Exchange exchange{flow, invoke.tid, flow.fingerprint(invoke.payload) + invoke.tid};
                   if (responses_.admit(exchange.key, flow)) handler_(exchange, invoke.payload);
                 },
                 [&](const wtp::Result& result) {
                   ip_.sendUdp(flow, wtp::encode(wtp::Ack{.tid = result.tid, .fromResponder = false}),
                               {wtp::Ack::kName, "the result has arrived", Protocol::Wap, Role::Transport,
                                result.retransmission});
                   requests_.complete(transactionKey(flow, result.tid, true), &result.payload);
                 },
                 [&](const wtp::Ack& ack) {
                   const ByteView nothing;
                   requests_.complete(transactionKey(flow, ack.tid, ack.fromResponder), &nothing);
                 },
                 [&](const wtp::Abort& abort) {
                   requests_.complete(transactionKey(flow, abort.tid, abort.fromResponder), nullptr);
                 },
             },
             *message);
}

}  // namespace pushlab
