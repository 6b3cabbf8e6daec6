#include "emulators/transport/sip/notifier.h"

#include <fmt/core.h>

#include <algorithm>

namespace pushlab::sip {

Notifier::Notifier(SipEndpoint& sip, std::string_view event, const char* table, std::chrono::seconds longest,
                   Package& package)
    : sip_(sip),
      node_(sip.node()),
      event_(event),
      longest_(longest),
      package_(package),
      expiry_(node_, "Subscription", TimerText::Sort::Background, longest,
              [this](std::uint64_t user) { endExpired(Msisdn::unpack(user)); }) {
  sip.addClaimant(std::bind_front(&Notifier::claim, this));
  node_.addTable(table, {"MSISDN", "Watchers"}, [this](StateWriter& out) {
    subscriptions_.visitWhile([&](Msisdn user, const std::vector<Subscription>& all) {
      return out.add(user, [&]() -> StateTable::Row {
        std::string cell;
        for (const Subscription& each : all) {
          cell += fmt::format("{}{} until {:.3f} s", cell.empty() ? "" : ", ", each.dialog.remote.uri,
                              toSeconds(each.expiry.due().value_or(node_.now())));
        }
        return {user.toString(), cell};
      });
    });
  });
}

bool Notifier::claim(const SipEndpoint::Exchange& exchange, const Message& request) {
  if (request.method != "SUBSCRIBE" || tokenOf(request.event) != event_) return false;
  if (sip_.refuseExtensions(exchange, request)) return true;
  const Msisdn named = Msisdn::from(userOf(request.to.uri)).value_or(Msisdn{});
  if (std::vector<Subscription>* all = subscriptions_.find(named)) {
    for (Subscription& known : *all) {
      if (known.dialog.callId != request.callId || known.dialog.remote.tag != request.from.tag) continue;
      known.dialog.admit(request) ? accept(exchange, request, named, known)
                                  : sip_.respond(exchange, request, 500, "a later request has overtaken it");
      return true;
    }
  }
  const Verdict verdict =
      request.to.tag.empty() ? package_.admit(exchange.flow, request) : Verdict{481, "the subscription has ended"};
  if (verdict.status != 200) {
    sip_.respond(exchange, request, verdict.status, verdict.reason);
    return true;
  }
  Dialog dialog = Dialog::asServer(exchange.flow, request, sip_.newToken(), sip_.contact(exchange.flow));
  accept(exchange, request, verdict.user,
         subscriptions_[verdict.user].emplace_back(Subscription{std::move(dialog), request.event, request.accept}));
  return true;
}

void Notifier::accept(const SipEndpoint::Exchange& exchange, const Message& request, Msisdn user,
                      Subscription& subscription) {
  const auto lifetime = request.expires ? std::min(std::chrono::seconds(*request.expires), longest_) : longest_;
  Message response = subscription.dialog.response(request, 200);
  response.expires = static_cast<std::uint32_t>(lifetime.count());
  sip_.respond(exchange, response, lifetime.count() > 0 ? "the subscription is accepted" : "the watcher is leaving");
  if (lifetime.count() == 0) {
    subscription.expiry.stop();
    return endExpired(user);
  }
  expiry_.start(subscription.expiry, user.packed(), lifetime);
  notify(user, subscription, package_.stateOf(user, subscription), "a watcher is told the present state at once");
  package_.subscribed(user);
}

void Notifier::notifyAll(Msisdn user, const char* reason) {
  if (std::vector<Subscription>* all = subscriptions_.find(user)) {
    for (Subscription& subscription : *all) notify(user, subscription, package_.stateOf(user, subscription), reason);
  }
}

void Notifier::notify(Msisdn user, Subscription& subscription, State state, const char* reason,
                      SipEndpoint::Completion done) {
  const Duration left = subscription.expiry.due().value_or(node_.now()) - node_.now();
  send(user, subscription, std::move(state), fmt::format("active;expires={}", left / std::chrono::seconds(1)), reason,
       std::move(done));
}

void Notifier::send(Msisdn user, Subscription& subscription, State state, std::string standing, const char* reason,
                    SipEndpoint::Completion done) {
  Message request = subscription.dialog.request("NOTIFY");
  request.event = subscription.event;
  request.subscriptionState = std::move(standing);
  request.contentType = std::move(state.contentType);
  request.body = std::move(state.body);
  request.headers = std::move(state.headers);
  ++subscription.notifications;
  sip_.request(subscription.dialog.flow, std::move(request), reason,
               [this, user, tag = subscription.dialog.local.tag, done = std::move(done)](const Message* response) {
                 // A failed NOTIFY ends the subscription (RFC 3265 3.2.2).
                 if (response == nullptr || (!response->isSuccess() && response->header("Retry-After").empty()))
                   remove(user, [&](const Subscription& each) { return each.dialog.local.tag == tag; });
                 if (done) done(response);
               });
}

void Notifier::terminate(Msisdn user, const std::function<bool(const Subscription&)>& doomed, std::string_view cause,
                         const char* reason) {
  for (Subscription& subscription : subscriptions_[user]) {
    if (!doomed(subscription)) continue;
    send(user, subscription, package_.stateOf(user, subscription), fmt::format("terminated;reason={}", cause), reason,
         {});
  }
  remove(user, doomed);
}

void Notifier::endExpired(Msisdn user) {
  terminate(
      user, [](const Subscription& each) { return !each.expiry.running(); }, "timeout", "the subscription has ended");
}

void Notifier::remove(Msisdn user, const std::function<bool(const Subscription&)>& doomed) {
  std::vector<Subscription>& all = subscriptions_[user];
  std::erase_if(all, doomed);
  if (all.empty()) subscriptions_.erase(user);
}

}  // namespace pushlab::sip
