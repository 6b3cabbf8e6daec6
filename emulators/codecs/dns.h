#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "emulators/base/ip_address.h"
#include "emulators/codecs/codec.h"

/// Queries and responses (RFC 1035). Names have no final dot, and every octet of a label stands for itself.
namespace pushlab::dns {

inline constexpr std::uint16_t kPort = 53;

enum class Type : std::uint16_t { A = 1, Ptr = 12, Txt = 16, Aaaa = 28, Any = 255 };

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

  bool operator==(const Response&) const = default;
};

using Message = std::variant<Query, Response>;

/// Labels of 1 to 63 octets, and 253 in all.
bool isName(std::string_view name);

/// A question or record with a name that isName() refuses is left out.
Writer encode(const Message& message);
Decoded<Message> decode(ByteView octets);

}  // namespace pushlab::dns
