#include "emulators/nodes/lte/mme/connectivity.h"

#include "emulators/nodes/common/packet_core/data_off_rules.h"
#include "emulators/nodes/common/packet_core/gprs.h"

namespace pushlab::mme {
namespace {

nas::Esm rejectionOf(std::uint8_t transaction, const Sessions::Refusal& refusal) {
  return {.type = nas::EsmType::PdnConnectivityReject, .transaction = transaction, .cause = refusal.cause};
}

}  // namespace

Connectivity::Connectivity(Node& node, Contexts& contexts, S1Links& links, Sessions& sessions, Releases& releases,
                           ServiceRequests& service, AreaUpdates& updates)
    : node_(node),
      contexts_(contexts),
      links_(links),
      sessions_(sessions),
      releases_(releases),
      service_(service),
      updates_(updates),
      command_(node, kT3460, gprs::kTransmissions, stepsOf("T3460 expires", &Connectivity::sendCommand)),
      accept_(node, kT3450, gprs::kTransmissions, stepsOf("T3450 expires", &Connectivity::sendAccept)) {}

Connectivity::Request::Steps Connectivity::stepsOf(EventOf<EmmStates> expiry,
                                                   void (Connectivity::*send)(SubscriberId, bool)) {
  return {
      .guard = [this](SubscriberId id) -> Guard& { return contexts_[id].attachGuard; },
      .send = std::bind_front(send, this),
      .expired = [this, expiry](SubscriberId id) { contexts_.machines().emm.take(contexts_[id].state, expiry); },
      .giveUp = [this](SubscriberId id) { links_.release(id, s1ap::Cause::Unspecified, "the phone does not answer"); }};
}

void Connectivity::attach(SubscriberId subscriber, const nas::Esm& request) {
  Context& context = contexts_.add(subscriber);
  context.attachTransaction = request.transaction;
  context.dataOff = contexts_.heed(request.options.dataOff);
  follow(contexts_.machines().dataOff, false, context.dataOff == true);
  contexts_.machines().emm.take(context.state, "Attach Request");
  command_.start(subscriber);
}

void Connectivity::sendCommand(SubscriberId subscriber, bool isRepeat) {
  links_.send(subscriber, nas::Emm{nas::EmmType::SecurityModeCommand}, "NAS signalling needs a security context",
              isRepeat);
}

void Connectivity::secured(SubscriberId subscriber) {
  Context& context = contexts_[subscriber];
  if (!contexts_.machines().emm.take(context.state, "Security Mode Complete")) return;
  context.attachGuard.timer.stop();
  sessions_.create(subscriber, node_.subscribers().groupOf(subscriber).apn, context.attachTransaction,
                   std::bind_front(&Connectivity::answerAttach, this, subscriber));
}

void Connectivity::answerAttach(SubscriberId subscriber, const Sessions::Outcome& outcome) {
  const Context& context = contexts_[subscriber];
  if (!outcome) {
    links_.send(subscriber,
                nas::Emm{.type = nas::EmmType::AttachReject,
                         .session = rejectionOf(context.attachTransaction, outcome.error()),
                         .cause = nas::EmmCause::EsmFailure},
                outcome.error().reason);
    return links_.release(subscriber, s1ap::Cause::NormalRelease, "the attach has failed");
  }
  accept_.start(subscriber);
}

void Connectivity::sendAccept(SubscriberId subscriber, bool isRepeat) {
  constexpr const char* kReason = "the phone's first PDN connection is ready";
  const Context& context = contexts_[subscriber];
  const Connection& connection = context.connections.front();
  const nas::Emm accept{.type = nas::EmmType::AttachAccept,
                        .tmsi = Contexts::tmsiOf(subscriber),
                        .session = sessions_.activationOf(connection),
                        .updatePeriod = contexts_.updatePeriod(),
                        .supportsDataOff = context.dataOff.has_value()};
  isRepeat ? links_.send(subscriber, accept, kReason, true)
           : links_.setUp(subscriber, {sessions_.radioBearerOf(connection)}, accept, kReason);
}

void Connectivity::attached(SubscriberId subscriber, const nas::Esm& accept) {
  Context& context = contexts_[subscriber];
  const Connection* connection = context.connection(accept.bearer);
  Machine<EmmStates>& machine = contexts_.machines().emm;
  if (connection == nullptr || !connection->isUp())
    return machine.unexpected(context.state, "Attach Complete for no bearer");
  if (!machine.take(context.state, "Attach Complete")) return;
  context.attachGuard.timer.stop();
  activated(subscriber, accept);
}

/// With the abnormal cases of TS 24.301 6.5.1.6.
void Connectivity::connect(SubscriberId subscriber, const nas::Esm& request) {
  Context& context = contexts_[subscriber];
  const Apn apn = request.apn.empty() ? node_.subscribers().groupOf(subscriber).apn : request.apn;
  const auto old = std::ranges::find_if(
      context.connections, [&](const Connection& one) { return one.apn == apn && one.state != PdnStates::Deleting; });
  if (old != context.connections.end()) {
    const bool isRepeat = old->state == PdnStates::Creating || old->transaction == request.transaction;
    old->transaction = request.transaction;
    if (isRepeat && old->state == PdnStates::Activating) {
      contexts_.machines().pdn.take(old->state, "phone asks again");
      links_.send(subscriber, sessions_.activationOf(*old), "the PDN connection is ready", true);
    }
    if (isRepeat) return;
    releases_.drop(subscriber, *old);
    if (contexts_.find(subscriber) == nullptr) return;
  }
  sessions_.create(subscriber, apn, request.transaction,
                   std::bind_front(&Connectivity::answerRequest, this, subscriber, request.transaction));
}

void Connectivity::answerRequest(SubscriberId subscriber, std::uint8_t transaction, const Sessions::Outcome& outcome) {
  if (!outcome) return links_.send(subscriber, rejectionOf(transaction, outcome.error()), outcome.error().reason);
  const S1Links::Link* link = links_.find(subscriber);
  if (link == nullptr || !link->hasBearers()) return releases_.drop(subscriber, **outcome);
  links_.setUp(subscriber, {sessions_.radioBearerOf(**outcome)}, sessions_.activationOf(**outcome),
               "the PDN connection is ready");
  updates_.advance(subscriber);
}

void Connectivity::activated(SubscriberId subscriber, const nas::Esm& accept) {
  Connection* connection = contexts_[subscriber].connection(accept.bearer);
  if (connection == nullptr) return contexts_.machines().pdn.stray("phone accepts");
  if (!contexts_.machines().pdn.take(connection->state, "phone accepts")) return;
  service_.openDownlink(subscriber, *connection);
}

}  // namespace pushlab::mme
