#pragma once

#include <string>
#include <string_view>

#include "emulators/base/bytes.h"
#include "emulators/base/writer.h"

/// The GSM 7-bit default alphabet and its extension table (TS 23.038 6.2.1).
namespace pushlab::gsm7 {

inline constexpr std::uint8_t kEscape = 0x1b;

/// Appends one septet or an escaped pair; false if the alphabet lacks the character.
bool append(Bytes& septets, char32_t character);
std::string toUtf8(ByteView septets);

/// Eight septets to seven octets, after `fillBits` zeros (6.1.2.1).
void pack(Writer& out, ByteView septets, std::size_t fillBits);
/// It must lie within the octets.
inline std::uint8_t septetAt(ByteView octets, std::size_t index) {
  const std::size_t at = index * 7 / 8;
  const unsigned pair = octets[at] | (at + 1 < octets.size() ? unsigned{octets[at + 1]} << 8U : 0U);
  return pair >> index * 7 % 8 & 0x7fU;
}

}  // namespace pushlab::gsm7
