#include "emulators/nodes/ue/lte/mobility.h"

#include "emulators/codecs/gprs/gmm.h"
#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/ue/access/reject_causes.h"

namespace pushlab::ue::lte {
namespace {

using nas::EmmType;

constexpr std::uint8_t kAttempts = 5;
constexpr std::string_view kEmmTimers = "TS 24.301 10.2";

constexpr TimerSpec kT3410{{.title = "T3410",
                            .name = "t3410",
                            .fallback = "15s",
                            .help = "How long an LTE phone waits for an answer to Attach Request",
                            .clause = kEmmTimers}};
constexpr TimerSpec kT3430{{.title = "T3430",
                            .name = "t3430",
                            .fallback = "15s",
                            .help = "How long to wait for an answer to Tracking Area Update Request",
                            .clause = kEmmTimers}};
constexpr TimerSpec kT3417{{.title = "T3417",
                            .name = "t3417",
                            .fallback = "5s",
                            .help = "How long to wait for radio bearers after Service Request",
                            .clause = kEmmTimers}};
constexpr TimerSpec kT3421{{.title = "T3421",
                            .name = "t3421",
                            .fallback = "15s",
                            .help = "How long an LTE phone waits for Detach Accept",
                            .clause = kEmmTimers}};
constexpr TimerSpec kT3411{{.title = "T3411",
                            .name = "t3411",
                            .fallback = "10s",
                            .help = "The pause after a failed attach or update on LTE",
                            .clause = kEmmTimers}};
constexpr TimerSpec kT3402{{.title = "T3402",
                            .name = "t3402",
                            .fallback = "12min",
                            .help = "The pause after five failures in a row on LTE",
                            .clause = kEmmTimers,
                            .sort = TimerText::Sort::Background}};

}  // namespace

SettingList Mobility::settings() { return {&kT3410, &kT3430, &kT3417, &kT3421, &kT3411, &kT3402}; }

Mobility::Mobility(Node& node, Switches& switches, BaseStation& station, DataOff& dataOff)
    : node_(node),
      switches_(switches),
      station_(station),
      dataOff_(dataOff),
      t3410_(node, kT3410, gprs::forSubscriber(this, &Mobility::timeOut)),
      t3430_(node, kT3430, gprs::forSubscriber(this, &Mobility::timeOut)),
      t3417_(node, kT3417, gprs::forSubscriber(this, &Mobility::timeOut)),
      t3421_(node, kT3421, gprs::forSubscriber(this, &Mobility::repeatDetach)),
      t3411_(node, kT3411, gprs::forSubscriber(this, &Mobility::review)),
      t3402_(node, kT3402, gprs::forSubscriber(this, &Mobility::endPause)),
      t3412_(node, "T3412", TimerText::Sort::Background, {},
             [this](std::uint64_t key) { needUpdate(static_cast<SubscriberId>(key), Update::Periodic); }),
      review_(node, "Next procedure", TimerText::Sort::Transport, {}, gprs::forSubscriber(this, &Mobility::advance)) {
  switches.addListener(*this);
  dataOff.onChange([this](SubscriberId id) {
    needUpdate(id, Update::DataOff);
    endPause(id);
  });
  // Those that were on, or that start attached, are switched on as soon as the node is whole.
  for (std::uint32_t i = 0; i < node.subscribers().size(); ++i) {
    const Node::TurnTo turn(node, SubscriberId{i});
    if (switches.isOn(SubscriberId{i})) review(SubscriberId{i});
  }
}

bool Mobility::isAttached(SubscriberId subscriber) const { return of(subscriber).state >= EmmStates::Registered; }

bool Mobility::isInService(SubscriberId subscriber) const {
  return switches_.isOnAir(subscriber) && of(subscriber).state != EmmStates::Barred &&
         of(subscriber).failures < kAttempts;
}

void Mobility::take(SubscriberId subscriber, Event event) {
  of(subscriber).procedureTimer.stop();
  machine_.take(of(subscriber).state, event);
  review(subscriber);
}

void Mobility::review(SubscriberId subscriber) {
  if (!of(subscriber).review.running()) review_.start(of(subscriber).review, raw(subscriber));
}

void Mobility::switchedOn(SubscriberId subscriber) {
  of(subscriber) = {};
  machine_.take(of(subscriber).state, "switched on");
  sessions_->switchedOn(subscriber);
  review(subscriber);
}

void Mobility::switchingOff(SubscriberId subscriber) {
  if (of(subscriber).state > EmmStates::Deregistered && switches_.isOnAir(subscriber)) {
    const auto identity = of(subscriber).tmsi;
    send(subscriber,
         nas::Emm{.type = EmmType::DetachRequest,
                  .imsi = identity ? Imsi{} : node_.subscribers().imsi(subscriber),
                  .tmsi = identity,
                  .switchOff = true},
         "the phone is being switched off");
  }
}

/// A phone that was on at a restart may be switched off before it has come back on.
void Mobility::switchedOff(SubscriberId subscriber) {
  if (of(subscriber).state != EmmStates::Off) deregister(subscriber, "switched off");
  sessions_->stall(subscriber, Setback::Lasting);
}

void Mobility::coverageChanged(SubscriberId subscriber) {
  if (switches_.isInCoverage(subscriber)) return endPause(subscriber);
  if (station_.isConnected(subscriber)) {
    needUpdate(subscriber, Update::Recovery);
    suspend(subscriber);
    station_.abandon(subscriber);
    becomeIdle(subscriber);
  }
  sessions_->stall(subscriber, Setback::NoService);
}

void Mobility::needUpdate(SubscriberId subscriber, Update why) {
  of(subscriber).due = std::max(of(subscriber).due, why);
  review(subscriber);
}

void Mobility::reportBearers(SubscriberId subscriber) { needUpdate(subscriber, Update::Recovery); }

void Mobility::endPause(SubscriberId subscriber) {
  Registration& registration = of(subscriber);
  if (registration.state == EmmStates::Deregistered || registration.state == EmmStates::Registered)
    registration.procedureTimer.stop();
  registration.failures = 0;
  review(subscriber);
}

void Mobility::advance(SubscriberId subscriber) {
  Registration& registration = of(subscriber);
  if (registration.state == EmmStates::Off && switches_.isOn(subscriber)) return switchedOn(subscriber);
  if (!switches_.isOnAir(subscriber) || registration.state == EmmStates::Barred ||
      registration.procedureTimer.running())
    return;
  const bool isConnected = station_.isConnected(subscriber);
  if (registration.state == EmmStates::Deregistered) {
    if (!isConnected && sessions_->wantsConnection(subscriber)) attach(subscriber);
  } else if (sessions_->bearers(subscriber).none()) {
    station_.abandon(subscriber);
    deregister(subscriber, "no bearer left");
  } else if (isConnected && !station_.hasBearers(subscriber)) {
    // The MME is about to set the bearers up, or to release the connection.
  } else if (!sessions_->wantsConnection(subscriber)) {
    detach(subscriber);
  } else if (registration.due != Update::None) {
    update(subscriber);
  } else if (isConnected) {
    sessions_->proceed(subscriber);
  } else if (registration.isPaged || sessions_->hasWork(subscriber)) {
    requestService(subscriber);
  }
}

/// The phone keeps no GUTI from one attach to the next.
void Mobility::attach(SubscriberId subscriber) {
  of(subscriber).due = Update::None;
  of(subscriber).isSecured = false;
  take(subscriber, "attach is due");
  send(subscriber,
       nas::Emm{.type = EmmType::AttachRequest,
                .imsi = node_.subscribers().imsi(subscriber),
                .session = sessions_->firstRequest(subscriber)},
       "the phone wants packet service", of(subscriber).failures > 0);
  t3410_.start(of(subscriber).procedureTimer, raw(subscriber));
}

void Mobility::update(SubscriberId subscriber) {
  Registration& registration = of(subscriber);
  const Update why = registration.underWay = std::exchange(registration.due, Update::None);
  const bool dataOff = dataOff_.isActive(subscriber);
  take(subscriber, "update is due");
  send(subscriber,
       nas::Emm{.type = EmmType::UpdateRequest,
                .tmsi = registration.tmsi,
                .bearers = sessions_->bearers(subscriber),
                .periodic = why == Update::Periodic,
                .active = why != Update::Periodic || sessions_->hasWork(subscriber),
                .dataOff = dataOff},
       why == Update::Periodic   ? "T3412 has run out"
       : why == Update::Recovery ? "the phone and the network may be out of step"
       : dataOff                 ? "the user has switched data off"
                                 : "the user has switched data on",
       registration.failures > 0);
  t3430_.start(registration.procedureTimer, raw(subscriber));
}

void Mobility::requestService(SubscriberId subscriber) {
  take(subscriber, "service needed");
  send(subscriber, nas::Emm{EmmType::ServiceRequest},
       of(subscriber).isPaged ? "the phone has heard itself paged" : "the idle phone has something to send");
  t3417_.start(of(subscriber).procedureTimer, raw(subscriber));
}

void Mobility::detach(SubscriberId subscriber) {
  take(subscriber, "no connection wanted");
  of(subscriber).detachRequests = 0;
  requestDetach(subscriber);
}

void Mobility::repeatDetach(SubscriberId subscriber) {
  if (of(subscriber).detachRequests >= kAttempts) return timeOut(subscriber);
  machine_.take(of(subscriber).state, "T3421 expires");
  requestDetach(subscriber);
}

void Mobility::requestDetach(SubscriberId subscriber) {
  send(subscriber, nas::Emm{.type = EmmType::DetachRequest, .tmsi = of(subscriber).tmsi},
       "a phone gives up its last PDN connection by detaching", of(subscriber).detachRequests++ > 0);
  t3421_.start(of(subscriber).procedureTimer, raw(subscriber));
}

/// The first message of a connection is never ciphered (TS 24.301 4.4.5).
void Mobility::send(SubscriberId subscriber, const nas::Message& message, const char* reason, bool isRepeat) {
  Registration& registration = of(subscriber);
  const auto* emm = std::get_if<nas::Emm>(&message);
  const auto is = [emm](EmmType type) { return emm != nullptr && emm->type == type; };
  const auto protection = !registration.isSecured             ? nas::Protection::None
                          : is(EmmType::SecurityModeComplete) ? nas::Protection::CipheredNewContext
                          : station_.isConnected(subscriber)  ? nas::Protection::Ciphered
                                                              : nas::Protection::Integrity;
  const auto why = std::exchange(registration.isPaged, false) ? s1ap::Establishment::Paged
                   : is(EmmType::ServiceRequest)              ? s1ap::Establishment::Data
                                                              : s1ap::Establishment::Signalling;
  registration.periodicTimer.stop();
  station_.signal(subscriber, nas::encode({message, protection, registration.count++}),
                  {nas::nameOf(message), reason, Protocol::Nas, Role::Message, isRepeat}, why, registration.tmsi);
}

void Mobility::receive(SubscriberId subscriber, ByteView octets) {
  if (of(subscriber).state <= EmmStates::Deregistered) return machine_.unexpected(of(subscriber).state, "NAS message");
  const auto pdu = nas::decode(octets, LinkDirection::Downlink);
  if (!pdu) return node_.discard(pdu.error());
  if (const auto* emm = std::get_if<nas::Emm>(&pdu->message)) return on(subscriber, *emm);
  if (!isAttached(subscriber)) return machine_.unexpected(of(subscriber).state, "ESM message");
  sessions_->receive(subscriber, std::get<nas::Esm>(pdu->message));
}

void Mobility::on(SubscriberId subscriber, const nas::Emm& message) {
  Registration& registration = of(subscriber);
  const auto is = [&](EmmType type, EmmStates::State awaiting) {
    return message.type == type && registration.state == awaiting;
  };
  if (is(EmmType::SecurityModeCommand, EmmStates::Attaching)) {
    machine_.take(registration.state, "Security Mode Command");
    registration.isSecured = true;
    registration.count = 0;
    send(subscriber, nas::Emm{EmmType::SecurityModeComplete}, "the phone takes the null algorithms");
  } else if (is(EmmType::AttachAccept, EmmStates::Attaching) && message.tmsi) {
    holders_[*(registration.tmsi = message.tmsi)] = subscriber;
    accepted(subscriber, message);
    completeAttach(subscriber, message.session->bearer, false);
    sessions_->firstActivation(subscriber, *message.session);
  } else if (is(EmmType::AttachAccept, EmmStates::Registered) && message.tmsi == registration.tmsi) {
    machine_.take(registration.state, "Attach Accept");
    completeAttach(subscriber, message.session->bearer, true);
  } else if (is(EmmType::UpdateAccept, EmmStates::Updating)) {
    accepted(subscriber, message);
    if (message.bearers) sessions_->keepOnly(subscriber, *message.bearers);
  } else if (is(EmmType::AttachReject, EmmStates::Attaching)) {
    attachRejected(subscriber, message);
  } else if (is(EmmType::UpdateReject, EmmStates::Updating) ||
             is(EmmType::ServiceReject, EmmStates::RequestingService)) {
    rejected(subscriber, message.cause.value_or(nas::EmmCause{}));
  } else if (is(EmmType::DetachAccept, EmmStates::Detaching)) {
    deregister(subscriber, "Detach Accept");
  } else if (message.type == EmmType::DetachRequest) {
    send(subscriber, nas::Emm{EmmType::DetachAccept}, "the network has detached the phone");
    deregister(subscriber, "network detaches it");
    if (!message.reattach) sessions_->stall(subscriber, Setback::DataOff);
  } else {
    machine_.unexpected(registration.state, nas::nameOf(message));
  }
}

void Mobility::completeAttach(SubscriberId subscriber, eps::Ebi bearer, bool isRepeat) {
  send(
      subscriber,
      nas::Emm{.type = EmmType::AttachComplete, .session = nas::Esm{nas::EsmType::ActivateDefaultBearerAccept, bearer}},
      "the phone has its identity and its first bearer", isRepeat);
}

void Mobility::accepted(SubscriberId subscriber, const nas::Emm& accept) {
  Registration& registration = of(subscriber);
  registration.failures = 0;
  registration.updatePeriod = accept.updatePeriod;
  registration.networkSupportsDataOff = accept.supportsDataOff;
  take(subscriber, accept.type == EmmType::AttachAccept ? Event("Attach Accept") : Event("update accepted"));
}

/// TS 24.301 5.5.1.2.5.
void Mobility::attachRejected(SubscriberId subscriber, const nas::Emm& reject) {
  const nas::EsmCause cause = reject.session ? reject.session->cause.value_or(nas::EsmCause{}) : nas::EsmCause{};
  const bool isBarred = barsThePhone(reject.cause.value_or(nas::EmmCause{}));
  if (isProtocolError(reject.cause.value_or(nas::EmmCause{}))) of(subscriber).failures = kAttempts - 1;
  station_.expectRelease(subscriber);
  if (!isBarred && cause != nas::EsmCause::UnknownApn && cause != nas::EsmCause::ServiceOptionNotSupported)
    return fail(subscriber);
  deregister(subscriber, isBarred ? Event("SIM refused") : Event("connection refused"));
  sessions_->stall(subscriber, cause == nas::EsmCause::ServiceOptionNotSupported ? Setback::DataOff : Setback::Lasting);
}

/// TS 24.301 5.5.3.2.5, 5.6.1.5.
void Mobility::rejected(SubscriberId subscriber, nas::EmmCause cause) {
  using enum nas::EmmCause;
  if (cause == IdentityCannotBeDerived || cause == ImplicitlyDetached || cause == NoBearerActivated)
    return deregister(subscriber, "phone is not known");
  if (barsThePhone(cause)) {
    deregister(subscriber, "SIM refused");
    return sessions_->stall(subscriber, Setback::Lasting);
  }
  if (isProtocolError(cause)) of(subscriber).failures = kAttempts - 1;
  timeOut(subscriber);
}

void Mobility::established(SubscriberId subscriber, nas::BearerStatus bearers) {
  if (of(subscriber).state <= EmmStates::Deregistered) return station_.expectRelease(subscriber);
  if (of(subscriber).state == EmmStates::RequestingService) {
    of(subscriber).failures = 0;
    take(subscriber, "bearers set up");
  }
  sessions_->keepOnly(subscriber, bearers);
  review(subscriber);
}

/// A connection that has failed is made good by an update (TS 24.301 5.5.3.2.2 i).
void Mobility::released(SubscriberId subscriber, bool failed) {
  if (failed) needUpdate(subscriber, Update::Recovery);
  fail(subscriber);
  becomeIdle(subscriber);
}

void Mobility::paged(eps::MTmsi tmsi) {
  const SubscriberId* holder = holders_.find(tmsi);
  if (holder == nullptr || !switches_.isOnAir(*holder))
    return node_.setback("Paging not heard", "the phone is off, or out of coverage");
  if (station_.isConnected(*holder)) return;
  node_.about(*holder);
  of(*holder).isPaged = true;
  endPause(*holder);
}

void Mobility::timeOut(SubscriberId subscriber) {
  station_.abandon(subscriber);
  released(subscriber, false);
}

void Mobility::suspend(SubscriberId subscriber) {
  Registration& registration = of(subscriber);
  switch (registration.state) {
    case EmmStates::Attaching:
    case EmmStates::Detaching: return deregister(subscriber, "procedure breaks off");
    case EmmStates::Updating: needUpdate(subscriber, registration.underWay); [[fallthrough]];
    case EmmStates::RequestingService: return take(subscriber, "procedure breaks off");
    default: return;
  }
}

/// Ends the procedure that is under way, if any (TS 24.301 5.5.1.2.6, 5.5.3.2.6, 5.6.1.6).
void Mobility::fail(SubscriberId subscriber) {
  Registration& registration = of(subscriber);
  const EmmStates::State state = registration.state;
  suspend(subscriber);
  if (state == EmmStates::RequestingService) {
    if (++registration.failures < kAttempts) return;
    registration.failures = 0;
    sessions_->stall(subscriber, Setback::Passing);
  } else if (state == EmmStates::Attaching || state == EmmStates::Updating) {
    (++registration.failures < kAttempts ? t3411_ : t3402_).start(registration.procedureTimer, raw(subscriber));
    if (registration.failures >= kAttempts) sessions_->stall(subscriber, Setback::NoService);
  }
}

void Mobility::deregister(SubscriberId subscriber, Event event) {
  Registration& registration = of(subscriber);
  if (registration.tmsi) holders_.erase(*std::exchange(registration.tmsi, std::nullopt));
  registration.periodicTimer.stop();
  station_.expectRelease(subscriber);
  take(subscriber, event);
  sessions_->keepOnly(subscriber, {});
}

void Mobility::becomeIdle(SubscriberId subscriber) {
  Registration& registration = of(subscriber);
  // A period of zero means that there are no periodic updates (TS 24.301 5.3.5).
  const Duration period = registration.updatePeriod;
  if (isAttached(subscriber) && period != gmm::kTimerDeactivated && period != Duration::zero())
    t3412_.start(registration.periodicTimer, raw(subscriber), period);
  review(subscriber);
}

}  // namespace pushlab::ue::lte
