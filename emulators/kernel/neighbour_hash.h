#pragma once

#include <absl/hash/hash.h>

#include <cstdint>
#include <type_traits>

#include "emulators/base/identities.h"

namespace pushlab {

/// A hash under which eight consecutive numbers share one place in an Abseil table. Subscribers, transactions and
/// messages are mostly met in the order of their numbers, and in a table of millions each new place costs a cache miss
/// that takes longer than handling the message.
struct NeighbourHash {
  static std::size_t of(std::uint64_t number, std::uint64_t rest = 0) {
    // Abseil takes the place from the high bits, and tells its keys apart by the low seven.
    return absl::HashOf(number / 8, rest) ^ (number % 8);
  }

  template <typename Tag>
  std::size_t operator()(Digits<Tag> digits) const {
    return of(digits.value());
  }

  /// A key of another type may say which of its parts counts up, with a member neighbourHash().
  template <typename Key>
  std::size_t operator()(const Key& key) const {
    if constexpr (std::is_integral_v<Key> || std::is_enum_v<Key>) {
      return of(static_cast<std::uint64_t>(key));
    } else if constexpr (requires { key.neighbourHash(); }) {
      return key.neighbourHash();
    } else {
      return absl::HashOf(key);
    }
  }
};

}  // namespace pushlab
