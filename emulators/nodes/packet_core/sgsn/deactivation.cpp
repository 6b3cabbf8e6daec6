#include "emulators/nodes/packet_core/sgsn/deactivation.h"

namespace pushlab::sgsn {

namespace {

/// Ending these ends the rest.
absl::InlinedVector<Nsapi, 2> primariesOf(PdpContexts& contexts, SubscriberId subscriber) {
  absl::InlinedVector<Nsapi, 2> found;
  for (const PdpContext* context : contexts.of(subscriber)) {
    if (!context->isSecondary) found.push_back(context->nsapi);
  }
  return found;
}

}  // namespace

Deactivation::Deactivation(Node& node, Mobiles& mobiles, PdpContexts& contexts, GtpEndpoint& gtp)
    : mobiles_(mobiles),
      contexts_(contexts),
      gtp_(gtp),
      deactivate_(node, kT3395, gprs::kTransmissions,
                  {.guard = [this](Teid teid) -> Guard& { return requests_[teid].guard; },
                   .reach = std::bind_front(&Deactivation::reachPhone, this),
                   .send = std::bind_front(&Deactivation::askPhone, this),
                   .expired =
                       [this](Teid teid) {
                         if (PdpContext* context = doomedAt(teid))
                           contexts_.machine().take(context->state, "T3395 expires");
                       },
                   .giveUp = [this](Teid teid) { finish(teid, "phone does not answer"); }}) {
  mobiles.addListener(*this);
  gtp.serve<gtp::DeletePdpContextRequest>(std::bind_front(&Deactivation::on, this));
  gtp.serve<gtp::UpdatePdpContextRequest>(std::bind_front(&Deactivation::check, this));
  gtp.watchStrayCreations(std::bind_front(&Deactivation::strayCreation, this));
  node.addAudit([this](Audit& audit) { audit.expectNone(requests_.size(), "deactivations are unfinished"); });
}

void Deactivation::requested(SubscriberId subscriber, l3::TransactionId transaction) {
  const auto accept = [this, subscriber, transaction] {
    if (!mobiles_[subscriber].attached()) return;
    sendSm(mobiles_, subscriber, {transaction, sm::DeactivateAccept{}}, "the context is gone");
  };
  PdpContext* context = contexts_.find(subscriber, transaction);
  if (context == nullptr) {
    contexts_.machine().takeFrom(PdpStates::Inactive, "phone deactivates");
    return sendSm(mobiles_, subscriber, {transaction, sm::Status{sm::Cause::InvalidTransactionId}},
                  "there is no such context");
  }
  if (context->state == PdpStates::Creating || context->state == PdpStates::Deactivating) {
    context->state == PdpStates::Creating ? contexts_.remove(*context, "phone deactivates")
                                          : finish(context->teid(), "phone deactivates");
    return accept();
  }
  const bool isRepeat = context->state == PdpStates::Deleting;
  contexts_.machine().take(context->state, "phone deactivates");
  if (isRepeat) return;
  gtp_.request<gtp::DeletePdpContextResponse>(
      context->ggsnControl.address, context->ggsnControl.teid,
      gtp::DeletePdpContextRequest{!context->isSecondary, context->nsapi}, "the phone has released the context",
      [this, accept, ticket = PdpContexts::ticketOf(*context)](const auto* response) {
        PdpContext* deleted = contexts_.find(ticket);
        if (deleted == nullptr) return;
        if (response == nullptr) gtp_.insistLater(deletionOf(*deleted, "the phone has released the context"));
        contexts_.remove(*deleted, "GGSN has finished");
        accept();
      });
}

void Deactivation::accepted(SubscriberId subscriber, l3::TransactionId transaction) {
  const PdpContext* context = contexts_.find(subscriber, transaction);
  if (context != nullptr && context->state == PdpStates::Deactivating) return finish(context->teid(), "phone accepts");
  contexts_.machine().unexpected(context != nullptr ? context->state : PdpStates::Inactive, "phone accepts");
}

void Deactivation::on(const GtpEndpoint::Exchange& exchange, const gtp::DeletePdpContextRequest& request) {
  PdpContext* context = contexts_.findByControl(exchange.teid);
  if (context != nullptr && context->state == PdpStates::Active) {
    if (!request.teardown && !context->isSecondary && !contexts_.hasSecondary(*context)) {
      contexts_.machine().take(context->state, "Delete with no Teardown Ind");
      return;
    }
    return begin(*context, "GGSN deactivates", sm::Cause::RegularDeactivation, exchange);
  }
  if (context != nullptr && context->state == PdpStates::Creating) {
    const SubscriberId subscriber = context->subscriber;
    const sm::Packet reject{context->transaction,
                            context->isSecondary ? sm::Message(sm::ActivateSecondaryReject{sm::Cause::NetworkFailure})
                                                 : sm::ActivateReject{sm::Cause::NetworkFailure}};
    contexts_.remove(*context, "GGSN deactivates");
    gtp_.respond(exchange, Teid{}, gtp::DeletePdpContextResponse{}, "the context is given up before it is up");
    return sendSm(mobiles_, subscriber, reject, "the GGSN has ended the context already");
  }
  gtp_.respond(exchange, Teid{}, gtp::DeletePdpContextResponse{gtp::Cause::NonExistent},
               "there is no such active context");
}

/// TS 29.060 7.3.3.
void Deactivation::check(const GtpEndpoint::Exchange& exchange, const gtp::UpdatePdpContextRequest& request) {
  const PdpContext* context = contexts_.findByControl(exchange.teid);
  if (!request.isFromGgsn || context == nullptr)
    return gtp_.respond(exchange, Teid{}, gtp::UpdatePdpContextResponse{gtp::Cause::NonExistent},
                        "there is no such context");
  gtp_.respond(exchange, context->ggsnControl.teid, gtp::UpdatePdpContextResponse{}, "the context is still here");
}

/// A GGSN has taken a late request for a new one, and so has replaced any context with that NSAPI.
void Deactivation::strayCreation(Teid teid, const gtp::CreatePdpContextResponse& response) {
  PdpContext* context = contexts_.find(gprs::withGeneration(teid, 0));
  const TunnelEnd stray{response.ggsnControlAddress, response.controlTeid};
  if (stray.teid == Teid{} || (context != nullptr && context->ggsnControl == stray)) return;
  // A response that was only late is older than the context, and its Delete finds nothing.
  gtp_.request<gtp::DeletePdpContextResponse>(
      stray.address, stray.teid, gtp::DeletePdpContextRequest{.nsapi = gprs::nsapiOfSgsnTeid(teid)},
      "no request awaits that context",
      [this, stray,
       ticket = context != nullptr ? PdpContexts::ticketOf(*context) : PdpContexts::Ticket{}](const auto* deleted) {
        PdpContext* replaced = contexts_.find(ticket);
        const bool wasNewer = deleted == nullptr || gtp::isAcceptance(deleted->cause);
        if (!wasNewer || replaced == nullptr || replaced->ggsnControl.address != stray.address) return;
        if (deleted == nullptr) gtp_.insist(deletionOf(*replaced, "the GGSN may have replaced the context"));
        lost(*replaced);
      });
}

/// A secondary context has no TEID of its own, so its Delete must not reach the next with that NSAPI.
GtpEndpoint::News Deactivation::deletionOf(const PdpContext& context, const char* reason) {
  GtpEndpoint::News news{context.ggsnControl.address, context.ggsnControl.teid,
                         gtp::DeletePdpContextRequest{!context.isSecondary, context.nsapi}, reason};
  news.stillHolds = [this, teid = context.teid(), ggsn = context.ggsnControl] {
    const PdpContext* next = contexts_.find(teid);
    return next == nullptr || next->ggsnControl != ggsn;
  };
  return news;
}

void Deactivation::keepOnly(SubscriberId subscriber, gmm::ContextStatus status) {
  for (unsigned lacking = mobiles_[subscriber].nsapis & ~unsigned{status}; lacking != 0; lacking &= lacking - 1) {
    PdpContext* context = contexts_.find(gprs::sgsnTeid(subscriber, static_cast<Nsapi>(std::countr_zero(lacking))));
    if (context != nullptr && context->state == PdpStates::Active) drop(*context, "the phone has no such context");
  }
}

void Deactivation::lost(PdpContext& context) {
  if (context.state == PdpStates::Active)
    begin(context, "GGSN has lost it", sm::Cause::ReactivationRequested, std::nullopt);
}

void Deactivation::barred(SubscriberId subscriber) {
  for (const Nsapi nsapi : primariesOf(contexts_, subscriber)) {
    PdpContext& context = *contexts_.find(gprs::sgsnTeid(subscriber, nsapi));
    if (context.state != PdpStates::Active) continue;
    gtp_.insist(deletionOf(context, "the operator has barred the user"));
    begin(context, "user is barred", sm::Cause::OperatorDeterminedBarring, std::nullopt);
  }
}

void Deactivation::begin(PdpContext& context, PdpContexts::Event event, sm::Cause cause,
                         const std::optional<GtpEndpoint::Exchange>& ggsn) {
  // A request may be left over from a context that this one has replaced.
  finish(context.teid(), "ended locally");
  contexts_.machine().take(context.state, event);
  requests_[context.teid()] = {PdpContexts::ticketOf(context), cause, ggsn, context.ggsnControl.teid};
  deactivate_.start(context.teid());
}

PdpContext* Deactivation::doomedAt(Teid teid) {
  const Request* request = requests_.find(teid);
  return request != nullptr ? contexts_.find(request->ticket) : nullptr;
}

void Deactivation::reachPhone(Teid teid) {
  const PdpContext* doomed = doomedAt(teid);
  if (doomed == nullptr) return finish(teid, "ended locally");
  mobiles_.reach(doomed->subscriber, [this, teid](bool reached) {
    reached&& doomedAt(teid) != nullptr ? deactivate_.transmit(teid) : finish(teid, "phone does not answer");
  });
}

void Deactivation::askPhone(Teid teid, bool isRepeat) {
  const PdpContext& context = *doomedAt(teid);
  sendSm(mobiles_, context.subscriber,
         {context.transaction, sm::DeactivateRequest{requests_[teid].cause, contexts_.hasSecondary(context)}},
         "the network is ending the context", isRepeat);
}

void Deactivation::finish(Teid teid, PdpContexts::Event event) {
  const auto request = requests_.take(teid);
  if (!request) return;
  if (PdpContext* context = contexts_.find(request->ticket)) contexts_.remove(*context, event);
  if (request->ggsn)
    gtp_.respond(*request->ggsn, request->ggsnTeid, gtp::DeletePdpContextResponse{}, "the context is gone");
}

void Deactivation::detached(SubscriberId subscriber, Cause cause) {
  for (const Nsapi nsapi : primariesOf(contexts_, subscriber)) {
    drop(*contexts_.find(gprs::sgsnTeid(subscriber, nsapi)),
         cause == Cause::HandedOver ? nullptr : "the phone is no longer attached");
  }
}

void Deactivation::disowned(SubscriberId subscriber, l3::TransactionId transaction) {
  if (PdpContext* context = contexts_.find(subscriber, transaction)) drop(*context, "the phone has no such context");
}

void Deactivation::drop(PdpContext& context, const char* reason) {
  if (context.state == PdpStates::Deactivating) return finish(context.teid(), "ended locally");
  if (context.state == PdpStates::Active && reason != nullptr) gtp_.insist(deletionOf(context, reason));
  if (context.state == PdpStates::Deleting) gtp_.insistLater(deletionOf(context, "the phone has released the context"));
  contexts_.remove(context, "ended locally");
}

}  // namespace pushlab::sgsn
