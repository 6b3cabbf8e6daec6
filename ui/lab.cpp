#include "ui/lab.h"

#include <fmt/core.h>

#include "sessions/verdict/push_ledger.h"

namespace pushlab::ui {
namespace {

using namespace std::chrono_literals;

constexpr std::chrono::milliseconds kSlice = 8ms;
constexpr std::chrono::milliseconds kRacingRedraw = 100ms;
constexpr std::chrono::duration<double, std::milli> kMessageBeat = 1000ms;
constexpr std::chrono::duration<double, std::milli> kHopBeat = 400ms;
constexpr std::size_t kRowsAtOnce = 4096;
/// Each costs some hundreds of octets, with its row and what the nodes did meanwhile.
constexpr std::uint32_t kMostRecordedFrames = 5'000'000;

}  // namespace

Lab::Run::Run(const ScenarioPtr& scenario, std::uint64_t seed) : traffic(scenario->plan), session(scenario, seed) {
  session.watch(traffic);
  session.startRecording();
}

Lab::Lab(NodeKinds kinds) : kinds_(kinds) {
  timer_.setSingleShot(true);
  QObject::connect(&timer_, &QTimer::timeout, [this] { tick(); });
}

/// The worker skips a request that is out of date.
Lab::~Lab() { ++latestRequest_; }

void Lab::open(RunRequest request, bool startRunning) {
  loading_ = true;
  startRunning_ = startRunning;
  const unsigned ticket = ++latestRequest_;
  const auto build = [this, request, ticket]() -> Checked<std::shared_ptr<Run>> {
    if (ticket != latestRequest_) return nullptr;
    const auto scenario = loadScenario(request.scenario, request.overrides, kinds_);
    if (!scenario) return tl::unexpected(scenario.error());
    // Freeing a large population takes a while.
    const auto freeElsewhere = [](Run* run) { QThreadPool::globalInstance()->start([run] { delete run; }); };
    return std::shared_ptr<Run>(new Run(*scenario, request.seed), freeElsewhere);
  };
  worker_.run(build, [this, request = std::move(request), ticket](const auto& built) {
    if (ticket != latestRequest_) return;
    loading_ = false;
    if (built) {
      adopt(*built, request);
    } else {
      refused(built.error());
    }
    wake();
    changed();
  });
  changed();
}

void Lab::adopt(std::shared_ptr<Run> run, const RunRequest& request) {
  std::swap(run_, run);
  if (request.scenario != request_.scenario || raw(subscriber_) >= scenario().subscribers.size()) {
    subscriber_ = {};
    filter_.subscriber.reset();
  }
  request_ = request;
  rows_.emplace(plan(), filter_);
  verdict_.reset();
  waiting_.clear();
  shownMessages_ = stepsWanted_ = 0;
  selection_ = FrameId::None;
  running_ = startRunning_;
  following_ = true;
  idling_ = skipping_ = settling_ = rebuilding_ = judging_ = false;
  opened();
  selected();
}

void Lab::restart() {
  if (isOpen()) open(request_, running_);
}

void Lab::run() {
  running_ = startRunning_ = following_ = true;
  idling_ = verdict_.has_value();
  wake();
  changed();
}

void Lab::pause() {
  running_ = startRunning_ = skipping_ = idling_ = false;
  stepsWanted_ = 0;
  changed();
  followNewest();
}

void Lab::cancel() {
  if (!loading_) {
    if (isOpen()) open(request_, false);
    return;
  }
  ++latestRequest_;
  loading_ = false;
  pause();
  wake();
  told(Tone::Notice, "Loading was cancelled.");
}

void Lab::step() {
  running_ = false;
  following_ = true;
  idling_ = verdict_.has_value();
  ++stepsWanted_;
  wake();
}

void Lab::skipToPush() {
  skipping_ = true;
  run();
}

bool Lab::hasPushed() const { return !session().pushes().records().empty(); }

void Lab::setSpeed(double speed) {
  speed_ = speed;
  wake();
}

void Lab::setFilter(ChartFilter filter) {
  filter_ = filter;
  if (!isOpen()) return;
  rows_.emplace(plan(), filter_);
  rebuilding_ = true;
  catchUp(QDeadlineTimer(kSlice));
  if (rebuilding_) wake();
  changed();
  selected();
}

void Lab::intervene(Stimulus stimulus) {
  waiting_.push_back(std::move(stimulus));
  following_ = true;
  wake();
}

void Lab::select(FrameId frame) {
  selection_ = frame;
  following_ = shownMessages_ > 0 && selectedRow() == rows().rowOfMessage(shownMessages_ - 1);
  selected();
}

void Lab::chooseSubscriber(SubscriberId subscriber) {
  subscriber_ = subscriber;
  if (filter_.subscriber) return setFilter({.transport = filter_.transport, .subscriber = subscriber});
  changed();
}

void Lab::toggleFollow() {
  if (filter_.subscriber) return setFilter({.transport = filter_.transport});
  const auto subscriber = selectedSubscriber();
  if (!subscriber || !hasCrowd()) return;
  subscriber_ = *subscriber;
  setFilter({.transport = filter_.transport, .subscriber = subscriber});
}

std::optional<SubscriberId> Lab::selectedSubscriber() const {
  const SubscriberId subscriber = selection_ == FrameId::None ? SubscriberId::None : trace().subscriberOf(selection_);
  return subscriber == SubscriberId::None ? std::nullopt : std::optional(subscriber);
}

Lab::Activity Lab::activity() const {
  if (loading_) return Activity::Loading;
  if (verdict_ && !idling_ && waiting_.empty()) return Activity::AtRest;
  return running_ ? Activity::Running : Activity::Paused;
}

std::size_t Lab::shownRows() const {
  return shownMessages_ < rows().messageCount() ? rows().rowOfMessage(shownMessages_) : rows().size();
}

std::optional<std::size_t> Lab::selectedRow() const {
  const auto row = rows().rowAtOrBefore(selection_);
  return row && selection_ <= rows()[*row].lastFrame ? row : std::nullopt;
}

void Lab::wake(std::chrono::milliseconds delay) { timer_.start(delay); }

void Lab::tick() {
  if (!isOpen() || loading_ || judging_) return;
  const QDeadlineTimer slice(kSlice);
  for (Stimulus& stimulus : std::exchange(waiting_, {})) {
    run_->session.intervene(std::move(stimulus));
    verdict_.reset();
    settling_ = true;
  }

  const bool wasRebuilding = rebuilding_;
  Beat beat = Beat::None;
  if (!catchUp(slice)) {
    wake();
  } else if (running_ || stepsWanted_ > 0 || settling_) {
    do {
      beat = advance(slice);
    } while (isFlatOut() && beat != Beat::Rest && !slice.hasExpired());
    if (beat != Beat::None && stepsWanted_ > 0) --stepsWanted_;

    if (beat == Beat::Rest) {
      judge();
    } else if (running_ && !isFlatOut() && beat != Beat::None) {
      wake(std::chrono::round<std::chrono::milliseconds>((beat == Beat::Message ? kMessageBeat : kHopBeat) / speed_));
    } else {
      wake();
    }
  }
  // Drawing each slice and decoding its last frame would leave the engine a fraction of the time.
  const bool racing = isFlatOut() && beat != Beat::Rest;
  if (racing && !redraw_.hasExpired()) return;
  redraw_.setRemainingTime(kRacingRedraw);
  changed();
  if (wasRebuilding && !rebuilding_) selected();
  if (!racing && !rebuilding_) followNewest();
}

/// Brings the rows and any intervention up to the present, and returns false if that needs another slice.
bool Lab::catchUp(const QDeadlineTimer& slice) {
  LabSession& session = run_->session;
  for (bool done = false; !done;) {
    done = rows_->catchUp(trace(), kRowsAtOnce);
    if (rebuilding_) shownMessages_ = rows().messageCount();
    if (done && settling_ && session.nextDue() == session.now()) {
      stepEngine();
      done = false;
    }
    if (!done && slice.hasExpired()) return false;
  }
  rebuilding_ = false;
  return true;
}

/// Runs the engine until there is something new to see, or the slice is over.
Lab::Beat Lab::advance(const QDeadlineTimer& slice) {
  LabSession& session = run_->session;
  const auto lastArrowEnd = [&] {
    return shownMessages_ > 0 ? rows()[rows().rowOfMessage(shownMessages_ - 1)].to : NodeId{};
  };
  const NodeId arrowEnd = lastArrowEnd();
  const std::size_t rowsBefore = rows().size();
  const bool settled = std::exchange(settling_, false);
  while (true) {
    if (shownMessages_ < rows().messageCount()) {
      ++shownMessages_;
      idling_ = false;
      return Beat::Message;
    }
    if (lastArrowEnd() != arrowEnd) return Beat::Hop;
    if (idling_ && (rows().size() > rowsBefore || !session.nextDue())) idling_ = false;
    if (session.isOver() && !idling_) return Beat::Rest;
    if (settled) return Beat::Idle;
    if (slice.hasExpired()) return Beat::None;
    stepEngine();
    rows_->catchUp(trace());
  }
}

void Lab::stepEngine() {
  const bool recording = trace().frameCount() < kMostRecordedFrames;
  verdict_.reset();
  run_->session.step();
  if (recording && trace().frameCount() >= kMostRecordedFrames) {
    run_->session.stopRecording();
    told(Tone::Warning, fmt::format("The chart and the capture stop at their limit of {} frames; the run goes on. "
                                    "'pushlab run --pcap' has no such limit.",
                                    kMostRecordedFrames));
  }
}

void Lab::judge() {
  stepsWanted_ = 0;
  if (verdict_) return;
  judging_ = true;
  worker_.run([run = run_] { return run->session.report(); },
              [this, run = run_](const Report& report) {
                if (run != run_) return;
                judging_ = false;
                verdict_ = report;
                if (!waiting_.empty() || rebuilding_) wake();
                changed();
              });
}

void Lab::followNewest() {
  if (!following_ || shownMessages_ == 0) return;
  const std::size_t newest = rows().rowOfMessage(shownMessages_ - 1);
  if (selectedRow() == newest) return;
  selection_ = rows()[newest].frame;
  selected();
}

}  // namespace pushlab::ui
