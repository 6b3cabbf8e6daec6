#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "emulators/base/bytes.h"
#include "emulators/base/result.h"

namespace pushlab {

class Writer;

/// An IPv4 or IPv6 address. The default value is no address at all, which differs from 0.0.0.0.
class IpAddress {
 public:
  constexpr IpAddress() = default;
  static constexpr IpAddress v4(std::uint32_t value) { return {0, kV4Mapped | value}; }
  static constexpr IpAddress v6(std::uint64_t high, std::uint64_t low) { return {high, low}; }
  /// From 4 or 16 octets; any other length gives no address.
  static IpAddress fromOctets(ByteView octets);

  constexpr bool empty() const { return high_ == 0 && low_ == 0; }
  constexpr bool isV4() const { return high_ == 0 && (low_ >> 32U) == (kV4Mapped >> 32U); }
  constexpr std::uint32_t v4Value() const { return static_cast<std::uint32_t>(low_); }
  constexpr std::uint64_t high() const { return high_; }
  constexpr std::uint64_t low() const { return low_; }
  constexpr std::size_t size() const { return isV4() ? 4 : 16; }

  constexpr IpAddress operator+(std::uint64_t offset) const { return {high_, low_ + offset}; }

  /// Appends size() octets.
  void write(Writer& out) const;
  std::string toString() const;

  auto operator<=>(const IpAddress&) const = default;

  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, IpAddress address) {
    return Hash::combine(std::move(hash), address.high_ ^ address.low_);
  }

 private:
  static constexpr std::uint64_t kV4Mapped = 0xffff'0000'0000;

  constexpr IpAddress(std::uint64_t high, std::uint64_t low) : high_(high), low_(low) {}

  std::uint64_t high_ = 0;
  std::uint64_t low_ = 0;
};

Result<IpAddress> parseIpAddress(std::string_view text);

/// A block of IPv4 addresses, such as 10.64.0.0/10.
struct IpPrefix {
  IpAddress first;
  std::uint32_t size = 0;

  bool contains(IpAddress address) const { return address.isV4() && address.v4Value() - first.v4Value() < size; }
  bool operator==(const IpPrefix&) const = default;
};

Result<IpPrefix> parseIpPrefix(std::string_view text);

/// A block of IPv6 networks, such as 2001:db8:40::/48. Each context is given one /64 of it (TS 23.060 9.2.1.1).
struct Ipv6Prefix {
  /// The upper half of its first address.
  std::uint64_t first = 0;
  /// How many /64 networks it holds.
  std::uint32_t size = 0;

  bool contains(IpAddress address) const { return address.high() - first < size; }
  bool operator==(const Ipv6Prefix&) const = default;
};

/// "none" is the empty block.
Result<Ipv6Prefix> parseIpv6Prefix(std::string_view text);

struct Endpoint {
  IpAddress address;
  std::uint16_t port = 0;

  bool operator==(const Endpoint&) const = default;

  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const Endpoint& endpoint) {
    return Hash::combine(std::move(hash), endpoint.address, endpoint.port);
  }
};

}  // namespace pushlab
