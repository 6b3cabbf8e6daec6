#pragma once

#include "emulators/base/bytes.h"
#include "emulators/base/ip_address.h"
#include "emulators/codecs/gtp/gtp_types.h"

// The user plane, and path management (TS 29.060 7.2, 7.3.7).
namespace pushlab::gtp {

struct GPdu {
  static constexpr Type kType = Type::GPdu;
  static constexpr const char* kName = "G-PDU";
  ByteView payload;

  bool operator==(const GPdu&) const = default;
};

struct EchoRequest {
  static constexpr Type kType = Type::EchoRequest;
  static constexpr const char* kName = "Echo Request";

  bool operator==(const EchoRequest&) const = default;
};

struct EchoResponse {
  static constexpr Type kType = Type::EchoResponse;
  static constexpr const char* kName = "Echo Response";
  /// Not on the wire: an echo is never refused.
  static constexpr Cause cause = Cause::RequestAccepted;  // NOLINT(readability-identifier-naming)
  std::uint8_t recovery = 0;

  bool operator==(const EchoResponse&) const = default;
};

struct VersionNotSupported {
  static constexpr Type kType = Type::VersionNotSupported;
  static constexpr const char* kName = "Version Not Supported";

  bool operator==(const VersionNotSupported&) const = default;
};

struct ErrorIndication {
  static constexpr Type kType = Type::ErrorIndication;
  static constexpr const char* kName = "Error Indication";
  /// Where the G-PDU that found no context was sent.
  Teid dataTeid{};
  IpAddress gsnAddress;

  bool operator==(const ErrorIndication&) const = default;
};

}  // namespace pushlab::gtp
