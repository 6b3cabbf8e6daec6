#include "sessions/compare/comparison.h"

#include <fmt/core.h>

#include <algorithm>
#include <thread>

#include "emulators/base/text.h"

namespace pushlab {
namespace {

Checked<std::vector<SweepPoint>> pointsOf(const ComparisonRequest& request) {
  std::vector<SweepPoint> points(1);
  for (const std::string& sweep : request.sweeps) {
    const auto mistake = [&](std::string cause) {
      return std::unexpected(Mistake{{"--sweep " + sweep}, std::move(cause)});
    };
    const std::size_t equals = sweep.find('=');
    if (equals == std::string::npos || equals == 0) return mistake("write KEY=A,B,C");
    const std::string key(trimmed(std::string_view(sweep).substr(0, equals)));
    const auto isKey = [&](const auto& earlier) { return equalIgnoringCase(earlier.first, key); };
    if (std::ranges::any_of(points.front(), isKey)) return mistake(fmt::format("{} is swept twice", key));
    const auto values = split(std::string_view(sweep).substr(equals + 1), ',');
    if (points.size() * values.size() * request.scenarios.size() > ComparisonRequest::kMaxRuns) {
      return mistake(fmt::format("that makes more than the limit of {} runs", ComparisonRequest::kMaxRuns));
    }
    std::vector<SweepPoint> wider;
    for (const SweepPoint& point : points) {
      for (const std::string_view value : values) wider.emplace_back(point).emplace_back(key, trimmed(value));
    }
    points = std::move(wider);
  }
  return points;
}

/// Whether the scenario has the parameter, or the node, link or group, that the override starts with.
bool concerns(const Scenario& scenario, std::string_view override) {
  const std::string_view head = trimmed(override.substr(0, override.find_first_of(".=")));
  const auto has = [&](const auto& items) {
    return std::ranges::any_of(items, [&](const auto& item) { return equalIgnoringCase(item.name, head); });
  };
  return has(scenario.parameters) || has(scenario.plan.nodes) || has(scenario.plan.links) ||
         has(scenario.subscribers.groups());
}

}  // namespace

Checked<std::vector<PlannedRun>> planComparison(const ComparisonRequest& request, NodeKinds kinds) {
  if (request.scenarios.size() > ComparisonRequest::kMaxRuns) {
    return std::unexpected(
        Mistake{{}, fmt::format("that is more than the limit of {} runs", ComparisonRequest::kMaxRuns)});
  }
  const auto points = pointsOf(request);
  if (!points) return std::unexpected(points.error());
  std::vector<ScenarioPtr> plain;
  for (const std::string& name : request.scenarios) {
    const auto scenario = loadScenario(name, {}, kinds);
    if (!scenario) return std::unexpected(scenario.error());
    plain.push_back(*scenario);
  }

  std::vector<PlannedRun> runs;
  for (const ScenarioPtr& scenario : plain) {
    for (const SweepPoint& point : *points) {
      Overrides overrides = request.overrides;
      for (const auto& [key, value] : point) overrides.push_back(fmt::format("{}={}", key, value));
      // One that concerns no scenario stays, so that the reader explains it.
      std::erase_if(overrides, [&](const std::string& override) {
        return !concerns(*scenario, override) &&
               std::ranges::any_of(plain, [&](const ScenarioPtr& other) { return concerns(*other, override); });
      });
      const auto varied = readScenario(scenario->origin, overrides, kinds);
      if (!varied) return std::unexpected(varied.error());
      runs.push_back({*varied, point});
    }
  }
  return runs;
}

std::vector<std::string> warningsOf(const std::vector<PlannedRun>& runs) {
  std::vector<std::string> all;
  const auto add = [&](const std::string& warning) {
    if (std::ranges::count(all, warning) == 0) all.push_back(warning);
  };
  for (const PlannedRun& run : runs) {
    std::ranges::for_each(run.scenario->warnings, add);
    for (const auto& [key, value] : run.sweep) {
      if (value.size() == 3 && value.front() == '0' && parseInteger<int>(value)) {
        add(fmt::format("--sweep {}: '{}' is a value of its own, since commas part the values", key, value));
      }
    }
  }
  return all;
}

Comparison::Comparison(std::vector<PlannedRun> runs, std::uint64_t seed, unsigned threads) : seed_(seed) {
  for (PlannedRun& run : runs) {
    Job& job = jobs_.emplace_back();
    job.run = std::move(run);
    job.control.cancelled = &cancelled_;
  }
  if (threads == 0) threads = std::max(1U, std::thread::hardware_concurrency());
  while (workers_.size() < std::min<std::size_t>(threads, jobs_.size())) {
    workers_.push_back(std::async(std::launch::async, &Comparison::work, this));
  }
}

Comparison::~Comparison() { cancel(); }

void Comparison::work() {
  for (std::size_t index = nextJob_++; index < jobs_.size() && !cancelled_; index = nextJob_++) {
    Job& job = jobs_[index];
    job.result = measure(job.run.scenario, seed_, job.control);
  }
}

double Comparison::progress() const {
  double sum = 0;
  for (const Job& job : jobs_) sum += job.control.progress;
  return jobs_.empty() ? 1 : sum / static_cast<double>(jobs_.size());
}

bool Comparison::waitFor(std::chrono::milliseconds time) const {
  return std::ranges::all_of(workers_,
                             [&](const auto& worker) { return worker.wait_for(time) == std::future_status::ready; });
}

std::vector<Measurement> Comparison::results() {
  for (auto& worker : std::exchange(workers_, {})) worker.get();
  if (cancelled_) return {};
  std::vector<Measurement> results;
  for (Job& job : jobs_) {
    Measurement& measurement = results.emplace_back(*job.result);
    measurement.sweep = job.run.sweep;
    for (const auto& [key, value] : job.run.sweep) measurement.label += fmt::format(" {}={}", key, value);
  }
  return results;
}

}  // namespace pushlab
