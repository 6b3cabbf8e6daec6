#include <algorithm>

#include "app/graphics.h"
#include "app/progress.h"
#include "app/without_console.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/compare/comparison.h"
#include "sessions/compare/comparison_text.h"
#include "sessions/support/atomic_file.h"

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

ExitStatus compare(const CompareOptions& options, Graphics* graphics, const std::function<ExitStatus()>& handOver) {
  const Result<ChartFormat> format = options.chart ? chartFormatOf(*options.chart) : ChartFormat{};
  if (!format) return complain(format.error());
  if (options.chart && options.csv && isSameFile(*options.chart, *options.csv)) {
    return complain("--csv and --chart name the same file");
  }
  auto runs = planComparison({options.scenarios, options.overrides, options.sweeps, options.seed}, nodeKinds());
  if (!runs) return complain(runs.error().toString());

  for (PlannedRun& run : *runs) run.scenario = graphics == nullptr ? fitForThisBuild(run.scenario) : run.scenario;
  const auto hasFilters = [](const PlannedRun& run) { return !filtersOf(*run.scenario).empty(); };
  if (graphics == nullptr && (options.chart || std::ranges::any_of(*runs, hasFilters))) return handOver();
  warn(warningsOf(*runs));
  // Opened first, so that a bad path is not found out only after a long run.
  const auto csv = openOutput("--csv", options.csv, *runs);
  if (!csv) return complain(csv.error());
  const auto chart = openOutput("--chart", options.chart, *runs);
  if (!chart) return complain(chart.error());

  std::vector<Measurement> results = runAll(std::move(*runs), options);
  if (results.empty()) return cancelled();
  for (Measurement& run : results) run.judgeBy([graphics](const Trace& trace) { return graphics->matcher(trace); });
  if (*csv) (*csv)->write(octetsOf(toCsv(results)));
  if (*chart) (*chart)->write(octetsOf(graphics->draw(results, *format)));
  if (const auto written = AtomicFile::commitTogether(std::array{csv->get(), chart->get()}); !written) {
    return complain(written.error());
  }
  const bool passed = std::ranges::all_of(results, [](const Measurement& run) { return run.report.passed(); });
  return print(options.json ? toJson(results) : toTable(results),
               passed ? ExitStatus::Success : ExitStatus::ExpectationsFailed);
}

}  // namespace pushlab::app
