#pragma once

#include <expected>
#include <string>
#include <string_view>
#include <vector>

namespace pushlab {

/// Where a value came from: a line of a file, or a command-line option, which has no line.
struct Place {
  std::string source;
  int line = 0;

  bool operator==(const Place&) const = default;
};

/// Something wrong in a scenario. The reader's parts throw it, and its entry points return it.
struct Mistake {
  Place place;
  std::string cause;

  /// As "file:line: cause".
  std::string toString() const;
};

template <typename T>
using Checked = std::expected<T, Mistake>;

using Names = std::vector<std::string_view>;

[[noreturn]] void refuse(const Place& place, std::string cause);

/// As "unknown node 'gsn'; did you mean 'ggsn'?", or with the choices if none is near.
std::string unknownName(std::string_view what, std::string_view name, const Names& known);

template <typename Range>
Names namesOf(const Range& items) {
  Names names;
  for (const auto& item : items) {
    if constexpr (requires { item->name; }) {
      names.push_back(item->name);
    } else {
      names.push_back(item.name);
    }
  }
  return names;
}

}  // namespace pushlab
