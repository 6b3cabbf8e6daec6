#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pushlab::utf8 {

inline constexpr char32_t kReplacement = 0xfffd;

/// Well formed as in RFC 3629: no overlong forms, no surrogates, nothing past U+10FFFF.
bool isValid(std::string_view text);

/// Removes the first character of a text that is not empty. If that is ill formed, removes one octet and gives nothing.
std::optional<char32_t> takeFirst(std::string_view& text);

void append(std::string& text, char32_t character);

/// The text with U+FFFD for each ill-formed octet.
std::string repaired(std::string_view text);

}  // namespace pushlab::utf8
