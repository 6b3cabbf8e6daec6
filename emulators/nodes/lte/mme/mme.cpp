#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/lte/mme/connectivity.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

using nas::EmmType;
using nas::EsmType;

/// It reads each subscription from the numbering plan, as an HSS would have sent it.
class Mme final : public Host {
 public:
  using Host::Host;

 private:
  void opened(const mme::S1Links::Link& link, const nas::Emm& message, std::optional<eps::MTmsi> tmsi) {
    if (message.type == EmmType::AttachRequest) return admit(link, message);
    const auto subscriber = contexts_.holderOf(message.tmsi.value_or(tmsi.value_or(eps::MTmsi{})));
    if (!subscriber) return links_.refuse(link, answerToStranger(message.type), "the MME does not know the phone");
    links_.adopt(*subscriber, link);
    if (contexts_.find(*subscriber) != nullptr) service_.connected(*subscriber);
    received(*subscriber, message);
  }

  static nas::Emm answerToStranger(EmmType request) {
    if (request == EmmType::DetachRequest) return {EmmType::DetachAccept};
    return {.type = request == EmmType::UpdateRequest ? EmmType::UpdateReject : EmmType::ServiceReject,
            .cause = nas::EmmCause::IdentityCannotBeDerived};
  }

  void admit(const mme::S1Links::Link& link, const nas::Emm& request) {
    const auto subscriber = subscribers().find(request.imsi);
    if (!subscriber || !subscribers().groupOf(*subscriber).provisioned) {
      return links_.refuse(link, {.type = EmmType::AttachReject, .cause = nas::EmmCause::ServicesNotAllowed},
                           "the IMSI has no subscription");
    }
    about(*subscriber);
    releases_.forget(*subscriber, "phone attaches anew", "the phone is attaching anew");
    links_.adopt(*subscriber, link);
    connectivity_.attach(*subscriber, *request.session);
  }

  void received(SubscriberId subscriber, const nas::Message& message) {
    const auto* emm = std::get_if<nas::Emm>(&message);
    if (emm != nullptr && emm->type == EmmType::DetachRequest) return releases_.detachByPhone(subscriber, *emm);
    const mme::Context* context = contexts_.find(subscriber);
    if (context == nullptr) return links_.release(subscriber, s1ap::Cause::Detach, "the phone is detached");
    if (context->state == mme::EmmStates::Registered) {
      std::visit([&](const auto& held) { serve(subscriber, held); }, message);
    } else if (emm != nullptr && emm->type == EmmType::SecurityModeComplete) {
      connectivity_.secured(subscriber);
    } else if (emm != nullptr && emm->type == EmmType::AttachComplete) {
      connectivity_.attached(subscriber, *emm->session);
    } else if (emm != nullptr && emm->type == EmmType::UpdateRequest) {
      // TS 24.301 5.5.1.2.7 g.
      links_.send(subscriber, nas::Emm{.type = EmmType::UpdateReject, .cause = nas::EmmCause::ImplicitlyDetached},
                  "the phone has not completed its attach");
      links_.release(subscriber, s1ap::Cause::Detach, "the attach has failed");
    } else {
      contexts_.machines().emm.unexpected(context->state, "message that is no part of an attach");
    }
  }

  void serve(SubscriberId subscriber, const nas::Emm& message) {
    switch (message.type) {
      case EmmType::ServiceRequest: return service_.setUpBearers(subscriber);
      case EmmType::UpdateRequest: return updates_.update(subscriber, message);
      default:
        return contexts_.machines().emm.unexpected(mme::EmmStates::Registered,
                                                   "message that an attached phone does not send");
    }
  }

  void serve(SubscriberId subscriber, const nas::Esm& message) {
    switch (message.type) {
      case EsmType::PdnConnectivityRequest: return connectivity_.connect(subscriber, message);
      case EsmType::ActivateDefaultBearerAccept: return connectivity_.activated(subscriber, message);
      case EsmType::PdnDisconnectRequest: return releases_.disconnect(subscriber, message);
      case EsmType::DeactivateBearerAccept: return;
      default: return setback("Message discarded", "a phone does not send it");
    }
  }

  mme::Contexts contexts_{*this};
  mme::S1Links links_{
      ip(),
      {std::bind_front(&Mme::opened, this), std::bind_front(&Mme::received, this),
       [this](SubscriberId id, const std::vector<s1ap::Bearer>& bearers) { service_.bearersSetUp(id, bearers); },
       [this](SubscriberId id, bool hadBearers) { service_.wentIdle(id, hadBearers); }}};
  Gtpv2Endpoint gtp_{ip(), neighboursOf(*this, sgwKind()), [this](IpAddress) { releases_.sgwRestarted(); }};
  mme::Sessions sessions_{*this, gtp_, contexts_};
  mme::Releases releases_{*this, gtp_, contexts_, links_, sessions_};
  mme::ServiceRequests service_{*this, gtp_, contexts_, links_, sessions_, releases_};
  mme::AreaUpdates updates_{contexts_, links_, sessions_, releases_, service_};
  mme::Connectivity connectivity_{*this, contexts_, links_, sessions_, releases_, service_, updates_};
};

}  // namespace

const NodeKind& mmeKind() {
  static const NodeKind kind{
      .name = "mme",
      .title = "MME",
      .help = "Mobility management entity: attaches LTE phones, and passes their Data Off status to the gateways",
      .settings = joined({mme::Sessions::settings(),
                          mme::Contexts::settings(),
                          mme::Connectivity::settings(),
                          mme::ServiceRequests::settings(),
                          Gtpv2Endpoint::settings(),
                          {&SctpStack::kRto}}),
      .subscriberSettings = mme::Sessions::subscriberSettings(),
      .machines = machinesOf<mme::EmmStates, mme::EcmStates, mme::PdnStates, mme::MmePagingStates,
                             mme::AreaUpdateStates, mme::ReportStates, DataOffStates, SctpStates>(),
      .make = makeNode<Mme>};
  return kind;
}

}  // namespace pushlab
