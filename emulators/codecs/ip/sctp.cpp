#include "emulators/codecs/ip/sctp.h"

#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/ip/checksum.h"

namespace pushlab::sctp {
namespace {

using tlv::kSigtran;

enum class Type : std::uint8_t {
  Data = 0,
  Init = 1,
  InitAck = 2,
  Sack = 3,
  Abort = 6,
  CookieEcho = 10,
  CookieAck = 11
};
enum DataFlag : unsigned { Ending = 1, Beginning = 2, Unordered = 4 };
constexpr unsigned kStateCookie = 7;
constexpr std::size_t kChecksumAt = 8;

/// A chunk's type and flags together stand where a parameter has its tag.
constexpr unsigned tagOf(Type type, unsigned flags = 0) { return static_cast<unsigned>(type) << 8U | flags; }

template <typename Initiation>
void writeInitiation(Writer& out, const Initiation& chunk) {
  out.u32(chunk.initiateTag);
  out.u32(chunk.window);
  out.u16(chunk.outboundStreams);
  out.u16(chunk.inboundStreams);
  out.u32(chunk.initialTsn);
}

template <typename Initiation>
Initiation readInitiation(Reader& in) {
  return {in.u32(), in.u32(), in.u16(), in.u16(), in.u32()};
}

void write(Writer& out, const Data& chunk) {
  const unsigned flags =
      (chunk.unordered ? Unordered : 0U) | (chunk.beginning ? Beginning : 0U) | (chunk.ending ? Ending : 0U);
  tlv::nest<kSigtran>(out, tagOf(Type::Data, flags), [&] {
    out.u32(chunk.tsn);
    out.u16(chunk.stream);
    out.u16(chunk.streamSequence);
    out.u32(chunk.protocol);
    out.octets(chunk.payload);
  });
}

void write(Writer& out, const Init& chunk) {
  tlv::nest<kSigtran>(out, tagOf(Type::Init), [&] { writeInitiation(out, chunk); });
}

void write(Writer& out, const InitAck& chunk) {
  tlv::nest<kSigtran>(out, tagOf(Type::InitAck), [&] {
    writeInitiation(out, chunk);
    // The chunk's length leaves out the padding of its last parameter (3.2).
    out.u16(kStateCookie);
    out.u16(4 + chunk.cookie.size());
    out.octets(chunk.cookie);
  });
}

void write(Writer& out, const Sack& chunk) {
  tlv::nest<kSigtran>(out, tagOf(Type::Sack), [&] {
    out.u32(chunk.cumulativeTsn);
    out.u32(chunk.window);
    out.u32(0);
  });
}

void write(Writer& out, const Abort& chunk) {
  tlv::write<kSigtran>(out, tagOf(Type::Abort, chunk.tagReflected ? 1 : 0), {});
}
void write(Writer& out, const CookieEcho& chunk) { tlv::write<kSigtran>(out, tagOf(Type::CookieEcho), chunk.cookie); }
void write(Writer& out, const CookieAck& /*chunk*/) { tlv::write<kSigtran>(out, tagOf(Type::CookieAck), {}); }

std::optional<Chunk> readChunk(Reader& in, unsigned tag) {
  switch (static_cast<Type>(tag >> 8U)) {
    case Type::Data:
      return Data{.tsn = in.u32(),
                  .stream = in.u16(),
                  .streamSequence = in.u16(),
                  .protocol = in.u32(),
                  .unordered = (tag & Unordered) != 0,
                  .beginning = (tag & Beginning) != 0,
                  .ending = (tag & Ending) != 0,
                  .payload = in.takeRest()};
    case Type::Init: return readInitiation<Init>(in);
    case Type::InitAck: {
      auto chunk = readInitiation<InitAck>(in);
      chunk.cookie = tlv::readAll<kSigtran>(in).need(kStateCookie, "INIT ACK has no state cookie");
      return chunk;
    }
    case Type::Sack: return Sack{in.u32(), in.u32()};
    case Type::Abort: return Abort{(tag & 1U) != 0};
    case Type::CookieEcho: return CookieEcho{in.takeRest()};
    case Type::CookieAck: return CookieAck{};
  }
  return std::nullopt;
}

/// As it stands in the header, where the CRC goes low octet first.
std::uint32_t checksumOf(ByteView packet) {
  constexpr std::array<std::uint8_t, 4> kBlank{};
  return __builtin_bswap32(crc32c(packet.subspan(kChecksumAt + 4), crc32c(kBlank, crc32c(packet.first(kChecksumAt)))));
}

}  // namespace

Writer encode(const Packet& packet) {
  Writer out;
  out.u16(packet.sourcePort);
  out.u16(packet.destinationPort);
  out.u32(packet.verificationTag);
  out.u32(0);
  for (const Chunk& chunk : packet.chunks) std::visit([&](const auto& held) { write(out, held); }, chunk);
  out.setU32(kChecksumAt, checksumOf(out));
  return out;
}

Decoded<Packet> decode(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  Packet packet{.sourcePort = in.u16(), .destinationPort = in.u16(), .verificationTag = in.u32()};
  const ByteView checksum = in.take(4);
  if (in.ok() && layout != nullptr) {
    layout->noteChecksum(checksum, octets,
                         [](ByteView covered, ByteView) { return bigEndian(__builtin_bswap32(crc32c(covered)), 4); });
  } else if (in.ok() && Reader(checksum).u32() != checksumOf(octets)) {
    return undecodable(DecodeError::Kind::BadChecksum, "the SCTP checksum is wrong");
  }
  while (!in.atEnd()) {
    const tlv::Element element = tlv::read<kSigtran>(in);
    Reader value(element.value);
    if (const auto chunk = readChunk(value, element.tag))
      in.require(packet.chunks.add(*chunk), "the SCTP packet has more than 8 chunks");
    in.adopt(value);
  }
  if (packet.chunks.empty()) in.fail(DecodeError::Kind::UnknownMessage, "the SCTP packet has no chunk of a known type");
  return in.finish(packet);
}

}  // namespace pushlab::sctp
