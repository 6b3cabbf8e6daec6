#pragma once

#include "emulators/base/identities.h"
#include "emulators/codecs/common/codec.h"

/// The short message relay protocol (TS 24.011 7.3).
namespace pushlab::rp {

/// 8.2.5.4.
enum class Cause : std::uint8_t {
  UnassignedNumber = 1,
  TransferRejected = 21,
  MemoryCapacityExceeded = 22,
  TemporaryFailure = 41,
  Congestion = 42,
  InvalidReference = 81,
  SemanticallyIncorrectMessage = 95,
  InvalidMandatoryInformation = 96,
  MessageTypeNonExistent = 97,
  MessageNotCompatibleWithState = 98,
  ProtocolError = 111,
};
const char* toString(Cause cause);

struct Data {
  static constexpr const char* kName = "RP-DATA";
  LinkDirection direction = LinkDirection::Downlink;
  std::uint8_t reference = 0;
  /// The originator on the downlink, and the destination on the uplink.
  NodeNumber serviceCentre;
  /// A TPDU of up to 232 octets.
  ByteView payload;

  bool operator==(const Data&) const = default;
};

struct Ack {
  static constexpr const char* kName = "RP-ACK";
  LinkDirection direction = LinkDirection::Uplink;
  std::uint8_t reference = 0;

  bool operator==(const Ack&) const = default;
};

struct Error {
  static constexpr const char* kName = "RP-ERROR";
  LinkDirection direction = LinkDirection::Uplink;
  std::uint8_t reference = 0;
  Cause cause = Cause::ProtocolError;

  bool operator==(const Error&) const = default;
};

struct MemoryAvailable {
  static constexpr const char* kName = "RP-SMMA";
  LinkDirection direction = LinkDirection::Uplink;
  std::uint8_t reference = 0;

  bool operator==(const MemoryAvailable&) const = default;
};

using Message = std::variant<Data, Ack, Error, MemoryAvailable>;

Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::rp
