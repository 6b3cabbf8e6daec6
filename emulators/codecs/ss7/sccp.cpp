#include "emulators/codecs/ss7/sccp.h"

#include "emulators/codecs/common/optional_layout.h"
#include "emulators/codecs/common/tlv.h"
#include "emulators/codecs/common/values.h"

namespace pushlab::sccp {
namespace {

constexpr std::uint8_t kUnitdata = 0x09;
constexpr std::size_t kFirstPointerAt = 2;

// The address indicator (3.4.1).
constexpr unsigned kHasPointCode = 0x01;
constexpr unsigned kHasSubsystem = 0x02;
constexpr unsigned kTitleMask = 0x3c;
/// A global title with translation type, numbering plan, encoding scheme and nature of address.
constexpr unsigned kFullTitle = 0x10;
constexpr unsigned kRouteOnSubsystem = 0x40;

constexpr unsigned kE164 = 0x10;
constexpr unsigned kOddDigits = 1;
constexpr unsigned kEvenDigits = 2;
constexpr unsigned kInternational = 4;

void writeAddress(Writer& out, const Address& address) {
  out.u8(kHasSubsystem | (address.number.empty() ? kRouteOnSubsystem : kFullTitle));
  out.u8(raw(address.subsystem));
  if (address.number.empty()) return;
  out.u8(0);
  out.u8(kE164 | (address.number.length() % 2 != 0 ? kOddDigits : kEvenDigits));
  out.u8(kInternational);
  tbcd::write(out, address.number, 0);
}

Address readAddress(Reader& message, ByteView value) {
  Reader in(value);
  Address address;
  const unsigned indicator = in.u8();
  if ((indicator & kHasPointCode) != 0) in.skip(2);
  if ((indicator & kHasSubsystem) != 0) address.subsystem = Subsystem{in.u8()};
  if ((indicator & kTitleMask) != 0) {
    in.require((indicator & kTitleMask) == kFullTitle, "the global title indicator is not 4");
    const bool odd = (in.u24() >> 8U & 0xfU) == kOddDigits;
    const ByteView digits = in.takeRest();
    address.number = NodeNumber::unpack(tbcd::readDigits(in, digits, 2 * digits.size() - (odd ? 1 : 0)).packed());
  }
  message.adopt(in);
  return address;
}

/// Reads a pointer, and gives the variable part that it points to.
[[gnu::always_inline]] inline ByteView readPart(Reader& in) {
  Reader part = in;
  const LengthField pointer = in.length<1>();
  in.require(pointer.value != 0, "a pointer to a mandatory SCCP parameter is zero");
  // A pointer is the length of what lies between it and its parameter (2.3).
  part.takeCounted(pointer, "an SCCP pointer");
  const ByteView value = tlv::readLv(part, "an SCCP parameter");
  in.adopt(part);
  return value;
}

[[gnu::always_inline]] inline Decoded<Unitdata> readUnitdata(ByteView octets, Layout* layout) {
  Reader in(octets, layout);
  if (in.u8() != kUnitdata) in.fail(DecodeError::Kind::UnknownMessage, "the SCCP message is not a UDT");
  in.skip(1);
  return in.finish(Unitdata{readAddress(in, readPart(in)), readAddress(in, readPart(in)), readPart(in)});
}

}  // namespace

Writer encode(const Unitdata& unitdata) {
  Writer out;
  out.u8(kUnitdata);
  out.u8(0);  // Class 0, with no return on error.
  out.zeros(3);
  const auto point = [&](std::size_t part) { out.setU8(kFirstPointerAt + part, out.size() - kFirstPointerAt - part); };
  point(0);
  tlv::nestLv(out, [&] { writeAddress(out, unitdata.called); });
  point(1);
  tlv::nestLv(out, [&] { writeAddress(out, unitdata.calling); });
  point(2);
  tlv::writeLv(out, unitdata.payload);
  return out;
}

Decoded<Unitdata> decode(ByteView octets, Layout* layout) {
  return readWithOptionalLayout<readUnitdata>(layout, octets);
}

}  // namespace pushlab::sccp
