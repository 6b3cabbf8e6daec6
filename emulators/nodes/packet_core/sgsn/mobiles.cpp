#include "emulators/nodes/packet_core/sgsn/mobiles.h"

#include "emulators/codecs/gprs/gmm.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::sgsn {
namespace {

IpAddress radioSideOf(const Host& host) {
  const NetworkPlan& plan = host.plan();
  for (const PortId port : plan.neighboursOf(host.ports().front())) {
    if (plan[plan[port].node].kind == &ueKind()) return plan[port].address;
  }
  return {};
}

}  // namespace

Mobiles::Mobiles(Host& host, GbLink& gb, MapService& map)
    : host_(host),
      gb_(gb),
      map_(map),
      hlr_(hlrOf(host)),
      radioSide_(GbLink::flow(host.self().address, radioSideOf(host))),
      readyTime_(host.derived([&host] { return gmm::nearestTimer(host.setting(gprs::kReady)); })),
      updatePeriod_(host.derived([&host] { return gmm::nearestTimer(host.setting(gprs::kPeriodicUpdate)); })),
      ready_(host, gprs::kReady,
             [this](std::uint64_t key) { enterStandby(static_cast<SubscriberId>(key), "READY timer expires"); }),
      mobileReachable_(host, kMobileReachable, gprs::forSubscriber(this, &Mobiles::stopPaging)),
      implicitDetach_(host, kImplicitDetach,
                      [this](std::uint64_t key) { detach(static_cast<SubscriberId>(key), "implicit detach"); }),
      pagingRequest_(host, kPaging, host.live(kPagingAttempts),
                     {.guard = [this](SubscriberId id) -> Guard& { return pagings_[id].guard; },
                      .send = std::bind_front(&Mobiles::page, this),
                      .expired = [this](SubscriberId) { paging_.takeFrom(PagingStates::Paging, "T3313 expires"); },
                      .giveUp =
                          [this](SubscriberId id) {
                            host_.setback("No response", "Paging");
                            endPaging(id, "no answer", false);
                          }}) {
  describe();
  map.serve<map::Reset>([this](const auto& /*invocation*/, const map::Reset& reset) {
    if (reset.hlrNumber == hlr_.number) hlrWasReset();
  });
  if (!host.isFirstStart()) return;

  const SubscriberBase& subscribers = host.subscribers();
  subscribers.forEach([&](const SubscriberGroup& group) { return group.startsWithGprs() && group.sgsn == host.id(); },
                      [&](const SubscriberGroup& group, SubscriberId id) {
                        (*this)[id] = {.state = Current<MmStates>::startingAs(MmStates::Standby),
                                       .location = Current<LocationStates>::startingAs(LocationStates::Confirmed),
                                       .tlli = localTlli(ptmsiOf(id)),
                                       .msisdn = subscribers.msisdn(id),
                                       .subscribedApn = group.apn};
                      });
  gprs::forEachAttached(subscribers, [&](const SubscriberGroup& group, SubscriberId id, double left) {
    if (group.sgsn != host.id()) return;
    host.about(id);
    mobileReachable_.start((*this)[id].timer, raw(id),
                           mobileReachable_.duration() - gprs::shareOf(updatePeriod_, 1 - left));
  });
}

void Mobiles::describe() {
  host_.addTable("MM contexts", {"IMSI", "MSISDN", "State", "P-TMSI", "MNRG", "PPF", "Timer due"},
                 [this](StateWriter& out) {
                   out.addEach([this](SubscriberId id) -> StateTable::Row {
                     const MmContext* context = contexts_.find(raw(id));
                     if (context == nullptr || context->state == MmStates::Unknown) return {};
                     return {host_.subscribers().imsi(id).toString(),
                             context->msisdn.toString(),
                             context->state.name(),
                             hexCell(ptmsiOf(id)),
                             flagCell(context->mnrg == MnrgStates::Set),
                             flagCell(context->mayBePaged()),
                             dueCell(context->timer)};
                   });
                 });
  host_.addBeliefs(Tier::Serving, [this](BeliefWriter& out) {
    for (std::uint32_t i = 0; i < host_.subscribers().size(); ++i) {
      const MmContext* context = contexts_.find(i);
      if (context == nullptr || !context->attached()) continue;
      out.attached(SubscriberId{i});
      if (context->mnrg == MnrgStates::Set) out.absent(SubscriberId{i}, "the MNRG flag");
      if (!context->mayBePaged()) out.absent(SubscriberId{i}, "paging stopped");
    }
  });
  host_.addAudit([this](Audit& audit) {
    std::size_t mistimed = 0;
    for (std::uint32_t i = 0; i < host_.subscribers().size(); ++i) {
      const MmContext* context = contexts_.find(i);
      if (context != nullptr && context->attached() != context->timer.running()) ++mistimed;
    }
    audit.expectNone(mistimed, "MM contexts have a timer that does not suit their state");
    audit.expectNone(pagings_.size(), "phones are being paged");
  });
}

