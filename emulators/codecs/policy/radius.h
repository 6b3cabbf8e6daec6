#pragma once

#include <array>
#include <string_view>

#include "emulators/base/identities.h"
#include "emulators/base/ip_address.h"
#include "emulators/codecs/common/codec.h"

/// RADIUS accounting (RFC 2866) as a GGSN uses it (TS 29.061 16).
namespace pushlab::radius {

inline constexpr std::uint16_t kAccountingPort = 1813;
inline constexpr std::string_view kDefaultSecret = "lab";

enum class StatusType : std::uint32_t {
  Start = 1,
  Stop = 2,
  InterimUpdate = 3,
  AccountingOn = 7,
  AccountingOff = 8,
  Failed = 15
};
const char* toString(StatusType status);

enum class TerminateCause : std::uint32_t {
  UserRequest = 1,
  LostCarrier = 2,
  LostService = 3,
  IdleTimeout = 4,
  SessionTimeout = 5,
  AdminReset = 6,
  PortError = 8,
  NasError = 9,
  NasRequest = 10,
  NasReboot = 11,
  ServiceUnavailable = 15,
  UserError = 17,
};
const char* toString(TerminateCause cause);

using Authenticator = std::array<std::uint8_t, 16>;

/// Empty values are left out. Texts are cut to the 253 octets that an attribute holds.
struct AccountingRequest {
  static constexpr const char* kName = "Accounting-Request";
  std::uint8_t identifier = 0;
  StatusType status = StatusType::Start;
  std::string_view sessionId;
  IpAddress nasAddress;
  IpAddress framedAddress;
  /// Calling-Station-Id; empty if that is not a number.
  Msisdn msisdn;
  /// Called-Station-Id.
  Apn apn;
  std::string_view userName;
  Imsi imsi;
  std::optional<TerminateCause> terminateCause;

  bool operator==(const AccountingRequest&) const = default;
};

struct AccountingResponse {
  static constexpr const char* kName = "Accounting-Response";
  std::uint8_t identifier = 0;

  bool operator==(const AccountingResponse&) const = default;
};

/// The authenticator field of an encoded packet; zeros if it is too short to have one.
Authenticator authenticatorOf(ByteView packet);
/// The one that an Accounting-Request with these octets should have.
Authenticator requestAuthenticator(ByteView packet, std::string_view secret);
/// The identifier of an encoded packet, by which a response finds its request.
std::optional<std::uint8_t> identifierOf(ByteView packet);

/// By its header alone, which needs no secret.
bool isRequest(ByteView packet);

Writer encode(const AccountingRequest& request, std::string_view secret);
Writer encode(const AccountingResponse& response, const Authenticator& request, std::string_view secret);

// A wrong authenticator is a BadChecksum error.
Decoded<AccountingRequest> decodeRequest(ByteView octets, std::string_view secret);
Decoded<AccountingResponse> decodeResponse(ByteView octets, const Authenticator& request, std::string_view secret);

/// For an onlooker, who lacks the secret. A layout is told of the authenticator that the default secret gives.
Decoded<AccountingRequest> decodeUnverified(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::radius
