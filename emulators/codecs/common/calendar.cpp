#include "emulators/codecs/common/calendar.h"

#include <array>

namespace pushlab {

namespace chrono = std::chrono;

CalendarFields fieldsOf(CalendarTime time) {
  const auto midnight = chrono::floor<chrono::days>(time);
  const chrono::year_month_day date(midnight);
  const auto seconds = static_cast<unsigned>((time - midnight).count());
  return {static_cast<unsigned>(int{date.year()}),
          unsigned{date.month()},
          unsigned{date.day()},
          seconds / 3600,
          seconds / 60 % 60,
          seconds % 60};
}

std::optional<CalendarTime> timeOf(const CalendarFields& fields) {
  const chrono::year_month_day date(chrono::year(static_cast<int>(fields.year)), chrono::month(fields.month),
                                    chrono::day(fields.day));
  if (!date.ok() || fields.hour > 23 || fields.minute > 59 || fields.second > 59) return std::nullopt;
  return chrono::sys_days(date) + chrono::seconds(fields.hour * 3600 + fields.minute * 60 + fields.second);
}

std::optional<CalendarFields> scanFields(std::string_view text, std::string_view pattern) {
  constexpr std::string_view kLetters = "YMDhms";
  if (text.size() != pattern.size()) return std::nullopt;
  std::array<unsigned, kLetters.size()> values{};
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t field = kLetters.find(pattern[i]);
    if (field == std::string_view::npos) {
      if (text[i] != pattern[i]) return std::nullopt;
      continue;
    }
    if (text[i] < '0' || text[i] > '9') return std::nullopt;
    values[field] = values[field] * 10 + static_cast<unsigned>(text[i] - '0');
  }
  return CalendarFields{values[0], values[1], values[2], values[3], values[4], values[5]};
}

}  // namespace pushlab
