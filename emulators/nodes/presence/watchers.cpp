#include "emulators/nodes/presence/watchers.h"

#include "emulators/nodes/common/cells.h"
#include "emulators/nodes/common/presence_event.h"

namespace pushlab::presence {

using std::chrono::seconds;

Watchers::Watchers(IpStack& ip, Source& source)
    : node_(ip.node()),
      source_(source),
      sip_(ip, std::bind_front(&Watchers::receive, this)),
      expiry_(node_, "Subscription", TimerText::Sort::Background, presence_event::kDefaultExpiry,
              [this](std::uint64_t user) { endExpired(Msisdn::unpack(user)); }) {
  node_.addTable("Watchers", {"MSISDN", "Watchers"}, [this](StateWriter& out) {
    subscriptions_.visitWhile([&](Msisdn user, const std::vector<Subscription>& all) {
      return out.add(user, [&]() -> StateTable::Row {
        return {user.toString(),
                listCell(all, [](const auto& one) { return one.remote.uri + " until " + dueCell(one.expiry); })};
      });
    });
  });
}

void Watchers::receive(const SipEndpoint::Exchange& exchange, const sip::Message& request) {
  const auto respond = [&](unsigned status, const char* reason, std::optional<std::uint32_t> expires = {},
                           std::string tag = {}) {
    sip::Message response = sip::makeResponse(request, status);
    if (response.to.tag.empty()) response.to.tag = tag.empty() ? sip_.newToken() : std::move(tag);
    response.expires = expires;
    if (expires) response.contact = sip_.contact();
    sip_.respond(exchange, response, reason);
  };
  if (request.method != "SUBSCRIBE") return respond(405, "this server takes only subscriptions");
  if (request.event != presence_event::kPackage) return respond(489, "this server knows only presence");
  const auto user = Msisdn::from(sip::userOf(request.to.uri));
  if (!user || !source_.knows(*user)) return respond(404, "there is no such user");

  std::vector<Subscription>& all = subscriptions_[*user];
  auto subscription = std::ranges::find(all, request.callId, &Subscription::callId);
  if (subscription == all.end()) {
    if (!request.to.tag.empty()) {
      endExpired(*user);
      return respond(481, "the subscription has ended");
    }
    subscription = all.insert(all.end(), {.watcher = exchange.flow.remote.address,
                                          .target = request.contact,
                                          .callId = request.callId,
                                          .local = {request.to.uri, sip_.newToken()},
                                          .remote = request.from});
  }
  const seconds lifetime =
      std::min(request.expires ? seconds(*request.expires) : seconds::max(), presence_event::kDefaultExpiry);
  respond(200, "the subscription is accepted", static_cast<std::uint32_t>(lifetime.count()), subscription->local.tag);
  if (lifetime == seconds::zero()) {
    subscription->expiry.stop();
    return endExpired(*user);
  }
  expiry_.start(subscription->expiry, user->packed(), lifetime);
  send(*user, *subscription, {}, "a watcher is told the present state at once");
  source_.wanted(*user);
}

void Watchers::notify(Msisdn user, std::string_view note, const char* reason) {
  if (std::vector<Subscription>* all = subscriptions_.find(user)) {
    for (Subscription& subscription : *all) send(user, subscription, note, reason);
  }
}

void Watchers::send(Msisdn user, Subscription& subscription, std::string_view note, const char* reason) {
  const IpAddress address = source_.addressOf(user);
  const std::optional<Time> due = subscription.expiry.due();
  sip_.request(subscription.watcher, "NOTIFY",
               {.requestUri = subscription.target,
                .from = subscription.local,
                .to = subscription.remote,
                .callId = subscription.callId,
                .cseq = {++subscription.sequence},
                .contact = sip_.contact(),
                .event = std::string(presence_event::kPackage),
                .subscriptionState = due ? fmt::format("active;expires={}", (*due - node_.now()) / seconds(1))
                                         : "terminated;reason=timeout",
                .contentType = std::string(pidf::kContentType),
                .body = pidf::toXml({subscription.local.uri, !address.empty(), address, std::string(note)})},
               reason, [this, user, callId = subscription.callId](const sip::Message* response) {
                 // A watcher that is gone is dropped (RFC 3265 3.2.2).
                 if (response != nullptr && response->status != 481) return;
                 remove(user, [&](const Subscription& one) { return one.callId == callId; });
               });
}

void Watchers::endExpired(Msisdn user) {
  const auto isExpired = [](const Subscription& subscription) { return !subscription.expiry.running(); };
  for (Subscription& subscription : subscriptions_[user]) {
    if (isExpired(subscription)) send(user, subscription, {}, "the subscription has ended");
  }
  remove(user, isExpired);
}

void Watchers::remove(Msisdn user, const std::function<bool(const Subscription&)>& doomed) {
  std::vector<Subscription>& all = subscriptions_[user];
  std::erase_if(all, doomed);
  if (all.empty()) subscriptions_.erase(user);
}

}  // namespace pushlab::presence
