#include "emulators/nodes/ue/apps/registrations.h"

#include <fmt/format.h>
#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/common/push/presence_event.h"
#include "emulators/nodes/common/support/cells.h"

namespace pushlab::ue {

SettingList Registrations::settings() { return joined({{&kServers}, SipEndpoint::settings()}); }

Registrations::Registrations(Node& node, PacketAccess& sessions)
    : node_(node),
      sessions_(sessions),
      servers_(node.derived([&node] { return node.peers(kServers); })),
      sip_(sessions.ip(), {}, SipEndpoint::Port::Dynamic),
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
  if (servers_.empty() || sessions_.addressOf(subscriber).empty()) return;
  Registration& registration = registrations_[subscriber];
  cancelRequests(registration);
  const std::string user = node_.subscribers().msisdn(subscriber).toString();
  const IpAddress address = sessions_.addressOf(subscriber);
  for (const Peer& server : servers_) {
    registration.requests.push_back(
        sip_.request(sessions_.flowTo(subscriber, {server.address, sip::kPort}, sip_.port()),
                     {.method = "REGISTER",
                      .requestUri = sip::uriOf("", user_records::kUserZone),
                      .from = {presence_event::uriOf(user), sip_.newToken()},
                      .to = {presence_event::uriOf(user)},
                      .callId = fmt::format("{}@{}", user, address.toString()),
                      .cseq = {++registration.sequence},
                      .contact = sip::uriOf(user, {address, sip_.port()}),
                      .expires = presence_event::kDefaultExpiry.count()},
                     "the server wants to know where the user is", {}));
  }
  refresh_.start(registration.refresh, raw(subscriber));
}

void Registrations::contextDown(SubscriberId subscriber) {
  if (auto registration = registrations_.take(subscriber)) cancelRequests(*registration);
}

void Registrations::cancelRequests(Registration& registration) {
  for (const SipEndpoint::Ticket ticket : std::exchange(registration.requests, {})) sip_.abandon(ticket);
}

}  // namespace pushlab::ue
