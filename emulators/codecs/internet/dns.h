#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <optional>
#include "emulators/base/ip_address.h"
#include "emulators/codecs/common/codec.h"

/// Queries, responses (RFC 1035) and updates (RFC 2136). Names have no final dot, and every octet of a label stands for
/// itself.
namespace pushlab::dns {

inline constexpr std::uint16_t kPort = 53;

enum class Type : std::uint16_t { A = 1, Ns = 2, Soa = 6, Ptr = 12, Txt = 16, Aaaa = 28, Any = 255 };

enum class Rcode : std::uint8_t {
  NoError = 0,
  FormatError = 1,
  ServerFailure = 2,
  NameError = 3,
  NotImplemented = 4,
  Refused = 5
};
const char* toString(Rcode rcode);

struct Question {
  std::string name;
  Type type = Type::A;

  bool operator==(const Question&) const = default;
};

struct Txt {
  /// One longer than 255 octets is written as several.
  std::vector<std::string> strings;

  bool operator==(const Txt&) const = default;
};

struct Ptr {
  std::string name;

  bool operator==(const Ptr&) const = default;
};

struct Record {
  std::string name;
  std::uint32_t ttlSeconds = 0;
  /// An address makes an A or an AAAA record.
  std::variant<IpAddress, Txt, Ptr> data;

  bool operator==(const Record&) const = default;
};

struct Query {
  static constexpr const char* kName = "DNS Query";
  std::uint16_t id = 0;
  Question question;
  bool recursionDesired = false;

  bool operator==(const Query&) const = default;
};

/// An NS record, with the address of the server that it names.
struct Referral {
  std::string zone;
  std::string server;
  IpAddress address;
  std::uint32_t ttlSeconds = 0;
  bool operator==(const Referral&) const = default;
};

struct Response {
  static constexpr const char* kName = "DNS Response";
  std::uint16_t id = 0;
  Rcode rcode = Rcode::NoError;
  /// With no name if the query could not be read.
  Question question;
  /// Records of other types are skipped on reading.
  std::vector<Record> answers;
  bool authoritative = true;
  bool recursionDesired = false;

  bool recursionAvailable = false;
  std::optional<Referral> referral;
  /// It answers an Update, and its question is the zone.
  bool answersUpdate = false;
  bool operator==(const Response&) const = default;
};

/// Makes an address the only one of a name, or takes it away.
struct Update {
  static constexpr const char* kName = "DNS Update";
  static constexpr const char* kResponseName = "DNS Update Response";
  std::uint16_t id = 0;
  std::string zone;
  std::string name;
  IpAddress address;
  std::uint32_t ttlSeconds = 0;
  bool removes = false;
  bool operator==(const Update&) const = default;
};

using Message = std::variant<Query, Response, Update>;

inline Type typeOf(IpAddress address) { return address.isV4() ? Type::A : Type::Aaaa; }
/// The longest that RFC 2181 8 allows, which stands for "for ever".
inline constexpr std::uint32_t kLongestTtl = 0x7fff'ffff;

/// Labels of 1 to 63 octets, and 253 in all.
bool isName(std::string_view name);

/// A question or record with a name that isName() refuses is left out.
Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets);
/// ldns, which decodes, does not say where it found a value.
void noteLengths(ByteView octets, Layout& layout);

}  // namespace pushlab::dns
