#pragma once

#include <bitset>

#include "emulators/base/identities.h"
#include "emulators/base/ip_address.h"
#include "emulators/base/time.h"
#include "emulators/codecs/common/codec.h"
#include "emulators/codecs/lte/eps.h"

/// EPS mobility management and session management (TS 24.301), with the null algorithms.
namespace pushlab::nas {

enum class EsmType : std::uint8_t {
  ActivateDefaultBearerRequest = 0xc1,
  ActivateDefaultBearerAccept = 0xc2,
  DeactivateBearerRequest = 0xcd,
  DeactivateBearerAccept = 0xce,
  PdnConnectivityRequest = 0xd0,
  PdnConnectivityReject = 0xd1,
  PdnDisconnectRequest = 0xd2,
  PdnDisconnectReject = 0xd3,
};

/// 9.9.4.4.
enum class EsmCause : std::uint8_t {
  InsufficientResources = 26,
  UnknownApn = 27,
  ServiceOptionNotSupported = 32,
  RegularDeactivation = 36,
  NetworkFailure = 38,
  ReactivationRequested = 39,
  InvalidBearerIdentity = 43,
  LastDisconnectionNotAllowed = 49,
  TooManyBearers = 65,
};

/// Each type has the fields that its clause of 8.3 gives it, and ignores the others.
struct Esm {
  EsmType type = EsmType::PdnConnectivityRequest;
  /// In PDN Disconnect Request it is the linked identity, and not the header's.
  eps::Ebi bearer = eps::Ebi::None;
  std::uint8_t transaction = 0;
  std::optional<EsmCause> cause;
  Apn apn;
  /// IPv4.
  IpAddress address;
  std::uint8_t qci = 0;
  eps::Options options;

  bool operator==(const Esm&) const = default;
};

enum class EmmType : std::uint8_t {
  /// It has a header of its own, and no type on the wire.
  ServiceRequest = 0,
  AttachRequest = 0x41,
  AttachAccept = 0x42,
  AttachComplete = 0x43,
  AttachReject = 0x44,
  DetachRequest = 0x45,
  DetachAccept = 0x46,
  UpdateRequest = 0x48,
  UpdateAccept = 0x49,
  UpdateReject = 0x4b,
  ServiceReject = 0x4e,
  SecurityModeCommand = 0x5d,
  SecurityModeComplete = 0x5e,
};

/// 9.9.3.9.
enum class EmmCause : std::uint8_t {
  ServicesNotAllowed = 8,
  IdentityCannotBeDerived = 9,
  ImplicitlyDetached = 10,
  EsmFailure = 19,
  NoBearerActivated = 40,
};

/// By EPS bearer identity.
using BearerStatus = std::bitset<16>;

/// Each type has the fields that its clause of 8.2 gives it, and ignores the others.
struct Emm {
  EmmType type = EmmType::ServiceRequest;
  /// The phone names itself by one of these. A Detach Request with neither is the network's.
  Imsi imsi;
  std::optional<eps::MTmsi> tmsi;
  std::optional<Esm> session;
  std::optional<EmmCause> cause;
  /// T3412, in the two accepts.
  Duration updatePeriod{};
  std::optional<BearerStatus> bearers;
  bool switchOff = false;
  bool reattach = false;
  bool periodic = false;
  /// The phone wants its bearers set up after the update.
  bool active = false;
  /// In an update request: spare bit 2 of Device properties, where 1 is "activated".
  std::optional<bool> dataOff;
  /// In the two accepts: spare bit 3 of Additional update result.
  bool supportsDataOff = false;

  bool operator==(const Emm&) const = default;
};

/// The security header type (9.3.1).
enum class Protection : std::uint8_t { None, Integrity, Ciphered, IntegrityNewContext, CipheredNewContext };

using Message = std::variant<Emm, Esm>;

struct Pdu {
  Message message;
  Protection protection = Protection::None;
  /// A Service Request has its low five bits, and is otherwise unprotected.
  std::uint8_t sequence = 0;

  bool operator==(const Pdu&) const = default;
};

const char* nameOf(const Message& message);
const char* toString(EsmCause cause);
const char* toString(EmmCause cause);

Writer encode(const Pdu& pdu);
Decoded<Pdu> decode(ByteView octets, LinkDirection direction, Layout* layout = nullptr);

}  // namespace pushlab::nas
