#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "emulators/kernel/simulation.h"
#include "sessions/history/fault_injector.h"
#include "sessions/history/history.h"
#include "sessions/scenario/scenario.h"
#include "sessions/trace/trace.h"
#include "sessions/verdict/report.h"

namespace pushlab {

class FrameTally;
class PushLedger;

/// One run of a scenario. It is a pure function of the scenario, the seed and the interventions, so a new session
/// with the same three rebuilds any moment of it. With nothing watching, it keeps only counters and the push ledger.
class LabSession {
 public:
  static constexpr std::uint64_t kDefaultSeed = 1;

  explicit LabSession(ScenarioPtr scenario, std::uint64_t seed = kDefaultSeed, std::vector<Intervention> replay = {},
                      std::vector<FrameTampering> tamperings = {});
  LabSession(const LabSession&) = delete;
  LabSession& operator=(const LabSession&) = delete;
  ~LabSession();

  const Scenario& scenario() const { return *scenario_; }
  const ScenarioPtr& sharedScenario() const { return scenario_; }
  std::uint64_t seed() const { return seed_; }
  const std::vector<Intervention>& interventions() const { return interventions_; }
  /// How many of them have happened.
  std::size_t replayed() const { return replayed_; }
  History history() const { return {interventions_, faults_.byHand()}; }
  Simulation& simulation() { return simulation_; }
  const Simulation& simulation() const { return simulation_; }
  const PushLedger& pushes() const { return *ledger_; }

  /// The observer must last for as long as the session is run.
  void watch(FrameObserver& observer) { simulation_.observers().frames.push_back(&observer); }
  /// Call it before the first step.
  void startRecording();
  void stopRecording();
  /// Empty unless recording was started.
  const Trace& trace() const { return recorder_.trace(); }

  Time now() const { return simulation_.now(); }
  Moment moment() const { return {simulation_.eventsRun(), now()}; }
  bool atRest() const {
    return simulation_.atRest() && replayed_ == interventions_.size() && !(settles_ && awaitsOutcome());
  }
  /// While it is on, the run is not at rest until every push has an outcome.
  void settle(bool isOn) { settles_ = isOn; }
  std::optional<Time> nextDue();

  /// Runs one event, even a background one. Returns false if there is none.
  bool step();
  /// Runs until a frame is sent. Returns false if the run comes to rest first.
  bool stepToFrame();
  /// Runs all that is due up to and at `time`, and leaves the clock there.
  void runUntil(Time time);
  /// Runs on to a moment of an earlier session with the same history.
  void runTo(Moment moment);
  /// Runs at most `events` events, so that a caller can show progress. Returns true once the run is over.
  bool runSome(std::uint64_t events);
  /// Returns false if it gave up at the event limit.
  bool runToRest();

  /// More events than any scenario of this size should need. A run that gets there has failed.
  std::uint64_t eventLimit() const { return eventLimit_; }
  bool isOver() const { return atRest() || cutShort_ || simulation_.eventsRun() >= eventLimit_; }

  /// Does it now, and keeps it for replay. What had yet to be replayed is dropped.
  void intervene(Stimulus stimulus);
  /// The same without keeping it, for a live session that nobody will replay.
  void stimulate(Stimulus stimulus);
  /// Ends a run that has not come to rest, and that is not to blame for it. What the nodes still hold is pending.
  void cutShort() { cutShort_ = true; }

  /// It audits every node, which takes a while in a large population.
  Report report() const;
  /// Of that, only the pushes, what is due, and the violations.
  Report invariants() const;
  /// The counters and the message expectations alone, which cost the same at any size.
  Report progress() const;

 private:
  void allowFor(const Stimulus& stimulus);
  bool awaitsOutcome() const;
  bool isReplayDue();
  void replayDue();

  ScenarioPtr scenario_;
  std::uint64_t seed_;
  std::uint64_t eventLimit_;
  std::vector<Intervention> interventions_;
  std::size_t replayed_ = 0;
  bool cutShort_ = false;
  bool settles_;
  /// An audit is dear, so after one has found pushes pending, the next waits for either of these.
  mutable Time nextAudit_;
  mutable std::uint64_t deliveredByNextAudit_ = 0;
  FaultInjector faults_;
  std::unique_ptr<FrameTally> tally_;
  std::unique_ptr<PushLedger> ledger_;
  TraceRecorder recorder_;
  Simulation simulation_;
};

/// A recording session, not yet run. `scenario` is a bundled name, a path or, if it has a colon followed by a space,
/// YAML. Meant for tests and tools: a mistake is thrown as std::invalid_argument.
std::unique_ptr<LabSession> openSession(const std::string& scenario, NodeKinds kinds, const Overrides& overrides = {},
                                        std::uint64_t seed = LabSession::kDefaultSeed);

}  // namespace pushlab
