#include "emulators/codecs/policy/radius.h"

#include <openssl/crypto.h>
#include <openssl/md5.h>

#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/common/values.h"

namespace pushlab::radius {
namespace {

constexpr tlv::Format kFormat{.lengthCoversHeader = true, .element = "a RADIUS attribute"};

enum class Code : std::uint8_t { Request = 4, Response = 5 };

namespace attribute {
enum : std::uint8_t {
  UserName = 1,
  NasIpAddress = 4,
  FramedIpAddress = 8,
  VendorSpecific = 26,
  CalledStationId = 30,
  CallingStationId = 31,
  StatusType = 40,
  SessionId = 44,
  TerminateCause = 49,
  NasIpv6Address = 95,
  FramedInterfaceId = 96,
  FramedIpv6Prefix = 97,
  FramedIpv6Address = 168
};
}

constexpr std::uint32_t k3gpp = 10415;
constexpr std::uint8_t k3gppImsi = 1;
constexpr std::size_t kAuthenticatorAt = 4;
constexpr std::size_t kHeaderSize = 20;
constexpr std::size_t kMaxValueSize = 253;
constexpr std::uint8_t kPrefixBits = 64;

/// The digest of a packet with `seed` in place of its authenticator, followed by the secret (RFC 2866 3).
Authenticator digest(ByteView packet, const Authenticator& seed, std::string_view secret) {
  MD5_CTX context;
  MD5_Init(&context);
  for (const ByteView piece : {ByteView(packet.first(kAuthenticatorAt)), ByteView(seed),
                               ByteView(packet.subspan(kHeaderSize)), octetsOf(secret)}) {
    MD5_Update(&context, piece.data(), piece.size());
  }
  Authenticator result{};
  MD5_Final(result.data(), &context);
  return result;
}

void begin(Writer& out, Code code, std::uint8_t identifier) {
  out.u8(raw(code));
  out.u8(identifier);
  out.zeros(kHeaderSize - 2);
}

void seal(Writer& out, const Authenticator& seed, std::string_view secret) {
  out.setU16(2, out.size());
  std::ranges::copy(digest(out, seed, secret), out.data() + kAuthenticatorAt);
}

/// Gives the attributes.
ByteView readAfterCode(Reader& in) {
  in.skip(1);
  const LengthField length = in.length<2>();
  in.skip(Authenticator{}.size());
  in.require(length.value >= kHeaderSize, "the RADIUS length is less than its header");
  return in.takeCounted(length, "the RADIUS message", kHeaderSize);
}

/// The attributes of an authentic packet with this code.
Decoded<ByteView> open(ByteView octets, Code code, const Authenticator& seed, std::string_view secret) {
  Reader in(octets);
  if (Code{in.u8()} != code) in.fail(DecodeError::Kind::UnknownMessage, "the RADIUS code is not the one expected");
  const ByteView attributes = readAfterCode(in);
  if (in.ok()) {
    const Authenticator right = digest(octets.first(kHeaderSize + attributes.size()), seed, secret);
    if (CRYPTO_memcmp(octets.data() + kAuthenticatorAt, right.data(), right.size()) != 0)
      return undecodable(DecodeError::Kind::BadChecksum, "the RADIUS authenticator does not match the shared secret");
  }
  return in.finish(attributes);
}

void writeText(Writer& out, unsigned type, std::string_view text) {
  if (!text.empty()) tlv::write<kFormat>(out, type, octetsOf(text.substr(0, kMaxValueSize)));
}

void writeAddress(Writer& out, unsigned v4Type, unsigned v6Type, IpAddress address) {
  if (!address.empty()) tlv::nest<kFormat>(out, address.isV4() ? v4Type : v6Type, [&] { address.write(out); });
}

IpAddress readAddress(const tlv::Elements& attributes, unsigned v4Type, unsigned v6Type) {
  return readIpAddress(attributes.message(), attributes.valueOf(attributes.has(v4Type) ? v4Type : v6Type));
}

/// A context has a prefix, and the interface identifier makes an address of it (TS 29.061 16.4.3).
void writeUserAddress(Writer& out, IpAddress address) {
  if (address.empty()) return;
  if (address.isV4()) return tlv::nest<kFormat>(out, attribute::FramedIpAddress, [&] { address.write(out); });
  tlv::nest<kFormat>(out, attribute::FramedIpv6Prefix, [&] {
    out.u8(0);
    out.u8(kPrefixBits);
    out.u64(address.high());
  });
  tlv::nest<kFormat>(out, attribute::FramedInterfaceId, [&] { out.u64(address.low()); });
}

IpAddress readUserAddress(const tlv::Elements& attributes) {
  if (attributes.has(attribute::FramedIpAddress) || attributes.has(attribute::FramedIpv6Address) ||
      !attributes.has(attribute::FramedIpv6Prefix))
    return readAddress(attributes, attribute::FramedIpAddress, attribute::FramedIpv6Address);
  constexpr std::size_t kBeforePrefix = 2;
  constexpr std::size_t kHalf = 8;
  const ByteView prefix = attributes.valueOf(attribute::FramedIpv6Prefix);
  const ByteView identifier = attributes.valueOf(attribute::FramedInterfaceId);
  std::array<std::uint8_t, 2 * kHalf> octets{};
  if (prefix.size() < kBeforePrefix || prefix.size() > kBeforePrefix + octets.size() ||
      (!identifier.empty() && identifier.size() != kHalf)) {
    attributes.message().fail(DecodeError::Kind::Invalid, "an IPv6 prefix or interface identifier has a wrong length");
    return {};
  }
  std::ranges::copy(prefix.subspan(kBeforePrefix), octets.begin());
  std::ranges::copy(identifier, octets.begin() + kHalf);
  return IpAddress::fromOctets(octets);
}

Imsi readImsi(const tlv::Elements& attributes) {
  for (std::size_t i = 0; const auto value = attributes.find(attribute::VendorSpecific, i); ++i) {
    Reader vendor = attributes.message().within(*value);
    if (vendor.u32() != k3gpp) continue;
    if (const auto imsi = tlv::readAll<kFormat>(vendor).find(k3gppImsi))
      return Imsi::from(textOf(*imsi)).value_or(Imsi{});
  }
  return {};
}

Decoded<AccountingRequest> readRequest(Reader& in, std::uint8_t identifier) {
  const auto attributes = tlv::readAll<kFormat>(in);
  const auto text = [&](unsigned type) { return textOf(attributes.valueOf(type)); };
  std::string_view caller = text(attribute::CallingStationId);
  if (caller.starts_with('+')) caller.remove_prefix(1);
  return in.finish(AccountingRequest{
      .identifier = identifier,
      .status = attributes.needNumber<StatusType>(attribute::StatusType, "Acct-Status-Type is missing"),
      .sessionId = text(attribute::SessionId),
      .nasAddress = readAddress(attributes, attribute::NasIpAddress, attribute::NasIpv6Address),
      .framedAddress = readUserAddress(attributes),
      .msisdn = Msisdn::from(caller).value_or(Msisdn{}),
      .apn = Apn(std::string(text(attribute::CalledStationId))),
      .userName = text(attribute::UserName),
      .imsi = readImsi(attributes),
      .terminateCause = attributes.findNumber<TerminateCause>(attribute::TerminateCause)});
}

}  // namespace

const char* toString(StatusType status) {
  switch (status) {
    case StatusType::Start: return "Start";
    case StatusType::Stop: return "Stop";
    case StatusType::InterimUpdate: return "Interim-Update";
    case StatusType::AccountingOn: return "Accounting-On";
    case StatusType::AccountingOff: return "Accounting-Off";
    case StatusType::Failed: return "Failed";
  }
  return "Unknown status type";
}

const char* toString(TerminateCause cause) {
  switch (cause) {
    case TerminateCause::UserRequest: return "User Request";
    case TerminateCause::LostCarrier: return "Lost Carrier";
    case TerminateCause::LostService: return "Lost Service";
    case TerminateCause::IdleTimeout: return "Idle Timeout";
    case TerminateCause::SessionTimeout: return "Session Timeout";
    case TerminateCause::AdminReset: return "Admin Reset";
    case TerminateCause::PortError: return "Port Error";
    case TerminateCause::NasError: return "NAS Error";
    case TerminateCause::NasRequest: return "NAS Request";
    case TerminateCause::NasReboot: return "NAS Reboot";
    case TerminateCause::ServiceUnavailable: return "Service Unavailable";
    case TerminateCause::UserError: return "User Error";
  }
  return "Unknown terminate cause";
}

Authenticator authenticatorOf(ByteView packet) {
  Authenticator result{};
  if (packet.size() >= kHeaderSize) std::ranges::copy(packet.subspan(kAuthenticatorAt, result.size()), result.begin());
  return result;
}

Authenticator requestAuthenticator(ByteView packet, std::string_view secret) {
  return packet.size() < kHeaderSize ? Authenticator{} : digest(packet, {}, secret);
}

bool isRequest(ByteView packet) { return packet.size() >= kHeaderSize && Code{packet[0]} == Code::Request; }

std::optional<std::uint8_t> identifierOf(ByteView packet) {
  if (packet.size() < kHeaderSize) return std::nullopt;
  return packet[1];
}

Writer encode(const AccountingRequest& request, std::string_view secret) {
  Writer out;
  begin(out, Code::Request, request.identifier);
  tlv::writeNumber<kFormat>(out, attribute::StatusType, request.status);
  writeText(out, attribute::SessionId, request.sessionId);
  writeText(out, attribute::UserName, request.userName);
  writeAddress(out, attribute::NasIpAddress, attribute::NasIpv6Address, request.nasAddress);
  writeUserAddress(out, request.framedAddress);
  writeText(out, attribute::CalledStationId, request.apn.toString());
  writeText(out, attribute::CallingStationId, request.msisdn.toString());
  tlv::writeNumber<kFormat>(out, attribute::TerminateCause, request.terminateCause);
  if (!request.imsi.empty()) {
    tlv::nest<kFormat>(out, attribute::VendorSpecific, [&] {
      out.u32(k3gpp);
      writeText(out, k3gppImsi, request.imsi.toString());
    });
  }
  seal(out, {}, secret);
  return out;
}

Writer encode(const AccountingResponse& response, const Authenticator& request, std::string_view secret) {
  Writer out;
  begin(out, Code::Response, response.identifier);
  seal(out, request, secret);
  return out;
}

Decoded<AccountingRequest> decodeRequest(ByteView octets, std::string_view secret) {
  const auto body = open(octets, Code::Request, {}, secret);
  if (!body) return std::unexpected(body.error());
  Reader in(*body);
  return readRequest(in, octets[1]);
}

Decoded<AccountingRequest> decodeUnverified(ByteView octets, Layout* layout) {
  Reader header(octets, layout);
  const Code code{header.u8()};
  Reader in = header.within(readAfterCode(header));
  if (!header.ok()) return header.finish(AccountingRequest{});
  if (code != Code::Request)
    return undecodable(DecodeError::Kind::UnknownMessage, "the RADIUS code is not a request's");
  if (layout != nullptr) {
    layout->noteChecksum(
        octets.subspan(kAuthenticatorAt, Authenticator{}.size()), octets,
        [](ByteView covered, ByteView) { return copyOf(requestAuthenticator(covered, kDefaultSecret)); });
  }
  return readRequest(in, octets[1]);
}

Decoded<AccountingResponse> decodeResponse(ByteView octets, const Authenticator& request, std::string_view secret) {
  return open(octets, Code::Response, request, secret).transform([&](ByteView) {
    return AccountingResponse{octets[1]};
  });
}

}  // namespace pushlab::radius
