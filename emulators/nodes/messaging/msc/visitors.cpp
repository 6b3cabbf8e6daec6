#include "emulators/nodes/messaging/msc/visitors.h"

#include "emulators/nodes/common/messaging/circuit_domain.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::msc {

Visitors::Visitors(Node& node, MapService& map, Channels& channels)
    : node_(node), map_(map), channels_(channels), hlr_(hlrOf(node)) {
  channels.onRegistration(*this, [this](SubscriberId subscriber, const mm::Message& message) {
    if (const auto* request = std::get_if<mm::LocationUpdatingRequest>(&message))
      return update(subscriber, request->lac);
    Visitor* visitor = find(subscriber);
    visitor != nullptr ? machine_.take(visitor->state, "IMSI detach")
                       : machine_.takeFrom(VisitorStates::Unknown, "IMSI detach");
    channels_.clear(subscriber);
  });
  map.serve<map::InsertSubscriberData>([this](const auto& invocation, const auto& /*data*/) {
    map_.respond(invocation, map::InsertSubscriberDataResult{}, "the VLR has the subscription");
  });
  node.subscribers().forEach(
      [&](const SubscriberGroup& group) {
        const auto msc = cs::mscOf(group, node.plan());
        return node.isFirstStart() && group.start != SubscriberGroup::Start::Off && msc && msc->id == node.id();
      },
      [&](const SubscriberGroup&, SubscriberId id) {
        visitors_[id].state = Current<VisitorStates>::startingAs(VisitorStates::Attached);
      });

  node.addBeliefs(Tier::Elsewhere, [this](BeliefWriter& out) {
    visitors_.forEach([&](SubscriberId user, const Visitor& visitor) {
      if (visitor.mnrf == MnrfStates::Set) out.absent(user, "the MNRF flag");
    });
  });
  node.addTable("Visitors", {"IMSI", "State", "MNRF"}, [this](StateWriter& out) {
    visitors_.visitWhile([&](SubscriberId id, const Visitor& visitor) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().imsi(id).toString(), visitor.state.name(),
                flagCell(visitor.mnrf == MnrfStates::Set)};
      });
    });
  });
}

void Visitors::heardFrom(SubscriberId subscriber) {
  Visitor& visitor = visitors_[subscriber];
  machine_.take(visitor.state, "phone is heard");
  if (visitor.mnrf == MnrfStates::Cleared) return;
  mnrf_.take(visitor.mnrf, "phone is heard");
  map_.insist(hlr_, map::ReadyForSm{.imsi = node_.subscribers().imsi(subscriber), .gprs = false},
              "a phone that missed a short message is back");
}

void Visitors::update(SubscriberId subscriber, std::uint16_t lac) {
  if (find(subscriber) != nullptr) return accept(subscriber, lac);
  updating_[subscriber] = lac;
  const NodeNumber self = node_.self().number;
  map_.invoke(
      hlr_, map::UpdateLocation{node_.subscribers().imsi(subscriber), self, self}, "the VLR has no record of the user",
      [this, subscriber](const auto& outcome) {
        if (outcome && find(subscriber) == nullptr) machine_.take(visitors_[subscriber].state, "HLR accepts");
        const auto area = updating_.take(subscriber);
        if (!area) return;
        if (outcome) return accept(subscriber, *area);
        const bool unknown = outcome.error().code == map::ErrorCode::UnknownSubscriber;
        channels_.send(
            subscriber,
            mm::encode(mm::LocationUpdatingReject{unknown ? mm::Cause::ImsiUnknownInHlr : mm::Cause::NetworkFailure}),
            {mm::LocationUpdatingReject::kName, "the HLR has not accepted the user", Protocol::Bssap});
        channels_.clear(subscriber);
      });
}

void Visitors::accept(SubscriberId subscriber, std::uint16_t lac) {
  channels_.send(subscriber, mm::encode(mm::LocationUpdatingAccept{lac}),
                 {mm::LocationUpdatingAccept::kName, "the phone is registered", Protocol::Bssap});
  channels_.clear(subscriber);
  heardFrom(subscriber);
}

}  // namespace pushlab::msc
