#pragma once

#include "emulators/nodes/common/messaging/circuit_domain.h"
#include "emulators/nodes/packet_core/hlr/waiting_data.h"

namespace pushlab::hlr {

/// Which MSC serves each subscriber, and the location update that sets it (TS 29.002 19.1.1).
class CircuitLocations {
 public:
  CircuitLocations(Node& node, MapService& map, WaitingData& waiting) : node_(node), map_(map), waiting_(waiting) {
    map.serve<map::UpdateLocation>(std::bind_front(&CircuitLocations::update, this));
    for (const SubscriberGroup& group : node.subscribers().groups()) {
      const auto msc = cs::mscOf(group, node.plan());
      if (!msc || group.start == SubscriberGroup::Start::Off || !node.isFirstStart()) continue;
      for (std::uint32_t i = 0; i < group.count; ++i) mscs_[raw(group.at(i))] = msc->number;
    }
  }

  /// Empty if no MSC has registered the user.
  NodeNumber mscOf(SubscriberId subscriber) const {
    const NodeNumber* msc = mscs_.find(raw(subscriber));
    return msc != nullptr ? *msc : NodeNumber{};
  }

 private:
  struct Stored {
    PagedArray<NodeNumber> mscs;
  };

  void update(const MapService::Invocation& invocation, const map::UpdateLocation& update) {
    const auto subscriber = findOrRefuse(node_, map_, invocation, update.imsi);
    if (!subscriber) return;
    mscs_[raw(*subscriber)] = update.mscNumber;
    map_.invokeWithin(invocation, map::InsertSubscriberData{.msisdn = node_.subscribers().msisdn(*subscriber)},
                      "the VLR needs the user's subscription",
                      [this, id = *subscriber](const auto& outer, const auto& inserted) {
                        if (!inserted) return map_.refuse(outer, {}, "the subscription could not be handed over");
                        map_.respond(outer, map::UpdateLocationResult{node_.self().number}, "the MSC is on record");
                        waiting_.heard(id);
                      });
  }

  Node& node_;
  MapService& map_;
  WaitingData& waiting_;
  PagedArray<NodeNumber>& mscs_ = node_.stored<Stored>().mscs;
};

}  // namespace pushlab::hlr
