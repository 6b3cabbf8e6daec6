#pragma once

#include <functional>
#include <source_location>
#include <string>
#include <utility>
#include <vector>

#include "emulators/base/identities.h"
#include "emulators/base/ip_address.h"
#include "emulators/base/layout.h"
#include "emulators/base/writer.h"

namespace pushlab::test {

inline constexpr Imsi kImsi{1'010'123'456'789, 15};
inline constexpr Msisdn kMsisdn{447'700'900'001, 12};
inline constexpr NodeNumber kCentre{447'700'900'090, 12};
inline constexpr NodeNumber kSgsnNumber{44'770'090'009, 11};
inline constexpr RoutingArea kArea{.lac = 0x1234, .rac = 0x56};
inline constexpr IpAddress kNear = IpAddress::v4(0xc0000201);  // 192.0.2.1
inline constexpr IpAddress kFar = IpAddress::v4(0xc0000202);   // 192.0.2.2
inline constexpr IpAddress kUe = IpAddress::v4(0x0a400007);    // 10.64.0.7
inline constexpr IpAddress kUe6 = IpAddress::v6(0x2001'0db8'0000'0000, 7);

/// Wireshark's field names, each with a value that it must show; "*" is any, and "" says that it is absent.
using Fields = std::vector<std::pair<std::string, std::string>>;
using Where = std::source_location;

/// Draws from RapidCheck, inside forAll(), a number below `bound`.
std::uint64_t anyBelow(std::uint64_t bound);
Bytes anyOctets(std::size_t longest);
/// Well-formed UTF-8 that XML can hold, rich in what needs escaping.
std::string anyText();
/// Tries a property 100 times, from a fixed seed.
void forAll(const std::function<bool()>& property, Where where = Where::current());

/// Gives `decode` every truncation of a message and many corruptions, each in a buffer of just that size, so that a
/// sanitiser sees any read past the end.
void abuse(ByteView message, const std::function<void(ByteView)>& decode);

void expectTrue(bool condition, const std::string& complaint, Where where);

template <typename T>
bool failsWith(const Decoded<T>& decoded, DecodeError::Kind kind) {
  return !decoded && decoded.error().kind == kind;
}

/// Checks that octets decode to `message`, and that their decoder survives abuse.
template <typename Message, typename Decode>
Bytes roundTrip(const Message& message, ByteView octets, Decode decode, Where where) {
  constexpr bool kTakesLayout = !std::is_invocable_v<Decode, ByteView>;
  const auto decoded = [&] {
    if constexpr (kTakesLayout) {
      return decode(octets, nullptr);
    } else {
      return decode(octets);
    }
  }();
  expectTrue(decoded && *decoded == message, decoded ? "it decodes to something else" : decoded.error().what, where);
  abuse(octets, [&](ByteView damaged) {
    if constexpr (kTakesLayout) {
      Layout layout(damaged);
      static_cast<void>(decode(damaged, &layout));
      static_cast<void>(decode(damaged, nullptr));
    } else {
      static_cast<void>(decode(damaged));
    }
  });
  return copyOf(octets);
}

/// Gathers frames. At its end, Wireshark must show each with the given fields and find nothing wrong.
class Capture {
 public:
  Capture() = default;
  Capture(const Capture&) = delete;
  Capture& operator=(const Capture&) = delete;
  ~Capture();

  void ip(ByteView packet, Fields fields, Where where);
  void udp(std::uint16_t port, ByteView payload, Fields fields, Where where, bool reply = false);
  /// The next segment of a connection to `port`.
  void tcp(std::uint16_t port, ByteView payload, Fields fields, Where where);

 private:
  struct Expectation {
    Fields fields;
    Where where;
  };

  std::vector<Bytes> frames_;
  std::vector<Expectation> expectations_;
  std::uint32_t tcpSequence_ = 1;
};

/// A UDP packet to the phone that holds `payload`.
Bytes userPacket(ByteView payload);

}  // namespace pushlab::test
