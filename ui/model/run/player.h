#pragma once

#include "ui/model/chart/chart_selection.h"
#include "ui/model/run/judge.h"
#include "ui/model/run/live_peers.h"
#include "ui/model/run/replayer.h"

namespace pushlab::ui {

/// Runs the current run forwards at a pace that a person can follow, in slices of a few milliseconds.
class Player {
 public:
  enum class Activity { Loading, Running, Paused, AtRest };
  /// A speed at which nothing waits.
  static constexpr double kFlatOut = 0;

  Player(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Judge& judge, const Replayer& replayer,
         LivePeers& peers, Notices& notices);

  /// Its activity or the run's moment has changed.
  Signal<> changed;
  /// An exception has stopped the engine in the middle of an event, so only a fresh one can go on.
  Signal<const std::string&> failed;

  void run();
  void pause();
  /// Shows one more message or expiry. At rest, it lets time pass until something happens.
  void step();
  /// Runs flat out until the first push is submitted, and from there at the chosen speed.
  void skipToPush();
  /// Runs, and does not come to rest before all that is due by then has happened.
  void runOnTo(Time time);
  /// In messages a second.
  void setSpeed(double speed);

  Activity activity() const;
  /// It is running, or will be once it has loaded.
  bool isUnderWay() const { return replayer_.isBusy() ? runsNext_ : activity() == Activity::Running; }
  /// It stays so at rest, so that a change carries on as the run was going.
  bool wantsToRun() const { return running_; }
  bool hasFailed() const { return failed_; }

  // These are for the models that replace or change the run.
  /// Whether the run that is being loaded or replayed is to go on by itself, unless the user says otherwise meanwhile.
  void setRunsNext(bool runs) { runsNext_ = runs; }
  /// The current run has another engine. Unless it has the same frames, the jobs that wait are dropped.
  void reset(bool sameFrames);
  /// Does a job as soon as no worker is reading or replacing the session.
  void whenFree(std::function<void()> job);
  /// Shows what an intervention does at once, even in a pause.
  void showIntervention();
  /// Goes on after a load or a replay, however that ended.
  void resume();

 private:
  /// Why advance() has returned.
  enum class Advance { OutOfTime, NewStep, InterventionShown, AtRest, AwaitsMatches };

  void wake(std::chrono::milliseconds delay = {}) { timer_.start(delay); }
  void wakeUnlessWaiting(std::chrono::milliseconds delay = {});
  bool isFlatOut() const { return running_ && (speed_ == kFlatOut || (skipping_ && !run_.hasPushed())); }
  bool show(const ChartRow& step);
  bool mayRest();
  void tick();
  bool catchUp(const QDeadlineTimer& slice);
  Advance play(const QDeadlineTimer& slice);
  Advance advance(const QDeadlineTimer& slice);
  void stepEngine();
  void fail(const std::string& cause);

  CurrentRun& run_;
  ChartModel& chart_;
  ChartSelection& selection_;
  Judge& judge_;
  const Replayer& replayer_;
  LivePeers& peers_;
  Notices& notices_;

  double speed_ = 1;
  unsigned stepsWanted_ = 0;
  bool running_ = false;
  bool runsNext_ = false;
  bool skipping_ = false;
  /// Background timers are being let run.
  bool idling_ = false;
  std::optional<Time> restsAfter_;
  bool interventionDue_ = false;
  bool failed_ = false;
  std::vector<std::function<void()>> jobs_;
  QTimer timer_;
  QDeadlineTimer redraw_;
};

}  // namespace pushlab::ui
