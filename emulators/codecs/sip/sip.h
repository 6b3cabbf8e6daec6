#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emulators/base/ip_address.h"
#include "emulators/codecs/common/codec.h"

/// SIP (RFC 3261) with the headers of event notification (RFC 6665).
namespace pushlab::sip {

inline constexpr std::uint16_t kPort = 5060;
/// sip.mcast.net, which stands for all SIP servers (10.2.6).
inline constexpr IpAddress kAllServers = IpAddress::v4(0xe000'014b);
/// Every branch starts with this.
inline constexpr std::string_view kBranchCookie = "z9hG4bK";
inline constexpr std::size_t kMaxMessageSize = 0xffff;

struct Via {
  std::string transport = "UDP";
  std::string host;
  std::optional<std::uint16_t> port;
  std::string branch;
  /// The address that the next hop saw the request come from (18.2.1).
  std::string received;
  /// And the port (RFC 3581). Zero asks for it.
  std::optional<std::uint16_t> rport;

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

struct Header {
  std::string name;
  std::string value;

  bool operator==(const Header&) const = default;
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
  /// A URI, or "*".
  std::string contact;
  std::string event;
  std::optional<std::uint32_t> expires;
  /// The whole value, such as "active;expires=600".
  std::string subscriptionState;
  std::string accept;
  std::string contentType;
  std::string body;
  /// Only a request has it.
  std::uint32_t maxForwards = 70;
  /// The URIs of Route and of Record-Route, the topmost first.
  std::vector<std::string> routes;
  std::vector<std::string> recordRoutes;
  /// What follows the Contact's URI, such as ";expires=600;audio".
  std::string contactParameters;
  /// All the others, in order.
  std::vector<Header> headers;

  bool isRequest() const { return !method.empty(); }
  bool isSuccess() const { return status / 100 == 2; }
  /// The first of that name among `headers`; empty if there is none.
  std::string_view header(std::string_view name) const;
  /// Replaces all of that name. An empty value only removes them.
  void setHeader(std::string_view name, std::string value);

  bool operator==(const Message&) const = default;
};

const char* reasonPhrase(unsigned status);

/// Copies Via, From, To, Call-ID and CSeq (8.2.6.2). The caller adds a To tag if the request had none.
Message makeResponse(const Message& request, unsigned status);

/// "user" from "sip:user@host" or "tel:user"; empty if there is none.
std::string_view userOf(std::string_view uri);
/// An IPv6 reference loses its brackets.
std::string_view hostOf(std::string_view uri);
/// Nothing unless the host is an address.
std::optional<Endpoint> endpointOf(std::string_view uri);
/// The user may be empty. The port is left out if it is the usual one.
std::string uriOf(std::string_view user, Endpoint host);
std::string uriOf(std::string_view user, std::string_view domain);
/// The first URI in a header such as P-Asserted-Identity or Path.
std::string_view uriIn(std::string_view value);

/// What comes before a header's parameters: "ua-profile" from "ua-profile;auid=x".
std::string_view tokenOf(std::string_view value);
/// Without its quotes, and empty for one that has no value. Nothing if it is absent.
std::optional<std::string> parameterOf(std::string_view value, std::string_view name, char separator = ';');
/// The text as a quoted string.
std::string inQuotes(std::string_view text);

Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets);

}  // namespace pushlab::sip
