#include "emulators/codecs/ip/tcp.h"

#include "emulators/base/reader.h"
#include "emulators/codecs/ip/checksum.h"

namespace pushlab::tcp {
namespace {

constexpr std::size_t kHeaderSize = 20;
constexpr std::size_t kChecksumAt = 16;
enum Flag : unsigned { Fin = 1, Syn = 2, Rst = 4, Psh = 8, Ack = 16 };
enum Option : std::uint8_t { EndOfList = 0, NoOperation = 1, MaxSegmentSize = 2 };

unsigned bitsOf(Flags flags) {
  const auto bit = [](bool set, unsigned flag) { return set ? flag : 0; };
  return bit(flags.fin, Fin) | bit(flags.syn, Syn) | bit(flags.rst, Rst) | bit(flags.psh, Psh) | bit(flags.ack, Ack);
}

Flags flagsOf(unsigned bits) {
  return {.fin = (bits & Fin) != 0,
          .syn = (bits & Syn) != 0,
          .rst = (bits & Rst) != 0,
          .psh = (bits & Psh) != 0,
          .ack = (bits & Ack) != 0};
}

std::optional<std::uint16_t> readMaxSegmentSize(Reader& message, ByteView options) {
  std::optional<std::uint16_t> size;
  Reader in(options);
  for (std::uint8_t kind = in.peek(); kind != EndOfList; kind = in.peek()) {
    in.skip(1);
    if (kind == NoOperation) continue;
    const std::size_t length = in.u8();
    in.require(length >= 2, "a TCP option is shorter than its own header");
    const ByteView value = in.take(length - 2);
    if (kind == MaxSegmentSize && value.size() == 2) size = Reader(value).u16();
  }
  message.adopt(in);
  return size;
}

Bytes checksumRule(ByteView covered, ByteView addresses) {
  return bigEndian(transportChecksum(covered, addresses, ip::Protocol::Tcp), 2);
}

}  // namespace

Writer encode(const Segment& segment, IpAddress source, IpAddress destination) {
  Writer out;
  out.u16(segment.sourcePort);
  out.u16(segment.destinationPort);
  out.u32(segment.sequence);
  out.u32(segment.acknowledgement);
  out.u8((kHeaderSize / 4 + (segment.maxSegmentSize ? 1 : 0)) << 4U);
  out.u8(bitsOf(segment.flags));
  out.u16(segment.window);
  out.u32(0);
  if (segment.maxSegmentSize) {
    out.u8(MaxSegmentSize);
    out.u8(4);
    out.u16(*segment.maxSegmentSize);
  }
  out.octets(segment.payload);
  out.setU16(kChecksumAt, transportChecksum(out, source, destination, ip::Protocol::Tcp));
  return out;
}

Decoded<Segment> decode(ByteView octets, IpAddress source, IpAddress destination, Layout* layout) {
  Reader in(octets, layout);
  Segment segment{
      .sourcePort = in.u16(), .destinationPort = in.u16(), .sequence = in.u32(), .acknowledgement = in.u32()};
  const std::size_t headerSize = std::size_t{4} * (in.u8() >> 4U);
  segment.flags = flagsOf(in.u8());
  segment.window = in.u16();
  const ByteView checksum = in.take(2);
  in.skip(2);
  if (layout != nullptr) {
    layout->noteChecksum(checksum, octets, checksumRule);
  } else if (in.ok() && transportChecksum(octets, source, destination, ip::Protocol::Tcp) != 0) {
    return undecodable(DecodeError::Kind::BadChecksum, "the TCP checksum is wrong");
  }
  in.require(headerSize >= kHeaderSize, "the TCP data offset lies inside the header");
  segment.maxSegmentSize = readMaxSegmentSize(in, in.take(headerSize - kHeaderSize));
  segment.payload = in.takeRest();
  return in.finish(segment);
}

}  // namespace pushlab::tcp
