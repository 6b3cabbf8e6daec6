#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace pushlab {

using Bytes = std::vector<std::uint8_t>;

/// Octets owned by someone else. Unlike a plain span it compares by content, so messages can.
class ByteView : public std::span<const std::uint8_t> {
 public:
  using std::span<const std::uint8_t>::span;
  constexpr ByteView() = default;
  constexpr ByteView(std::span<const std::uint8_t> octets) : std::span<const std::uint8_t>(octets) {}

  friend bool operator==(ByteView a, ByteView b) { return std::equal(a.begin(), a.end(), b.begin(), b.end()); }
};

inline Bytes copyOf(ByteView octets) { return {octets.begin(), octets.end()}; }

inline ByteView octetsOf(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

inline std::string_view textOf(ByteView octets) {
  return {reinterpret_cast<const char*>(octets.data()), octets.size()};
}

std::string toHex(ByteView octets);

/// Reads pairs of hexadecimal digits and skips everything else.
Bytes fromHex(std::string_view digits);

/// A 64-bit fingerprint that is the same in every process, unlike the hashes of hash maps. It is not secure.
std::uint64_t fingerprint(ByteView octets, std::uint64_t seed = 0);

}  // namespace pushlab
