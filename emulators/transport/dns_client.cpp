#include "emulators/transport/dns_client.h"

namespace pushlab {

DnsClient::DnsClient(IpStack& ip)
    : ip_(ip),
      numbers_(ip.node(), 0x10000, ip.bindUdpBlock(std::bind_front(&DnsClient::receive, this))),
      requests_(ip, {.timer = kTimer, .attempts = ip.node().live(kAttempts)}) {}

void DnsClient::query(IpAddress server, dns::Question question, const char* reason, Completion done,
                      Recursion recursion) {
  const auto number = numbers_.next();
  requests_.send(
      number.key(), ip_.flowTo({server, dns::kPort}, number.port),
      dns::encode(dns::Query{
          .id = number.id, .question = std::move(question), .recursionDesired = recursion == Recursion::Desired}),
      {dns::Query::kName, reason, Protocol::Dns}, std::move(done));
}

void DnsClient::update(IpAddress server, dns::Update update, const char* reason) {
  const auto number = numbers_.next();
  update.id = number.id;
  if (const auto older = updates_.take(update.name)) requests_.cancel(*older);
  updates_[update.name] = number.key();
  requests_.send(
      number.key(), ip_.flowTo({server, dns::kPort}, number.port), dns::encode(update),
      {dns::Update::kName, reason, Protocol::Dns},
      [this, name = update.name](const dns::Response*) { updates_.erase(name); }, Persists::Yes);
}

void DnsClient::receive(const Flow& flow, ByteView octets) {
  const auto message = dns::decode(octets);
  if (!message) return ip_.node().discard(message.error());
  const auto* response = std::get_if<dns::Response>(&*message);
  if (response == nullptr) return ip_.node().setback("Message discarded", "this is no DNS server");
  const std::uint64_t key = RequestNumbers::Number{flow.local.port, response->id}.key();
  if (requests_.find(key, flow.remote.address) == nullptr)
    return ip_.node().note("Response discarded", "no request awaits it");
  requests_.complete(key, response);
}

}  // namespace pushlab
