#pragma once

#include <string>
#include <string_view>

#include "emulators/base/bytes.h"

/// The GSM 7-bit default alphabet and its extension table (TS 23.038 6.2.1).
namespace pushlab::gsm7 {

inline constexpr std::uint8_t kEscape = 0x1b;

/// Appends one septet or an escaped pair; false if the alphabet lacks the character.
bool append(Bytes& septets, char32_t character);
std::string toUtf8(ByteView septets);

}  // namespace pushlab::gsm7
