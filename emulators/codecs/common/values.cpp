#include "emulators/codecs/common/values.h"

#include <algorithm>
#include <array>

namespace pushlab {
namespace {

constexpr unsigned kFiller = 0xf;
constexpr unsigned kImsiIdentity = 1;

using SemiOctets = std::array<std::uint8_t, AnyDigits::kMaxLength + 2>;

/// The digits, from index `first` on.
SemiOctets spread(AnyDigits digits, std::size_t first, unsigned filler) {
  SemiOctets halves{};
  halves[first + digits.length()] = static_cast<std::uint8_t>(filler);
  std::uint64_t rest = digits.value();
  for (std::size_t i = digits.length(); i-- > 0; rest /= 10) halves[first + i] = static_cast<std::uint8_t>(rest % 10);
  return halves;
}

void pack(Writer& out, const SemiOctets& halves, std::size_t count) {
  std::uint8_t* at = out.extend((count + 1) / 2);
  for (std::size_t i = 0; i < count; i += 2) *at++ = static_cast<std::uint8_t>(halves[i + 1] << 4U | halves[i]);
}

}  // namespace

void tbcd::writeDigits(Writer& out, AnyDigits digits, unsigned filler) {
  pack(out, spread(digits, 0, filler), digits.length());
}

AnyDigits tbcd::readDigits(Reader& message, ByteView value, std::size_t count, std::size_t skipped) {
  std::uint64_t number = 0;
  std::size_t length = 0;
  for (std::size_t i = skipped; i < std::min(count, 2 * value.size()); ++i) {
    const unsigned digit = value[i / 2] >> (i % 2 * 4) & 0xfU;
    if (digit == kFiller) break;
    if (digit > 9 || ++length > AnyDigits::kMaxLength) {
      message.fail(DecodeError::Kind::Invalid, "a number is not up to 15 decimal digits");
      return {};
    }
    number = number * 10 + digit;
  }
  return {number, length};
}

void writeMobileIdentity(Writer& out, Imsi imsi) {
  SemiOctets halves = spread(AnyDigits::unpack(imsi.packed()), 1, kFiller);
  halves[0] = static_cast<std::uint8_t>(imsi.length() % 2 << 3U | kImsiIdentity);
  pack(out, halves, imsi.length() + 1);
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
  Reader in(value);
  while (!in.atEnd()) {
    const std::string_view label = textOf(in.take(in.u8()));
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
