#include "emulators/base/time.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "emulators/base/text.h"

namespace pushlab {
namespace {

using namespace std::chrono_literals;

struct Unit {
  std::string_view name;
  Duration length;
};
constexpr std::array<Unit, 6> kUnits{{{"d", 24h}, {"h", 1h}, {"min", 1min}, {"s", 1s}, {"ms", 1ms}, {"us", 1us}}};

// Far enough below the range of Duration that sums of durations cannot overflow.
constexpr Duration kLongest = 3650 * 24h;

/// A bare "m" is left alone, since it could be meant for minutes or for milliseconds.
std::string symbolOf(std::string_view unit) {
  constexpr std::string_view kNoBreakSpace = "\u00a0";
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kWords{{{"day", "d"},
                                                                                 {"hour", "h"},
                                                                                 {"hr", "h"},
                                                                                 {"minute", "min"},
                                                                                 {"min", "min"},
                                                                                 {"second", "s"},
                                                                                 {"sec", "s"},
                                                                                 {"millisecond", "ms"},
                                                                                 {"µ", "us"}}};
  if (unit.starts_with(kNoBreakSpace)) unit.remove_prefix(kNoBreakSpace.size());
  std::string name = lowerCase(trimmed(unit));
  for (const auto& [word, symbol] : kWords) {
    if (name == word || name == std::string(word) + "s") return std::string(symbol);
  }
  return name;
}

}  // namespace

Result<Duration> parseDuration(std::string_view text) {
  text = trimmed(text);
  const std::size_t unitStart = std::min(text.find_first_not_of("0123456789.,"), text.size());
  std::string number(text.substr(0, unitStart));
  if (const std::size_t comma = number.find(','); comma != std::string::npos) {
    if (number.size() - comma == 4 && !number.starts_with("0,")) {
      return failure(
          fmt::format("the comma in '{}' could mark thousands or decimals; leave it out or use a point", text));
    }
    number[comma] = '.';
  }
  double amount = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), amount);
  const std::string unitName = symbolOf(text.substr(unitStart));
  if (error == std::errc{} && end == number.data() + number.size()) {
    if (amount == 0 && unitName.empty()) return Duration::zero();
    for (const Unit& unit : kUnits) {
      if (!equalIgnoringCase(unit.name, unitName)) continue;
      const double micros = amount * static_cast<double>(unit.length.count());
      if (micros > static_cast<double>(kLongest.count())) {
        return failure(fmt::format("'{}' is longer than the limit of {}", text, toString(kLongest)));
      }
      return Duration{std::llround(micros)};
    }
  }
  return failure(
      fmt::format("'{}' is not a duration; write a number and a unit (ms, s, min, h or d), such as 90s", text));
}

std::string toString(Duration duration) {
  if (duration == Duration::zero()) return "0s";
  if (duration > 1s && duration % 1s != 0s) return fmt::format("{}s", toSeconds(duration));
  const Unit& unit = *std::ranges::find_if(kUnits, [&](const Unit& u) { return duration % u.length == 0s; });
  return fmt::format("{}{}", duration / unit.length, unit.name);
}

}  // namespace pushlab
