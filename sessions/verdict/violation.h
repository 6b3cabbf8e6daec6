#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace pushlab {

/// An invariant of the lab that does not hold.
struct Violation {
  enum class Kind : std::uint8_t { NoRest, Leak, Duplicate, WrongPhone, Outcome };

  Kind kind{};
  /// The same in every run that breaks the invariant in this way.
  std::string what;
  /// With this run's figures.
  std::string text;
};

inline std::vector<std::string> textsOf(const std::vector<Violation>& violations) {
  std::vector<std::string> texts;
  for (const Violation& violation : violations) texts.push_back(violation.text);
  return texts;
}

}  // namespace pushlab
