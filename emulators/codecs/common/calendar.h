#pragma once

#include <optional>
#include <string_view>

#include "emulators/base/time.h"

namespace pushlab {

/// A date and time of day in UTC, as messages spell them.
struct CalendarFields {
  unsigned year = 1970;
  unsigned month = 1;
  unsigned day = 1;
  unsigned hour = 0;
  unsigned minute = 0;
  unsigned second = 0;
};

CalendarFields fieldsOf(CalendarTime time);
/// Nothing if there is no such date or time.
std::optional<CalendarTime> timeOf(const CalendarFields& fields);

/// Two digits stand for a year from 1970 to 2069.
constexpr unsigned fullYear(unsigned twoDigits) { return twoDigits + (twoDigits < 70 ? 2000 : 1900); }

/// Reads digits as the pattern's letters say (Y, M, D, h, m, s). Its other characters must match, and so must the
/// length.
std::optional<CalendarFields> scanFields(std::string_view text, std::string_view pattern);

}  // namespace pushlab
