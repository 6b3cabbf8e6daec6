#include "emulators/nodes/ue/gprs/session_management.h"

namespace pushlab::ue {

SessionManagement::SessionManagement(Node& node, Mobility& mobility)
    : mobility_(mobility),
      firstMachine_(node),
      otherMachine_(node, {}),
      activation_(node, kT3380, gprs::kTransmissions, stepsOf("T3380 expires")),
      deactivation_(node, kT3390, gprs::kTransmissions, stepsOf("T3390 expires")) {
  mobility.addListener(*this);
}

gmm::ContextStatus SessionManagement::contextsOf(SubscriberId subscriber) {
  unsigned contexts = 0;
  for (const Nsapi nsapi : kNsapis) contexts |= find(subscriber, nsapi) != nullptr ? 1U << raw(nsapi) : 0;
  return static_cast<gmm::ContextStatus>(contexts);
}

void SessionManagement::networkHas(SubscriberId subscriber, gmm::ContextStatus contexts) {
  for (const Nsapi nsapi : kNsapis) {
    const Context* context = (contexts >> raw(nsapi) & 1U) == 0 ? find(subscriber, nsapi) : nullptr;
    if (context != nullptr && context->state == SmStates::Active)
      end(idOf(subscriber, nsapi), "network lacks it", sm::Cause::NetworkFailure);
  }
}

SessionManagement::Request::Steps SessionManagement::stepsOf(Event expiry) {
  return {.guard = [this](ContextId id) -> Guard& { return at(id).guard; },
          .send = std::bind_front(&SessionManagement::request, this),
          .expired = [this, expiry](ContextId id) { take(id, expiry); },
          .giveUp =
              [this](ContextId id) {
                mobility_.doubtContexts(subscriberOf(id));
                end(id, "no answer", sm::Cause::NetworkFailure);
              }};
}

SessionManagement::Context* SessionManagement::find(SubscriberId subscriber, Nsapi nsapi) {
  Owner* owner = placeOf(nsapi) < owners_.size() ? owners_[placeOf(nsapi)] : nullptr;
  Context* context = owner != nullptr ? owner->find(subscriber) : nullptr;
  return context != nullptr && context->state != SmStates::Inactive ? context : nullptr;
}

std::optional<SessionManagement::ContextId> SessionManagement::holderOf(SubscriberId subscriber,
                                                                        l3::TransactionId transaction) {
  for (const Nsapi nsapi : kNsapis) {
    const Context* context = find(subscriber, nsapi);
    if (context != nullptr && context->transaction == transaction) return idOf(subscriber, nsapi);
  }
  return std::nullopt;
}

l3::TransactionId SessionManagement::newTransaction(SubscriberId subscriber) {
  while (true) {
    const l3::TransactionId next = gprs::nextTransaction(lastTransactions_[raw(subscriber)]);
    if (!holderOf(subscriber, next)) return next;
  }
}

void SessionManagement::activate(SubscriberId subscriber, Nsapi nsapi, Event event, l3::TransactionId transaction) {
  const ContextId id = idOf(subscriber, nsapi);
  at(id).transaction = transaction;
  take(id, event);
  activation_.start(id);
}

void SessionManagement::release(SubscriberId subscriber, Nsapi nsapi) {
  Context* context = find(subscriber, nsapi);
  if (context == nullptr || context->state == SmStates::InactivePending) return;
  const ContextId id = idOf(subscriber, nsapi);
  context->tearsDown = nsapi == gprs::kFirstNsapi && find(subscriber, gprs::kSecondaryNsapi) != nullptr;
  context->guard.timer.stop();
  take(id, "released");
  ownerOf(id).releasing(subscriber);
  deactivation_.start(id);
}

void SessionManagement::request(ContextId id, bool isRepeat) {
  const Context& context = at(id);
  const Owner::Request request =
      context.state == SmStates::ActivePending
          ? ownerOf(id).activation(subscriberOf(id))
          : Owner::Request{sm::DeactivateRequest{.teardown = context.tearsDown}, ownerOf(id).reasonToRelease()};
  send(subscriberOf(id), {context.transaction, request.message}, request.reason, isRepeat);
}

void SessionManagement::end(SubscriberId subscriber, Nsapi nsapi, Event event) {
  if (find(subscriber, nsapi) != nullptr) end(idOf(subscriber, nsapi), event);
}

void SessionManagement::end(ContextId id, Event event, std::optional<sm::Cause> byNetwork, bool acknowledges) {
  Context& context = at(id);
  const SmStates::State before = context.state;
  if (!take(id, event)) return;
  context.guard.timer.stop();
  if (acknowledges)
    send(subscriberOf(id), {context.transaction, sm::DeactivateAccept{}}, "the phone has dropped the context");
  ownerOf(id).ended(subscriberOf(id), before, byNetwork);
}

void SessionManagement::accepted(ContextId id, const std::optional<PdpAddress>& address) {
  Context& context = at(id);
  const bool wasAwaited = context.state == SmStates::ActivePending;
  // The network has taken a late request for a new one, and so has lost the context that the phone still holds.
  if (context.state == SmStates::Active && address && !address->address.empty() &&
      address->address != context.address) {
    send(subscriberOf(id), {context.transaction, sm::Status{sm::Cause::InvalidTransactionId}},
         "the phone has another address under that transaction");
    return end(id, "ended locally", sm::Cause::ReactivationRequested);
  }
  take(id, "accepted");
  if (!wasAwaited) return;
  context.guard.timer.stop();
  if (address) context.address = address->address;
  ownerOf(id).activated(subscriberOf(id));
}

void SessionManagement::receive(SubscriberId subscriber, l3::TransactionId transaction, ByteView octets) {
  const auto complain = [&](sm::Cause cause) {
    send(subscriber, {transaction, sm::Status{cause}}, "the message makes no sense here");
  };
  const auto packet = sm::decode(octets);
  if (!packet) return complain(gprs::statusCauseOf<sm::Cause>(packet.error()));
  const std::optional<ContextId> id = holderOf(subscriber, transaction);
  const bool isPrimary = id && nsapiOf(*id) != gprs::kSecondaryNsapi;
  const bool isSecondary = id && !isPrimary;
  const auto stray = [&] {
    firstMachine_.unexpected(id ? at(*id).state : SmStates::Inactive, nameOf(packet->message));
  };
  const auto disown = [&] {
    stray();
    complain(sm::Cause::InvalidTransactionId);
  };
  std::visit(Overloaded{
                 [&](const sm::RequestActivation& request) { invited_(subscriber, transaction, request); },
                 [&](const sm::ActivateAccept& accept) { isPrimary ? accepted(*id, accept.address) : disown(); },
                 [&](const sm::ActivateSecondaryAccept&) { isSecondary ? accepted(*id, std::nullopt) : disown(); },
                 [&](const sm::ActivateReject& reject) { isPrimary ? end(*id, "rejected", reject.cause) : stray(); },
                 [&](const sm::ActivateSecondaryReject&) { isSecondary ? end(*id, "rejected") : stray(); },
                 [&](const sm::DeactivateRequest& request) {
                   if (id) return end(*id, "network ends it", request.cause, true);
                   firstMachine_.takeFrom(SmStates::Inactive, "network ends it");
                   send(subscriber, {transaction, sm::Status{sm::Cause::InvalidTransactionId}},
                        "the phone has no such context");
                 },
                 [&](const sm::DeactivateAccept&) { id ? end(*id, "release accepted") : stray(); },
                 [&](const sm::Status& status) {
                   // 6.1.3.6.
                   const bool aborts =
                       id && status.cause == sm::Cause::MessageTypeNonExistent && at(*id).state != SmStates::Active;
                   aborts || (id && status.cause == sm::Cause::InvalidTransactionId) ? end(*id, "ended locally")
                                                                                     : stray();
                 },
                 [&](const auto&) { complain(sm::Cause::MessageTypeNonExistent); },
             },
             packet->message);
}

void SessionManagement::send(SubscriberId subscriber, const sm::Packet& packet, const char* reason, bool isRepeat) {
  mobility_.send(subscriber, llc::Sapi::Gmm, sm::encode(packet),
                 {nameOf(packet.message), reason, Protocol::Sm, Role::Message, isRepeat});
}

}  // namespace pushlab::ue
