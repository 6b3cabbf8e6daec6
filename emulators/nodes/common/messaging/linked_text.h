#pragma once

#include <string>
#include <string_view>

namespace pushlab {

/// A cell broadcast is plain text, so its link is a last line in angle brackets (TR 23.974 7.4.2.3).
struct LinkedText {
  std::string text;
  /// Empty if there is none.
  std::string link;

  std::string joined() const { return link.empty() ? text : text + "\n<" + link + ">"; }

  static LinkedText from(std::string_view whole) {
    const std::size_t at = whole.rfind("\n<http://");
    if (at == std::string_view::npos || whole.find('>', at) != whole.size() - 1) return {std::string(whole), {}};
    return {std::string(whole.substr(0, at)), std::string(whole.substr(at + 2, whole.size() - at - 3))};
  }
};

}  // namespace pushlab
