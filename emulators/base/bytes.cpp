#include "emulators/base/bytes.h"

#include <cctype>
#include <cstring>

namespace pushlab {
namespace {

constexpr std::string_view kHexDigits = "0123456789abcdef";

std::uint64_t mix(std::uint64_t state, std::uint64_t word) {
  state = (state ^ word) * 0x9e3779b97f4a7c15U;
  return state ^ (state >> 29U);
}

}  // namespace

std::string toHex(ByteView octets) {
  std::string digits;
  digits.reserve(octets.size() * 2);
  for (const std::uint8_t octet : octets) {
    digits += kHexDigits[octet >> 4U];
    digits += kHexDigits[octet & 0xfU];
  }
  return digits;
}

Bytes fromHex(std::string_view digits) {
  Bytes octets;
  bool highNibble = true;
  for (const char digit : digits) {
    const std::size_t value = kHexDigits.find(static_cast<char>(std::tolower(static_cast<unsigned char>(digit))));
    if (value == std::string_view::npos) continue;
    if (highNibble) {
      octets.push_back(static_cast<std::uint8_t>(value << 4U));
    } else {
      octets.back() |= static_cast<std::uint8_t>(value);
    }
    highNibble = !highNibble;
  }
  return octets;
}

std::uint64_t fingerprint(ByteView octets, std::uint64_t seed) {
  std::uint64_t state = mix(mix(1, seed), octets.size());
  for (; octets.size() >= sizeof(std::uint64_t); octets = octets.subspan(sizeof(std::uint64_t))) {
    std::uint64_t word = 0;
    std::memcpy(&word, octets.data(), sizeof word);
    state = mix(state, word);
  }
  std::uint64_t rest = 0;
  for (const std::uint8_t octet : octets) rest = rest << 8U | octet;
  return mix(state, rest);
}

}  // namespace pushlab
