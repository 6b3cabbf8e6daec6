#pragma once

#include <cstdint>
#include "emulators/base/reader.h"
#include "emulators/base/writer.h"

namespace pushlab::tft {

// The one traffic flow template that the lab knows (TS 24.008 10.5.6.12): a filter for a port of the phone.

inline constexpr std::uint8_t kCreateWithOneFilter = 0x21;
inline constexpr std::uint8_t kSingleLocalPort = 0x40;
inline constexpr std::uint8_t kPortComponentSize = 3;

inline void write(Writer& out, std::uint16_t port) {
  out.u8(kCreateWithOneFilter);
  out.u8(1);  // The filter's identifier.
  out.u8(1);  // Its precedence.
  out.u8(kPortComponentSize);
  out.u8(kSingleLocalPort);
  out.u16(port);
}

inline std::uint16_t read(Reader& message, ByteView value) {
  Reader in(value);
  const bool hasOneFilter = in.u8() == kCreateWithOneFilter;
  in.skip(2);
  in.require(hasOneFilter && in.u8() == kPortComponentSize && in.u8() == kSingleLocalPort,
             "the TFT is not one filter for one port");
  const std::uint16_t port = in.u16();
  message.adopt(in);
  return port;
}

}  // namespace pushlab::tft
