#pragma once

#include <optional>

#include "emulators/base/ip_address.h"
#include "emulators/kernel/paged_array.h"

namespace pushlab::ggsn {

/// Dynamic addresses, and the slot of the context that holds each. They are given out in rotation, so that an address
/// rests for as long as possible before someone else gets it.
class AddressPool {
 public:
  /// `last` is where the rotation stands.
  AddressPool(IpPrefix prefix, std::uint32_t& last) : prefix_(prefix), last_(last) {}

  std::size_t inUse() const { return inUse_; }

  std::optional<IpAddress> allocate(std::uint32_t holder) {
    // The first and last addresses of the prefix are not for hosts.
    const std::uint32_t usable = prefix_.size - 2;
    if (inUse_ == usable) return std::nullopt;
    do {
      last_ = last_ % usable + 1;
    } while (holders_[last_] != 0);
    holders_[last_] = holder + 1;
    ++inUse_;
    return prefix_.first + last_;
  }

  void release(IpAddress address) {
    holders_[offsetOf(address)] = 0;
    --inUse_;
  }

  std::optional<std::uint32_t> holderOf(IpAddress address) const {
    const std::uint32_t* holder = prefix_.contains(address) ? holders_.find(offsetOf(address)) : nullptr;
    if (holder == nullptr || *holder == 0) return std::nullopt;
    return *holder - 1;
  }

 private:
  std::uint32_t offsetOf(IpAddress address) const { return address.v4Value() - prefix_.first.v4Value(); }

  IpPrefix prefix_;
  PagedArray<std::uint32_t> holders_;
  std::uint32_t& last_;
  std::size_t inUse_ = 0;
};

}  // namespace pushlab::ggsn
