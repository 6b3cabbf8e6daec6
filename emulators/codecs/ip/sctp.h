#pragma once

#include "emulators/codecs/common/codec.h"
#include "emulators/codecs/common/inline_vector.h"

/// RFC 9260.
namespace pushlab::sctp {

inline constexpr std::uint32_t kDefaultWindow = 1U << 20U;

struct Data {
  static constexpr const char* kName = "DATA";
  std::uint32_t tsn = 0;
  std::uint16_t stream = 0;
  std::uint16_t streamSequence = 0;
  /// The payload protocol identifier; 3 is M3UA.
  std::uint32_t protocol = 3;
  bool unordered = false;
  bool beginning = true;
  bool ending = true;
  ByteView payload;

  bool operator==(const Data&) const = default;
};

struct Init {
  static constexpr const char* kName = "INIT";
  std::uint32_t initiateTag = 0;
  std::uint32_t window = kDefaultWindow;
  std::uint16_t outboundStreams = 2;
  std::uint16_t inboundStreams = 2;
  std::uint32_t initialTsn = 0;

  bool operator==(const Init&) const = default;
};

struct InitAck {
  static constexpr const char* kName = "INIT ACK";
  std::uint32_t initiateTag = 0;
  std::uint32_t window = kDefaultWindow;
  std::uint16_t outboundStreams = 2;
  std::uint16_t inboundStreams = 2;
  std::uint32_t initialTsn = 0;
  ByteView cookie;

  bool operator==(const InitAck&) const = default;
};

struct Sack {
  static constexpr const char* kName = "SACK";
  std::uint32_t cumulativeTsn = 0;
  std::uint32_t window = kDefaultWindow;

  bool operator==(const Sack&) const = default;
};

struct Abort {
  static constexpr const char* kName = "ABORT";
  /// The T bit: the verification tag is the one that the peer sent.
  bool tagReflected = false;

  bool operator==(const Abort&) const = default;
};

struct CookieEcho {
  static constexpr const char* kName = "COOKIE ECHO";
  ByteView cookie;

  bool operator==(const CookieEcho&) const = default;
};

struct CookieAck {
  static constexpr const char* kName = "COOKIE ACK";

  bool operator==(const CookieAck&) const = default;
};

using Chunk = std::variant<CookieAck, Data, Init, InitAck, Sack, Abort, CookieEcho>;
using Chunks = InlineVector<Chunk, 8>;

struct Packet {
  std::uint16_t sourcePort = 0;
  std::uint16_t destinationPort = 0;
  std::uint32_t verificationTag = 0;
  Chunks chunks;

  bool operator==(const Packet&) const = default;
};

Writer encode(const Packet& packet);
/// Skips chunks of other types. A packet with no known chunk, or with more than the list holds, is an error.
Decoded<Packet> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::sctp
