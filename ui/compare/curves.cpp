#include "ui/compare/curves.h"

#include <algorithm>
#include <span>

#include "sessions/compare/measurement.h"

namespace pushlab::ui {
namespace {

QPointF pointAt(Duration time, std::uint64_t count) { return {toSeconds(time), static_cast<double>(count)}; }

std::uint64_t waiting(const Sample& sample) { return sample.hlrQueue + sample.queriesHeldBack; }

/// The samples up to the first after which the HLR has nothing to do.
std::span<const Sample> whileHlrIsBusy(const std::vector<Sample>& samples) {
  std::size_t count = samples.size();
  while (count > 1 && samples[count - 2].hlrQueries == samples.back().hlrQueries && waiting(samples[count - 2]) == 0) {
    --count;
  }
  return {samples.data(), count};
}

}  // namespace

Curve deliveryCurve(const Measurement& run) {
  if (!run.report.deliveryTime) return {};
  Curve curve;
  for (const Sample& sample : run.samples) {
    if (sample.time < *run.report.deliveryTime) curve << pointAt(sample.time, sample.delivered);
  }
  return curve << pointAt(*run.report.deliveryTime, run.report.pushes.delivered);
}

Curve latencyCurve(const Measurement& run) {
  if (run.latencies.empty()) return {};
  Curve curve{pointAt(run.latencies.front(), 0)};
  for (std::size_t i = 0; i < run.latencies.size(); ++i) curve << pointAt(run.latencies[i], i + 1);
  return curve;
}

Curve hlrRateCurve(const Measurement& run) {
  // A step that held only a query or two would show the sampling, not the load.
  constexpr std::uint64_t kLeastQueriesInStep = 200;
  constexpr std::size_t kMostSamplesInStep = 20;
  const std::span<const Sample> samples = whileHlrIsBusy(run.samples);
  Curve curve;
  for (std::size_t from = 0, to = 1; to < samples.size(); ++to) {
    const std::uint64_t queries = samples[to].hlrQueries - samples[from].hlrQueries;
    const double start = toSeconds(samples[from].time);
    const double end = toSeconds(samples[to].time);
    const bool full = queries >= kLeastQueriesInStep || to - from == kMostSamplesInStep || to + 1 == samples.size();
    if (!full || end <= start) continue;
    const double rate = static_cast<double>(queries) / (end - start);
    curve << QPointF(start, rate) << QPointF(end, rate);
    from = to;
  }
  if (!curve.empty()) curve << QPointF(curve.back().x(), 0);
  return curve;
}

Curve hlrQueueCurve(const Measurement& run) {
  const std::span<const Sample> samples = whileHlrIsBusy(run.samples);
  if (std::ranges::none_of(samples, waiting)) return {};
  Curve curve;
  for (const Sample& sample : samples) curve << pointAt(sample.time, waiting(sample));
  return curve;
}

}  // namespace pushlab::ui
