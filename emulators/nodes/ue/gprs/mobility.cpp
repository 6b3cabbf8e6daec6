#include "emulators/nodes/ue/gprs/mobility.h"

#include "emulators/nodes/ue/access/reject_causes.h"

namespace pushlab::ue {
namespace {

constexpr std::uint8_t kMaxFailures = 5;

constexpr Setting<NodeName> kDestination{{.name = "to", .help = "The SGSN whose area it enters", .choices = "sgsn"}};

const Action kMove{"move", "Move", "The phone enters the routing area of another SGSN", {&kDestination}};

}  // namespace

std::vector<const Action*> Mobility::actions() { return {&kMove}; }

Mobility::Mobility(Node& node, Switches& switches, Radio& radio)
    : node_(node),
      switches_(switches),
      radio_(radio),
      attach_(node, kT3310, gprs::kTransmissions, stepsOfRequest()),
      update_(node, kT3330, gprs::kTransmissions, stepsOfRequest()),
      periodicUpdate_(node, kT3330, TimerText::Sort::Background, gprs::kTransmissions, stepsOfRequest()),
      t3311_(node, kT3311, gprs::forSubscriber(this, &Mobility::registerIfDue)),
      t3302_(node, kT3302, gprs::forSubscriber(this, &Mobility::registerIfDue)),
      ready_(node, gprs::kReady.title, gprs::kReady.sort, {}, gprs::forSubscriber(this, &Mobility::enterStandby)),
      t3312_(node, gprs::kPeriodicUpdate.title, gprs::kPeriodicUpdate.sort, {},
             gprs::forSubscriber(this, &Mobility::periodElapsed)) {
  switches.addListener(*this);
  node.onEach(kMove, [this](SubscriberId id, const Settings& arguments) { move(id, arguments[kDestination]); });
  if (node.isFirstStart()) {
    registrations_.resize(node.subscribers().size());
    startAttached();
    return;
  }
  for (std::uint32_t i = 0; i < registrations_.size(); ++i) {
    const SubscriberId id{i};
    of(id) = {.ptmsi = of(id).ptmsi, .area = of(id).area};
    radio_[id].llc = {};
  }
}

Mobility::Request::Steps Mobility::stepsOfRequest() {
  return {.guard = [this](SubscriberId id) -> Guard& { return of(id).guard; },
          .send = std::bind_front(&Mobility::request, this),
          .expired = [this](SubscriberId id) { machine_.take(of(id).state, "T3310 or T3330 expires"); },
          .giveUp = std::bind_front(&Mobility::fail, this)};
}

/// They hold what their SGSN would have told them at attach.
void Mobility::startAttached() {
  for (const SubscriberGroup& group : node_.subscribers().groups()) {
    if (group.start == SubscriberGroup::Start::Off) continue;
    if (!group.usesGprs) {
      for (std::uint32_t i = 0; i < group.count; ++i)
        of(group.at(i)).state = Current<GmmStates>::startingAs(GmmStates::Deregistered);
      continue;
    }
    const Settings& sgsn = node_.plan()[group.sgsn].settings;
    const Duration readyTime = gmm::nearestTimer(sgsn[gprs::kReady]);
    const Duration updatePeriod = gmm::nearestTimer(sgsn[gprs::kPeriodicUpdate]);
    for (std::uint32_t i = 0; i < group.count; ++i) {
      const SubscriberId id = group.at(i);
      of(id) = {.state = Current<GmmStates>::startingAs(GmmStates::Registered),
                .ptmsi = ptmsiFor(group.sgsn, id),
                .area = NetworkPlan::routingAreaOf(group.sgsn),
                .readyTime = readyTime,
                .updatePeriod = updatePeriod};
      assignTlli(id);
    }
  }
  gprs::forEachAttached(node_.subscribers(), [this](const SubscriberGroup&, SubscriberId id, double left) {
    node_.about(id);
    t3312_.start(of(id).idleTimer, raw(id), gprs::shareOf(of(id).updatePeriod, left));
  });
}

bool Mobility::isAttached(SubscriberId subscriber) const {
  return registrations_[raw(subscriber)].state >= GmmStates::Registered;
}

void Mobility::switchedOn(SubscriberId subscriber) {
  machine_.take(of(subscriber).state, "switched on");
  of(subscriber).failures = 0;
  registerIfDue(subscriber);
}

void Mobility::switchingOff(SubscriberId subscriber) {
  if (of(subscriber).state > GmmStates::Deregistered && switches_.isOnAir(subscriber))
    sendGmm(subscriber, gmm::UplinkDetachRequest{.switchOff = true}, {.reason = "the phone is being switched off"});
}

void Mobility::coverageChanged(SubscriberId subscriber) {
  switches_.isInCoverage(subscriber) ? registerIfDue(subscriber) : suspend(subscriber, "cell lost");
}

void Mobility::move(SubscriberId subscriber, const NodeName& sgsn) {
  const auto node = node_.plan().findNode(sgsn.name);
  const auto cell = node ? radio_.findCell(*node) : std::nullopt;
  if (!cell) return node_.note("Cannot move", "no cell is linked to that SGSN");
  if (std::exchange(radio_[subscriber].cell, *cell) == *cell) return;
  suspend(subscriber, "cell lost");
  registerIfDue(subscriber);
}

bool Mobility::isElsewhere(SubscriberId subscriber) const {
  const Radio::Cell* cell = radio_.cellOf(subscriber);
  return cell == nullptr || cell->identity.area != registrations_[raw(subscriber)].area;
}

void Mobility::registerIfDue(SubscriberId subscriber) {
  Registration& registration = of(subscriber);
  if (!switches_.isOnAir(subscriber)) return;
  if (registration.state == GmmStates::Deregistered) {
    if (!node_.subscribers().groupOf(subscriber).usesGprs) return;
    machine_.take(registration.state, "attach is due");
    assignTlli(subscriber);
    return attach_.start(subscriber);
  }
  if (registration.state != GmmStates::Registered) return;
  registration.areaUpdateDue |= isElsewhere(subscriber);
  if (!registration.areaUpdateDue && !registration.periodicUpdateDue) return;
  machine_.take(registration.state, registration.areaUpdateDue ? Event("area has changed") : Event("period is over"));
  assignTlli(subscriber);
  (registration.areaUpdateDue || registration.updateIsOverdue ? update_ : periodicUpdate_).start(subscriber);
}

void Mobility::request(SubscriberId subscriber, bool isRepeat) {
  const Registration& registration = of(subscriber);
  if (registration.state == GmmStates::Attaching) {
    const auto identity =
        registration.ptmsi ? gmm::MobileIdentity(*registration.ptmsi) : node_.subscribers().imsi(subscriber);
    return sendGmm(subscriber, gmm::AttachRequest{identity, registration.area},
                   {.reason = "the phone wants packet service", .retransmission = isRepeat});
  }
  const bool moved = registration.areaUpdateDue;
  gmm::ContextStatus contexts = 0;
  for (AttachListener* listener : listeners_) contexts |= listener->contextsOf(subscriber);
  sendGmm(subscriber,
          gmm::RoutingAreaUpdateRequest{moved ? gmm::UpdateType::RoutingArea : gmm::UpdateType::Periodic,
                                        registration.area, contexts},
          {.reason = moved ? "the phone has entered another routing area" : "T3312 has run out",
           .role = moved ? Role::Message : Role::Periodic,
           .retransmission = isRepeat});
}

/// Ends the procedure that is under way, or the pause after one.
void Mobility::suspend(SubscriberId subscriber, Event event) {
  Registration& registration = of(subscriber);
  registration.guard.timer.stop();
  if (registration.state == GmmStates::Attaching || registration.state == GmmStates::Updating)
    machine_.take(registration.state, event);
}

/// TS 24.008 4.7.3.1.5, 4.7.5.1.5.
void Mobility::fail(SubscriberId subscriber) {
  suspend(subscriber, "attempt fails");
  Registration& registration = of(subscriber);
  if (++registration.failures < kMaxFailures) return t3311_.start(registration.guard.timer, raw(subscriber));
  registration.failures = 0;
  if (registration.state == GmmStates::Deregistered) registration.ptmsi.reset();
  t3302_.start(registration.guard.timer, raw(subscriber));
}

void Mobility::receive(SubscriberId subscriber, ByteView octets) {
  const auto complain = [&](gmm::Cause cause) {
    sendGmm(subscriber, gmm::Status{cause}, {.reason = "the message makes no sense here"});
  };
  const auto message = gmm::decode(octets, LinkDirection::Downlink);
  if (!message) return complain(gprs::statusCauseOf<gmm::Cause>(message.error()));
  std::visit(
      Overloaded{
          [&](const gmm::AttachAccept& accept) {
            accepted(subscriber, GmmStates::Attaching, accept, gmm::AttachComplete{});
          },
          [&](const gmm::RoutingAreaUpdateAccept& accept) {
            accepted(subscriber, GmmStates::Updating, accept, gmm::RoutingAreaUpdateComplete{});
          },
          [&](const gmm::AttachReject& reject) { rejected(subscriber, GmmStates::Attaching, reject.cause); },
          [&](const gmm::RoutingAreaUpdateReject& reject) { rejected(subscriber, GmmStates::Updating, reject.cause); },
          [&](const gmm::IdentityRequest&) {
            sendGmm(subscriber, gmm::IdentityResponse{node_.subscribers().imsi(subscriber)},
                    {.reason = "the network has asked for the IMSI"});
          },
          [&](const gmm::DownlinkDetachRequest& request) { detachedByNetwork(subscriber, request); },
          [&](const gmm::DownlinkDetachAccept&) { machine_.unexpected(of(subscriber).state, "Detach Accept"); },
          [&](const gmm::Status&) { machine_.unexpected(of(subscriber).state, "GMM Status"); },
          [&](const auto&) { complain(gmm::Cause::MessageTypeNonExistent); },
      },
      *message);
}

template <typename Accept>
void Mobility::accepted(SubscriberId subscriber, GmmStates::State awaiting, const Accept& accept,
                        const gmm::Message& complete) {
  Registration& registration = of(subscriber);
  const bool isAwaited = registration.state == awaiting;
  if (isAwaited) {
    registration.guard.timer.stop();
    registration.failures = 0;
    registration.periodicUpdateDue = registration.areaUpdateDue = registration.contextsInDoubt = false;
    registration.area = accept.area;
    registration.updatePeriod = accept.periodicUpdateTimer;
    registration.readyTime = accept.readyTimer.value_or(registration.readyTime);
    if (accept.ptmsi) registration.ptmsi = accept.ptmsi;
    machine_.take(registration.state,
                  awaiting == GmmStates::State::Attaching ? Event("Attach Accept") : Event("update accepted"));
    assignTlli(subscriber);
    if (!registration.idleTimer.running()) restartReady(subscriber);
  }
  if (accept.ptmsi && accept.ptmsi == registration.ptmsi && isAttached(subscriber)) {
    if (!isAwaited) machine_.take(registration.state, "accept repeated");
    sendGmm(subscriber, complete, {.reason = "the phone has its new P-TMSI", .retransmission = !isAwaited});
  } else if (!isAwaited) {
    machine_.unexpected(registration.state, Accept::kName);
  }
  // A stray Attach Request has had the network delete every context.
  if (!isAwaited && awaiting == GmmStates::State::Attaching) doubtContexts(subscriber);
  if (!isAwaited) return;
  for (AttachListener* listener : listeners_) {
    if constexpr (std::is_same_v<Accept, gmm::AttachAccept>) {
      listener->attached(subscriber);
    } else if (accept.contexts) {
      listener->networkHas(subscriber, *accept.contexts);
    }
  }
}

/// TS 24.008 4.7.3.1.4, 4.7.5.1.4.
void Mobility::rejected(SubscriberId subscriber, GmmStates::State awaiting, gmm::Cause cause) {
  Registration& registration = of(subscriber);
  if (registration.state != awaiting) return machine_.unexpected(registration.state, "reject");
  const bool mustAttach = cause == gmm::Cause::ImplicitlyDetached || cause == gmm::Cause::MsIdentityCannotBeDerived;
  if (isProtocolError(cause)) registration.failures = kMaxFailures - 1;
  if (mustAttach ? awaiting == GmmStates::Attaching : !barsThePhone(cause)) return fail(subscriber);
  if (cause != gmm::Cause::ImplicitlyDetached) registration.ptmsi.reset();
  for (AttachListener* listener : listeners_) listener->givenUp(subscriber);
  deregister(subscriber, mustAttach ? Event("phone is not known") : Event("SIM refused"));
  registerIfDue(subscriber);
}

void Mobility::detachedByNetwork(SubscriberId subscriber, const gmm::DownlinkDetachRequest& request) {
  const bool endsAttach = of(subscriber).state == GmmStates::Attaching && !request.reattachRequired;
  if (!isAttached(subscriber) && !endsAttach) return machine_.unexpected(of(subscriber).state, "network detaches it");
  sendGmm(subscriber, gmm::UplinkDetachAccept{}, {.reason = "the network has detached the phone"});
  for (AttachListener* listener : listeners_) listener->givenUp(subscriber);
  deregister(subscriber, "network detaches it");
  if (request.reattachRequired) registerIfDue(subscriber);
}

void Mobility::deregister(SubscriberId subscriber, Event event) {
  of(subscriber).idleTimer.stop();
  of(subscriber).guard.timer.stop();
  machine_.take(of(subscriber).state, event);
  for (AttachListener* listener : listeners_) listener->detached(subscriber);
}

/// TS 24.008 4.7.1.4.1. A random TLLI is random only in its top bits, which keeps any two handsets apart.
void Mobility::assignTlli(SubscriberId subscriber) {
  const std::optional<Ptmsi> ptmsi = of(subscriber).ptmsi;

  const Tlli tlli = !ptmsi ? randomTlli(node_.random().next32() << 24U | raw(subscriber))
                    : isElsewhere(subscriber) || of(subscriber).state == GmmStates::Attaching ? foreignTlli(*ptmsi)
                                                                                              : localTlli(*ptmsi);
  Handset& handset = radio_[subscriber];
  if (tlli != handset.tlli) handset.oldTlli = std::exchange(handset.tlli, tlli);
}

void Mobility::paged(SubscriberId subscriber) {
  // Any frame will do, but for a NULL frame (TS 23.060 8.1.4).
  send(subscriber, llc::Sapi::Gmm, {}, {"Paging Response", "the phone has heard itself paged", Protocol::Llc});
}

void Mobility::send(SubscriberId subscriber, llc::Sapi sapi, ByteView payload, const Caption& caption) {
  if (!isAttached(subscriber) || isElsewhere(subscriber))
    return node_.setback("Not sent, for lack of service", caption.message);
  if (radio_.send(subscriber, sapi, payload, caption)) restartReady(subscriber);
}

void Mobility::sendGmm(SubscriberId subscriber, const gmm::Message& message, Caption caption) {
  caption.message = nameOf(message);
  caption.protocol = Protocol::Gmm;
  if (radio_.send(subscriber, llc::Sapi::Gmm, gmm::encode(message), caption) && isAttached(subscriber))
    restartReady(subscriber);
}

void Mobility::restartReady(SubscriberId subscriber) {
  Registration& registration = of(subscriber);
  if (registration.contextsInDoubt && registration.idleTimer.running()) return;
  if (registration.readyTime == gmm::kTimerDeactivated) return registration.idleTimer.stop();
  ready_.start(registration.idleTimer, raw(subscriber), registration.readyTime);
}

void Mobility::enterStandby(SubscriberId subscriber) {
  Registration& registration = of(subscriber);
  // A period of zero means that there are no periodic updates (TS 24.008 4.7.2.2).
  if (registration.updatePeriod == gmm::kTimerDeactivated || registration.updatePeriod == Duration::zero()) return;
  t3312_.start(registration.idleTimer, raw(subscriber), registration.updatePeriod);
}

void Mobility::periodElapsed(SubscriberId subscriber) {
  of(subscriber).periodicUpdateDue = true;
  of(subscriber).updateIsOverdue = !switches_.isInCoverage(subscriber);
  registerIfDue(subscriber);
}

}  // namespace pushlab::ue
