#pragma once

#include "emulators/base/identities.h"
#include "emulators/codecs/common/codec.h"
#include "emulators/codecs/common/pdp.h"
#include "emulators/codecs/gprs/l3.h"
#include "emulators/codecs/gprs/llc.h"

/// GPRS session management (TS 24.008 9.5).
namespace pushlab::sm {

/// 10.5.6.6.
enum class Cause : std::uint8_t {
  OperatorDeterminedBarring = 8,
  LlcOrSndcpFailure = 25,
  InsufficientResources = 26,
  MissingOrUnknownApn = 27,
  UnknownPdpAddressOrType = 28,
  UserAuthenticationFailed = 29,
  ActivationRejectedByGgsn = 30,
  ActivationRejected = 31,
  ServiceOptionNotSupported = 32,
  ServiceOptionNotSubscribed = 33,
  ServiceOptionOutOfOrder = 34,
  NsapiAlreadyUsed = 35,
  RegularDeactivation = 36,
  QosNotAccepted = 37,
  NetworkFailure = 38,
  ReactivationRequested = 39,
  FeatureNotSupported = 40,
  UnknownPdpContext = 43,
  InvalidTransactionId = 81,
  SemanticallyIncorrectMessage = 95,
  InvalidMandatoryInformation = 96,
  MessageTypeNonExistent = 97,
  MessageTypeNotCompatibleWithState = 98,
  MessageNotCompatibleWithState = 101,
  ProtocolError = 111,
};
const char* toString(Cause cause);

struct ActivateRequest {
  static constexpr const char* kName = "Activate PDP Context Request";
  Nsapi nsapi{5};
  llc::Sapi sapi = llc::Sapi::Data3;
  Qos qos;
  PdpAddress address;
  /// Left out when empty.
  Apn apn;

  bool operator==(const ActivateRequest&) const = default;
};

struct ActivateAccept {
  static constexpr const char* kName = "Activate PDP Context Accept";
  llc::Sapi sapi = llc::Sapi::Data3;
  Qos qos;
  std::optional<PdpAddress> address;

  bool operator==(const ActivateAccept&) const = default;
};

struct ActivateReject {
  static constexpr const char* kName = "Activate PDP Context Reject";
  Cause cause = Cause::ActivationRejected;

  bool operator==(const ActivateReject&) const = default;
};

struct ActivateSecondaryRequest {
  static constexpr const char* kName = "Activate Secondary PDP Context Request";
  Nsapi nsapi{6};
  llc::Sapi sapi = llc::Sapi::Data3;
  Qos qos;
  /// That of the primary context, as the phone sends it. Its value is below 7.
  l3::TransactionId linked;
  /// The port of the phone that its TFT picks out.
  std::uint16_t filterPort = 0;
  bool operator==(const ActivateSecondaryRequest&) const = default;
};

struct ActivateSecondaryAccept {
  static constexpr const char* kName = "Activate Secondary PDP Context Accept";
  llc::Sapi sapi = llc::Sapi::Data3;
  Qos qos;
  bool operator==(const ActivateSecondaryAccept&) const = default;
};

struct ActivateSecondaryReject {
  static constexpr const char* kName = "Activate Secondary PDP Context Reject";
  Cause cause = Cause::ActivationRejected;
  bool operator==(const ActivateSecondaryReject&) const = default;
};

struct RequestActivation {
  static constexpr const char* kName = "Request PDP Context Activation";
  PdpAddress address;
  /// Left out when empty.
  Apn apn;

  bool operator==(const RequestActivation&) const = default;
};

struct RequestActivationReject {
  static constexpr const char* kName = "Request PDP Context Activation Reject";
  Cause cause = Cause::ActivationRejected;

  bool operator==(const RequestActivationReject&) const = default;
};

struct DeactivateRequest {
  static constexpr const char* kName = "Deactivate PDP Context Request";
  Cause cause = Cause::RegularDeactivation;
  /// Every context with the same address goes too.
  bool teardown = false;

  bool operator==(const DeactivateRequest&) const = default;
};

struct DeactivateAccept {
  static constexpr const char* kName = "Deactivate PDP Context Accept";

  bool operator==(const DeactivateAccept&) const = default;
};

struct Status {
  static constexpr const char* kName = "SM Status";
  Cause cause = Cause::ProtocolError;

  bool operator==(const Status&) const = default;
};

using Message = std::variant<ActivateRequest, ActivateAccept, ActivateReject, RequestActivation,
                             RequestActivationReject, DeactivateRequest, DeactivateAccept, Status,
                             ActivateSecondaryRequest, ActivateSecondaryAccept, ActivateSecondaryReject>;

struct Packet {
  l3::TransactionId transaction;
  Message message;

  bool operator==(const Packet&) const = default;
};

Writer encode(const Packet& packet);
Decoded<Packet> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::sm
