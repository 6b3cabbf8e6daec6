#include "emulators/nodes/packet_core/sgsn/requested_activation.h"

namespace pushlab::sgsn {

RequestedActivation::RequestedActivation(Node& node, Mobiles& mobiles, PdpContexts& contexts,
                                         Subscriptions& subscriptions, GtpEndpoint& gtp)
    : mobiles_(mobiles),
      contexts_(contexts),
      gtp_(gtp),
      subscriptions_(subscriptions),
      takesNull_(node.live(kTakesNull)),
      machine_(node),
      request_(node, kT3385, gprs::kTransmissions,
               {.guard = [this](SubscriberId id) -> Guard& { return invitations_[id].guard; },
                .reach = std::bind_front(&RequestedActivation::reach, this),
                .send = std::bind_front(&RequestedActivation::invite, this),
                .expired = [this](SubscriberId id) { machine_.take(invitations_[id].state, "T3385 expires"); },
                .giveUp = [this](SubscriberId id) { giveUp(id, "no answer"); }}) {
  mobiles.addListener(*this);
  gtp.serve<gtp::PduNotificationRequest>(std::bind_front(&RequestedActivation::on, this));
  node.addAudit(
      [this](Audit& audit) { audit.expectNone(invitations_.size(), "requested activations are unfinished"); });
}

void RequestedActivation::on(const GtpEndpoint::Exchange& exchange, const gtp::PduNotificationRequest& request) {
  const auto respond = [&](gtp::Cause cause, const char* reason) {
    gtp_.respond(exchange, request.controlTeid, gtp::PduNotificationResponse{cause}, reason);
  };
  if (!takesNull_ && request.address.address.empty())
    return respond(gtp::Cause::ServiceNotSupported, "this SGSN cannot take a null address");
  const auto subscriber = mobiles_.find(request.imsi);
  if (!subscriber) return respond(gtp::Cause::ImsiNotKnown, "this SGSN has no MM context for the user");
  if (subscriptions_.of(*subscriber).barred)
    return respond(gtp::Cause::ServiceNotSupported, "the operator has barred the user");
  MmContext& mobile = mobiles_[*subscriber];
  if (!mobile.attached() || !mobile.mayBePaged()) {
    mobiles_.setMnrg(*subscriber);
    return respond(gtp::Cause::MsGprsDetached,
                   mobile.attached() ? "the phone has missed its periodic update" : "the phone has detached");
  }
  const auto isComing = [&](const PdpContext* context) {
    return context->state == PdpStates::Creating && context->apn == request.apn;
  };
  if (std::ranges::any_of(contexts_.of(*subscriber), isComing))
    return respond(gtp::Cause::RequestAccepted, "the phone has asked for the context already");
  Invitation& invitation = invitations_[*subscriber];
  const bool underWay = invitation.state != InvitationStates::Idle;
  machine_.take(invitation.state, "GGSN notifies");
  respond(gtp::Cause::RequestAccepted, "the phone will be asked");
  invitation.requester = {request.ggsnControlAddress, request.controlTeid};
  if (underWay) return;
  invitation.address = request.address;
  invitation.apn = request.apn;
  invitation.transaction = gprs::nextTransaction(mobile.lastTransaction);
  request_.start(*subscriber);
}

void RequestedActivation::reach(SubscriberId subscriber) {
  mobiles_.reach(subscriber, [this, subscriber](bool reached) {
    Invitation* invitation = invitations_.find(subscriber);
    if (invitation == nullptr) return;
    if (!reached) return giveUp(subscriber, "paging fails");
    machine_.take(invitation->state, "phone is reached");
    request_.transmit(subscriber);
  });
}

void RequestedActivation::invite(SubscriberId subscriber, bool isRepeat) {
  const Invitation& invitation = invitations_[subscriber];
  sendSm(mobiles_, subscriber, {invitation.transaction, sm::RequestActivation{invitation.address, invitation.apn}},
         "only the phone can open a context", isRepeat);
}

Offer RequestedActivation::answered(SubscriberId subscriber, const Apn& apn) {
  Invitation* invitation = invitations_.find(subscriber);
  if (invitation == nullptr || invitation->apn != apn) return {};
  machine_.take(invitation->state, "phone asks for the context");
  const Offer offer{invitation->requester.address, invitation->address.address};
  invitations_.erase(subscriber);
  return offer;
}

void RequestedActivation::refused(SubscriberId subscriber, l3::TransactionId transaction) {
  const Invitation* invitation = invitations_.find(subscriber);
  if (invitation == nullptr || invitation->transaction != transaction) return machine_.stray("phone refuses");
  giveUp(subscriber, "phone refuses", gtp::Cause::MsRefuses);
}

void RequestedActivation::detached(SubscriberId subscriber, Cause /*cause*/) { giveUp(subscriber, "phone leaves"); }

void RequestedActivation::giveUp(SubscriberId subscriber, EventOf<InvitationStates> event, gtp::Cause cause) {
  auto invitation = invitations_.take(subscriber);
  if (!invitation) return;
  machine_.take(invitation->state, event);
  const bool refusal = cause == gtp::Cause::MsRefuses;
  gtp_.inform(invitation->requester.address, invitation->requester.teid,
              gtp::PduNotificationRejectRequest{cause, gprs::sgsnTeid(subscriber, Nsapi{}), invitation->address,
                                                invitation->apn},
              refusal ? "the phone has refused" : "the phone does not respond");
}

}  // namespace pushlab::sgsn
