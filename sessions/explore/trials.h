#pragma once

#include <absl/container/flat_hash_set.h>

#include "emulators/kernel/beliefs.h"
#include "sessions/explore/disturbance.h"
#include "sessions/run/lab_session.h"

namespace pushlab::explore {

/// How long nothing is done before the nodes must agree. It outlasts the periodic updates and the implicit detach.
inline constexpr std::chrono::hours kQuietTime{3};
/// How much later than with no fault a fresh push may arrive.
inline constexpr std::chrono::hours kProbeGrace{1};

using TakenTransitions = absl::flat_hash_set<const Transition*>;

/// One way in which one run has ended badly.
struct Ending {
  BadEnd end{};
  /// The same in every run that ends so.
  std::string what;
  /// Null for a violation.
  const DeclaredLoss* declared = nullptr;
};

struct TrialResult {
  std::vector<Ending> endings;
  /// Of the scenario's own pushes: how many arrived, and when the last did.
  std::uint64_t delivered = 0;
  Time lastShown;
  /// When the nodes were asked whether they agree.
  Time quiet;
  /// The fresh pushes, and a wait after them.
  std::vector<TimelineStep> probes;
  /// At the very end.
  PushFigures pushes;
  /// The fresh pushes that arrive with no fault, and did not.
  std::uint64_t missed = 0;
};

/// Runs a scenario with faults, lets it settle, and judges it. Any number of threads may share it.
class Trials {
 public:
  /// A scenario past either is refused, since each of its frames costs some twenty runs.
  static constexpr std::uint32_t kMostFrames = 20'000;
  static constexpr std::uint32_t kMostSubscribers = 100'000;

  /// `base` is what the user has done to the run already.
  static Result<Trials> of(ScenarioPtr scenario, std::uint64_t seed, History base = {});

  const Scenario& scenario() const { return *scenario_; }
  std::uint64_t seed() const { return seed_; }
  const TrialResult& undisturbed() const { return undisturbed_; }
  /// False if no fresh push arrives even with no fault, so that recovery cannot be judged.
  bool canProbe() const;

  /// The run as far as its rest.
  Trace record(std::span<const Disturbance> faults) const;
  TrialResult run(std::span<const Disturbance> faults, TakenTransitions* taken = nullptr) const;

 private:
  /// A fresh push to one recipient.
  struct Arrival {
    std::size_t probe = 0;
    SubscriberId user{};
    /// Nothing if it never came.
    std::optional<Duration> latency;
  };
  struct Course {
    TrialResult result;
    Beliefs beliefs;
    std::vector<Arrival> arrivals;
  };

  Trials(ScenarioPtr scenario, std::uint64_t seed, History base);

  std::unique_ptr<LabSession> start(std::span<const Disturbance> faults) const;
  Course follow(std::span<const Disturbance> faults, TakenTransitions* taken) const;
  void probe(LabSession& session, Course& course) const;
  void judgeRecovery(Course& course, std::span<const Disturbance> faults) const;
  PhoneChange changeOf(SubscriberId user, const Beliefs& beliefs) const;
  const DeclaredLoss* declared(BadEnd end, PhoneChange phone, std::span<const Disturbance> faults) const;

  ScenarioPtr scenario_;
  std::uint64_t seed_;
  History base_;
  std::vector<Stimulus> probes_;
  TrialResult undisturbed_;
  Beliefs usualBeliefs_;
  std::vector<Arrival> usualArrivals_;
};

}  // namespace pushlab::explore
