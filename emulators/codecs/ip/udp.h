#pragma once

#include "emulators/base/ip_address.h"
#include "emulators/codecs/common/codec.h"

/// RFC 768. The addresses enter the checksum.
namespace pushlab::udp {

inline constexpr std::size_t kHeaderSize = 8;

struct Datagram {
  std::uint16_t sourcePort = 0;
  std::uint16_t destinationPort = 0;
  ByteView payload;

  bool operator==(const Datagram&) const = default;
};

Writer encode(const Datagram& datagram, IpAddress source, IpAddress destination);
Decoded<Datagram> decode(ByteView octets, IpAddress source, IpAddress destination, Layout* layout = nullptr);

}  // namespace pushlab::udp
