#pragma once

#include "emulators/codecs/common/codec.h"

/// RFC 4666.
namespace pushlab::m3ua {

inline constexpr std::uint16_t kPort = 2905;
inline constexpr std::uint32_t kSctpProtocol = 3;

struct AspUp {
  static constexpr const char* kName = "ASPUP";

  bool operator==(const AspUp&) const = default;
};

struct AspUpAck {
  static constexpr const char* kName = "ASPUP ACK";

  bool operator==(const AspUpAck&) const = default;
};

struct AspActive {
  static constexpr const char* kName = "ASPAC";

  bool operator==(const AspActive&) const = default;
};

struct AspActiveAck {
  static constexpr const char* kName = "ASPAC ACK";

  bool operator==(const AspActiveAck&) const = default;
};

struct Data {
  static constexpr const char* kName = "DATA";
  std::uint32_t originatingPointCode = 0;
  std::uint32_t destinationPointCode = 0;
  /// 3 is SCCP.
  std::uint8_t serviceIndicator = 3;
  std::uint8_t networkIndicator = 0;
  std::uint8_t linkSelection = 0;
  ByteView payload;

  bool operator==(const Data&) const = default;
};

using Message = std::variant<Data, AspUp, AspUpAck, AspActive, AspActiveAck>;

Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::m3ua
