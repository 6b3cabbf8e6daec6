#pragma once

#include <atomic>
#include <future>
#include <map>
#include <mutex>

#include "sessions/explore/trials.h"

namespace pushlab::explore {

/// One of `count` equal shares of the runs, from 1.
struct Shard {
  unsigned number = 1;
  unsigned count = 1;
};

/// All the runs that have ended badly in one way.
struct Finding {
  const Trials* trials = nullptr;
  Ending ending;
  std::uint64_t count = 0;
  /// The fewest that lead to it, and of those the first.
  Disturbances faults;
};

struct ScenarioFigures {
  const Trials* trials = nullptr;
  std::uint64_t runs = 0;
  /// Runs with a bad end that the scenario does not declare.
  std::uint64_t violations = 0;
};

struct ExplorationResult {
  unsigned depth = 1;
  std::vector<ScenarioFigures> scenarios;
  /// By scenario, with the violations first.
  std::vector<Finding> findings;
  TakenTransitions taken;

  std::uint64_t runs() const;
  std::uint64_t violations() const;
};

/// Every fault, or every pair of faults, of some scenarios, on threads of its own. The result does not depend on how
/// many there are, and points into the trials.
class Exploration {
 public:
  /// With no number of threads, it takes one for each core.
  Exploration(std::span<const Trials> trials, unsigned depth, Shard shard = {}, unsigned threads = 0);
  /// Cancels, and waits for the threads.
  ~Exploration();

  /// Nothing while they are being counted, which at depth 2 takes a run for each first fault.
  std::optional<std::uint64_t> runsToMake() const;
  std::uint64_t runsMade() const { return made_; }
  void cancel() { cancelled_ = true; }
  /// Returns true once it has ended or been cancelled.
  bool waitFor(std::chrono::milliseconds time) const { return done_.wait_for(time) == std::future_status::ready; }
  /// Waits. Nothing if it was cancelled.
  std::optional<ExplorationResult> result();

 private:
  /// One first fault, or none, with all the second ones.
  struct Job {
    std::size_t scenario = 0;
    Disturbances first;
  };
  using FindingKey = std::tuple<std::size_t, std::ptrdiff_t, BadEnd, std::string>;
  /// How many faults, then the job, then the place in it.
  using Rank = std::tuple<std::size_t, std::size_t, std::size_t>;

  void runAll(Shard shard);
  void forEachJob(const std::function<void(std::size_t job, TakenTransitions&)>& work);
  Disturbances secondsOf(const Job& job) const;
  void attempt(std::size_t job, std::size_t place, const Disturbances& faults, TakenTransitions& taken);

  std::span<const Trials> trials_;
  unsigned threads_;
  std::vector<Job> jobs_;
  std::atomic<std::uint64_t> toMake_ = 0;
  std::atomic<std::uint64_t> made_ = 0;
  std::atomic<bool> isCounted_ = false;
  std::atomic<bool> cancelled_ = false;
  std::mutex mutex_;
  ExplorationResult result_;
  std::map<FindingKey, std::pair<Finding, Rank>> findings_;
  std::future<void> done_;
};

}  // namespace pushlab::explore
