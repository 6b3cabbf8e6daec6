#pragma once

#include <algorithm>
#include <utility>
#include <vector>
#include "emulators/kernel/node.h"

namespace pushlab {

/// A setting's value for each APN: the one under the node's `apns`, or else the node's own, which it follows as
/// Node::live() does.
template <typename T>
class ByApn {
 public:
  ByApn(Node& node, const Setting<T>& spec) : ordinary_(node.live(spec)) {
    for (const ApnPlan& plan : node.plan()[node.id()].apns) {
      if (plan.settings.has(spec)) exceptions_.emplace_back(plan.apn, plan.settings[spec]);
    }
  }

  const T& operator[](const Apn& apn) const {
    for (const auto& [name, value] : exceptions_) {
      if (name == apn) return value;
    }
    return ordinary_;
  }

  /// Whether every APN has this value, which lets a caller skip the work of a variant that is off.
  bool isAlways(const T& value) const {
    return ordinary_ == value &&
           std::ranges::all_of(exceptions_, [&](const auto& other) { return other.second == value; });
  }

 private:
  const T& ordinary_;
  std::vector<std::pair<Apn, T>> exceptions_;
};

}  // namespace pushlab
