#include "emulators/nodes/ue/registrations.h"

#include <fmt/format.h>
#include "emulators/nodes/common/cells.h"
#include "emulators/nodes/common/gprs.h"
#include "emulators/nodes/common/presence_event.h"
#include "emulators/transport/sip_endpoint.h"

namespace pushlab::ue {

namespace {

// RFC 3261 17.1.2.2, with the default timers.
constexpr std::int64_t kAttempts = 11;
constexpr std::chrono::seconds kT2{4};

std::uint64_t keyOf(const sip::Message& message) { return fingerprint(octetsOf(message.vias.front().branch)); }

}  // namespace

SettingList Registrations::settings() { return {&kServers, &SipEndpoint::kT1}; }

Registrations::Registrations(Node& node, PacketAccess& sessions)
    : node_(node),
      sessions_(sessions),
      servers_(node.derived([&node] { return node.peers(kServers); })),
      port_(sessions.ip().bindUdpBlock(std::bind_front(&Registrations::receive, this))),
      requests_(sessions.ip(),
                {.timer = SipEndpoint::kT1, .attempts = kAttempts, .longestWait = kT2, .shortLastWait = true}),
      refresh_(node, "Registration refresh", TimerText::Sort::Background, presence_event::kDefaultExpiry * 9 / 10,
               gprs::forSubscriber(this, &Registrations::contextUp)) {
  sessions.addListener(*this);
  node.addTable("Registrations", {"MSISDN", "Refresh due"}, [this](StateWriter& out) {
    registrations_.visitWhile([&](SubscriberId id, const Registration& registration) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().msisdn(id).toString(), dueCell(registration.refresh)};
      });
    });
  });
  if (servers_.empty() || !node.isFirstStart()) return;
  node.subscribers().forEach(gprs::startsWithContext, [this](const SubscriberGroup&, SubscriberId id) {
    node_.about(id);
    refresh_.start(registrations_[id].refresh, raw(id), Duration::zero());
  });
}

void Registrations::contextUp(SubscriberId subscriber) {
  if (servers_.empty()) return;
  Registration& registration = registrations_[subscriber];
  cancelRequests(registration);
  const std::string user = node_.subscribers().msisdn(subscriber).toString();
  const IpAddress address = sessions_.addressOf(subscriber);
  const std::string host = address.isV4() ? address.toString() : "[" + address.toString() + "]";
  for (const Peer& server : servers_) {
    const std::string token = fmt::format("{:012x}", node_.random().next() >> 16U);
    const sip::Message request{
        .method = "REGISTER",
        .requestUri = fmt::format("sip:{}", user_records::kUserZone),
        .vias = {{.host = address.toString(), .port = port_, .branch = std::string(sip::kBranchCookie) + token}},
        .from = {presence_event::uriOf(user), token},
        .to = {presence_event::uriOf(user)},
        .callId = fmt::format("{}@{}", user, host),
        .cseq = {++registration.sequence, "REGISTER"},
        .contact = fmt::format("sip:{}@{}", user, host),
        .expires = presence_event::kDefaultExpiry.count()};
    registration.requests.push_back(keyOf(request));
    requests_.send(keyOf(request), sessions_.flowTo(subscriber, {server.address, sip::kPort}, port_),
                   sip::encode(request), {"REGISTER", "the server wants to know where the user is", Protocol::Sip}, {});
  }
  refresh_.start(registration.refresh, raw(subscriber));
}

void Registrations::contextDown(SubscriberId subscriber) {
  if (auto registration = registrations_.take(subscriber)) cancelRequests(*registration);
}

void Registrations::cancelRequests(Registration& registration) {
  for (const std::uint64_t key : std::exchange(registration.requests, {})) requests_.cancel(key);
}

void Registrations::receive(const Flow& flow, ByteView octets) {
  const auto message = sip::decode(octets);
  if (!message) return node_.discard(message.error());
  if (message->vias.empty() || message->status < 200 || requests_.find(keyOf(*message), flow.remote.address) == nullptr)
    return node_.note("Response discarded", "no request awaits it");
  requests_.complete(keyOf(*message), &*message);
}

}  // namespace pushlab::ue
