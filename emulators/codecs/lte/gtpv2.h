#pragma once

#include "emulators/base/identities.h"
#include "emulators/base/ip_address.h"
#include "emulators/codecs/common/codec.h"
#include "emulators/codecs/lte/eps.h"

/// GTPv2-C on S11, S5 and S8 (TS 29.274).
namespace pushlab::gtpv2 {

inline constexpr std::uint16_t kPort = 2123;
inline constexpr std::uint32_t kSequences = 1U << 23U;

/// Each response is its request's type plus one.
enum class Type : std::uint8_t {
  EchoRequest = 1,
  EchoResponse = 2,
  CreateSessionRequest = 32,
  CreateSessionResponse = 33,
  ModifyBearerRequest = 34,
  ModifyBearerResponse = 35,
  DeleteSessionRequest = 36,
  DeleteSessionResponse = 37,
  DeleteBearerRequest = 99,
  DeleteBearerResponse = 100,
  ReleaseAccessBearersRequest = 170,
  ReleaseAccessBearersResponse = 171,
  DownlinkDataNotification = 176,
  DownlinkDataNotificationAcknowledge = 177,
};

/// 8.4.
enum class Cause : std::uint8_t {
  ReactivationRequested = 8,
  RequestAccepted = 16,
  ContextNotFound = 64,
  InvalidMessageFormat = 65,
  MandatoryElementMissing = 70,
  AllAddressesOccupied = 84,
  RemotePeerNotResponding = 100,
};

/// 8.22.
enum class Interface : std::uint8_t {
  EnbUser = 0,
  SgwAccessUser = 1,
  SgwCoreUser = 4,
  PgwUser = 5,
  SgwCoreControl = 6,
  PgwControl = 7,
  MmeControl = 10,
  SgwAccessControl = 11,
};

/// A fully qualified TEID, with an IPv4 address.
struct FTeid {
  Interface interface {};
  IpAddress address;
  Teid teid{};

  bool operator==(const FTeid&) const = default;
};

/// The default bearer of a PDN connection.
struct Bearer {
  eps::Ebi id{};
  std::optional<FTeid> user;
  /// With it goes the rest of a Bearer QoS.
  std::optional<std::uint8_t> qci;
  /// From the P-GW.
  std::optional<std::uint32_t> chargingId;

  bool operator==(const Bearer&) const = default;
};

/// Whatever is empty is left out. The decoder sees to it that each type has what its receiver cannot do without.
struct Message {
  Type type = Type::EchoRequest;
  std::optional<Cause> cause;
  Imsi imsi;
  Msisdn msisdn;
  Apn apn;
  /// The PDN address, IPv4. In a request, 0.0.0.0 asks for a dynamic one.
  IpAddress address;
  std::optional<FTeid> sender;
  std::optional<FTeid> pgw;
  std::optional<eps::Ebi> linkedBearer;
  std::optional<Bearer> bearer;
  eps::Options options;
  std::optional<std::uint8_t> recovery;

  bool isAcceptance() const { return cause == Cause::RequestAccepted; }
  bool operator==(const Message&) const = default;
};

struct Header {
  Type type{};
  /// An echo has none.
  Teid teid{};
  std::uint32_t sequence = 0;
  ByteView body;
};

struct Packet {
  Teid teid{};
  std::uint32_t sequence = 0;
  Message message;

  bool operator==(const Packet&) const = default;
};

const char* toString(Type type);
const char* toString(Cause cause);
bool isResponse(Type type);
constexpr Type responseTo(Type request) { return static_cast<Type>(raw(request) + 1); }
/// GTPv1-C has the same port.
inline bool isVersion2(ByteView octets) { return !octets.empty() && octets.front() >> 5U == 2; }

Writer encode(const Packet& packet);
Decoded<Header> decodeHeader(ByteView octets, Layout* layout = nullptr);
Decoded<Message> decodeBody(const Header& header, Layout* layout = nullptr);
Decoded<Packet> decode(ByteView octets, Layout* layout = nullptr);

}  // namespace pushlab::gtpv2
