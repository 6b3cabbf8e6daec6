#include "emulators/codecs/common/values.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace pushlab {
namespace {

constexpr unsigned kFiller = 0xf;
constexpr unsigned kImsiIdentity = 1;

constexpr std::uint64_t kEachHalf = 0x1111'1111'1111'1111;

/// Eight decimal digits, one to a semi-octet, with the first of them in the lowest.
std::uint64_t semiOctetsOf(std::uint64_t eightDigits) {
  // Each step splits every lane in two by a multiplication, where a loop would divide once for each digit.
  std::uint64_t lanes = eightDigits / 10'000 | eightDigits % 10'000 << 32U;
  const std::uint64_t hundreds = (lanes * 10'486 >> 20U) & 0x0000'007f'0000'007f;
  lanes = hundreds | (lanes - hundreds * 100) << 16U;
  const std::uint64_t tens = (lanes * 103 >> 10U) & 0x000f'000f'000f'000f;
  lanes = tens | (lanes - tens * 10) << 4U;
  lanes = (lanes | lanes >> 8U) & 0x0000'ffff'0000'ffff;
  return (lanes | lanes >> 16U) & 0xffff'ffff;
}

/// The digits in the order of the wire, from the lowest semi-octet up, with the filler after them.
std::uint64_t semiOctetsOf(AnyDigits digits, unsigned filler) {
  constexpr std::uint64_t kEightDigits = 100'000'000;
  if (digits.empty()) return filler;
  const std::uint64_t sixteen =
      semiOctetsOf(digits.value() / kEightDigits) | semiOctetsOf(digits.value() % kEightDigits) << 32U;
  return sixteen >> 4 * (16 - digits.length()) | std::uint64_t{filler} << 4 * digits.length();
}

/// The number that sixteen semi-octets spell, the lowest first.
std::uint64_t valueOf(std::uint64_t halves) {
  halves = (halves & 0x0f0f'0f0f'0f0f'0f0f) * 10 + (halves >> 4U & 0x0f0f'0f0f'0f0f'0f0f);
  halves = (halves & 0x00ff'00ff'00ff'00ff) * 100 + (halves >> 8U & 0x00ff'00ff'00ff'00ff);
  halves = (halves & 0x0000'ffff'0000'ffff) * 10'000 + (halves >> 16U & 0x0000'ffff'0000'ffff);
  return (halves & 0xffff'ffff) * 100'000'000 + (halves >> 32U);
}

void pack(Writer& out, std::uint64_t halves, std::size_t count) {
  static_assert(std::endian::native == std::endian::little);
  std::memcpy(out.extend((count + 1) / 2), &halves, (count + 1) / 2);
}

}  // namespace

void tbcd::writeDigits(Writer& out, AnyDigits digits, unsigned filler) {
  pack(out, semiOctetsOf(digits, filler), digits.length());
}

AnyDigits tbcd::readDigits(Reader& message, ByteView value, std::size_t count, std::size_t skipped) {
  // What is not there reads as filler.
  __uint128_t wide = ~__uint128_t{0};
  if (!value.empty()) std::memcpy(&wide, value.data(), std::min(value.size(), sizeof wide));
  if (count < 2 * sizeof wide) wide |= ~__uint128_t{0} << 4 * count;
  const auto halves = static_cast<std::uint64_t>(wide >> 4 * skipped);

  const std::uint64_t aboveNine = halves >> 3U & (halves >> 2U | halves >> 1U) & kEachHalf;
  const auto length = static_cast<std::size_t>(std::countr_zero(aboveNine)) / 4;
  if (length > AnyDigits::kMaxLength || (halves >> 4 * length & 0xfU) != kFiller) {
    message.fail(DecodeError::Kind::Invalid, "a number is not up to 15 decimal digits");
    return {};
  }
  return {length == 0 ? 0 : valueOf(halves << 4 * (16 - length)), length};
}

void writeMobileIdentity(Writer& out, Imsi imsi) {
  const std::uint64_t digits = semiOctetsOf(AnyDigits::unpack(imsi.packed()), kFiller);
  pack(out, digits << 4U | imsi.length() % 2 << 3U | kImsiIdentity, imsi.length() + 1);
}

Imsi readImsiIdentity(Reader& message, ByteView value) {
  message.require(!value.empty() && (value[0] & 7U) == kImsiIdentity, "a mobile identity is not an IMSI");
  return Imsi::unpack(tbcd::readDigits(message, value, 2 * value.size(), 1).packed());
}

void writeRoutingArea(Writer& out, const RoutingArea& area) {
  const unsigned mcc = area.mcc;
  const unsigned mnc = area.threeDigitMnc ? area.mnc / 10U : area.mnc;
  out.u8(mcc / 10 % 10 << 4U | mcc / 100);
  out.u8((area.threeDigitMnc ? area.mnc % 10U : kFiller) << 4U | mcc % 10);
  out.u8(mnc % 10 << 4U | mnc / 10);
  out.u16(area.lac);
  out.u8(area.rac);
}

// Digits past 9 are let through: a mobile that has no valid area may send them (10.5.5.15).
RoutingArea readRoutingArea(Reader& message, ByteView value) {
  Reader in(value);
  const unsigned plmn = in.u24();
  const auto digit = [plmn](unsigned shift) { return plmn >> shift & 0xfU; };
  const bool threeDigits = digit(12) != kFiller;
  const unsigned mnc = digit(0) * 10 + digit(4);
  const RoutingArea area{.mcc = static_cast<std::uint16_t>(digit(16) * 100 + digit(20) * 10 + digit(8)),
                         .mnc = static_cast<std::uint16_t>(threeDigits ? mnc * 10 + digit(12) : mnc),
                         .threeDigitMnc = threeDigits,
                         .lac = in.u16(),
                         .rac = in.u8()};
  message.require(in.ok(), "a routing area identity is too short");
  return area;
}

void writeApn(Writer& out, const Apn& apn) {
  for (std::string_view rest = apn.toString(); !rest.empty();) {
    const std::string_view label = rest.substr(0, rest.find('.'));
    out.u8(label.size());
    out.text(label);
    rest.remove_prefix(std::min(label.size() + 1, rest.size()));
  }
}

Apn readApn(Reader& message, ByteView value) {
  constexpr std::size_t kLongest = 100;
  message.require(value.size() <= kLongest, "an APN is longer than 100 octets");
  std::string name;
  Reader in = message.within(value);
  while (!in.atEnd()) {
    const std::string_view label = textOf(in.takeCounted(in.length<1>(), "a label"));
    in.require(std::ranges::all_of(label, [](char c) { return c > ' ' && c <= '~' && c != '.'; }), "");
    if (!name.empty()) name += '.';
    name += label;
  }
  message.require(in.ok(), "an APN is not a run of printable labels");
  return Apn(std::move(name));
}

void writePdpType(Writer& out, PdpType type, unsigned spare) {
  constexpr unsigned kEtsi = 0;
  constexpr unsigned kIetf = 1;
  out.u8(spare << 4U | (type == PdpType::Ppp ? kEtsi : kIetf));
  out.u8(raw(type));
}

void writePdpAddress(Writer& out, const PdpAddress& address, unsigned spare) {
  writePdpType(out, address.type, spare);
  writeIpAddress(out, address.address);
}

PdpAddress readPdpAddress(Reader& message, ByteView value) {
  const std::size_t typeSize = std::min<std::size_t>(2, value.size());
  return readPdpAddress(message, value.first(typeSize), value.subspan(typeSize));
}

PdpAddress readPdpAddress(Reader& message, ByteView type, ByteView address) {
  constexpr std::size_t kDualStackSize = 20;
  message.require(type.size() == 2, "a PDP address has no type");
  if (type.size() != 2) return {};
  return {PdpType{type[1]},
          readIpAddress(message, address.size() == kDualStackSize ? ByteView(address.first(4)) : address)};
}

void writeIpAddress(Writer& out, IpAddress address) {
  if (!address.empty()) address.write(out);
}

IpAddress readIpAddress(Reader& message, ByteView value) {
  message.require(value.empty() || value.size() == 4 || value.size() == 16, "an IP address is not 4 or 16 octets long");
  return IpAddress::fromOctets(value);
}

Qos readQos(Reader& message, ByteView value) {
  Qos qos;
  message.require(value.size() >= 3, "a quality of service is shorter than 3 octets");
  qos.octets.assign(value.first(std::min(value.size(), decltype(qos.octets)::kCapacity)));
  return qos;
}

}  // namespace pushlab
