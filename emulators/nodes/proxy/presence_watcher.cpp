#include "emulators/nodes/proxy/presence_watcher.h"

#include "emulators/codecs/pidf.h"
#include "emulators/nodes/common/peers.h"
#include "emulators/nodes/common/presence_event.h"

namespace pushlab::proxy {

PresenceWatcher::PresenceWatcher(IpStack& ip, AddressCache& cache, Locator& locator)
    : node_(ip.node()),
      cache_(cache),
      locator_(locator),
      server_(addressOf(node_, kServer)),
      watchesAll_(node_.live(kWatchesAll)),
      sip_(ip, std::bind_front(&PresenceWatcher::receive, this)),
      refresh_(node_, "Subscription refresh", TimerText::Sort::Background, {},
               [this](std::uint64_t user) { refresh(Msisdn::unpack(user)); }),
      start_(node_, "Start of watching", TimerText::Sort::Transport, {}, [this](std::uint64_t) { watchAll(); }) {
  cache.addListener(*this);
  if (watchesAll_) start_.start(starting_);
  node_.onSettingsChange([this] { watchAll(); });
}

void PresenceWatcher::watchAll() {
  if (!watchesAll_) return;
  cache_.forEach([this](Msisdn user, const AddressCache::Binding& binding) {
    node_.about(user);
    bound(user, binding.address);
  });
}

void PresenceWatcher::bound(Msisdn user, IpAddress address) {
  if (!watchesAll_ || server_.empty()) return;
  if (dialogs_.find(user) == nullptr) subscribe(user, "the proxy wants to hear when the user's address goes");
  dialogs_[user].address = address;
}

void PresenceWatcher::wake(Msisdn user, Imsi /*imsi*/) { subscribe(user, "the cache has no address for the user"); }

/// Subscribing again for a user without an address would wake the phone for nothing, so that subscription lapses.
void PresenceWatcher::refresh(Msisdn user) {
  if (!dialogs_[user].address.empty()) subscribe(user, "the subscription is about to expire");
}

void PresenceWatcher::subscribe(Msisdn user, const char* reason) {
  Dialog& dialog = dialogs_[user];
  if (dialog.callId.empty()) dialog = {.callId = sip_.newToken(), .localTag = sip_.newToken()};
  const std::string uri = presence_event::uriOf(user.toString());
  sip_.request(server_, "SUBSCRIBE",
               {.requestUri = uri,
                .from = {presence_event::uriOf("proxy"), dialog.localTag},
                .to = {uri, dialog.remoteTag},
                .callId = dialog.callId,
                .cseq = {++dialog.localSequence},
                .contact = sip_.contact(),
                .event = std::string(presence_event::kPackage),
                .expires = presence_event::kDefaultExpiry.count(),
                .accept = std::string(pidf::kContentType)},
               reason, [this, user](const sip::Message* response) { subscribed(user, response); });
}

void PresenceWatcher::subscribed(Msisdn user, const sip::Message* response) {
  Dialog* dialog = dialogs_.find(user);
  if (dialog == nullptr) return;
  const unsigned status = response != nullptr ? response->status : 408;
  if (status / 100 == 2) {
    dialog->remoteTag = response->to.tag;
    const std::chrono::seconds granted(std::max(response->expires.value_or(0), 60U));
    return refresh_.start(dialog->refresh, user.packed(), granted * 9 / 10);
  }
  const bool wasEstablished = !dialog->remoteTag.empty();
  end(user);
  if (status == 481 && wasEstablished) return subscribe(user, "the old subscription has ended");
  locator_.fail(user, status == 404 ? Obstacle::UnknownUser : Obstacle::NetworkFailure);
}

void PresenceWatcher::receive(const SipEndpoint::Exchange& exchange, const sip::Message& request) {
  const auto respond = [&](unsigned status, const char* reason) {
    sip_.respond(exchange, sip::makeResponse(request, status), reason);
  };
  if (request.method != "NOTIFY") return respond(405, "the proxy takes only notifications");
  const Msisdn user = Msisdn::from(sip::userOf(request.from.uri)).value_or(Msisdn{});
  Dialog* dialog = dialogs_.find(user);
  if (dialog == nullptr || dialog->callId != request.callId) return respond(481, "the proxy is not watching that user");
  if (request.cseq.number <= dialog->remoteSequence) return respond(500, "a later notification has overtaken it");
  const auto presence = pidf::fromXml(request.body);
  if (!presence) return respond(400, "the presence document could not be read");
  dialog->remoteSequence = request.cseq.number;
  respond(200, "the notification has been taken");

  if (request.subscriptionState.starts_with("terminated")) return end(user);
  const IpAddress address = presence->open ? presence->contact : IpAddress{};
  const IpAddress before = std::exchange(dialog->address, address);
  if (!address.empty()) return cache_.bind(user, address);
  cache_.release(user, before);
  if (presence->note == presence_event::kUnreachableNote) locator_.fail(user, Obstacle::Absent);
}

/// Nobody would say when the address goes, so it cannot be trusted any longer.
void PresenceWatcher::end(Msisdn user) {
  if (const auto dialog = dialogs_.take(user)) cache_.release(user, dialog->address);
}

}  // namespace pushlab::proxy
