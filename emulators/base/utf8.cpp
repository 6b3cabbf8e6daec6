#include "emulators/base/utf8.h"

#include <array>
#include <cstdint>
#include <cstring>

namespace pushlab::utf8 {

std::optional<char32_t> takeFirst(std::string_view& text) {
  const auto lead = static_cast<std::uint8_t>(text.front());
  text.remove_prefix(1);
  if (lead < 0x80) return lead;
  const std::size_t following = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
  if (lead < 0xc0 || lead > 0xf4 || text.size() < following) return std::nullopt;
  char32_t character = lead & (0x3fU >> following);
  for (const char next : text.substr(0, following)) {
    const auto octet = static_cast<std::uint8_t>(next);
    if ((octet & 0xc0U) != 0x80) return std::nullopt;
    character = character << 6U | (octet & 0x3fU);
  }
  constexpr std::array<char32_t, 4> kLeast{0, 0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xd800 && character <= 0xdfff;
  if (character < kLeast[following] || character > 0x10ffff || surrogate) return std::nullopt;
  text.remove_prefix(following);
  return character;
}

bool isValid(std::string_view text) {
  while (!text.empty()) {
    constexpr std::uint64_t kHighBits = 0x8080'8080'8080'8080;
    std::uint64_t word = kHighBits;
    if (text.size() >= sizeof word) std::memcpy(&word, text.data(), sizeof word);
    if ((word & kHighBits) == 0) {
      text.remove_prefix(sizeof word);
    } else if (!takeFirst(text)) {
      return false;
    }
  }
  return true;
}

void append(std::string& text, char32_t character) {
  constexpr std::array<unsigned, 4> kLead{0, 0xc0, 0xe0, 0xf0};
  unsigned following = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text += static_cast<char>(kLead[following] | character >> (6 * following));
  while (following-- > 0) text += static_cast<char>(0x80U | (character >> (6 * following) & 0x3fU));
}

std::string repaired(std::string_view text) {
  if (isValid(text)) return std::string(text);
  std::string result;
  while (!text.empty()) append(result, takeFirst(text).value_or(kReplacement));
  return result;
}

}  // namespace pushlab::utf8
