#pragma once

#include <vector>

#include "emulators/base/identities.h"
#include "emulators/base/ip_address.h"
#include "emulators/codecs/common/codec.h"
#include "emulators/codecs/lte/eps.h"

/// The S1 Application Protocol (TS 36.413).
namespace pushlab::s1ap {

inline constexpr std::uint16_t kPort = 36412;
inline constexpr std::uint32_t kPayloadProtocol = 18;

/// The kind of PDU, then the procedure code.
enum class Type : std::uint16_t {
  ErabSetupRequest = 5,
  ErabSetupResponse = 0x100 | 5,
  ErabReleaseCommand = 7,
  ErabReleaseResponse = 0x100 | 7,
  InitialContextSetupRequest = 9,
  InitialContextSetupResponse = 0x100 | 9,
  Paging = 10,
  DownlinkNasTransport = 11,
  InitialUeMessage = 12,
  UplinkNasTransport = 13,
  ErrorIndication = 15,
  SetupRequest = 17,
  SetupResponse = 0x100 | 17,
  ContextReleaseRequest = 18,
  ContextReleaseCommand = 23,
  ContextReleaseComplete = 0x100 | 23,
};

/// The group, then the value in it (9.2.1.3).
enum class Cause : std::uint16_t {
  Unspecified = 0,
  UnknownPairOfIds = 15,
  UserInactivity = 20,
  RadioConnectionLost = 21,
  NormalRelease = 0x200,
  Detach = 0x202,
};

enum class Establishment : std::uint8_t { Paged = 2, Signalling = 3, Data = 4 };

/// The two names of one phone's S1 connection. The eNB's has 24 bits.
enum class MmeUeId : std::uint32_t {};
enum class EnbUeId : std::uint32_t {};

/// An E-RAB, and the sender's choice of where the receiver is to send its packets. A release has only the identity.
struct Bearer {
  eps::Ebi id{};
  IpAddress address;
  Teid teid{};
  /// In a request.
  std::uint8_t qci = 0;

  bool operator==(const Bearer&) const = default;
};

/// Each type has the fields that its clause of 9.1 gives it, and ignores the others.
struct Message {
  Type type = Type::ErrorIndication;
  MmeUeId mmeId{};
  EnbUeId enbId{};
  /// In a request to set bearers up, it travels with the first of them.
  ByteView nas;
  /// From 1 to 256.
  std::vector<Bearer> bearers;
  std::optional<Cause> cause;
  std::optional<eps::MTmsi> tmsi;
  Establishment establishment = Establishment::Signalling;
  /// For paging: the IMSI modulo 1,024.
  std::uint16_t identityIndex = 0;

  bool operator==(const Message&) const = default;
};

const char* toString(Type type);
const char* toString(Cause cause);
/// The way that the NAS message in one of this type goes.
constexpr LinkDirection nasDirectionOf(Type type) {
  return type == Type::InitialUeMessage || type == Type::UplinkNasTransport ? LinkDirection::Uplink
                                                                            : LinkDirection::Downlink;
}
/// Stream 0 is for what concerns no one connection (TS 36.412 7).
std::uint16_t streamOf(Type type);

Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::s1ap
