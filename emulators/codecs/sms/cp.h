#pragma once

#include "emulators/codecs/common/codec.h"
#include "emulators/codecs/gprs/l3.h"

/// The short message control protocol (TS 24.011 7.2).
namespace pushlab::cp {

/// 8.1.4.2.
enum class Cause : std::uint8_t {
  NetworkFailure = 17,
  Congestion = 22,
  InvalidTransactionId = 81,
  SemanticallyIncorrectMessage = 95,
  InvalidMandatoryInformation = 96,
  MessageTypeNonExistent = 97,
  MessageNotCompatibleWithState = 98,
  ProtocolError = 111,
};
const char* toString(Cause cause);

struct Data {
  static constexpr const char* kName = "CP-DATA";
  /// An RP message of up to 248 octets.
  ByteView payload;

  bool operator==(const Data&) const = default;
};

struct Ack {
  static constexpr const char* kName = "CP-ACK";

  bool operator==(const Ack&) const = default;
};

struct Error {
  static constexpr const char* kName = "CP-ERROR";
  Cause cause = Cause::ProtocolError;

  bool operator==(const Error&) const = default;
};

using Message = std::variant<Data, Ack, Error>;

struct Packet {
  l3::TransactionId transaction;
  Message message;

  bool operator==(const Packet&) const = default;
};

Writer encode(const Packet& packet);
Decoded<Packet> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::cp
