#include "emulators/codecs/ip/ip.h"

#include "emulators/base/identities.h"
#include "emulators/base/reader.h"
#include "emulators/codecs/common/optional_layout.h"
#include "emulators/codecs/ip/checksum.h"

namespace pushlab::ip {
namespace {

constexpr unsigned kDontFragment = 0x4000;
constexpr unsigned kMoreFragments = 0x2000;
constexpr unsigned kOffsetMask = 0x1fff;
constexpr std::size_t kChecksumAt = 10;

void writeV4Header(Writer& out, const Packet& packet) {
  out.u16(0x4500);
  out.u16(kV4HeaderSize + packet.payload.size());
  out.u16(packet.id);
  out.u16((packet.dontFragment ? kDontFragment : 0) | (packet.moreFragments ? kMoreFragments : 0) |
          packet.fragmentOffset / 8U);
  out.u8(packet.ttl);
  out.u8(raw(packet.protocol));
  out.u16(0);
  out.u32(packet.source.v4Value());
  out.u32(packet.destination.v4Value());
  out.setU16(kChecksumAt, internetChecksum(out));
}

void writeV6Header(Writer& out, const Packet& packet) {
  out.u32(6U << 28U);
  out.u16(packet.payload.size());
  out.u8(raw(packet.protocol));
  out.u8(packet.ttl);
  for (const IpAddress address : {packet.source, packet.destination}) {
    out.u64(address.high());
    out.u64(address.low());
  }
}

[[gnu::always_inline]] inline Decoded<Packet> decodeV4(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  Packet packet;
  const std::size_t headerSize = std::size_t{4} * (in.u16() >> 8U & 0xfU);
  const LengthField total = in.length<2>();
  packet.id = in.u16();
  const unsigned fragment = in.u16();
  packet.dontFragment = (fragment & kDontFragment) != 0;
  packet.moreFragments = (fragment & kMoreFragments) != 0;
  packet.fragmentOffset = static_cast<std::uint16_t>((fragment & kOffsetMask) * 8);
  packet.ttl = in.u8();
  packet.protocol = Protocol{in.u8()};
  const ByteView checksum = in.take(2);
  const ByteView addresses = in.rest();
  packet.source = IpAddress::v4(in.u32());
  packet.destination = IpAddress::v4(in.u32());
  in.require(headerSize >= kV4HeaderSize && total.value >= headerSize, "the IPv4 lengths disagree");
  in.skip(headerSize - kV4HeaderSize);
  if (in.ok() && layout != nullptr) {
    layout->noteAddresses(addresses.first(8));
    layout->noteChecksum(checksum, octets.first(headerSize), internetChecksumRule);
  } else if (in.ok() && internetChecksum(octets.first(headerSize)) != 0) {
    return undecodable(DecodeError::Kind::BadChecksum, "the IPv4 header checksum is wrong");
  }
  packet.payload = in.takeCounted(total, "the IP packet", headerSize);
  return in.finish(packet);
}

Decoded<Packet> decodeV6(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  Packet packet;
  in.skip(4);
  const LengthField length = in.length<2>();
  packet.protocol = Protocol{in.u8()};
  packet.ttl = in.u8();
  const ByteView addresses = in.rest();
  packet.source = IpAddress::fromOctets(in.take(16));
  packet.destination = IpAddress::fromOctets(in.take(16));
  if (layout != nullptr && in.ok()) layout->noteAddresses(addresses.first(32));
  packet.payload = in.takeCounted(length, "the IP packet");
  return in.finish(packet);
}

}  // namespace

Writer encode(const Packet& packet) {
  Writer out;
  packet.source.isV4() ? writeV4Header(out, packet) : writeV6Header(out, packet);
  out.octets(packet.payload);
  return out;
}

Decoded<Packet> decode(ByteView octets, Layout* layout) {
  if (octets.empty()) return undecodable(DecodeError::Kind::Truncated, "the IP packet is empty");
  switch (octets[0] >> 4U) {
    case 4: return readWithOptionalLayout<decodeV4>(layout, octets);
    case 6: return decodeV6(octets, layout);
    default: return undecodable(DecodeError::Kind::UnknownMessage, "the IP version is neither 4 nor 6");
  }
}

}  // namespace pushlab::ip
