#pragma once

#include <functional>
#include "emulators/codecs/ss7/map.h"
#include "emulators/kernel/node.h"
#include "emulators/kernel/table.h"
#include "emulators/nodes/common/users/subscription.h"

namespace pushlab::sgsn {

/// The parts of a subscription that few users have, and that an MM context therefore has no room for.
class Subscriptions {
 public:
  struct Terms {
    IpAddress staticAddress;
    bool visitedGgsnAllowed = false;
    bool barred = false;
    Apn secondApn;

    bool operator==(const Terms&) const = default;
  };

  Subscriptions(Node& node, std::function<void(SubscriberId)> onBarred) : onBarred_(std::move(onBarred)) {
    const StaticAddresses statics(node.subscribers());
    const ByGroup<bool> visited(node.subscribers(), kVisitedGgsnAllowed);
    const DataApns second(node.subscribers());
    node.subscribers().forEach(
        [&](const SubscriberGroup& group) {
          return node.isFirstStart() && group.startsWithGprs() && group.sgsn == node.id() &&
                 (visited[group.first] || !statics[group.first].empty() || !second[group.first].empty());
        },
        [&](const SubscriberGroup&, SubscriberId id) {
          terms_[id] = {statics[id], visited[id], false, second[id]};
        });
  }

  Terms of(SubscriberId subscriber) {
    const Terms* terms = terms_.empty() ? nullptr : terms_.find(subscriber);
    return terms != nullptr ? *terms : Terms{};
  }

  void store(SubscriberId subscriber, const map::InsertSubscriberData& data) {
    const Terms terms{data.staticAddress, data.visitedGgsnAllowed,
                      data.status == map::SubscriberStatus::OperatorDeterminedBarring, data.secondApn};
    if (terms == Terms{}) return terms_.erase(subscriber);
    terms_[subscriber] = terms;
    if (terms.barred) onBarred_(subscriber);
  }

 private:
  std::function<void(SubscriberId)> onBarred_;
  Table<SubscriberId, Terms> terms_;
};

}  // namespace pushlab::sgsn
