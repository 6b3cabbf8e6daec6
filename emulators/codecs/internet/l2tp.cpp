#include "emulators/codecs/internet/l2tp.h"

#include "emulators/base/identities.h"
#include "emulators/codecs/common/tlv.h"

namespace pushlab::l2tp {
namespace {

enum Flags : unsigned {
  kVersion = 2,
  kHasOffset = 0x0200,
  kHasSequence = 0x0800,
  kHasLength = 0x4000,
  kIsControl = 0x8000
};
enum Attribute : std::uint16_t {
  kMessageType = 0,
  kResultCode = 1,
  kProtocolVersion = 2,
  kFramingCapabilities = 3,
  kHostName = 7,
  kAssignedTunnel = 9,
  kAssignedSession = 14,
  kCallSerial = 15,
  kMinimumBps = 16,
  kMaximumBps = 17,
  kBearerType = 18,
  kFramingType = 19,
  kCalledNumber = 21,
  kConnectSpeed = 24,
};

constexpr unsigned kMandatory = 0x8000;
constexpr std::size_t kAvpHeaderSize = 6;
constexpr std::uint32_t kAsynchronous = 2;
constexpr std::uint32_t kDigital = 1;
constexpr std::uint32_t kBitsPerSecond = 9600;

void writeHeader(Writer& out, Attribute attribute, std::size_t size) {
  out.u16(kMandatory | (kAvpHeaderSize + size));
  out.u16(0);
  out.u16(attribute);
}

void writeControl(Writer& out, const Control& control) {
  const auto short16 = [&](Attribute attribute, unsigned value) {
    writeHeader(out, attribute, 2);
    out.u16(value);
  };
  const auto long32 = [&](Attribute attribute, std::uint32_t value) {
    writeHeader(out, attribute, 4);
    out.u32(value);
  };
  const auto text = [&](Attribute attribute, std::string_view value) {
    writeHeader(out, attribute, value.size());
    out.text(value);
  };
  if (control.type != Type::Acknowledgement) short16(kMessageType, raw(control.type));
  switch (control.type) {
    case Type::StartRequest:
    case Type::StartReply:
      short16(kProtocolVersion, 0x0100);
      long32(kFramingCapabilities, kAsynchronous);
      text(kHostName, control.hostName);
      return short16(kAssignedTunnel, control.assignedId);
    case Type::Stop:
      short16(kAssignedTunnel, control.assignedId);
      return short16(kResultCode, 1);  // A general request to clear the connection.
    case Type::OutgoingCallRequest:
      short16(kAssignedSession, control.assignedId);
      long32(kCallSerial, control.assignedId);
      long32(kMinimumBps, kBitsPerSecond);
      long32(kMaximumBps, kBitsPerSecond);
      long32(kBearerType, kDigital);
      long32(kFramingType, kAsynchronous);
      return text(kCalledNumber, control.calledNumber);
    case Type::IncomingCallRequest:
      short16(kAssignedSession, control.assignedId);
      return long32(kCallSerial, control.assignedId);
    case Type::IncomingCallReply:
    case Type::OutgoingCallReply: return short16(kAssignedSession, control.assignedId);
    case Type::IncomingCallConnected:
    case Type::OutgoingCallConnected: long32(kConnectSpeed, kBitsPerSecond); return long32(kFramingType, kAsynchronous);
    case Type::CallDisconnect:
      short16(kResultCode, raw(control.result));
      return short16(kAssignedSession, control.assignedId);
    default: return;
  }
}

/// A vendor's attributes get tags that no standard one has.
tlv::Element readAvp(Reader& in) {
  // The top two of the length's ten bits share an octet with the flags, so an edit repairs only the low eight.
  const std::size_t high = in.u8() & 3U;
  LengthField length = in.length<1>();
  length.value |= high << 8U;
  const unsigned tag = in.u32();
  in.require(length.value >= kAvpHeaderSize, "an AVP is shorter than its own header");
  return {tag, in.takeCounted(length, "an AVP", kAvpHeaderSize)};
}

Control readControl(Reader& in) {
  if (in.atEnd()) return {};
  const tlv::Elements avps(in, in.takeRest(), readAvp);
  Control control{
      .type = avps.needNumber<Type>(kMessageType, "the message type is missing"),
      .assignedId =
          avps.findNumber<std::uint16_t>(avps.has(kAssignedTunnel) ? kAssignedTunnel : kAssignedSession).value_or(0),
      .hostName = std::string(textOf(avps.valueOf(kHostName))),
      .calledNumber = std::string(textOf(avps.valueOf(kCalledNumber)))};
  if (control.type == Type::CallDisconnect)
    control.result = CallResult{Reader(avps.need(kResultCode, "the result is missing")).u16()};
  return control;
}

}  // namespace

const char* toString(Type type) {
  switch (type) {
    case Type::Acknowledgement: return "L2TP ZLB Ack";
    case Type::StartRequest: return "Start-Control-Connection-Request";
    case Type::StartReply: return "Start-Control-Connection-Reply";
    case Type::StartConnected: return "Start-Control-Connection-Connected";
    case Type::Stop: return "Stop-Control-Connection-Notification";
    case Type::Hello: return "L2TP Hello";
    case Type::OutgoingCallRequest: return "Outgoing-Call-Request";
    case Type::OutgoingCallReply: return "Outgoing-Call-Reply";
    case Type::OutgoingCallConnected: return "Outgoing-Call-Connected";
    case Type::IncomingCallRequest: return "Incoming-Call-Request";
    case Type::IncomingCallReply: return "Incoming-Call-Reply";
    case Type::IncomingCallConnected: return "Incoming-Call-Connected";
    case Type::CallDisconnect: return "Call-Disconnect-Notify";
  }
  return "Unknown L2TP message";
}

const char* toString(CallResult result) {
  switch (result) {
    case CallResult::LostCarrier: return "loss of carrier";
    case CallResult::Administrative: return "hung up";
    case CallResult::NoFacilities: return "no facilities";
    case CallResult::InvalidDestination: return "invalid destination";
    case CallResult::NoCarrier: return "no carrier";
    case CallResult::Busy: return "busy";
  }
  return "unknown result";
}

Writer encode(const Packet& packet) {
  Writer out;
  out.u16(kVersion | (packet.control ? kIsControl | kHasLength | kHasSequence : 0));
  if (packet.control) out.u16(0);
  out.u16(packet.tunnel);
  out.u16(packet.session);
  if (!packet.control) {
    out.octets(packet.payload);
    return out;
  }
  out.u16(packet.sent);
  out.u16(packet.expected);
  writeControl(out, *packet.control);
  out.setU16(2, out.size());
  return out;
}

Decoded<Packet> decode(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  const unsigned flags = in.u16();
  in.require((flags & 0xfU) == kVersion, "the L2TP version is not 2");
  if ((flags & kHasLength) != 0) {
    const LengthField length = in.length<2>();
    in.require(length.value == octets.size(), "the L2TP length is wrong");
    in.noteLength(length, octets, "the L2TP message");
  }
  Packet packet{.tunnel = in.u16(), .session = in.u16()};
  if ((flags & kHasSequence) != 0) {
    packet.sent = in.u16();
    packet.expected = in.u16();
  }
  if ((flags & kHasOffset) != 0) in.skip(in.u16());
  if ((flags & kIsControl) != 0) {
    packet.control = readControl(in);
  } else {
    packet.payload = in.takeRest();
  }
  return in.finish(std::move(packet));
}

}  // namespace pushlab::l2tp
