#pragma once

#include <optional>
#include <string>
#include "emulators/base/ip_address.h"
#include "emulators/codecs/codec.h"

namespace pushlab::diameter {

// Diameter (RFC 3588), with the commands of Gq (TS 29.209).

inline constexpr std::uint16_t kPort = 3868;
inline constexpr std::size_t kHeaderSize = 20;
inline constexpr std::uint32_t kGq = 16777222;

enum class Command : std::uint32_t {
  CapabilitiesExchange = 257,
  Aa = 265,
  AbortSession = 274,
  SessionTermination = 275
};
enum class ResultCode : std::uint32_t {
  Success = 2001,
  CommandUnsupported = 3001,
  UnknownSessionId = 5002,
  MissingAvp = 5005
};
enum class AbortCause : std::uint32_t { BearerReleased = 0 };
enum class TerminationCause : std::uint32_t { Logout = 1, Administrative = 4 };

const char* toString(ResultCode code);

/// Whatever is empty is left out.
struct Message {
  Command command = Command::CapabilitiesExchange;
  bool isRequest = true;
  std::uint32_t hopByHop = 0;
  std::uint32_t endToEnd = 0;
  std::string sessionId;
  std::string originHost;
  std::string originRealm;
  std::string destinationHost;
  std::string destinationRealm;
  std::optional<ResultCode> result;
  /// In a capabilities exchange.
  IpAddress hostAddress;
  IpAddress framedAddress;
  std::optional<AbortCause> abortCause;
  std::optional<TerminationCause> terminationCause;
  bool operator==(const Message&) const = default;
};

const char* nameOf(const Message& message);
/// The whole length of the message that starts with this header.
std::size_t lengthOf(ByteView header);
Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets);

}  // namespace pushlab::diameter
