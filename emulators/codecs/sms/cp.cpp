#include "emulators/codecs/sms/cp.h"

#include "emulators/base/identities.h"
#include "emulators/codecs/common/tlv.h"

namespace pushlab::cp {
namespace {

enum class Type : std::uint8_t { Data = 0x01, Ack = 0x04, Error = 0x10 };

Message readBody(Reader& in, Type type) {
  switch (type) {
    case Type::Data: return Data{tlv::readLv(in, "CP-DATA")};
    case Type::Ack: return Ack{};
    case Type::Error: return Error{Cause{in.u8()}};
  }
  in.fail(DecodeError::Kind::UnknownMessage, "the CP message type is unknown");
  return {};
}

}  // namespace

const char* toString(Cause cause) {
  switch (cause) {
    case Cause::NetworkFailure: return "Network failure";
    case Cause::Congestion: return "Congestion";
    case Cause::InvalidTransactionId: return "Invalid Transaction Identifier value";
    case Cause::SemanticallyIncorrectMessage: return "Semantically incorrect message";
    case Cause::InvalidMandatoryInformation: return "Invalid mandatory information";
    case Cause::MessageTypeNonExistent: return "Message type non-existent or not implemented";
    case Cause::MessageNotCompatibleWithState: return "Message not compatible with the short message protocol state";
    case Cause::ProtocolError: return "Protocol error, unspecified";
  }
  return "Unknown CP cause";
}

Writer encode(const Packet& packet) {
  Writer out;
  const auto begin = [&](Type type) { l3::writeHeader(out, l3::Protocol::Sms, packet.transaction, raw(type)); };
  std::visit(Overloaded{
                 [&](const Data& data) {
                   begin(Type::Data);
                   tlv::writeLv(out, data.payload);
                 },
                 [&](const Ack&) { begin(Type::Ack); },
                 [&](const Error& error) {
                   begin(Type::Error);
                   out.u8(raw(error.cause));
                 },
             },
             packet.message);
  return out;
}

Decoded<Packet> decode(ByteView octets, Layout* layout) {
  const auto header = l3::decodeHeader(octets);
  if (!header) return std::unexpected(header.error());
  Reader in(header->body, layout);
  in.require(header->protocol == l3::Protocol::Sms, "the protocol discriminator is not that of SMS");
  return in.finish(Packet{header->transaction, readBody(in, Type{header->type})});
}

}  // namespace pushlab::cp
