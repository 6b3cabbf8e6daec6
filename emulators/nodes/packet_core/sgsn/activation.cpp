#include "emulators/nodes/packet_core/sgsn/activation.h"

#include "emulators/nodes/common/support/peers.h"

namespace pushlab::sgsn {
namespace {

sm::Cause rejectCauseOf(const gtp::CreatePdpContextResponse* response) {
  if (response == nullptr) return sm::Cause::NetworkFailure;
  switch (response->cause) {
    case gtp::Cause::AllDynamicAddressesOccupied:
    case gtp::Cause::NoResourcesAvailable: return sm::Cause::InsufficientResources;
    case gtp::Cause::MissingOrUnknownApn: return sm::Cause::MissingOrUnknownApn;
    case gtp::Cause::UnknownPdpAddressOrType: return sm::Cause::UnknownPdpAddressOrType;
    default: return sm::Cause::ActivationRejectedByGgsn;
  }
}

}  // namespace

Activation::Activation(Node& node, Mobiles& mobiles, PdpContexts& contexts, UserPlane& userPlane, GtpEndpoint& gtp,
                       Subscriptions& subscriptions, ResolverReports& reports)
    : node_(node),
      mobiles_(mobiles),
      contexts_(contexts),
      userPlane_(userPlane),
      gtp_(gtp),
      subscriptions_(subscriptions),
      reports_(reports),
      selection_(node) {}

/// Deals with a request that has been seen before.
bool Activation::isRepeat(SubscriberId subscriber, l3::TransactionId transaction, Nsapi nsapi, const Qos& qos) {
  PdpContext* known = contexts_.find(subscriber, transaction);
  if (known == nullptr || known->nsapi != nsapi || known->state > PdpStates::Active) return false;
  contexts_.machine().take(known->state, "phone asks for it");
  if (known->state == PdpStates::Active) accept(*known, qos, true);
  return true;
}

void Activation::on(SubscriberId subscriber, l3::TransactionId transaction, const sm::ActivateRequest& request,
                    const Offer& offer) {
  if (isRepeat(subscriber, transaction, request.nsapi, request.qos)) return;
  const auto reject = [&](sm::Cause cause, const char* reason) {
    sendSm(mobiles_, subscriber, {transaction, sm::ActivateReject{cause}}, reason);
  };
  const MmContext& mobile = mobiles_[subscriber];
  const Apn& apn = request.apn.empty() ? mobile.subscribedApn : request.apn;
  if (request.nsapi < gprs::kFirstNsapi)
    return reject(sm::Cause::InvalidMandatoryInformation, "that NSAPI is reserved");
  Subscriptions::Terms terms = subscriptions_.of(subscriber);
  const bool isSecond = !terms.secondApn.empty() && apn == terms.secondApn;
  if (apn != mobile.subscribedApn && !isSecond)
    return reject(sm::Cause::ServiceOptionNotSubscribed, "the user does not subscribe to that APN");
  // A static address belongs to the first of the subscribed contexts.
  if (isSecond && (apn != mobile.subscribedApn || request.nsapi != gprs::kFirstNsapi)) terms.staticAddress = {};
  if (terms.barred) return reject(sm::Cause::OperatorDeterminedBarring, "the operator has barred the user");
  const IpAddress asked = request.address.address;
  if (!asked.empty() && asked != offer.address && asked != terms.staticAddress) {
    return reject(sm::Cause::ServiceOptionNotSubscribed, "that address is not the user's, and was not offered");
  }
  const PdpAddress address = terms.staticAddress.empty() ? request.address : pdpAddressOf(terms.staticAddress);
  const IpAddress ggsn = selection_.choose(apn, address.address, offer, terms);
  if (ggsn.empty()) return reject(sm::Cause::MissingOrUnknownApn, "no GGSN serves the APN");

  // A context with the same NSAPI is dropped without a word: the GGSN replaces its own (TS 24.008 6.1.3.1.5).
  const PdpContext& context = contexts_.add({.subscriber = subscriber,
                                             .nsapi = request.nsapi,
                                             .sapi = request.sapi,
                                             .transaction = transaction,
                                             .apn = apn,
                                             .address = address.address},
                                            "phone asks for it");
  gtp_.request<gtp::CreatePdpContextResponse>(
      ggsn, Teid{},
      gtp::CreatePdpContextRequest{.imsi = node_.subscribers().imsi(subscriber),
                                   .area = mobiles_.area(),
                                   .recovery = gtp_.restartCounter(),
                                   .dataTeid = context.offeredTeid(),
                                   .controlTeid = context.offeredTeid(),
                                   .nsapi = request.nsapi,
                                   .address = address,
                                   .apn = apn,
                                   .sgsnControlAddress = node_.self().address,
                                   .sgsnUserAddress = node_.self().address,
                                   .msisdn = mobile.msisdn,
                                   .qos = request.qos},
      "the phone has asked for a context",
      [this, ticket = PdpContexts::ticketOf(context), requester = offer.requester](const auto* response) {
        if (const PdpContext* created = on(ticket, std::nullopt, response)) reports_.activated(*created, requester);
      });
}

void Activation::on(SubscriberId subscriber, l3::TransactionId transaction,
                    const sm::ActivateSecondaryRequest& request) {
  if (isRepeat(subscriber, transaction, request.nsapi, request.qos)) return;
  const auto reject = [&](sm::Cause cause, const char* reason) {
    sendSm(mobiles_, subscriber, {transaction, sm::ActivateSecondaryReject{cause}}, reason);
  };
  const PdpContext* primary = contexts_.find(subscriber, request.linked.reply());
  if (primary == nullptr || primary->isSecondary || primary->state != PdpStates::Active)
    return reject(sm::Cause::UnknownPdpContext, "there is no such primary context");
  if (request.nsapi <= primary->nsapi)
    return reject(sm::Cause::InvalidMandatoryInformation, "that NSAPI cannot be used");
  const PdpContext& context = contexts_.add({.subscriber = subscriber,
                                             .nsapi = request.nsapi,
                                             .sapi = request.sapi,
                                             .transaction = transaction,
                                             .isSecondary = true,
                                             .apn = primary->apn,
                                             .address = primary->address},
                                            "phone asks for it");
  gtp_.request<gtp::CreatePdpContextResponse>(
      primary->ggsnControl.address, primary->ggsnControl.teid,
      gtp::CreatePdpContextRequest{.recovery = gtp_.restartCounter(),
                                   .dataTeid = context.offeredTeid(),
                                   .controlTeid = context.offeredTeid(),
                                   .nsapi = request.nsapi,
                                   .sgsnControlAddress = node_.self().address,
                                   .sgsnUserAddress = node_.self().address,
                                   .qos = request.qos,
                                   .linkedNsapi = primary->nsapi,
                                   .filterPort = request.filterPort},
      "the phone has asked for a second context on its address",
      [this, ticket = PdpContexts::ticketOf(context), control = primary->ggsnControl.teid](const auto* response) {
        on(ticket, control, response);
      });
}

const PdpContext* Activation::on(PdpContexts::Ticket ticket, std::optional<Teid> primary,
                                 const gtp::CreatePdpContextResponse* response) {
  const bool isSecondary = primary.has_value();
  const bool created = response != nullptr && gtp::isAcceptance(response->cause);
  PdpContext* context = contexts_.find(ticket);
  const bool barred = context != nullptr && subscriptions_.of(context->subscriber).barred;
  if (created && context == nullptr) contexts_.machine().takeFrom(PdpStates::Inactive, "GGSN accepts");
  if (created && (context == nullptr || barred)) {
    gtp_.insist({response->ggsnControlAddress, isSecondary ? *primary : response->controlTeid,
                 gtp::DeletePdpContextRequest{!isSecondary, gprs::nsapiOfSgsnTeid(ticket.teid)},
                 barred ? "the operator has barred the user" : "the phone no longer wants the context",
                 [this, ticket, isSecondary] { return !isSecondary || contexts_.find(ticket.teid) == nullptr; }});
  }
  if (context == nullptr) return nullptr;
  if (!created || barred) {
    const sm::Cause cause = barred ? sm::Cause::OperatorDeterminedBarring : rejectCauseOf(response);
    const SubscriberId subscriber = context->subscriber;
    const l3::TransactionId transaction = context->transaction;
    contexts_.remove(*context, "not created");
    sendSm(mobiles_, subscriber,
           {transaction, isSecondary ? sm::Message(sm::ActivateSecondaryReject{cause}) : sm::ActivateReject{cause}},
           barred ? "the operator has barred the user" : "the GGSN has not created the context");
    return nullptr;
  }
  contexts_.machine().take(context->state, "GGSN accepts");
  if (!isSecondary && !response->address.address.empty()) context->address = response->address.address;
  context->ggsnControl = {response->ggsnControlAddress,
                          response->controlTeid != Teid{} ? response->controlTeid : primary.value_or(Teid{})};
  context->ggsnUser = {response->ggsnUserAddress, response->dataTeid};
  accept(*context, response->qos, false);
  for (const Bytes& packet : contexts_.takeHeld(*context)) userPlane_.downlink(ticket.teid, packet);
  return context;
}

void Activation::accept(const PdpContext& context, const Qos& qos, bool isRepeat) {
  if (context.isSecondary)
    return sendSm(mobiles_, context.subscriber, {context.transaction, sm::ActivateSecondaryAccept{context.sapi}},
                  "the secondary context is up", isRepeat);
  sendSm(mobiles_, context.subscriber,
         {context.transaction,
          sm::ActivateAccept{.sapi = context.sapi, .qos = qos, .address = pdpAddressOf(context.address)}},
         "the context is up, with this address", isRepeat);
}

}  // namespace pushlab::sgsn
