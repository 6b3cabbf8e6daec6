#pragma once

#include "emulators/codecs/codec.h"

/// ICMP for IPv4 (RFC 792).
namespace pushlab::icmp {

enum class UnreachableCode : std::uint8_t {
  Network = 0,
  Host = 1,
  Protocol = 2,
  Port = 3,
  FragmentationNeeded = 4,
  Prohibited = 13
};
const char* toString(UnreachableCode code);

struct EchoRequest {
  static constexpr const char* kName = "Echo Request";
  std::uint16_t id = 0;
  std::uint16_t sequence = 0;
  ByteView payload;

  bool operator==(const EchoRequest&) const = default;
};

struct EchoReply {
  static constexpr const char* kName = "Echo Reply";
  std::uint16_t id = 0;
  std::uint16_t sequence = 0;
  ByteView payload;

  bool operator==(const EchoReply&) const = default;
};

struct DestinationUnreachable {
  static constexpr const char* kName = "Destination Unreachable";
  UnreachableCode code = UnreachableCode::Host;
  /// The start of the packet that could not be delivered; see quote().
  ByteView original;

  bool operator==(const DestinationUnreachable&) const = default;
};

using Message = std::variant<EchoRequest, EchoReply, DestinationUnreachable>;

/// The part of an IPv4 packet that an error message returns: its header and the next 8 octets.
ByteView quote(ByteView packet);

Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets);

}  // namespace pushlab::icmp
