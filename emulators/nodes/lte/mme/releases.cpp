#include "emulators/nodes/lte/mme/releases.h"

#include <memory>

namespace pushlab::mme {

Releases::Releases(Node& node, Gtpv2Endpoint& gtp, Contexts& contexts, S1Links& links, Sessions& sessions)
    : node_(node), gtp_(gtp), contexts_(contexts), links_(links), sessions_(sessions) {
  gtp.serve(gtpv2::Type::DeleteBearerRequest, std::bind_front(&Releases::withdrawn, this));
}

std::function<void()> Releases::whenGone(SubscriberId subscriber, std::function<void()> next) {
  return [this, subscriber, serial = contexts_[subscriber].serial, next = std::move(next)] {
    const Context* context = contexts_.find(subscriber);
    if (context == nullptr || context->serial != serial) return;
    if (next) next();
    onReleased_(subscriber);
  };
}

void Releases::release(SubscriberId subscriber, Connection& connection, nas::EsmCause cause, const char* reason,
                       std::uint8_t transaction) {
  if (contexts_[subscriber].bearersUp().size() == 1)
    return detach(subscriber, cause == nas::EsmCause::ReactivationRequested, reason);
  const nas::Esm deactivation{nas::EsmType::DeactivateBearerRequest, connection.bearer, transaction, cause};
  sessions_.remove(subscriber, connection, reason,
                   whenGone(subscriber, [=, this] { tellPhone(subscriber, deactivation, reason); }));
}

/// An idle phone finds out when its bearers are next set up.
void Releases::tellPhone(SubscriberId subscriber, const nas::Esm& deactivation, const char* reason) {
  if (links_.find(subscriber) != nullptr) return links_.tearDown(subscriber, deactivation, reason);
  if (deactivation.cause == nas::EsmCause::ReactivationRequested) wake(subscriber);
}

void Releases::wake(SubscriberId subscriber) {
  links_.page(node_.subscribers().imsi(subscriber), Contexts::tmsiOf(subscriber),
              "the phone must find out that it has lost a connection");
}

void Releases::drop(SubscriberId subscriber, Connection& connection) {
  constexpr const char* kReason = "the phone does not have that connection";
  if (contexts_[subscriber].bearersUp().size() == 1) return detach(subscriber, true, kReason);
  sessions_.remove(subscriber, connection, kReason, whenGone(subscriber, {}));
}

void Releases::forget(SubscriberId subscriber, EventOf<EmmStates> event, const char* reason,
                      const std::function<void()>& done) {
  // One more than there are answers to await, so that having none to await needs no case of its own.
  const auto left = std::make_shared<std::size_t>(1);
  const auto answered = [left, done] {
    if (--*left == 0 && done) done();
  };
  if (Context* context = contexts_.find(subscriber)) {
    for (const eps::Ebi bearer : context->bearersUp()) {
      ++*left;
      sessions_.remove(subscriber, *context->connection(bearer), reason, answered);
    }
    contexts_.erase(subscriber, event);
  }
  answered();
}

void Releases::detach(SubscriberId subscriber, bool reattach, const char* reason) {
  links_.send(subscriber, nas::Emm{.type = nas::EmmType::DetachRequest, .reattach = reattach}, reason);
  if (reattach && links_.find(subscriber) == nullptr) wake(subscriber);
  forget(subscriber, "no connection left", reason);
}

/// TS 24.301 6.5.2.
void Releases::disconnect(SubscriberId subscriber, const nas::Esm& request) {
  const auto reject = [&](nas::EsmCause cause, const char* reason) {
    links_.send(subscriber,
                nas::Esm{.type = nas::EsmType::PdnDisconnectReject, .transaction = request.transaction, .cause = cause},
                reason);
  };
  Context& context = contexts_[subscriber];
  Connection* connection = context.connection(request.bearer);
  if (connection == nullptr) return reject(nas::EsmCause::InvalidBearerIdentity, "there is no such connection");
  if (!connection->isUp()) return;
  if (context.bearersUp().size() == 1)
    return reject(nas::EsmCause::LastDisconnectionNotAllowed, "the phone must detach instead");
  release(subscriber, *connection, nas::EsmCause::RegularDeactivation, "the phone has finished with the connection",
          request.transaction);
}

void Releases::detachByPhone(SubscriberId subscriber, const nas::Emm& request) {
  forget(subscriber, "phone detaches", "the phone is detaching",
         [this, subscriber, id = links_.find(subscriber)->mmeId, switchOff = request.switchOff] {
           const S1Links::Link* link = links_.find(subscriber);
           if (link == nullptr || link->mmeId != id) return;
           if (!switchOff) links_.send(subscriber, nas::Emm{nas::EmmType::DetachAccept}, "its connections are gone");
           links_.release(subscriber, s1ap::Cause::Detach, "the phone is detached");
         });
}

void Releases::withdrawn(const Gtpv2Endpoint::Exchange& exchange, const gtpv2::Message& request) {
  const auto subscriber = contexts_.holderOf(exchange.teid);
  Connection* connection = subscriber ? contexts_[*subscriber].connection(*request.linkedBearer) : nullptr;
  if (connection == nullptr || !connection->isUp()) return gtp_.refuseAsUnknown(exchange);
  Context& context = contexts_[*subscriber];
  gtp_.respond(exchange, context.sgwTeid, {.cause = gtpv2::Cause::RequestAccepted, .linkedBearer = connection->bearer},
               "the phone will be told");
  constexpr const char* kReason = "the gateways have lost the connection";
  const bool comesBack = request.cause == gtpv2::Cause::ReactivationRequested;
  const nas::Esm deactivation{nas::EsmType::DeactivateBearerRequest, connection->bearer, 0,
                              comesBack ? nas::EsmCause::ReactivationRequested : nas::EsmCause::RegularDeactivation};
  contexts_.erase(Ticket{*subscriber, connection->serial}, "gateways withdraw it");
  if (context.bearersUp().empty()) return detach(*subscriber, comesBack, kReason);
  tellPhone(*subscriber, deactivation, kReason);
  onReleased_(*subscriber);
}

/// TS 23.007 14.1A.1.
void Releases::sgwRestarted() {
  for (const SubscriberId subscriber :
       contexts_.where([](const Context& context) { return context.sgwTeid != Teid{}; })) {
    const Node::TurnTo turn(node_, subscriber);
    contexts_.eraseConnections(subscriber);
    detach(subscriber, true, "the S-GW has lost the phone's connections");
  }
}

}  // namespace pushlab::mme
