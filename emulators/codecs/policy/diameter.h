#pragma once

#include <optional>
#include <string>
#include <vector>
#include "emulators/base/identities.h"
#include "emulators/base/ip_address.h"
#include "emulators/codecs/common/codec.h"

namespace pushlab::diameter {

// Diameter (RFC 3588), with the commands of Gq (TS 29.209) and Gx (TS 29.212).

inline constexpr std::uint16_t kPort = 3868;
inline constexpr std::size_t kHeaderSize = 20;
inline constexpr std::uint32_t kGq = 16777222;
inline constexpr std::uint32_t kGx = 16777238;

enum class Command : std::uint32_t {
  CapabilitiesExchange = 257,
  Aa = 265,
  CreditControl = 272,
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

enum class RequestType : std::uint32_t { Initial = 1, Update = 2, Termination = 3 };

const char* toString(ResultCode code);
const char* toString(RequestType type);

/// A PCC rule with one downlink filter (TS 29.212 5.3.4).
struct Rule {
  std::string name;
  /// Empty for any.
  IpAddress source;
  bool gateOpen = true;
  /// Of the rules that match a packet, the one with the lowest applies.
  std::uint32_t precedence = 0;
  bool operator==(const Rule&) const = default;
};

/// What a Credit-Control command of Gx adds (TS 29.212 5.6.2, 5.6.3).
struct CreditControl {
  RequestType type = RequestType::Initial;
  std::uint32_t number = 0;
  Imsi imsi;
  Apn apn;
  /// 3GPP-PS-Data-Off-Status.
  std::optional<bool> dataOff;
  std::vector<std::string> removed;
  std::vector<Rule> installed;
  bool operator==(const CreditControl&) const = default;
};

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
  std::optional<CreditControl> credit;
  std::uint32_t application = kGq;
  bool operator==(const Message&) const = default;
};

const char* nameOf(const Message& message);
/// The whole length of the message that starts with this header.
std::size_t lengthOf(ByteView header);
Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::diameter
