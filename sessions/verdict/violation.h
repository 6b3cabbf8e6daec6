#pragma once

#include <cstdint>
#include <string>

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

}  // namespace pushlab
