#pragma once

#include <algorithm>
#include <vector>
#include "emulators/kernel/subscribers.h"

namespace pushlab {

/// The value of a subscriber setting for each subscriber, read once.
template <typename T>
class ByGroup {
 public:
  ByGroup(const SubscriberBase& subscribers, const Setting<T>& spec) : subscribers_(subscribers) {
    for (const SubscriberGroup& group : subscribers.groups()) values_.push_back({group.profile[spec]});
  }

  const T& operator[](SubscriberId id) const {
    if (values_.size() == 1) return values_.front().value;
    return values_[static_cast<std::size_t>(&subscribers_.groupOf(id) - subscribers_.groups().data())].value;
  }

  bool isAlways(const T& value) const {
    return std::ranges::all_of(values_, [&](const Held& held) { return held.value == value; });
  }

 private:
  /// Keeps a flag out of std::vector<bool>, which gives no references.
  struct Held {
    T value;
  };

  const SubscriberBase& subscribers_;
  std::vector<Held> values_;
};

}  // namespace pushlab
