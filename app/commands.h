#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emulators/base/result.h"

namespace pushlab {
struct Scenario;
}  // namespace pushlab

namespace pushlab::app {

class Graphics;

enum class ExitStatus { Success = 0, ExpectationsFailed = 1, BadInput = 2, Cancelled = 130 };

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

struct CompareOptions : ScenarioOptions {
  std::vector<std::string> scenarios;
  std::vector<std::string> sweeps;
  std::optional<std::string> csv;
  std::optional<std::string> chart;
  /// Zero takes one for each core.
  unsigned jobs = 0;
  bool json = false;
};

ExitStatus list(const ListOptions& options);
ExitStatus show(const ShowOptions& options);
ExitStatus run(const RunOptions& options);
/// `graphics` may be null unless a chart is wanted.
ExitStatus compare(const CompareOptions& options, Graphics* graphics);
ExitStatus console(const ScenarioOptions& options, Graphics& graphics);

/// Writes to standard output, and returns `status` unless that fails.
ExitStatus print(std::string_view text, ExitStatus status = ExitStatus::Success);
/// Writes one line to standard error.
ExitStatus complain(std::string_view cause);
ExitStatus cancelled();

/// Fails if `path`, which `option` is to write, is the scenario's own file.
Result<void> spareScenario(std::string_view option, const std::string& path, const Scenario& scenario);

}  // namespace pushlab::app
