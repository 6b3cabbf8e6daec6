#include <fmt/core.h>

#include <cstdio>
#include <filesystem>

#include "app/commands.h"
#include "app/progress.h"
#include "emulators/base/text.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/compare/comparison.h"
#include "sessions/explore/exploration_report.h"
#include "sessions/support/atomic_file.h"
#include "sessions/support/printable.h"

namespace pushlab::app {
namespace {

Result<explore::Shard> shardOf(const std::optional<std::string>& text) {
  if (!text) return explore::Shard{};
  const auto parts = split(*text, '/');
  const explore::Shard shard{parseInteger<unsigned>(trimmed(parts.front())).value_or(0),
                             parseInteger<unsigned>(trimmed(parts.back())).value_or(0)};
  if (parts.size() == 2 && shard.number >= 1 && shard.number <= shard.count) return shard;
  return failure(fmt::format("--shard: '{}' is not I/N with I from 1 to N, such as 2/4", printable(*text)));
}

std::optional<explore::ExplorationResult> exploreAll(std::span<const explore::Trials> trials, explore::Shard shard,
                                                     const ExploreOptions& options) {
  Progress progress;
  explore::Exploration exploration(trials, options.depth, shard, options.jobs);
  std::optional<std::uint64_t> runs;
  for (bool isOver = false; !isOver;) {
    isOver = exploration.waitFor(std::chrono::milliseconds(runs ? 50 : 2));
    if (Progress::cancelled()) exploration.cancel();
    if (runs) {
      progress.show(static_cast<double>(exploration.runsMade()) /
                    static_cast<double>(std::max<std::uint64_t>(*runs, 1)));
    } else if ((runs = exploration.runsToMake()) && !Progress::cancelled()) {
      std::fputs(fmt::format("pushlab: {} runs to make\n", *runs).c_str(), stderr);
    }
  }
  return exploration.result();
}

Result<void> saveFindings(const explore::ExplorationResult& result, const std::filesystem::path& folder) {
  std::map<std::string, unsigned> saved;
  for (const explore::Finding& finding : result.findings) {
    const auto yaml = asScenario(finding);
    if (!yaml) return failure(yaml.error().toString());
    const Scenario& scenario = finding.trials->scenario();
    const std::string stem = fmt::format("{}-{}", std::filesystem::path(scenario.origin.name).filename().string(),
                                         explore::toString(finding.ending.end));
    const std::string path = folder / fmt::format("{}-{}.yaml", stem, ++saved[stem]);
    for (const explore::ScenarioFigures& explored : result.scenarios) {
      if (auto safe = spareScenario("--save", path, explored.trials->scenario()); !safe) return safe;
    }
    auto written = AtomicFile::create(path).and_then([&](const std::unique_ptr<AtomicFile>& file) {
      file->write(octetsOf(*yaml));
      return file->commit();
    });
    if (!written) return written;
  }
  return {};
}

}  // namespace

ExitStatus exploreFaults(const ExploreOptions& options) {
  const auto shard = shardOf(options.shard);
  if (!shard) return complain(shard.error());
  const auto planned = planComparison({options.scenarios, options.overrides, {}, options.seed}, nodeKinds());
  if (!planned) return complain(planned.error().toString());
  warn(warningsOf(*planned));

  // The outputs come first, so that a bad path is not found out only after a long run.
  const auto junit = openOutput("--junit", options.junit, *planned);
  if (!junit) return complain(junit.error());
  std::error_code error;
  if (options.save) std::filesystem::create_directories(*options.save, error);
  if (error) return complain(fmt::format("cannot make the folder '{}': {}", printable(*options.save), error.message()));

  std::vector<explore::Trials> trials;
  for (const PlannedRun& run : *planned) {
    auto prepared = explore::Trials::of(run.scenario, options.seed);
    if (!prepared) return complain(printable(prepared.error()));
    trials.push_back(std::move(*prepared));
  }
  const auto result = exploreAll(trials, *shard, options);
  if (!result) return cancelled();

  if (const auto saved = options.save ? saveFindings(*result, *options.save) : Result<void>{}; !saved)
    return complain(saved.error());
  if (*junit) (*junit)->write(octetsOf(toJunit(*result)));
  if (const auto written = *junit ? (*junit)->commit() : Result<void>{}; !written) return complain(written.error());
  return print(options.json ? toJson(*result) : toText(*result),
               result->violations() == 0 ? ExitStatus::Success : ExitStatus::ExpectationsFailed);
}

}  // namespace pushlab::app