std::optional<SubscriberId> Mobiles::find(Imsi imsi) {
  const auto subscriber = host_.subscribers().find(imsi);
  return subscriber ? find(ptmsiOf(*subscriber)) : std::nullopt;
}

std::optional<SubscriberId> Mobiles::find(Ptmsi ptmsi) {
  const SubscriberId subscriber = holderOf(ptmsi);
  const MmContext* context = contexts_.find(raw(subscriber));
  if (context == nullptr || context->state == MmStates::Unknown || ptmsi != ptmsiOf(subscriber)) return std::nullopt;
  return subscriber;
}

void Mobiles::makeReady(SubscriberId subscriber, EventOf<MmStates> event) {
  MmContext& context = (*this)[subscriber];
  ppf_.end(context.ppf, "phone is heard");
  mm_.take(context.state, event);
  ready_.start(context.timer, raw(subscriber), readyTime_);
}

void Mobiles::admit(SubscriberId subscriber) { makeReady(subscriber, "registration accepted"); }

void Mobiles::heard(SubscriberId subscriber, Tlli tlli) {
  MmContext& context = (*this)[subscriber];
  const bool wasStandby = context.state == MmStates::Standby;
  context.tlli = tlli;
  makeReady(subscriber, "frame from the phone");
  if (context.location == LocationStates::Stale) confirmLocation(subscriber);
  if (context.mnrg == MnrgStates::Set) {
    mnrg_.take(context.mnrg, "phone is heard");
    map_.insist(hlr_, map::ReadyForSm{host_.subscribers().imsi(subscriber)},
                "a phone that could not be reached is back");
  }
  if (wasStandby) endPaging(subscriber, "phone answers", true);
}

void Mobiles::hlrWasReset() {
  host_.note("HLR has restarted", "each phone's location is updated at its next radio contact");
  for (std::uint32_t i = 0; i < host_.subscribers().size(); ++i) {
    const MmContext* context = contexts_.find(i);
    if (context == nullptr || context->location != LocationStates::Confirmed) continue;
    const Node::TurnTo turn(host_, SubscriberId{i});
    locations_.take(contexts_[i].location, "HLR restarts");
  }
}

void Mobiles::confirmLocation(SubscriberId subscriber) {
  MmContext& context = (*this)[subscriber];
  const bool wasAbsent = context.mnrg == MnrgStates::Set;
  mnrg_.end(context.mnrg, "location updated");
  locations_.take(context.location, "phone is heard");
  const Imsi imsi = host_.subscribers().imsi(subscriber);
  map_.invoke(
      hlr_, map::UpdateGprsLocation{imsi, host_.self().number, host_.self().address},
      "the HLR has restarted since it last heard of the user",
      [this, imsi, wasAbsent](const auto& outcome) {
        // The update was to clear the HLR's flag too.
        if (!outcome && wasAbsent)
          map_.insist(hlr_, map::ReadyForSm{imsi}, "a phone that could not be reached is back");
      },
      imsi);
}

void Mobiles::confirmedByHlr(SubscriberId subscriber) {
  mnrg_.end((*this)[subscriber].mnrg, "location updated");
  locations_.take((*this)[subscriber].location, "HLR accepts the update");
}

void Mobiles::givenOut(SubscriberId subscriber) {
  if ((*this)[subscriber].state == MmStates::Ready) enterStandby(subscriber, "contexts given out");
  locations_.take((*this)[subscriber].location, "contexts given out");
}

