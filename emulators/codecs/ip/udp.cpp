#include "emulators/codecs/ip/udp.h"

#include "emulators/base/reader.h"
#include "emulators/codecs/common/optional_layout.h"
#include "emulators/codecs/ip/checksum.h"

namespace pushlab::udp {
namespace {

/// Zero would mean that there is no checksum.
std::uint16_t nonZero(std::uint16_t checksum) { return checksum == 0 ? 0xffff : checksum; }

Bytes checksumRule(ByteView covered, ByteView addresses) {
  return bigEndian(nonZero(transportChecksum(covered, addresses, ip::Protocol::Udp)), 2);
}

[[gnu::always_inline]] inline Decoded<Datagram> readDatagram(ByteView octets, IpAddress source, IpAddress destination,
                                                             Layout* layout) {
  Reader in(octets, layout);
  Datagram datagram{.sourcePort = in.u16(), .destinationPort = in.u16()};
  const LengthField length = in.length<2>();
  const ByteView checksum = in.take(2);
  const bool checked = Reader(checksum).u16() != 0 || !source.isV4();
  in.require(length.value >= kHeaderSize, "the UDP length is less than its header");
  datagram.payload = in.takeCounted(length, "the UDP datagram", kHeaderSize);
  if (layout != nullptr) {
    layout->noteChecksum(checksum, octets, checksumRule);
  } else if (in.ok() && checked &&
             transportChecksum(octets.first(length.value), source, destination, ip::Protocol::Udp) != 0) {
    return undecodable(DecodeError::Kind::BadChecksum, "the UDP checksum is wrong");
  }
  return in.finish(datagram);
}

}  // namespace

Writer encode(const Datagram& datagram, IpAddress source, IpAddress destination) {
  constexpr std::size_t kChecksumAt = 6;
  Writer out;
  out.u16(datagram.sourcePort);
  out.u16(datagram.destinationPort);
  out.u16(kHeaderSize + datagram.payload.size());
  out.u16(0);
  out.octets(datagram.payload);
  out.setU16(kChecksumAt, nonZero(transportChecksum(out, source, destination, ip::Protocol::Udp)));
  return out;
}

Decoded<Datagram> decode(ByteView octets, IpAddress source, IpAddress destination, Layout* layout) {
  return readWithOptionalLayout<readDatagram>(layout, octets, source, destination);
}

}  // namespace pushlab::udp
