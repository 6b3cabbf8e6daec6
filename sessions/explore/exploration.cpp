#include "sessions/explore/exploration.h"

#include <algorithm>
#include <numeric>
#include <thread>

namespace pushlab::explore {

std::uint64_t ExplorationResult::runs() const {
  return std::transform_reduce(scenarios.begin(), scenarios.end(), std::uint64_t{0}, std::plus(),
                               std::mem_fn(&ScenarioFigures::runs));
}

std::uint64_t ExplorationResult::violations() const {
  return std::transform_reduce(scenarios.begin(), scenarios.end(), std::uint64_t{0}, std::plus(),
                               std::mem_fn(&ScenarioFigures::violations));
}

Exploration::Exploration(std::span<const Trials> trials, unsigned depth, Shard shard, unsigned threads)
    : trials_(trials), threads_(threads != 0 ? threads : std::max(1U, std::thread::hardware_concurrency())) {
  result_.depth = depth;
  for (const Trials& each : trials) result_.scenarios.push_back({&each});
  done_ = std::async(std::launch::async, &Exploration::runAll, this, shard);
}

Exploration::~Exploration() { cancel(); }

std::optional<std::uint64_t> Exploration::runsToMake() const {
  return isCounted_ ? std::optional(toMake_.load()) : std::nullopt;
}

void Exploration::runAll(Shard shard) {
  std::size_t dealt = 0;
  const auto deal = [&](std::size_t scenario, Disturbances first) {
    if (dealt++ % shard.count == shard.number - 1) jobs_.push_back({scenario, std::move(first)});
  };
  for (std::size_t i = 0; i < trials_.size() && !cancelled_; ++i) {
    deal(i, {});
    for (Disturbance& fault : disturbancesOf(trials_[i].scenario(), trials_[i].record({}))) deal(i, {std::move(fault)});
  }

  forEachJob([this](std::size_t job, TakenTransitions&) { toMake_ += 1 + secondsOf(jobs_[job]).size(); });
  isCounted_ = true;

  forEachJob([this](std::size_t job, TakenTransitions& taken) {
    Disturbances faults = jobs_[job].first;
    attempt(job, 0, faults, taken);
    faults.emplace_back();
    std::size_t place = 0;
    for (Disturbance& second : secondsOf(jobs_[job])) {
      if (cancelled_) return;
      faults.back() = std::move(second);
      attempt(job, ++place, faults, taken);
    }
  });
}

void Exploration::forEachJob(const std::function<void(std::size_t, TakenTransitions&)>& work) {
  std::atomic<std::size_t> next = 0;
  std::vector<std::future<void>> workers;
  while (workers.size() < std::min<std::size_t>(threads_, jobs_.size())) {
    workers.push_back(std::async(std::launch::async, [&] {
      TakenTransitions taken;
      for (std::size_t job = next++; job < jobs_.size() && !cancelled_; job = next++) work(job, taken);
      const std::scoped_lock lock(mutex_);
      result_.taken.merge(taken);
    }));
  }
  for (std::future<void>& worker : workers) worker.get();
}

Disturbances Exploration::secondsOf(const Job& job) const {
  if (result_.depth < 2 || job.first.empty()) return {};
  const Trials& trials = trials_[job.scenario];
  return disturbancesOf(trials.scenario(), trials.record(job.first), &job.first.front());
}

void Exploration::attempt(std::size_t job, std::size_t place, const Disturbances& faults, TakenTransitions& taken) {
  const std::size_t scenario = jobs_[job].scenario;
  const Trials& trials = trials_[scenario];
  const std::vector<Ending> endings = trials.run(faults, &taken).endings;
  ++made_;

  const std::scoped_lock lock(mutex_);
  ++result_.scenarios[scenario].runs;
  if (std::ranges::count(endings, nullptr, &Ending::declared) > 0) ++result_.scenarios[scenario].violations;
  const Rank rank{faults.size(), job, place};
  for (const Ending& ending : endings) {
    const std::ptrdiff_t loss = ending.declared != nullptr ? ending.declared - trials.scenario().losses.data() : -1;
    auto& [finding, best] = findings_[{scenario, loss, ending.end, ending.what}];
    if (finding.count++ > 0 && best < rank) continue;
    finding = {&trials, ending, finding.count, faults};
    best = rank;
  }
}

std::optional<ExplorationResult> Exploration::result() {
  done_.get();
  if (cancelled_) return std::nullopt;
  for (auto& [key, ranked] : findings_) result_.findings.push_back(std::move(ranked.first));
  return std::move(result_);
}

}  // namespace pushlab::explore
