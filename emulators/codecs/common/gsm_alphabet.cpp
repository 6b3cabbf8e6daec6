#include "emulators/codecs/common/gsm_alphabet.h"

#include <array>

#include "emulators/base/utf8.h"

namespace pushlab::gsm7 {
namespace {

constexpr std::u16string_view kBasic =
    u"@£$¥èéùìòÇ\nØø\rÅå"
    u"Δ_ΦΓΛΩΠΨΣΘΞ\x1bÆæßÉ"
    u" !\"#¤%&'()*+,-./"
    u"0123456789:;<=>?"
    u"¡ABCDEFGHIJKLMNO"
    u"PQRSTUVWXYZÄÖÑÜ§"
    u"¿abcdefghijklmno"
    u"pqrstuvwxyzäöñüà";
static_assert(kBasic.size() == 128);

constexpr std::u16string_view kExtended = u"\f^{}\\[~]|€";
constexpr std::array<std::uint8_t, kExtended.size()> kExtendedSeptets{0x0a, 0x14, 0x28, 0x29, 0x2f,
                                                                      0x3c, 0x3d, 0x3e, 0x40, 0x65};

// An escape before any other septet is ignored, and two in a row show as a space.
char32_t escaped(std::uint8_t septet) {
  for (std::size_t i = 0; i < kExtended.size(); ++i) {
    if (kExtendedSeptets[i] == septet) return kExtended[i];
  }
  return septet == kEscape ? u' ' : kBasic[septet];
}

}  // namespace

bool append(Bytes& septets, char32_t character) {
  if (character == kEscape || character > 0xffff) return false;
  const auto unit = static_cast<char16_t>(character);
  const std::size_t basic = unit < kBasic.size() && kBasic[unit] == unit ? unit : kBasic.find(unit);
  if (basic != std::u16string_view::npos) {
    septets.push_back(static_cast<std::uint8_t>(basic));
    return true;
  }
  const std::size_t extended = kExtended.find(unit);
  if (extended == std::u16string_view::npos) return false;
  septets.push_back(kEscape);
  septets.push_back(kExtendedSeptets[extended]);
  return true;
}

std::string toUtf8(ByteView septets) {
  std::string text;
  text.reserve(septets.size());
  bool escaping = false;
  for (const std::uint8_t septet : septets) {
    const bool afterEscape = escaping;
    escaping = !afterEscape && septet == kEscape;
    if (escaping) continue;
    utf8::append(text, septet >= kBasic.size() ? utf8::kReplacement : afterEscape ? escaped(septet) : kBasic[septet]);
  }
  if (escaping) text += ' ';
  return text;
}

void pack(Writer& out, ByteView septets, std::size_t fillBits) {
  unsigned pending = 0;
  std::size_t bits = fillBits;
  for (const std::uint8_t septet : septets) {
    pending |= (septet & 0x7fU) << bits;
    bits += 7;
    if (bits < 8) continue;
    out.u8(pending);
    pending >>= 8U;
    bits -= 8;
  }
  if (bits != 0) out.u8(pending);
}

}  // namespace pushlab::gsm7
