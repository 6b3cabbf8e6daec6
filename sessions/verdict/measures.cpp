#include "sessions/verdict/measures.h"

#include <algorithm>
#include <cmath>

namespace pushlab {

std::vector<Duration> latenciesOf(const PushLedger& ledger) {
  std::vector<Duration> latencies;
  latencies.reserve(ledger.delivered());
  for (const PushLedger::Record& record : ledger.records()) {
    if (record.delivered) latencies.push_back(record.shown - record.submitted);
  }
  std::ranges::sort(latencies);
  return latencies;
}

Duration percentile(const std::vector<Duration>& sorted, double share) {
  // The margin keeps a product such as 0.95 * 100 from being rounded up a whole rank.
  const double rank = std::ceil(share * static_cast<double>(sorted.size()) - 1e-9);
  return sorted[static_cast<std::size_t>(std::max(rank, 1.0)) - 1];
}

void addTimings(const PushLedger& ledger, Report& report) {
  const std::vector<Duration> latencies = latenciesOf(ledger);
  if (latencies.empty()) return;
  report.latency = {percentile(latencies, 0.50), percentile(latencies, 0.95), percentile(latencies, 0.99)};
  Time last;
  for (const PushLedger::Record& record : ledger.records()) {
    if (record.delivered) last = std::max(last, record.shown);
  }
  report.deliveryTime = last - ledger.records().front().submitted;
}

HlrLoad hlrLoadOf(const Simulation& simulation) {
  HlrLoad load;
  for (std::size_t i = 0; i < simulation.plan().nodes.size(); ++i) {
    const Node& node = simulation.node(static_cast<NodeId>(i));
    const auto level = [&](std::string_view name) {
      const Gauge* gauge = node.findGauge(name);
      return gauge != nullptr ? static_cast<std::uint64_t>(gauge->value) : 0;
    };
    load.queries += level("routing_queries");
    load.heldBack += level("waiting_queries");
    if (node.findGauge("routing_queries") != nullptr) load.queue += level("queue");
  }
  return load;
}

void addNodeLoads(const Simulation& simulation, Report& report) {
  report.hlrQueries = hlrLoadOf(simulation).queries;
  for (std::size_t i = 0; i < simulation.plan().nodes.size(); ++i) {
    const Node& node = simulation.node(static_cast<NodeId>(i));
    std::vector<NamedCount> figures{{"peak_contexts"}, {"peak_addresses"}, {"peak_waiting_octets"}};
    for (const Gauge& gauge : node.gauges()) {
      const std::string name = std::string(gauge.isTotal ? "" : "peak_") + gauge.name;
      const auto known = std::ranges::find(figures, name, &NamedCount::name);
      (known != figures.end() ? *known : figures.emplace_back(NamedCount{name})).count =
          static_cast<std::uint64_t>(gauge.peak);
    }
    report.nodes.push_back({node.name(), std::move(figures)});
  }
}

}  // namespace pushlab