void Mobiles::handedOver(SubscriberId subscriber) {
  locations_.take((*this)[subscriber].location, "new SGSN acknowledges");
  endPaging(subscriber, "phone leaves", false);
}

void Mobiles::enterStandby(SubscriberId subscriber, EventOf<MmStates> event) {
  MmContext& context = (*this)[subscriber];
  const bool wasReady = context.state == MmStates::Ready;
  if (mm_.take(context.state, event) && wasReady) mobileReachable_.start(context.timer, raw(subscriber));
}

void Mobiles::stopPaging(SubscriberId subscriber) {
  MmContext& context = (*this)[subscriber];
  ppf_.take(context.ppf, "periodic update missed");
  implicitDetach_.start(context.timer, raw(subscriber));
}

/// A phone that never got as far as being admitted may still have contexts, fetched from its old SGSN.
void Mobiles::detach(SubscriberId subscriber, EventOf<MmStates> event) {
  MmContext& context = (*this)[subscriber];
  if (context.attached()) mm_.take(context.state, event);
  release(subscriber);
}

void Mobiles::forget(SubscriberId subscriber) {
  using Cause = DetachListener::Cause;
  MmContext& context = (*this)[subscriber];
  mm_.end(context.state, "user has moved");
  leave(subscriber, context.location == LocationStates::HandedOver ? Cause::HandedOver : Cause::MovedAway);
  mnrg_.end(context.mnrg, "user has moved");
  ppf_.end(context.ppf, "user has moved");
  locations_.end(context.location, "user has moved");
  context = {.contextsMade = context.contextsMade};
}

void Mobiles::leave(SubscriberId subscriber, DetachListener::Cause cause) {
  (*this)[subscriber].timer.stop();
  for (DetachListener* listener : listeners_) listener->detached(subscriber, cause);
  endPaging(subscriber, "phone leaves", false);
}

void Mobiles::setMnrg(SubscriberId subscriber) { mnrg_.take((*this)[subscriber].mnrg, "phone not reached"); }

void Mobiles::reach(SubscriberId subscriber, Waiter waiter) {
  const MmContext& context = (*this)[subscriber];
  if (context.state != MmStates::Standby || !context.mayBePaged()) return waiter(context.state == MmStates::Ready);
  Paging& paging = pagings_[subscriber];
  if (paging.waiters.size() == kMaxWaitersForAPhone) return waiter(false);
  paging.waiters.push_back(std::move(waiter));
  if (paging.waiters.size() > 1) return;
  paging_.takeFrom(PagingStates::Idle, "something to send");
  pagingRequest_.start(subscriber);
}

void Mobiles::page(SubscriberId subscriber, bool isRepeat) {
  gb_.send(radioSide_, bssgp::PagingPs{host_.subscribers().imsi(subscriber), area(), ptmsiOf(subscriber)},
           {.message = "Paging",
            .reason = "the phone is in STANDBY, so its cell is not known",
            .protocol = Protocol::Bssgp,
            .retransmission = isRepeat});
}

void Mobiles::endPaging(SubscriberId subscriber, EventOf<PagingStates> event, bool reached) {
  auto paging = pagings_.take(subscriber);
  if (!paging) return;
  paging->guard.timer.stop();
  paging_.takeFrom(PagingStates::Paging, event);
  for (const Waiter& waiter : paging->waiters) waiter(reached);
}

void Mobiles::send(SubscriberId subscriber, llc::Sapi sapi, ByteView payload, const Caption& caption) {
  MmContext& context = (*this)[subscriber];
  gb_.send(radioSide_,
           bssgp::DlUnitdata{.tlli = context.tlli,
                             .imsi = host_.subscribers().imsi(subscriber),
                             .payload = context.llc.frame(LinkDirection::Downlink, sapi, payload)},
           caption);
}

void Mobiles::sendTo(Tlli tlli, ByteView gmmMessage, const Caption& caption) {
  gb_.send(radioSide_,
           bssgp::DlUnitdata{.tlli = tlli,
                             .payload = LlcSender().frame(LinkDirection::Downlink, llc::Sapi::Gmm, gmmMessage)},
           caption);
}

}  // namespace pushlab::sgsn
