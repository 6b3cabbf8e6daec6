#include "emulators/codecs/sms/rp.h"

#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/common/values.h"

namespace pushlab::rp {
namespace {

/// The uplink values (8.2.2); the downlink ones are one more.
enum class Type : std::uint8_t { Data = 0, Ack = 2, Error = 4, MemoryAvailable = 6 };

template <typename AnyMessage>
void writeHeader(Writer& out, Type type, const AnyMessage& message) {
  out.u8(raw(type) | (message.direction == LinkDirection::Downlink ? 1U : 0U));
  out.u8(message.reference);
}

void write(Writer& out, const Data& data) {
  writeHeader(out, Type::Data, data);
  if (data.direction == LinkDirection::Uplink) out.u8(0);
  tlv::nestLv(out, [&] { tbcd::writeAddress(out, data.serviceCentre); });
  if (data.direction == LinkDirection::Downlink) out.u8(0);
  tlv::writeLv(out, data.payload);
}

void write(Writer& out, const Ack& ack) { writeHeader(out, Type::Ack, ack); }

void write(Writer& out, const MemoryAvailable& news) { writeHeader(out, Type::MemoryAvailable, news); }

void write(Writer& out, const Error& error) {
  writeHeader(out, Type::Error, error);
  tlv::nestLv(out, [&] { out.u8(raw(error.cause)); });
}

Message read(Reader& in) {
  const unsigned type = in.u8();
  const auto direction = (type & 1U) != 0 ? LinkDirection::Downlink : LinkDirection::Uplink;
  const std::uint8_t reference = in.u8();
  switch (static_cast<Type>(type & 6U)) {
    case Type::Data: {
      const ByteView originator = tlv::readLv(in);
      const ByteView destination = tlv::readLv(in);
      const ByteView centre = direction == LinkDirection::Downlink ? originator : destination;
      Data data{direction, reference, tbcd::readAddress<NodeNumber>(in, centre)};
      data.payload = tlv::readLv(in);
      return data;
    }
    case Type::Ack: return Ack{direction, reference};
    case Type::MemoryAvailable:
      if (direction == LinkDirection::Downlink) break;
      return MemoryAvailable{direction, reference};
    case Type::Error: {
      const ByteView cause = tlv::readLv(in);
      in.require(!cause.empty(), "RP-ERROR has an empty cause");
      return Error{direction, reference, static_cast<Cause>(Reader(cause).u8() & 0x7fU)};
    }
  }
  in.fail(DecodeError::Kind::UnknownMessage, "the RP message type is unknown");
  return {};
}

}  // namespace

const char* toString(Cause cause) {
  switch (cause) {
    case Cause::UnassignedNumber: return "Unassigned (unallocated) number";
    case Cause::TransferRejected: return "Short message transfer rejected";
    case Cause::MemoryCapacityExceeded: return "Memory capacity exceeded";
    case Cause::TemporaryFailure: return "Temporary failure";
    case Cause::Congestion: return "Congestion";
    case Cause::InvalidReference: return "Invalid short message transfer reference value";
    case Cause::SemanticallyIncorrectMessage: return "Semantically incorrect message";
    case Cause::InvalidMandatoryInformation: return "Invalid mandatory information";
    case Cause::MessageTypeNonExistent: return "Message type non-existent or not implemented";
    case Cause::MessageNotCompatibleWithState: return "Message not compatible with short message protocol state";
    case Cause::ProtocolError: return "Protocol error, unspecified";
  }
  return "Unknown RP cause";
}

Writer encode(const Message& message) {
  Writer out;
  std::visit([&](const auto& held) { write(out, held); }, message);
  return out;
}

Decoded<Message> decode(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  return in.finish(read(in));
}

}  // namespace pushlab::rp
