#pragma once

#include <atomic>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sessions/run/lab_session.h"
#include "sessions/verdict/field_judge.h"

namespace pushlab {

/// The state of a run at one time.
struct Sample {
  /// Since the first push was submitted.
  Duration time{};
  std::uint64_t delivered = 0;
  /// So far.
  std::uint64_t hlrQueries = 0;
  std::uint64_t hlrQueue = 0;
  /// Queries that their senders hold back, to spare the HLR.
  std::uint64_t queriesHeldBack = 0;
};

/// The swept keys with the values that one run has.
using SweepPoint = std::vector<std::pair<std::string, std::string>>;

/// One run of a comparison.
struct Measurement {
  /// The scenario's name and the swept values.
  std::string label;
  SweepPoint sweep;
  Report report;
  /// Evenly spaced but for the last, and a few hundred at most.
  std::vector<Sample> samples;
  /// The latency at each percentile from 1 to 100; empty if nothing was delivered.
  std::vector<Duration> latencies;

  struct Recording {
    ScenarioPtr scenario;
    Trace trace;
  };
  /// Kept only if the scenario expects something that Wireshark must judge.
  std::shared_ptr<const Recording> unjudged;

  /// Judges those expectations, and lets the recording go.
  void judgeBy(const std::function<Matcher(const Trace&)>& matcherOf);
};

/// Lets another thread follow a long run and stop it.
struct RunControl {
  /// From 0 to 1.
  std::atomic<double> progress = 0;
  const std::atomic<bool>* cancelled = nullptr;
};

/// A guess at how much of a run is done, from 0 to 1: mostly the share of its pushes that have an outcome.
double progressOf(const LabSession& session);

/// Runs a scenario to its end. Gives nothing if it was cancelled.
std::optional<Measurement> measure(const ScenarioPtr& scenario, std::uint64_t seed, RunControl& control);

}  // namespace pushlab
