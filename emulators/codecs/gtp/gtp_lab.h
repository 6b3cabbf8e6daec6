#pragma once

#include <optional>
#include <string_view>

#include "emulators/codecs/common/pdp.h"
#include "emulators/codecs/gtp/gtp_types.h"

// The lab's own messages. Standard elements come in ascending order of type. One Private Extension may follow, whose
// value is a run of (type, length, value) with one octet each for type and length.
namespace pushlab::gtp {

/// The enterprise number that RFC 5612 reserves for documentation.
inline constexpr std::uint16_t kLabExtensionId = 32473;
enum class LabElement : std::uint8_t { UserId = 1, Ttl = 2, State = 3 };
enum class ContextState : std::uint8_t { Inactive = 0, Active = 1 };

struct NotificationRequest {
  static constexpr Type kType = Type::NotificationRequest;
  static constexpr const char* kName = "Notification Request";
  Imsi imsi;
  Apn apn;
  Msisdn msisdn;
  /// Up to 255 octets.
  std::string_view userId;
  /// What the server has asked for (TR 23.974 6.3).
  std::optional<Qos> qos;

  bool operator==(const NotificationRequest&) const = default;
};

/// It names the subscriber in a refusal too.
struct NotificationResponse {
  static constexpr Type kType = Type::NotificationResponse;
  static constexpr const char* kName = "Notification Response";
  Cause cause = Cause::RequestAccepted;
  Imsi imsi;
  Msisdn msisdn;

  bool operator==(const NotificationResponse&) const = default;
};

struct SubscribeRequest {
  static constexpr Type kType = Type::SubscribeRequest;
  static constexpr const char* kName = "Subscribe for Notification";
  Imsi imsi;
  Msisdn msisdn;

  bool operator==(const SubscribeRequest&) const = default;
};

struct SubscribeResponse {
  static constexpr Type kType = Type::SubscribeResponse;
  static constexpr const char* kName = "Subscribe for Notification Response";
  Cause cause = Cause::RequestAccepted;

  bool operator==(const SubscribeResponse&) const = default;
};

struct UeAvailableRequest {
  static constexpr Type kType = Type::UeAvailableRequest;
  static constexpr const char* kName = "Notification (UE Available)";
  Imsi imsi;
  Msisdn msisdn;

  bool operator==(const UeAvailableRequest&) const = default;
};

struct UeAvailableResponse {
  static constexpr Type kType = Type::UeAvailableResponse;
  static constexpr const char* kName = "Notification (UE Available) Response";
  Cause cause = Cause::RequestAccepted;

  bool operator==(const UeAvailableResponse&) const = default;
};

struct StateNotificationRequest {
  static constexpr Type kType = Type::StateNotificationRequest;
  static constexpr const char* kName = "PDP Context State Notification";
  PdpAddress address;
  Apn apn;
  Msisdn msisdn;
  ContextState state = ContextState::Inactive;
  std::optional<std::uint32_t> ttlSeconds;

  bool operator==(const StateNotificationRequest&) const = default;
};

struct StateNotificationResponse {
  static constexpr Type kType = Type::StateNotificationResponse;
  static constexpr const char* kName = "PDP Context State Notification Response";
  Cause cause = Cause::RequestAccepted;

  bool operator==(const StateNotificationResponse&) const = default;
};

/// TR 23.976 5.1.5.1, step 2.
struct PushRequest {
  static constexpr Type kType = Type::PushRequest;
  static constexpr const char* kName = "Push Request";
  Apn apn;
  /// Up to 255 octets.
  std::string_view userId;
  bool operator==(const PushRequest&) const = default;
};

struct PushConfirm {
  static constexpr Type kType = Type::PushConfirm;
  static constexpr const char* kName = "Push Confirm";
  Cause cause = Cause::RequestAccepted;
  PdpAddress address;
  bool operator==(const PushConfirm&) const = default;
};

/// TR 23.974 7.3.5.
struct IpAddressQuery {
  static constexpr Type kType = Type::IpAddressQuery;
  static constexpr const char* kName = "IP Address Query";
  Imsi imsi;
  /// Only its type is given.
  PdpAddress address;
  Apn apn;
  bool operator==(const IpAddressQuery&) const = default;
};

struct IpAddressResponse {
  static constexpr Type kType = Type::IpAddressResponse;
  static constexpr const char* kName = "IP Address Response";
  Cause cause = Cause::RequestAccepted;
  /// Also in a refusal.
  Imsi imsi;
  PdpAddress address;
  std::uint32_t ttlSeconds = 0;
  bool operator==(const IpAddressResponse&) const = default;
};

/// TR 23.976 annex B, step 11.
struct UpdateArRequest {
  static constexpr Type kType = Type::UpdateArRequest;
  static constexpr const char* kName = "Update AR";
  Imsi imsi;
  PdpAddress address;
  Apn apn;
  Msisdn msisdn;
  ContextState state = ContextState::Inactive;
  bool operator==(const UpdateArRequest&) const = default;
};

struct UpdateArResponse {
  static constexpr Type kType = Type::UpdateArResponse;
  static constexpr const char* kName = "Update AR Response";
  Cause cause = Cause::RequestAccepted;
  bool operator==(const UpdateArResponse&) const = default;
};

}  // namespace pushlab::gtp
