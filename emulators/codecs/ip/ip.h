#pragma once

#include "emulators/base/ip_address.h"
#include "emulators/codecs/common/codec.h"

/// IPv4 (RFC 791) and the basic IPv6 header (RFC 8200).
namespace pushlab::ip {

enum class Protocol : std::uint8_t { Icmp = 1, Tcp = 6, Udp = 17, Icmpv6 = 58, Sctp = 132 };

inline constexpr std::size_t kV4HeaderSize = 20;
inline constexpr std::size_t kV6HeaderSize = 40;
inline constexpr std::size_t kMaxV4Payload = 0xffff - kV4HeaderSize;

/// The source address decides the version. IPv6 has no id and no fragment fields.
struct Packet {
  IpAddress source;
  IpAddress destination;
  Protocol protocol = Protocol::Udp;
  std::uint16_t id = 0;
  /// In octets, so a multiple of 8.
  std::uint16_t fragmentOffset = 0;
  bool moreFragments = false;
  bool dontFragment = false;
  std::uint8_t ttl = 64;
  ByteView payload;

  bool isFragment() const { return moreFragments || fragmentOffset != 0; }

  bool operator==(const Packet&) const = default;
};

Writer encode(const Packet& packet);
/// Verifies the header checksum, skips options and drops link padding.
Decoded<Packet> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::ip
