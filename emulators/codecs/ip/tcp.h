#pragma once

#include "emulators/base/ip_address.h"
#include "emulators/codecs/common/codec.h"

/// RFC 9293. The addresses enter the checksum.
namespace pushlab::tcp {

struct Flags {
  bool fin = false;
  bool syn = false;
  bool rst = false;
  bool psh = false;
  bool ack = false;

  bool operator==(const Flags&) const = default;
};

struct Segment {
  std::uint16_t sourcePort = 0;
  std::uint16_t destinationPort = 0;
  std::uint32_t sequence = 0;
  std::uint32_t acknowledgement = 0;
  Flags flags;
  std::uint16_t window = 0xffff;
  std::optional<std::uint16_t> maxSegmentSize;
  ByteView payload;

  bool operator==(const Segment&) const = default;
};

Writer encode(const Segment& segment, IpAddress source, IpAddress destination);
Decoded<Segment> decode(ByteView octets, IpAddress source, IpAddress destination, Layout* layout = nullptr);

}  // namespace pushlab::tcp
