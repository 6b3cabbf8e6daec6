#pragma once

#include <cstddef>
#include <string_view>

/// What a scenario may ask of its reader. docs/scenarios.md states each of these.
namespace pushlab::limits {

inline constexpr std::size_t kFileOctets = std::size_t{1} << 20U;
inline constexpr std::size_t kNesting = 32;
inline constexpr std::size_t kKeysInMap = 2'000;
/// In one file, once its aliases are expanded.
inline constexpr std::size_t kValues = 200'000;
/// Of text, once aliases or parameters are expanded.
inline constexpr std::size_t kExpandedOctets = std::size_t{16} << 20U;
inline constexpr std::size_t kIncludes = 64;
inline constexpr std::size_t kPhases = 64;
/// Of a scenario and all the files that it reads.
inline constexpr std::size_t kOctetsInAll = std::size_t{2} << 20U;
inline constexpr std::size_t kValuesInAll = 400'000;
// A session file holds the rows of a CSV file as part of its scenario, which must stay within kFileOctets.
inline constexpr std::size_t kListedSubscribers = 10'000;
inline constexpr std::size_t kListedOctets = std::size_t{800} << 10U;
inline constexpr std::string_view kLatestStep = "100d";
inline constexpr std::size_t kFaults = 1'000;
inline constexpr std::string_view kLongestDelay = "1d";

}  // namespace pushlab::limits
