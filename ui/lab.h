#pragma once

#include <QDeadlineTimer>
#include <QTimer>
#include <atomic>
#include <memory>
#include <optional>

#include "sessions/lab_session.h"
#include "sessions/trace/chart_rows.h"
#include "sessions/traffic_history.h"
#include "ui/support/signal.h"
#include "ui/support/worker.h"

namespace pushlab::ui {

struct RunRequest {
  /// A bundled name or a path. A file is read afresh each time.
  std::string scenario;
  Overrides overrides;
  std::uint64_t seed = LabSession::kDefaultSeed;
};

/// The console's model: one session, played at a pace that a person can follow, and what the user has picked in it.
/// Every panel draws this and sends its commands here. The engine runs in slices of a few milliseconds.
class Lab {
 public:
  enum class Activity { Loading, Running, Paused, AtRest };
  enum class Tone { Notice, Warning };

  /// A speed at which nothing waits.
  static constexpr double kFlatOut = 0;

  explicit Lab(NodeKinds kinds);
  ~Lab();

  /// A session has replaced the last.
  Signal<> opened;
  /// Anything about the run has changed: its rows, its nodes' state or its activity.
  Signal<> changed;
  Signal<> selected;
  Signal<Tone, const std::string&> told;
  /// The session that was open stays open.
  Signal<const Mistake&> refused;

  void open(RunRequest request, bool startRunning = true);
  void restart();
  void run();
  void pause();
  /// Gives up what is being loaded, or else the run, which goes back to its start.
  void cancel();
  /// Shows one more message, or one more hop of the last. At rest, it lets time pass until something happens.
  void step();
  /// Runs flat out until the first push is submitted, and from there at the chosen speed.
  void skipToPush();
  /// In messages a second.
  void setSpeed(double speed);
  void setFilter(ChartFilter filter);
  void intervene(Stimulus stimulus);

  /// Picks a frame for the lesson and the inspector. They follow the run for as long as it is in the newest message.
  void select(FrameId frame);
  void stopFollowing() { following_ = false; }
  void chooseSubscriber(SubscriberId subscriber);
  /// Limits the chart to the subscriber whom the selected message concerns or, if it is limited, shows everyone again.
  void toggleFollow();

  Activity activity() const;
  /// It is running, or will be once it has loaded.
  bool isUnderWay() const { return loading_ ? startRunning_ : activity() == Activity::Running; }
  bool isOpen() const { return run_ != nullptr; }
  bool following() const { return following_; }
  FrameId selection() const { return selection_; }
  SubscriberId subscriber() const { return subscriber_; }
  const ChartFilter& filter() const { return filter_; }
  const RunRequest& request() const { return request_; }
  /// Only once the run is at rest.
  const std::optional<Report>& verdict() const { return verdict_; }

  // These need an open session.
  const LabSession& session() const { return run_->session; }
  const Scenario& scenario() const { return session().scenario(); }
  const NetworkPlan& plan() const { return scenario().plan; }
  const Trace& trace() const { return session().trace(); }
  const TrafficHistory& traffic() const { return run_->traffic; }
  bool hasPushed() const;
  bool hasCrowd() const { return scenario().subscribers.size() > 1; }
  std::optional<SubscriberId> selectedSubscriber() const;
  /// The rows are being made anew for another filter.
  bool isRebuilding() const { return rebuilding_; }
  const ChartRows& rows() const { return *rows_; }
  /// One event may send several messages, which are shown one at a time.
  std::size_t shownMessages() const { return shownMessages_; }
  std::size_t shownRows() const;
  std::optional<std::size_t> selectedRow() const;

 private:
  struct Run {
    Run(const ScenarioPtr& scenario, std::uint64_t seed);

    TrafficHistory traffic;
    LabSession session;
  };
  enum class Beat { None, Message, Hop, Idle, Rest };

  void adopt(std::shared_ptr<Run> run, const RunRequest& request);
  void wake(std::chrono::milliseconds delay = {});
  bool isFlatOut() const { return running_ && (speed_ == kFlatOut || (skipping_ && !hasPushed())); }
  void tick();
  bool catchUp(const QDeadlineTimer& slice);
  Beat advance(const QDeadlineTimer& slice);
  void stepEngine();
  void judge();
  void followNewest();

  NodeKinds kinds_;
  RunRequest request_;
  std::shared_ptr<Run> run_;
  std::optional<ChartRows> rows_;
  ChartFilter filter_;
  std::optional<Report> verdict_;
  std::vector<Stimulus> waiting_;
  std::size_t shownMessages_ = 0;
  FrameId selection_ = FrameId::None;
  SubscriberId subscriber_{};
  double speed_ = 1;
  std::atomic<unsigned> latestRequest_ = 0;
  unsigned stepsWanted_ = 0;
  bool loading_ = false;
  bool startRunning_ = false;
  /// It stays set at rest, so that an intervention carries on as the run was going.
  bool running_ = false;
  bool following_ = true;
  bool skipping_ = false;
  /// Background timers are being let run.
  bool idling_ = false;
  /// An intervention is due, and what it does at once is to be shown even in a pause.
  bool settling_ = false;
  bool rebuilding_ = false;
  /// The worker is reading the session, which must not move meanwhile.
  bool judging_ = false;
  QTimer timer_;
  QDeadlineTimer redraw_;
  Worker worker_;
};

}  // namespace pushlab::ui
