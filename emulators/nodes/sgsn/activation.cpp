#include "emulators/nodes/sgsn/activation.h"

#include "emulators/nodes/common/peers.h"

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

Activation::Activation(Node& node, Mobiles& mobiles, PdpContexts& contexts, UserPlane& userPlane, GtpEndpoint& gtp)
    : node_(node),
      mobiles_(mobiles),
      contexts_(contexts),
      userPlane_(userPlane),
      gtp_(gtp),
      ggsn_(addressOf(node, kGgsn)) {}

void Activation::on(SubscriberId subscriber, l3::TransactionId transaction, const sm::ActivateRequest& request) {
  if (const PdpContext* known = contexts_.find(subscriber, transaction);
      known != nullptr && known->nsapi == request.nsapi) {
    if (known->state == PdpContext::State::Creating) return;
    if (known->state == PdpContext::State::Active) return accept(*known, true);
  }
  const auto reject = [&](sm::Cause cause, const char* reason) {
    sendSm(mobiles_, subscriber, {transaction, sm::ActivateReject{cause}}, reason);
  };
  const MmContext& mobile = mobiles_[subscriber];
  const Apn& apn = request.apn.empty() ? mobile.subscribedApn : request.apn;
  if (request.nsapi < gprs::kFirstNsapi)
    return reject(sm::Cause::InvalidMandatoryInformation, "that NSAPI is reserved");
  if (apn != mobile.subscribedApn)
    return reject(sm::Cause::ServiceOptionNotSubscribed, "the user does not subscribe to that APN");
  if (ggsn_.empty()) return reject(sm::Cause::MissingOrUnknownApn, "no GGSN serves the APN");

  // A context with the same NSAPI is dropped without a word: the GGSN replaces its own (TS 24.008 6.1.3.1.5).
  const PdpContext& context = contexts_.add(
      {.subscriber = subscriber, .nsapi = request.nsapi, .sapi = request.sapi, .transaction = transaction, .apn = apn});
  gtp_.request<gtp::CreatePdpContextResponse>(
      ggsn_, Teid{},
      gtp::CreatePdpContextRequest{.imsi = node_.subscribers().imsi(subscriber),
                                   .area = mobiles_.area(),
                                   .recovery = gtp_.restartCounter(),
                                   .dataTeid = context.teid(),
                                   .controlTeid = context.teid(),
                                   .nsapi = request.nsapi,
                                   .address = request.address,
                                   .apn = apn,
                                   .sgsnControlAddress = node_.self().address,
                                   .sgsnUserAddress = node_.self().address,
                                   .msisdn = mobile.msisdn,
                                   .qos = request.qos},
      "the phone has asked for a context",
      [this, ticket = PdpContexts::ticketOf(context)](const auto* response) { on(ticket, response); });
}

void Activation::on(PdpContexts::Ticket ticket, const gtp::CreatePdpContextResponse* response) {
  const bool created = response != nullptr && gtp::isAcceptance(response->cause);
  PdpContext* context = contexts_.find(ticket);
  if (context == nullptr) {
    if (!created) return;
    return gtp_.inform(response->ggsnControlAddress, response->controlTeid,
                       gtp::DeletePdpContextRequest{.nsapi = gprs::nsapiOfSgsnTeid(ticket.teid)},
                       "the phone no longer wants the context");
  }
  if (!created) {
    sendSm(mobiles_, context->subscriber, {context->transaction, sm::ActivateReject{rejectCauseOf(response)}},
           "the GGSN has not created the context");
    return contexts_.remove(*context);
  }
  context->state = PdpContext::State::Active;
  context->address = response->address.address;
  context->ggsnControl = {response->ggsnControlAddress, response->controlTeid};
  context->ggsnUser = {response->ggsnUserAddress, response->dataTeid};
  accept(*context, false);
  for (const Bytes& packet : contexts_.takeHeld(*context)) userPlane_.downlink(ticket.teid, packet);
}

void Activation::accept(const PdpContext& context, bool isRepeat) {
  sendSm(mobiles_, context.subscriber,
         {context.transaction,
          sm::ActivateAccept{.sapi = context.sapi, .address = PdpAddress{.address = context.address}}},
         "the context is up, with this address", isRepeat);
}

}  // namespace pushlab::sgsn
