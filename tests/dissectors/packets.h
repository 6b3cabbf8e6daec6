#pragma once

#include "emulators/base/bytes.h"
#include "emulators/base/writer.h"

// Packets made without the lab's codecs, since the bridge is what judges those.
namespace pushlab::packets {

/// RFC 1071.
inline std::uint16_t checksum(ByteView octets) {
  std::uint32_t sum = 0;
  for (std::size_t i = 0; i < octets.size(); ++i) sum += i % 2 == 0 ? octets[i] * 256U : octets[i];
  while (sum > 0xffff) sum = (sum & 0xffffU) + (sum >> 16U);
  return static_cast<std::uint16_t>(~sum);
}

/// From 192.0.2.1 to 192.0.2.2.
inline Bytes ip(std::uint8_t protocol, ByteView payload) {
  Writer out;
  out.octets(fromHex("4500 0000 0001 0000 4000 0000 c0000201 c0000202"));
  out.setU16(2, 20 + payload.size());
  out.setU8(9, protocol);
  out.setU16(10, checksum(out));
  out.octets(payload);
  return copyOf(out);
}

inline Bytes withChecksum(std::uint8_t protocol, Writer& segment, std::size_t checksumAt) {
  Writer covered;
  covered.octets(fromHex("c0000201 c0000202"));
  covered.u16(protocol);
  covered.u16(segment.size());
  covered.octets(segment);
  segment.setU16(checksumAt, checksum(covered));
  return ip(protocol, segment);
}

inline Bytes udp(std::uint16_t port, ByteView payload) {
  Writer out;
  out.u16(port);
  out.u16(port);
  out.u16(8 + payload.size());
  out.u16(0);
  out.octets(payload);
  return withChecksum(17, out, 6);
}

inline Bytes http(std::size_t sequence, std::string_view text) {
  Writer out;
  out.u16(40000);
  out.u16(80);
  out.u32(sequence);
  out.octets(fromHex("00000001 5018 ffff 0000 0000"));
  out.text(text);
  return withChecksum(6, out, 16);
}

inline Bytes tunnelled(ByteView packet) {
  Writer out;
  out.u16(0x30ff);
  out.u16(packet.size());
  out.u32(1);
  out.octets(packet);
  return udp(2152, out);
}

}  // namespace pushlab::packets
