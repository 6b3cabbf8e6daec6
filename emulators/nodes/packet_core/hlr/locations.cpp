#include "emulators/nodes/packet_core/hlr/locations.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::hlr {

Locations::Locations(Node& node, MapService& map, WaitingData& waiting, Subscriptions& subscriptions)
    : node_(node), map_(map), waiting_(waiting), subscriptions_(subscriptions) {
  map.serve<map::UpdateGprsLocation>(std::bind_front(&Locations::update, this));
  // TS 23.007 5.
  node.onRestart([this] {
    for (const Peer& sgsn : neighboursOf(node_, sgsnKind())) {
      map_.announce({sccp::Subsystem::Sgsn, sgsn.number}, map::Reset{node_.self().number},
                    "the HLR has restarted, so its locations may be out of date");
    }
  });
  for (const SubscriberGroup& group : node.subscribers().groups()) {
    if (!group.startsWithGprs() || !node.isFirstStart()) continue;
    const Peer sgsn = node.plan().peer(group.sgsn);
    for (std::uint32_t i = 0; i < group.count; ++i) locations_[raw(group.at(i))] = {sgsn.number, sgsn.address};
  }
  node.addTable("Subscribers", {"IMSI", "MSISDN", "APN", "SGSN number", "SGSN address"}, [this](StateWriter& out) {
    const SubscriberBase& subscribers = node_.subscribers();
    out.addEach([&](SubscriberId id) -> StateTable::Row {
      if (!subscribers.groupOf(id).provisioned) return {};
      return {subscribers.imsi(id).toString(), subscribers.msisdn(id).toString(),
              subscribers.groupOf(id).apn.toString(), of(id).sgsnNumber.toString(), of(id).sgsnAddress.toString()};
    });
  });
}

Location Locations::of(SubscriberId subscriber) const {
  const Location* location = locations_.find(raw(subscriber));
  return location != nullptr ? *location : Location{};
}

void Locations::update(const MapService::Invocation& invocation, const map::UpdateGprsLocation& update) {
  const auto subscriber = findOrRefuse(node_, map_, invocation, update.imsi);
  if (!subscriber) return;
  const Location old = std::exchange(locations_[raw(*subscriber)], {update.sgsnNumber, update.sgsnAddress});
  if (old.known() && old.sgsnNumber != update.sgsnNumber) {
    map_.inform({sccp::Subsystem::Sgsn, old.sgsnNumber}, map::CancelLocation{update.imsi},
                "another SGSN now serves the user");
  }
  map_.invokeWithin(invocation, subscriptions_.dataOf(*subscriber), "the SGSN needs the user's subscription",
                    [this, id = *subscriber](const auto& outer, const auto& inserted) {
                      if (!inserted) return map_.refuse(outer, {}, "the subscription could not be handed over");
                      map_.respond(outer, map::UpdateGprsLocationResult{node_.self().number},
                                   "the new SGSN is on record");
                      waiting_.heard(id);
                    });
}

}  // namespace pushlab::hlr
