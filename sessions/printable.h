#pragma once

#include <string>
#include <string_view>

namespace pushlab {

/// Any text as one line of UTF-8 that cannot steer a terminal or reverse what follows it. Control characters are
/// escaped, and an ellipsis stands for whatever lies past `maxCharacters`.
std::string printable(std::string_view text, std::size_t maxCharacters = std::string_view::npos);

}  // namespace pushlab
