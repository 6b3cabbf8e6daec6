#pragma once

#include "emulators/base/identities.h"
#include "emulators/base/time.h"
#include "emulators/codecs/common/codec.h"
#include "emulators/codecs/gprs/l3.h"

/// GPRS mobility management (TS 24.008 9.4).
namespace pushlab::gmm {

/// 10.5.5.14.
enum class Cause : std::uint8_t {
  ImsiUnknownInHlr = 2,
  IllegalMs = 3,
  IllegalMe = 6,
  GprsServicesNotAllowed = 7,
  GprsAndNonGprsServicesNotAllowed = 8,
  MsIdentityCannotBeDerived = 9,
  ImplicitlyDetached = 10,
  PlmnNotAllowed = 11,
  LocationAreaNotAllowed = 12,
  RoamingNotAllowed = 13,
  NetworkFailure = 17,
  Congestion = 22,
  SemanticallyIncorrectMessage = 95,
  InvalidMandatoryInformation = 96,
  MessageTypeNonExistent = 97,
  MessageTypeNotCompatibleWithState = 98,
  MessageNotCompatibleWithState = 101,
  ProtocolError = 111,
};
const char* toString(Cause cause);

enum class UpdateType : std::uint8_t { RoutingArea = 0, Combined = 1, CombinedWithImsiAttach = 2, Periodic = 3 };
enum class IdentityType : std::uint8_t { Imsi = 1, Imei = 2, Imeisv = 3, Tmsi = 4 };

using MobileIdentity = std::variant<Imsi, Ptmsi>;

/// A timer that the network has switched off. Do not add it to a time.
inline constexpr Duration kTimerDeactivated = Duration::max();

/// The nearest value that a GPRS timer (10.5.7.3) can hold: up to 31 units of 2 s, 1 min or 6 min. Only zero gives
/// zero. Encoding rounds in the same way.
Duration nearestTimer(Duration wanted);

/// 10.5.7.1: a bit for each NSAPI whose context is not inactive.
using ContextStatus = std::uint16_t;

struct AttachRequest {
  static constexpr const char* kName = "Attach Request";
  MobileIdentity identity;
  RoutingArea oldArea;

  bool operator==(const AttachRequest&) const = default;
};

struct AttachAccept {
  static constexpr const char* kName = "Attach Accept";
  Duration periodicUpdateTimer = std::chrono::minutes{54};
  RoutingArea area;
  std::optional<Duration> readyTimer;
  std::optional<Ptmsi> ptmsi;

  bool operator==(const AttachAccept&) const = default;
};

struct AttachComplete {
  static constexpr const char* kName = "Attach Complete";

  bool operator==(const AttachComplete&) const = default;
};

struct AttachReject {
  static constexpr const char* kName = "Attach Reject";
  Cause cause = Cause::ProtocolError;

  bool operator==(const AttachReject&) const = default;
};

struct UplinkDetachRequest {
  static constexpr const char* kName = "Detach Request";
  bool switchOff = false;

  bool operator==(const UplinkDetachRequest&) const = default;
};

struct DownlinkDetachRequest {
  static constexpr const char* kName = "Detach Request";
  bool reattachRequired = false;
  std::optional<Cause> cause;

  bool operator==(const DownlinkDetachRequest&) const = default;
};

/// The mobile's answer to a DownlinkDetachRequest.
struct UplinkDetachAccept {
  static constexpr const char* kName = "Detach Accept";

  bool operator==(const UplinkDetachAccept&) const = default;
};

/// The network's answer to an UplinkDetachRequest.
struct DownlinkDetachAccept {
  static constexpr const char* kName = "Detach Accept";

  bool operator==(const DownlinkDetachAccept&) const = default;
};

struct RoutingAreaUpdateRequest {
  static constexpr const char* kName = "Routing Area Update Request";
  UpdateType type = UpdateType::RoutingArea;
  RoutingArea oldArea;
  std::optional<ContextStatus> contexts;

  bool operator==(const RoutingAreaUpdateRequest&) const = default;
};

struct RoutingAreaUpdateAccept {
  static constexpr const char* kName = "Routing Area Update Accept";
  Duration periodicUpdateTimer = std::chrono::minutes{54};
  RoutingArea area;
  std::optional<Duration> readyTimer;
  std::optional<Ptmsi> ptmsi;
  std::optional<ContextStatus> contexts;

  bool operator==(const RoutingAreaUpdateAccept&) const = default;
};

struct RoutingAreaUpdateComplete {
  static constexpr const char* kName = "Routing Area Update Complete";

  bool operator==(const RoutingAreaUpdateComplete&) const = default;
};

struct RoutingAreaUpdateReject {
  static constexpr const char* kName = "Routing Area Update Reject";
  Cause cause = Cause::ProtocolError;

  bool operator==(const RoutingAreaUpdateReject&) const = default;
};

struct IdentityRequest {
  static constexpr const char* kName = "Identity Request";
  IdentityType type = IdentityType::Imsi;

  bool operator==(const IdentityRequest&) const = default;
};

struct IdentityResponse {
  static constexpr const char* kName = "Identity Response";
  MobileIdentity identity;

  bool operator==(const IdentityResponse&) const = default;
};

struct Status {
  static constexpr const char* kName = "GMM Status";
  Cause cause = Cause::ProtocolError;

  bool operator==(const Status&) const = default;
};

using Message =
    std::variant<AttachRequest, AttachAccept, AttachComplete, AttachReject, UplinkDetachRequest, DownlinkDetachRequest,
                 UplinkDetachAccept, DownlinkDetachAccept, RoutingAreaUpdateRequest, RoutingAreaUpdateAccept,
                 RoutingAreaUpdateComplete, RoutingAreaUpdateReject, IdentityRequest, IdentityResponse, Status>;

Writer encode(const Message& message);
/// The detach messages have one type for both directions, and a layout for each.
Decoded<Message> decode(ByteView octets, LinkDirection direction, Layout* layout = nullptr);

}  // namespace pushlab::gmm
