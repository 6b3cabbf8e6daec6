#include "emulators/codecs/wap/wtp.h"

#include "emulators/base/identities.h"
#include "emulators/base/reader.h"

namespace pushlab::wtp {
namespace {

enum class Type : std::uint8_t { Invoke = 1, Result = 2, Ack = 3, Abort = 4 };

// The first octet (8.2).
constexpr unsigned kContinues = 0x80;
/// GTR and TTR together say that the sender does not segment.
constexpr unsigned kUnsegmented = 0x06;
constexpr unsigned kLastPacket = 0x02;
constexpr unsigned kTidVerification = 0x04;
constexpr unsigned kRetransmission = 0x01;
constexpr unsigned kUserAbort = 0x01;

// The last octet of an invoke's header (8.3.1).
constexpr unsigned kTidNew = 0x20;
constexpr unsigned kUserAck = 0x10;

constexpr unsigned when(bool set, unsigned bit) { return set ? bit : 0; }

struct Encoder {
  Writer& out;

  void begin(Type type, unsigned flags, std::uint16_t tid, bool fromResponder) const {
    out.u8(unsigned{raw(type)} << 3U | flags);
    out.u16(when(fromResponder, kTidModulus) | (tid & (kTidModulus - 1U)));
  }

  void operator()(const Invoke& pdu) const {
    begin(Type::Invoke, kUnsegmented | when(pdu.retransmission, kRetransmission), pdu.tid, false);
    out.u8(when(pdu.tidNew, kTidNew) | when(pdu.userAck, kUserAck) | raw(pdu.transactionClass));
    out.octets(pdu.payload);
  }
  void operator()(const Result& pdu) const {
    begin(Type::Result, kUnsegmented | when(pdu.retransmission, kRetransmission), pdu.tid, true);
    out.octets(pdu.payload);
  }
  void operator()(const Ack& pdu) const {
    begin(Type::Ack, when(pdu.tidVerification, kTidVerification) | when(pdu.retransmission, kRetransmission), pdu.tid,
          pdu.fromResponder);
  }
  void operator()(const Abort& pdu) const {
    begin(Type::Abort, when(pdu.byUser, kUserAbort), pdu.tid, pdu.fromResponder);
    out.u8(raw(pdu.reason));
  }
};

/// Passes over any transport information items (8.4).
ByteView readPayload(Reader& in, unsigned flags) {
  constexpr unsigned kLongItem = 0x04;
  in.require((flags & kLastPacket) != 0, "the WTP message is segmented");
  for (unsigned item = flags; (item & kContinues) != 0;) {
    item = in.u8();
    in.skip((item & kLongItem) != 0 ? in.u8() : item & 3U);
  }
  return in.takeRest();
}

Message read(Reader& in) {
  const unsigned flags = in.u8();
  const unsigned directedTid = in.u16();
  const auto tid = static_cast<std::uint16_t>(directedTid % kTidModulus);
  const bool fromResponder = directedTid >= kTidModulus;
  const bool retransmission = (flags & kRetransmission) != 0;
  switch (static_cast<Type>(flags >> 3U & 0xfU)) {
    case Type::Invoke: {
      const unsigned options = in.u8();
      in.require(options >> 6U == 0 && (options & 3U) != 3, "the WTP version or transaction class is unknown");
      return Invoke{tid,
                    static_cast<Class>(options & 3U),
                    (options & kUserAck) != 0,
                    (options & kTidNew) != 0,
                    retransmission,
                    readPayload(in, flags)};
    }
    case Type::Result: return Result{tid, retransmission, readPayload(in, flags)};
    case Type::Ack: return Ack{tid, fromResponder, (flags & kTidVerification) != 0, retransmission};
    case Type::Abort: return Abort{tid, fromResponder, (flags & 7U) == kUserAbort, AbortReason{in.u8()}};
  }
  in.fail(DecodeError::Kind::UnknownMessage, "the WTP PDU type is unknown");
  return {};
}

}  // namespace

const char* toString(AbortReason reason) {
  switch (reason) {
    case AbortReason::Unknown: return "Unknown";
    case AbortReason::ProtocolError: return "Protocol Error";
    case AbortReason::InvalidTid: return "Invalid TID";
    case AbortReason::NotImplementedClass2: return "Not Implemented Class 2";
    case AbortReason::NotImplementedSar: return "Not Implemented SAR";
    case AbortReason::NotImplementedUserAck: return "Not Implemented User Acknowledgement";
    case AbortReason::WrongVersion: return "WTP Version One";
    case AbortReason::CapacityExceeded: return "Capacity Temporarily Exceeded";
    case AbortReason::NoResponse: return "No Response";
    case AbortReason::MessageTooLarge: return "Message too large";
    case AbortReason::SessionProtocolError: return "Protocol error, illegal PDU received";
    case AbortReason::SessionDisconnected: return "Session has been disconnected";
    case AbortReason::Congestion: return "The peer is congested";
    case AbortReason::ConnectError: return "The session connect failed";
    case AbortReason::UserRequest: return "User request";
    case AbortReason::UserRefused: return "User refused Push message";
  }
  return "Unknown abort reason";
}

Writer encode(const Message& message) {
  Writer out;
  std::visit(Encoder{out}, message);
  return out;
}

Decoded<Message> decode(ByteView octets) {
  Reader in(octets);
  return in.finish(read(in));
}

}  // namespace pushlab::wtp
