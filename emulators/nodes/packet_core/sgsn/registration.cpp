#include "emulators/nodes/packet_core/sgsn/registration.h"

#include "emulators/nodes/common/support/peers.h"

namespace pushlab::sgsn {

Registration::Registration(Node& node, Mobiles& mobiles, ContextTransfer& transfer, MapService& map,
                           Subscriptions& subscriptions, Sessions sessions)
    : node_(node),
      mobiles_(mobiles),
      transfer_(transfer),
      map_(map),
      sessions_(std::move(sessions)),
      hlr_(hlrOf(node)),
      accept_(node, kT3350, gprs::kTransmissions,
              {.guard = [this](SubscriberId id) -> Guard& { return procedures_[id].guard; },
               .send = std::bind_front(&Registration::sendAccept, this),
               .expired = [this](SubscriberId id) { machine_.take(procedures_[id].state, "T3350 expires"); },
               .giveUp = [this](SubscriberId id) { end(id, "no confirmation"); }}) {
  map.serve<map::InsertSubscriberData>(
      [this, &subscriptions](const auto& invocation, const map::InsertSubscriberData& data) {
        const auto subscriber = node_.subscribers().find(invocation.within ? invocation.subject : data.imsi);
        if (!subscriber)
          return map_.refuse(invocation, {map::ErrorCode::UnidentifiedSubscriber}, "the user is not known here");
        mobiles_[*subscriber].msisdn = data.msisdn;
        mobiles_[*subscriber].subscribedApn = data.apn;
        map_.respond(invocation, map::InsertSubscriberDataResult{}, "the subscription is stored");
        subscriptions.store(*subscriber, data);
      });
  map.serve<map::CancelLocation>([this](const auto& invocation, const map::CancelLocation& cancel) {
    // Even with no MM context yet: a location update that is under way may have been overtaken by another SGSN's.
    if (const auto subscriber = node_.subscribers().find(cancel.imsi)) {
      end(*subscriber, "overtaken");
      mobiles_.forget(*subscriber);
    }
    map_.respond(invocation, map::CancelLocationResult{}, "the user's contexts are deleted");
  });
  node.addAudit([this](Audit& audit) { audit.expectNone(procedures_.size(), "registrations are unfinished"); });
}

void Registration::receive(Tlli tlli, std::optional<SubscriberId> known, const gmm::Message& message) {
  const auto complete = [&] {
    if (!known || !mobiles_[*known].attached()) return turnAway(tlli);
    if (procedures_.find(*known) == nullptr) machine_.stray("phone confirms");
    end(*known, "phone confirms");
    mobiles_.heard(*known, tlli);
  };
  std::visit(Overloaded{
                 [&](const gmm::AttachRequest& request) { on(tlli, request); },
                 [&](const gmm::IdentityResponse& response) {
                   if (const auto* imsi = std::get_if<Imsi>(&response.identity)) attach(tlli, *imsi, false);
                 },
                 [&](const gmm::RoutingAreaUpdateRequest& request) { on(tlli, known, request); },
                 [&](const gmm::AttachComplete&) { complete(); },
                 [&](const gmm::RoutingAreaUpdateComplete&) { complete(); },
                 [&](const gmm::UplinkDetachRequest& request) {
                   if (known) detach(*known, request);
                 },
                 [](const gmm::UplinkDetachAccept&) {},
                 [](const gmm::Status&) {},
                 [&](const auto&) {
                   sendTo(tlli, gmm::Status{gmm::Cause::MessageTypeNonExistent}, "a phone does not send that message");
                 },
             },
             message);
}

void Registration::turnAway(Tlli tlli) {
  const auto ptmsi = ptmsiOf(tlli);
  if (!ptmsi || procedures_.find(holderOf(*ptmsi)) != nullptr)
    return node_.setback("Message discarded", "the phone is not attached yet");
  sendTo(tlli, gmm::DownlinkDetachRequest{.reattachRequired = true}, "the phone is not attached here");
}

void Registration::on(Tlli tlli, const gmm::AttachRequest& request) {
  if (const auto* imsi = std::get_if<Imsi>(&request.identity)) return attach(tlli, *imsi, false);
  if (const auto subscriber = mobiles_.find(std::get<Ptmsi>(request.identity))) {
    const MmContext& mobile = mobiles_[*subscriber];
    return attach(tlli, node_.subscribers().imsi(*subscriber), mobile.location == LocationStates::Confirmed);
  }
  // No state is kept for this: if the answer is lost, the phone's T3310 brings the request again.
  sendTo(tlli, gmm::IdentityRequest{}, "the P-TMSI is not known here");
}

void Registration::attach(Tlli tlli, Imsi imsi, bool registeredHere) {
  const auto subscriber = node_.subscribers().find(imsi);
  if (!subscriber) {
    return sendTo(tlli, gmm::AttachReject{gmm::Cause::PlmnNotAllowed},
                  "the IMSI belongs to no network that is known here");
  }
  if (!isNew(*subscriber, Procedure::Kind::Attach, tlli)) return;
  mobiles_.detach(*subscriber, "phone attaches anew");
  const Ticket ticket = begin(*subscriber, registeredHere ? Event("attach of a known phone") : Event("attach"),
                              Procedure::Kind::Attach, tlli);
  if (registeredHere) return accept(*subscriber);
  updateLocation(ticket);
}

void Registration::on(Tlli tlli, std::optional<SubscriberId> known, const gmm::RoutingAreaUpdateRequest& request) {
  if (request.oldArea != mobiles_.area()) return arrive(tlli, request.oldArea);
  if (!known || !mobiles_[*known].attached() || !mobiles_[*known].isConfirmedByHlr()) {
    return sendTo(tlli, gmm::RoutingAreaUpdateReject{gmm::Cause::ImplicitlyDetached}, "the phone is not attached here");
  }
  mobiles_.heard(*known, tlli);
  if (request.contexts) sessions_.listed(*known, *request.contexts);
  send(
      *known,
      gmm::RoutingAreaUpdateAccept{
          .periodicUpdateTimer = mobiles_.updatePeriod(), .area = mobiles_.area(), .contexts = mobiles_[*known].nsapis},
      {.reason = "the phone is still attached",
       .role = request.type == gmm::UpdateType::Periodic ? Role::Periodic : Role::Message});
}

void Registration::arrive(Tlli tlli, const RoutingArea& oldArea) {
  const auto ptmsi = ptmsiOf(tlli);
  if (!ptmsi || raw(holderOf(*ptmsi)) >= node_.subscribers().size()) {
    return sendTo(tlli, gmm::RoutingAreaUpdateReject{gmm::Cause::MsIdentityCannotBeDerived},
                  "no SGSN gave out that TLLI");
  }
  const SubscriberId subscriber = holderOf(*ptmsi);
  if (!isNew(subscriber, Procedure::Kind::Update, tlli)) return;
  mobiles_.forget(subscriber);
  const Ticket ticket = begin(subscriber, "phone arrives", Procedure::Kind::Update, tlli);
  const auto wanted = [this, ticket] { return isCurrent(ticket); };
  transfer_.fetch(subscriber, tlli, oldArea, wanted, [this, ticket](bool fetched) {
    if (!isCurrent(ticket)) return;
    if (!fetched)
      return reject(ticket.subscriber, "contexts not fetched", gmm::Cause::MsIdentityCannotBeDerived,
                    "the old SGSN has not handed the phone over");
    machine_.take(procedures_[ticket.subscriber].state, "contexts fetched");
    updateLocation(ticket);
  });
}

void Registration::detach(SubscriberId subscriber, const gmm::UplinkDetachRequest& request) {
  end(subscriber, "overtaken");
  mobiles_.detach(subscriber, "phone detaches");
  if (!request.switchOff) send(subscriber, gmm::DownlinkDetachAccept{}, {.reason = "the phone is detached"});
}

bool Registration::isNew(SubscriberId subscriber, Procedure::Kind kind, Tlli tlli) {
  Procedure* procedure = procedures_.find(subscriber);
  if (procedure == nullptr || procedure->kind != kind) return true;
  mobiles_[subscriber].tlli = tlli;
  machine_.take(procedure->state, "request repeated");
  if (procedure->state == RegistrationStates::Accepting) {
    procedure->guard.transmissions = 1;
    accept_.transmit(subscriber);
  }
  return false;
}

Registration::Ticket Registration::begin(SubscriberId subscriber, Event event, Procedure::Kind kind, Tlli tlli) {
  end(subscriber, "overtaken");
  mobiles_[subscriber].tlli = tlli;
  Procedure& procedure = procedures_[subscriber] = {kind, ++lastSerial_};
  machine_.take(procedure.state, event);
  return {subscriber, lastSerial_};
}

void Registration::end(SubscriberId subscriber, Event event) {
  if (auto procedure = procedures_.take(subscriber)) machine_.take(procedure->state, event);
}

bool Registration::isCurrent(Ticket ticket) {
  const Procedure* procedure = procedures_.find(ticket.subscriber);
  return procedure != nullptr && procedure->serial == ticket.serial;
}

void Registration::updateLocation(Ticket ticket) {
  const Imsi imsi = node_.subscribers().imsi(ticket.subscriber);
  map_.invoke(
      hlr_, map::UpdateGprsLocation{imsi, node_.self().number, node_.self().address}, "this SGSN now serves the user",
      [this, ticket](const auto& outcome) {
        if (!isCurrent(ticket)) return;
        if (!outcome) {
          const bool unknown = outcome.error().code == map::ErrorCode::UnknownSubscriber;
          return reject(ticket.subscriber, "HLR does not accept",
                        unknown ? gmm::Cause::GprsAndNonGprsServicesNotAllowed : gmm::Cause::NetworkFailure,
                        "the HLR has not accepted the user");
        }
        mobiles_.confirmedByHlr(ticket.subscriber);
        machine_.take(procedures_[ticket.subscriber].state, "HLR accepts");
        accept(ticket.subscriber);
      },
      imsi);
}

void Registration::accept(SubscriberId subscriber) {
  mobiles_.admit(subscriber);
  accept_.start(subscriber);
  sessions_.arrived(subscriber);
}

void Registration::sendAccept(SubscriberId subscriber, bool isRepeat) {
  const Caption caption{.reason = "the phone is registered here, under a new P-TMSI", .retransmission = isRepeat};
  const auto accepting = [&](auto message) {
    message = {mobiles_.updatePeriod(), mobiles_.area(), mobiles_.readyTime(), mobiles_.ptmsiOf(subscriber)};
    if constexpr (requires { message.contexts; }) message.contexts = mobiles_[subscriber].nsapis;
    send(subscriber, message, caption);
  };
  procedures_[subscriber].kind == Procedure::Kind::Attach ? accepting(gmm::AttachAccept{})
                                                          : accepting(gmm::RoutingAreaUpdateAccept{});
}

void Registration::reject(SubscriberId subscriber, Event event, gmm::Cause cause, const char* reason) {
  const bool attaching = procedures_[subscriber].kind == Procedure::Kind::Attach;
  end(subscriber, event);
  send(subscriber, attaching ? gmm::Message(gmm::AttachReject{cause}) : gmm::RoutingAreaUpdateReject{cause},
       {.reason = reason});
  mobiles_.release(subscriber);
}

void Registration::send(SubscriberId subscriber, const gmm::Message& message, Caption caption) {
  caption.message = nameOf(message);
  caption.protocol = Protocol::Gmm;
  mobiles_.send(subscriber, llc::Sapi::Gmm, gmm::encode(message), caption);
}

void Registration::sendTo(Tlli tlli, const gmm::Message& message, const char* reason) {
  mobiles_.sendTo(tlli, gmm::encode(message), {nameOf(message), reason, Protocol::Gmm});
}

}  // namespace pushlab::sgsn
