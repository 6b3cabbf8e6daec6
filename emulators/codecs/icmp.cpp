#include "emulators/codecs/icmp.h"

#include "emulators/base/identities.h"
#include "emulators/base/reader.h"
#include "emulators/codecs/common/checksum.h"

namespace pushlab::icmp {
namespace {

enum Type : std::uint8_t { Reply = 0, Unreachable = 3, Request = 8 };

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
  return packet.first(std::min(packet.size(), std::size_t{4} * (packet[0] & 0xfU) + 8));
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

Decoded<Message> decode(ByteView octets) {
  Reader in(octets);
  const std::uint8_t type = in.u8();
  const std::uint8_t code = in.u8();
  in.skip(2);
  const std::uint16_t id = in.u16();
  const std::uint16_t sequence = in.u16();
  if (!in.ok()) return undecodable(DecodeError::Kind::Truncated, "the ICMP header is cut short");
  if (internetChecksum(octets) != 0) return undecodable(DecodeError::Kind::BadChecksum, "the ICMP checksum is wrong");
  switch (type) {
    case Request: return EchoRequest{id, sequence, in.takeRest()};
    case Reply: return EchoReply{id, sequence, in.takeRest()};
    case Unreachable: return DestinationUnreachable{UnreachableCode{code}, in.takeRest()};
    default: return undecodable(DecodeError::Kind::UnknownMessage, "the ICMP type is unknown");
  }
}

}  // namespace pushlab::icmp
