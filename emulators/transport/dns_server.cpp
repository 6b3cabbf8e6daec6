#include "emulators/transport/dns_server.h"

namespace pushlab {

DnsServer::DnsServer(IpStack& ip, Repeats repeats, QueryHandler onQuery, UpdateHandler onUpdate)
    : ip_(ip), repeats_(repeats), onQuery_(std::move(onQuery)), onUpdate_(std::move(onUpdate)), responses_(ip) {
  ip.bindUdp(dns::kPort, std::bind_front(&DnsServer::receive, this));
}

void DnsServer::receive(const Flow& flow, ByteView octets) {
  auto message = dns::decode(octets);
  if (!message) return refuseUnreadable(flow, octets, message.error());
  if (const auto* update = std::get_if<dns::Update>(&*message))
    return receiveUpdate(flow, flow.fingerprint(octets), *update);
  auto* query = std::get_if<dns::Query>(&*message);
  if (query == nullptr) return ip_.node().setback("Message discarded", "it is not a query");
  if (repeats_ == Repeats::AnswerAfresh) return onQuery_({flow, std::move(*query)});
  const std::uint64_t key = flow.fingerprint(octets);
  if (responses_.admit(key, flow)) onQuery_({flow, std::move(*query), key});
}

void DnsServer::receiveUpdate(const Flow& flow, std::uint64_t key, const dns::Update& update) {
  if (!responses_.admit(key, flow)) return;
  const dns::Response response{.id = update.id,
                               .rcode = onUpdate_ ? onUpdate_(flow.remote.address, update) : dns::Rcode::NotImplemented,
                               .question = {update.zone, dns::Type::Soa},
                               .authoritative = false,
                               .answersUpdate = true};
  responses_.respond(
      key, flow, dns::encode(response),
      {dns::Update::kResponseName,
       response.rcode == dns::Rcode::NoError ? "the zone is up to date" : "the update is not allowed", Protocol::Dns});
}

void DnsServer::refuseUnreadable(const Flow& flow, ByteView octets, const DecodeError& error) {
  constexpr std::size_t kHeaderSize = 12;
  constexpr unsigned kResponseBit = 0x80;
  if (octets.size() < kHeaderSize || (octets[2] & kResponseBit) != 0) return ip_.node().discard(error);
  const dns::Response response{.id = static_cast<std::uint16_t>(octets[0] << 8U | octets[1]),
                               .rcode = dns::Rcode::FormatError};
  ip_.sendUdp(flow, dns::encode(response), {dns::Response::kName, "the query could not be decoded", Protocol::Dns});
}

void DnsServer::respond(const Exchange& exchange, dns::Response response, const char* reason) {
  response.id = exchange.query.id;
  response.question = exchange.query.question;
  response.recursionDesired = exchange.query.recursionDesired;
  const Writer octets = dns::encode(std::move(response));
  const Caption caption{dns::Response::kName, reason, Protocol::Dns};
  if (repeats_ == Repeats::AnswerAfresh) return ip_.sendUdp(exchange.flow, octets, caption);
  responses_.respond(exchange.key, exchange.flow, octets, caption);
}

}  // namespace pushlab
