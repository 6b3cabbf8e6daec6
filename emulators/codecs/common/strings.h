#pragma once

#include <algorithm>
#include <string_view>

#include "emulators/base/reader.h"
#include "emulators/base/writer.h"

// Strings that end in a zero octet, and the variable-length integers of WSP and WBXML.

namespace pushlab {

inline std::string_view readCString(Reader& in) {
  const std::string_view rest = textOf(Reader(in).takeRest());
  const std::string_view text = textOf(in.take(std::min(rest.find('\0'), rest.size())));
  in.skip(1);
  return text;
}

/// Stops at a zero octet in the text, which would otherwise start the next field.
inline void writeCString(Writer& out, std::string_view text) {
  out.text(text.substr(0, text.find('\0')));
  out.u8(0);
}

/// Seven bits to an octet, the highest first; the top bit says that more follow (WAP-230 8.1.2).
inline std::uint32_t readUintvar(Reader& in) {
  std::uint32_t value = 0;
  for (int count = 0; count < 5; ++count) {
    const unsigned octet = in.u8();
    in.require(value >> 25U == 0, "a variable-length integer has more than 32 bits");
    value = value << 7U | (octet & 0x7fU);
    if (octet < 0x80) return value;
  }
  in.require(false, "a variable-length integer has more than five octets");
  return 0;
}

inline void writeUintvar(Writer& out, std::uint64_t value) {
  for (unsigned shift = 28; shift != 0; shift -= 7) {
    if (value >> shift != 0) out.u8(0x80U | value >> shift);
  }
  out.u8(value & 0x7fU);
}

}  // namespace pushlab
