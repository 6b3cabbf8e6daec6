#include <fmt/core.h>

#include <algorithm>

#include "app/commands.h"
#include "app/progress.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/capture/atomic_file.h"
#include "sessions/compare/comparison.h"
#include "sessions/compare/comparison_text.h"

namespace pushlab::app {
namespace {

std::vector<Measurement> runAll(std::vector<PlannedRun> runs, const CompareOptions& options) {
  Progress progress;
  Comparison comparison(std::move(runs), options.seed, options.jobs);
  while (!comparison.waitFor(std::chrono::milliseconds(50))) {
    if (Progress::cancelled()) comparison.cancel();
    progress.show(comparison.progress());
  }
  return comparison.results();
}

}  // namespace

ExitStatus compare(const CompareOptions& options) {
  auto runs = planComparison({options.scenarios, options.overrides, options.sweeps, options.seed}, nodeKinds());
  if (!runs) return complain(runs.error().toString());

  // Opened first, so that a bad path is not found out only after a long run.
  std::unique_ptr<AtomicFile> csv;
  if (options.csv) {
    for (const PlannedRun& run : *runs) {
      if (const auto safe = spareScenario("--csv", *options.csv, *run.scenario); !safe) return complain(safe.error());
    }
    auto opened = AtomicFile::create(*options.csv);
    if (!opened) return complain(opened.error());
    csv = std::move(*opened);
  }

  const std::vector<Measurement> results = runAll(std::move(*runs), options);
  if (results.empty()) return cancelled();
  if (csv) {
    csv->write(octetsOf(toCsv(results)));
    if (const auto written = csv->commit(); !written) return complain(written.error());
  }
  const bool passed = std::ranges::all_of(results, [](const Measurement& run) { return run.report.passed(); });
  return print(options.json ? toJson(results) : toTable(results),
               passed ? ExitStatus::Success : ExitStatus::ExpectationsFailed);
}

}  // namespace pushlab::app
