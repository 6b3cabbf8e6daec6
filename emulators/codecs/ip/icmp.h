#pragma once

#include "emulators/codecs/common/codec.h"
#include "emulators/codecs/ip/ip.h"

/// ICMP for IPv4 (RFC 792), and the same messages in ICMPv6 (RFC 4443).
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

/// The part of a packet that an error message returns: its header and the next 8 octets.
ByteView quote(ByteView packet);

Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets);

// The addresses choose the version, and enter the checksum of ICMPv6.
Writer encode(const Message& message, IpAddress source, IpAddress destination);
Decoded<Message> decode(ByteView octets, IpAddress source, IpAddress destination, Layout* layout = nullptr);
inline ip::Protocol protocolFor(IpAddress address) {
  return address.isV4() ? ip::Protocol::Icmp : ip::Protocol::Icmpv6;
}
bool isError(const ip::Packet& packet);

/// What a quote says of its packet. The ports are zero unless it is UDP or TCP.
struct Quoted {
  Endpoint source;
  Endpoint destination;
  ip::Protocol protocol{};
};

Decoded<Quoted> readQuote(ByteView original);

}  // namespace pushlab::icmp
