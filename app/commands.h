#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pushlab::app {

enum class ExitStatus { Success = 0, ExpectationsFailed = 1, BadInput = 2 };

struct ScenarioOptions {
  /// A bundled name or a path.
  std::string scenario;
  std::uint64_t seed = 1;
  std::vector<std::string> overrides;
};

struct ListOptions {
  bool json = false;
};

struct ShowOptions {
  std::string scenario;
  bool expand = false;
};

struct RunOptions : ScenarioOptions {
  std::optional<std::string> capture;
  bool json = false;
  bool transport = false;
};

ExitStatus list(const ListOptions& options);
ExitStatus show(const ShowOptions& options);
ExitStatus run(const RunOptions& options);
ExitStatus console(const ScenarioOptions& options);

/// Writes to standard output, and returns `status` unless that fails.
ExitStatus print(std::string_view text, ExitStatus status = ExitStatus::Success);
/// Writes one line to standard error.
ExitStatus complain(std::string_view cause);

}  // namespace pushlab::app
