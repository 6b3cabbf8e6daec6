#pragma once

#include "emulators/base/identities.h"
#include "emulators/codecs/common/codec.h"

/// Connectionless SCCP (ITU-T Q.713).
namespace pushlab::sccp {

/// TS 23.003 8.
enum class Subsystem : std::uint8_t { Unknown = 0, Hlr = 6, Vlr = 7, Msc = 8, Sgsn = 149, Ggsn = 150, Bssap = 254 };

inline constexpr std::size_t kMaxPayload = 255;

struct Address {
  Subsystem subsystem = Subsystem::Unknown;
  /// The E.164 global title. Without one, the message is routed on the subsystem number.
  NodeNumber number;

  bool operator==(const Address&) const = default;
};

struct Unitdata {
  static constexpr const char* kName = "UDT";
  Address called;
  Address calling;
  /// Up to kMaxPayload octets.
  ByteView payload;

  bool operator==(const Unitdata&) const = default;
};

Writer encode(const Unitdata& unitdata);
Decoded<Unitdata> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::sccp
