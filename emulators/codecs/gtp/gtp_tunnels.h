#pragma once

#include <optional>

#include "emulators/codecs/common/pdp.h"
#include "emulators/codecs/gtp/gtp_types.h"

// Tunnel management (TS 29.060 7.3). A zero control TEID is left out of an update.
namespace pushlab::gtp {

struct CreatePdpContextRequest {
  static constexpr Type kType = Type::CreatePdpContextRequest;
  static constexpr const char* kName = "Create PDP Context Request";
  Imsi imsi;
  std::optional<RoutingArea> area;
  std::optional<std::uint8_t> recovery;
  std::uint8_t selectionMode = 0;
  Teid dataTeid{};
  Teid controlTeid{};
  Nsapi nsapi{5};
  PdpAddress address;
  Apn apn;
  IpAddress sgsnControlAddress;
  IpAddress sgsnUserAddress;
  Msisdn msisdn;
  Qos qos;
  /// For a secondary context, which has no address or APN of its own: its primary, and the port of its TFT.
  std::optional<Nsapi> linkedNsapi;
  std::uint16_t filterPort = 0;
  bool operator==(const CreatePdpContextRequest&) const = default;
};

struct CreatePdpContextResponse {
  static constexpr Type kType = Type::CreatePdpContextResponse;
  static constexpr const char* kName = "Create PDP Context Response";
  Cause cause = Cause::RequestAccepted;
  /// Also in a refusal.
  std::optional<std::uint8_t> recovery;
  Teid dataTeid{};
  Teid controlTeid{};
  std::uint32_t chargingId = 0;
  PdpAddress address;
  IpAddress ggsnControlAddress;
  IpAddress ggsnUserAddress;
  Qos qos;

  bool operator==(const CreatePdpContextResponse&) const = default;
};

/// The form that an SGSN sends.
struct UpdatePdpContextRequest {
  static constexpr Type kType = Type::UpdatePdpContextRequest;
  static constexpr const char* kName = "Update PDP Context Request";
  Imsi imsi;
  std::optional<RoutingArea> area;
  std::optional<std::uint8_t> recovery;
  Teid dataTeid{};
  Teid controlTeid{};
  Nsapi nsapi{5};
  IpAddress sgsnControlAddress;
  IpAddress sgsnUserAddress;
  Qos qos;
  /// It then only checks that the context is still there, and has just the IMSI, the recovery and the NSAPI.
  bool isFromGgsn = false;

  bool operator==(const UpdatePdpContextRequest&) const = default;
};

struct UpdatePdpContextResponse {
  static constexpr Type kType = Type::UpdatePdpContextResponse;
  static constexpr const char* kName = "Update PDP Context Response";
  Cause cause = Cause::RequestAccepted;
  /// Also in a refusal.
  std::optional<std::uint8_t> recovery;
  Teid dataTeid{};
  Teid controlTeid{};
  std::uint32_t chargingId = 0;
  IpAddress ggsnControlAddress;
  IpAddress ggsnUserAddress;
  Qos qos;

  bool operator==(const UpdatePdpContextResponse&) const = default;
};

struct DeletePdpContextRequest {
  static constexpr Type kType = Type::DeletePdpContextRequest;
  static constexpr const char* kName = "Delete PDP Context Request";
  bool teardown = true;
  Nsapi nsapi{5};

  bool operator==(const DeletePdpContextRequest&) const = default;
};

struct DeletePdpContextResponse {
  static constexpr Type kType = Type::DeletePdpContextResponse;
  static constexpr const char* kName = "Delete PDP Context Response";
  Cause cause = Cause::RequestAccepted;

  bool operator==(const DeletePdpContextResponse&) const = default;
};

struct PduNotificationRequest {
  static constexpr Type kType = Type::PduNotificationRequest;
  static constexpr const char* kName = "PDU Notification Request";
  Imsi imsi;
  Teid controlTeid{};
  PdpAddress address;
  Apn apn;
  IpAddress ggsnControlAddress;

  bool operator==(const PduNotificationRequest&) const = default;
};

struct PduNotificationResponse {
  static constexpr Type kType = Type::PduNotificationResponse;
  static constexpr const char* kName = "PDU Notification Response";
  Cause cause = Cause::RequestAccepted;

  bool operator==(const PduNotificationResponse&) const = default;
};

struct PduNotificationRejectRequest {
  static constexpr Type kType = Type::PduNotificationRejectRequest;
  static constexpr const char* kName = "PDU Notification Reject Request";
  Cause cause = Cause::MsNotGprsResponding;
  Teid controlTeid{};
  PdpAddress address;
  Apn apn;

  bool operator==(const PduNotificationRejectRequest&) const = default;
};

struct PduNotificationRejectResponse {
  static constexpr Type kType = Type::PduNotificationRejectResponse;
  static constexpr const char* kName = "PDU Notification Reject Response";
  Cause cause = Cause::RequestAccepted;

  bool operator==(const PduNotificationRejectResponse&) const = default;
};

}  // namespace pushlab::gtp
