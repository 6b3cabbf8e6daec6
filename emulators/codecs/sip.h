#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emulators/codecs/codec.h"

/// SIP (RFC 3261) with the headers of event notification (RFC 6665).
namespace pushlab::sip {

inline constexpr std::uint16_t kPort = 5060;
/// Every branch starts with this.
inline constexpr std::string_view kBranchCookie = "z9hG4bK";
inline constexpr std::size_t kMaxMessageSize = 0xffff;

struct Via {
  std::string transport = "UDP";
  std::string host;
  std::optional<std::uint16_t> port;
  std::string branch;

  bool operator==(const Via&) const = default;
};

/// From or To.
struct Party {
  std::string uri;
  std::string tag;

  bool operator==(const Party&) const = default;
};

struct CSeq {
  std::uint32_t number = 1;
  std::string method;

  bool operator==(const CSeq&) const = default;
};

/// A request if it has a method, else a response. Empty headers are left out, and no field can end its line.
struct Message {
  std::string method;
  std::string requestUri;
  unsigned status = 0;
  /// The topmost first.
  std::vector<Via> vias;
  Party from;
  Party to;
  std::string callId;
  CSeq cseq;
  /// A URI.
  std::string contact;
  std::string event;
  std::optional<std::uint32_t> expires;
  /// The whole value, such as "active;expires=600".
  std::string subscriptionState;
  std::string accept;
  std::string contentType;
  std::string body;

  bool isRequest() const { return !method.empty(); }

  bool operator==(const Message&) const = default;
};

const char* reasonPhrase(unsigned status);

/// Copies Via, From, To, Call-ID and CSeq (8.2.6.2). The caller adds a To tag if the request had none.
Message makeResponse(const Message& request, unsigned status);

/// "user" from "sip:user@host" or "tel:user"; empty if there is none.
std::string_view userOf(std::string_view uri);

Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets);

}  // namespace pushlab::sip
