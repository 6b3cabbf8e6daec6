#include "emulators/codecs/ip/icmp.h"

#include <array>
#include <utility>
#include "emulators/base/identities.h"
#include "emulators/base/reader.h"
#include "emulators/codecs/ip/checksum.h"

namespace pushlab::icmp {
namespace {

enum Type : std::uint8_t { Reply = 0, Unreachable = 3, Request = 8 };

// Each pair is a value of ICMP and the one that means the same in ICMPv6.
using Twins = std::array<std::pair<std::uint8_t, std::uint8_t>, 3>;
constexpr Twins kTypes{{{Reply, 129}, {Unreachable, 1}, {Request, 128}}};
constexpr Twins kCodes{
    {{raw(UnreachableCode::Host), 3}, {raw(UnreachableCode::Port), 4}, {raw(UnreachableCode::Prohibited), 1}}};
constexpr std::uint8_t kUnknownType = 0xff;

std::uint8_t inV6(const Twins& twins, std::uint8_t value) {
  for (const auto& [v4, v6] : twins) {
    if (v4 == value) return v6;
  }
  return 0;
}

std::uint8_t inV4(const Twins& twins, std::uint8_t value, std::uint8_t otherwise) {
  for (const auto& [v4, v6] : twins) {
    if (v6 == value) return v4;
  }
  return otherwise;
}

std::uint16_t checksumV6(ByteView message, IpAddress source, IpAddress destination) {
  Writer all;
  source.write(all);
  destination.write(all);
  all.u32(message.size());
  all.u32(raw(ip::Protocol::Icmpv6));
  all.octets(message);
  return internetChecksum(all);
}

void write(Writer& out, Type type, std::uint8_t code, std::uint16_t id, std::uint16_t sequence, ByteView payload) {
  out.u8(type);
  out.u8(code);
  out.u16(0);
  out.u16(id);
  out.u16(sequence);
  out.octets(payload);
  out.setU16(2, internetChecksum(out));
}

}  // namespace

const char* toString(UnreachableCode code) {
  switch (code) {
    case UnreachableCode::Network: return "net unreachable";
    case UnreachableCode::Host: return "host unreachable";
    case UnreachableCode::Protocol: return "protocol unreachable";
    case UnreachableCode::Port: return "port unreachable";
    case UnreachableCode::FragmentationNeeded: return "fragmentation needed and DF set";
    case UnreachableCode::Prohibited: return "communication administratively prohibited";
  }
  return "destination unreachable";
}

ByteView quote(ByteView packet) {
  if (packet.empty()) return {};
  const std::size_t header = packet[0] >> 4U == 6 ? ip::kV6HeaderSize : std::size_t{4} * (packet[0] & 0xfU);
  return packet.first(std::min(packet.size(), header + 8));
}

Writer encode(const Message& message) {
  Writer out;
  std::visit(
      Overloaded{
          [&](const EchoRequest& echo) { write(out, Request, 0, echo.id, echo.sequence, echo.payload); },
          [&](const EchoReply& echo) { write(out, Reply, 0, echo.id, echo.sequence, echo.payload); },
          [&](const DestinationUnreachable& error) { write(out, Unreachable, raw(error.code), 0, 0, error.original); },
      },
      message);
  return out;
}

Writer encode(const Message& message, IpAddress source, IpAddress destination) {
  Writer out = encode(message);
  if (source.isV4()) return out;
  out.setU8(0, inV6(kTypes, out.data()[0]));
  out.setU8(1, inV6(kCodes, out.data()[1]));
  out.setU16(2, 0);
  out.setU16(2, checksumV6(out, source, destination));
  return out;
}

Decoded<Message> decode(ByteView octets) { return decode(octets, IpAddress::v4(0), IpAddress::v4(0)); }

Decoded<Message> decode(ByteView octets, IpAddress source, IpAddress destination, Layout* layout) {
  Reader in(octets, layout);
  const bool v4 = source.isV4();
  const std::uint8_t type = v4 ? in.u8() : inV4(kTypes, in.u8(), kUnknownType);
  const std::uint8_t code = v4 ? in.u8() : inV4(kCodes, in.u8(), raw(UnreachableCode::Network));
  const ByteView checksum = in.take(2);
  if (layout != nullptr && v4) layout->noteChecksum(checksum, octets, internetChecksumRule);
  const std::uint16_t id = in.u16();
  const std::uint16_t sequence = in.u16();
  if (!in.ok()) return undecodable(DecodeError::Kind::Truncated, "the ICMP header is cut short");
  if ((v4 ? internetChecksum(octets) : checksumV6(octets, source, destination)) != 0) {
    return undecodable(DecodeError::Kind::BadChecksum, "the ICMP checksum is wrong");
  }
  switch (type) {
    case Request: return EchoRequest{id, sequence, in.takeRest()};
    case Reply: return EchoReply{id, sequence, in.takeRest()};
    case Unreachable: return DestinationUnreachable{UnreachableCode{code}, in.takeRest()};
    default: return undecodable(DecodeError::Kind::UnknownMessage, "the ICMP type is unknown");
  }
}

bool isError(const ip::Packet& packet) {
  if (packet.protocol != protocolFor(packet.source) || packet.payload.empty()) return false;
  const std::uint8_t type = packet.source.isV4() ? packet.payload[0] : inV4(kTypes, packet.payload[0], kUnknownType);
  return type != Request && type != Reply;
}

Decoded<Quoted> readQuote(ByteView original) {
  Reader in(original);
  Quoted quoted;
  const std::size_t first = in.u8();
  const bool v4 = first >> 4U == 4;
  in.require(v4 || first >> 4U == 6, "the quoted packet is neither IPv4 nor IPv6");
  in.skip(v4 ? 8 : 5);
  quoted.protocol = ip::Protocol{in.u8()};
  in.skip(v4 ? 2 : 1);
  quoted.source.address = IpAddress::fromOctets(in.take(v4 ? 4 : 16));
  quoted.destination.address = IpAddress::fromOctets(in.take(v4 ? 4 : 16));
  if (v4) in.skip(4 * (first & 0xfU) - ip::kV4HeaderSize);
  if (quoted.protocol == ip::Protocol::Udp || quoted.protocol == ip::Protocol::Tcp) {
    quoted.source.port = in.u16();
    quoted.destination.port = in.u16();
  }
  return in.finish(quoted);
}

}  // namespace pushlab::icmp
