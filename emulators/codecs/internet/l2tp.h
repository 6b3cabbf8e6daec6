#pragma once

#include <optional>
#include <string>

#include "emulators/base/writer.h"
#include "emulators/codecs/common/codec.h"

/// L2TP version 2 (RFC 2661), with one call in each tunnel.
namespace pushlab::l2tp {

inline constexpr std::uint16_t kPort = 1701;

/// 3.2. An acknowledgement has no type, and is given zero here.
enum class Type : std::uint16_t {
  Acknowledgement = 0,
  StartRequest = 1,
  StartReply = 2,
  StartConnected = 3,
  Stop = 4,
  Hello = 6,
  OutgoingCallRequest = 7,
  OutgoingCallReply = 8,
  OutgoingCallConnected = 9,
  IncomingCallRequest = 10,
  IncomingCallReply = 11,
  IncomingCallConnected = 12,
  CallDisconnect = 14,
};
const char* toString(Type type);

/// The result codes of a Call-Disconnect-Notify (4.4.2).
enum class CallResult : std::uint16_t {
  LostCarrier = 1,
  Administrative = 3,
  NoFacilities = 4,
  InvalidDestination = 6,
  NoCarrier = 7,
  Busy = 8
};
const char* toString(CallResult result);

struct Control {
  Type type = Type::Acknowledgement;
  /// The sender's id for the tunnel or, in the messages of a call, for the session.
  std::uint16_t assignedId = 0;
  std::string hostName;
  std::string calledNumber;
  CallResult result = CallResult::Administrative;
  bool operator==(const Control&) const = default;
};

struct Packet {
  std::uint16_t tunnel = 0;
  std::uint16_t session = 0;
  /// Nothing in a data message, which has no sequence numbers either.
  std::optional<Control> control;
  std::uint16_t sent = 0;
  std::uint16_t expected = 0;
  /// A PPP frame.
  ByteView payload;
  bool operator==(const Packet&) const = default;
};

Writer encode(const Packet& packet);
Decoded<Packet> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::l2tp
