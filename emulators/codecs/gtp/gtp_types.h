#pragma once

#include <cstdint>

#include "emulators/base/identities.h"

// The message types and causes of TS 29.060.
namespace pushlab::gtp {

enum class Type : std::uint8_t {
  EchoRequest = 1,
  EchoResponse = 2,
  VersionNotSupported = 3,
  CreatePdpContextRequest = 16,
  CreatePdpContextResponse = 17,
  UpdatePdpContextRequest = 18,
  UpdatePdpContextResponse = 19,
  DeletePdpContextRequest = 20,
  DeletePdpContextResponse = 21,
  ErrorIndication = 26,
  PduNotificationRequest = 27,
  PduNotificationResponse = 28,
  PduNotificationRejectRequest = 29,
  PduNotificationRejectResponse = 30,
  SgsnContextRequest = 50,
  SgsnContextResponse = 51,
  SgsnContextAcknowledge = 52,
  NotificationRequest = 200,
  NotificationResponse = 201,
  SubscribeRequest = 202,
  SubscribeResponse = 203,
  UeAvailableRequest = 204,
  UeAvailableResponse = 205,
  PushRequest = 206,
  PushConfirm = 207,
  IpAddressQuery = 208,
  IpAddressResponse = 209,
  StateNotificationRequest = 210,
  StateNotificationResponse = 211,
  UpdateArRequest = 212,
  UpdateArResponse = 213,
  GPdu = 255,
};

/// 7.7.1.
enum class Cause : std::uint8_t {
  RequestImsi = 0,
  NoIdentityNeeded = 3,
  MsRefuses = 4,
  MsNotGprsResponding = 5,
  RequestAccepted = 128,
  NewPdpTypeNetworkPreference = 129,
  NewPdpTypeSingleAddressBearer = 130,
  NonExistent = 192,
  InvalidMessageFormat = 193,
  ImsiNotKnown = 194,
  MsGprsDetached = 195,
  MsNotGprsRespondingRejection = 196,
  MsRefusesRejection = 197,
  VersionNotSupported = 198,
  NoResourcesAvailable = 199,
  ServiceNotSupported = 200,
  MandatoryIeIncorrect = 201,
  MandatoryIeMissing = 202,
  OptionalIeIncorrect = 203,
  SystemFailure = 204,
  RoamingRestriction = 205,
  PtmsiSignatureMismatch = 206,
  GprsConnectionSuspended = 207,
  AuthenticationFailure = 208,
  UserAuthenticationFailed = 209,
  ContextNotFound = 210,
  AllDynamicAddressesOccupied = 211,
  NoMemoryAvailable = 212,
  MissingOrUnknownApn = 219,
  UnknownPdpAddressOrType = 220,
  ApnAccessDenied = 222,
};
const char* toString(Cause cause);
constexpr bool isAcceptance(Cause cause) { return raw(cause) >> 6U == 2; }

}  // namespace pushlab::gtp
