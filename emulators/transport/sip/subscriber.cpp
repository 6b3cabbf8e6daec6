#include "emulators/transport/sip/subscriber.h"

namespace pushlab::sip {
namespace {

/// Time enough for a notifier to get its last NOTIFY through.
constexpr std::chrono::minutes kLastNotification{2};
/// Keeps a notifier from making its watcher refresh without pause.
constexpr std::uint32_t kShortestSubscription = 10;

}  // namespace

Subscriber::Subscriber(SipEndpoint& sip, Listener& listener)
    : sip_(sip),
      listener_(listener),
      refresh_(sip.node(), "Subscription refresh", TimerText::Sort::Background, {},
               std::bind_front(&Subscriber::fallDue, this)),
      lapse_(sip.node(), "Subscription lapse", TimerText::Sort::Housekeeping, {}, [this](Key key) { end(key, 200); }),
      parting_(sip.node(), "Last notification", TimerText::Sort::Housekeeping, kLastNotification,
               [this](std::uint64_t dialog) { leaving_.erase(dialog); }) {
  sip.addClaimant(std::bind_front(&Subscriber::claim, this));
}

void Subscriber::subscribe(Key key, const Flow& flow, Message request, const char* reason) {
  forget(key);
  request.callId = sip_.newToken();
  request.from.tag = sip_.newToken();
  request.cseq.number = 0;
  if (request.contact.empty()) request.contact = sip_.contact(flow);
  Subscription& subscription = subscriptions_[key] = {Dialog::asClient(flow, request), request.event, request.accept,
                                                      request.expires, request.headers};
  byDialog_[keyOf(subscription.dialog)] = key;
  send(key, subscription, reason);
}

Message Subscriber::nextRequest(Subscription& subscription) {
  Message request = subscription.dialog.request("SUBSCRIBE");
  request.event = subscription.event;
  request.accept = subscription.accept;
  request.expires = subscription.expires;
  request.headers = subscription.headers;
  return request;
}

void Subscriber::send(Key key, Subscription& subscription, const char* reason) {
  sip_.abandon(subscription.ticket);
  subscription.timer.stop();
  machine_.take(subscription.state, "subscribe");
  subscription.ticket = sip_.request(subscription.dialog.flow, nextRequest(subscription), reason,
                                     std::bind_front(&Subscriber::answered, this, key));
}

void Subscriber::refresh(Key key, const char* reason) {
  if (Subscription* subscription = subscriptions_.find(key)) send(key, *subscription, reason);
}

void Subscriber::answered(Key key, const Message* response) {
  if (response == nullptr || !response->isSuccess()) return end(key, response != nullptr ? response->status : 408);
  Subscription& subscription = *subscriptions_.find(key);
  machine_.take(subscription.state, "accepted");
  subscription.dialog.establish(*response);
  const std::uint32_t asked = subscription.expires.value_or(3600);
  const Duration granted =
      std::chrono::seconds(std::max(std::min(response->expires.value_or(asked), asked), kShortestSubscription));
  refresh_.start(subscription.timer, key, granted * 9 / 10);
}

void Subscriber::fallDue(Key key) {
  if (listener_.wantsRefresh(key)) return refresh(key, "the subscription is about to expire");
  Subscription& subscription = *subscriptions_.find(key);
  machine_.take(subscription.state, "no longer wanted");
  lapse_.start(subscription.timer, key,
               std::chrono::seconds(subscription.expires.value_or(3600)) / 10 + kLastNotification);
}

void Subscriber::unsubscribe(Key key, const char* reason) {
  Subscription* subscription = subscriptions_.find(key);
  if (subscription == nullptr) return;
  subscription->expires = 0;
  sip_.request(subscription->dialog.flow, nextRequest(*subscription), reason, {});
  const std::uint64_t dialog = keyOf(subscription->dialog);
  parting_.start(leaving_[dialog], dialog);
  forget(key);
}

void Subscriber::forget(Key key) {
  const auto subscription = subscriptions_.take(key);
  if (!subscription) return;
  machine_.takeFrom(subscription->state, "ended");
  sip_.abandon(subscription->ticket);
  byDialog_.erase(keyOf(subscription->dialog));
}

void Subscriber::end(Key key, unsigned status) {
  const bool wasEstablished = subscriptions_.find(key)->dialog.isEstablished();
  forget(key);
  listener_.ended(key, status, wasEstablished);
}

bool Subscriber::claim(const SipEndpoint::Exchange& exchange, const Message& request) {
  if (request.method != "NOTIFY") return false;
  const std::uint64_t dialog = dialogKey(exchange.flow, request.callId, request.to.tag);
  const bool isLast = tokenOf(request.subscriptionState) == "terminated";
  if (isLast && leaving_.take(dialog)) {
    sip_.respond(exchange, request, 200, "the subscription is over");
    return true;
  }
  const Key* found = byDialog_.find(dialog);
  if (found == nullptr) return false;
  const Key key = *found;
  Subscription& subscription = *subscriptions_.find(key);
  subscription.dialog.establish(request);
  if (!subscription.dialog.admit(request)) {
    // Without Retry-After, the notifier would end the subscription.
    Message response = makeResponse(request, 500);
    response.setHeader("Retry-After", "0");
    sip_.respond(exchange, response, "a later notification has overtaken it");
    return true;
  }
  const bool hadBeenNotified = std::exchange(subscription.hasBeenNotified, true);
  const Answer answer = tokenOf(request.event) != tokenOf(subscription.event) ? Answer{489, "it is for another event"}
                                                                              : listener_.examine(key, request);
  sip_.respond(exchange, request, answer.status, answer.reason);
  if (answer.status != 200) {
    // The refusal makes the notifier drop the subscription (RFC 3265 3.2.2).
    forget(key);
    listener_.ended(key, 481, hadBeenNotified);
    return true;
  }
  listener_.notified(key, request);
  if (isLast && byDialog_.find(dialog) != nullptr) end(key, 200);
  return true;
}

}  // namespace pushlab::sip
