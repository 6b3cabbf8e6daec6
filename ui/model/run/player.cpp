#include "ui/model/run/player.h"

#include <fmt/core.h>

#include "sessions/trace/relays.h"

namespace pushlab::ui {
namespace {

constexpr std::chrono::milliseconds kPlayingSlice{8};
constexpr std::chrono::milliseconds kFlatOutRedraw{100};
constexpr std::chrono::milliseconds kLiveRedraw{40};
constexpr std::chrono::duration<double, std::milli> kTimeForStep{1000};
/// A frame that takes longer has been delayed, and much may happen meanwhile.
constexpr std::chrono::seconds kLongestHop{1};

}  // namespace

Player::Player(CurrentRun& run, ChartModel& chart, ChartSelection& selection, Judge& judge, const Replayer& replayer,
               LivePeers& peers, Notices& notices)
    : run_(run),
      chart_(chart),
      selection_(selection),
      judge_(judge),
      replayer_(replayer),
      peers_(peers),
      notices_(notices) {
  timer_.setSingleShot(true);
  QObject::connect(&timer_, &QTimer::timeout, [this] {
    try {
      tick();
    } catch (...) {
      fail(describeException());
    }
  });
  chart.matched.listen([this] { wakeUnlessWaiting(); });
  chart.rearranged.listen([this] { wakeUnlessWaiting(); });
  judge.failed.listen([this](const std::string& cause) { fail(cause); });
  judge.judged.listen([this] {
    if (!jobs_.empty()) wake();
    changed();
    if (!chart_.isRebuilding()) selection_.followNewest();
  });
  peers.advanced.listen([this] { wakeUnlessWaiting(kLiveRedraw); });
  peers.stopped.listen([this] {
    running_ = skipping_ = false;
    showIntervention();
    changed();
  });
}

void Player::run() {
  running_ = runsNext_ = true;
  selection_.setFollowing(run_.isOpen());
  idling_ = judge_.verdict().has_value();
  resume();
}

void Player::pause() {
  peers_.stop();
  running_ = runsNext_ = skipping_ = idling_ = false;
  stepsWanted_ = 0;
  restsAfter_.reset();
  changed();
  selection_.followNewest();
}

void Player::step() {
  if (peers_.forbidsMoving()) return;
  running_ = false;
  selection_.setFollowing(true);
  idling_ = judge_.verdict().has_value();
  ++stepsWanted_;
  wake();
}

void Player::skipToPush() {
  skipping_ = true;
  run();
}

void Player::runOnTo(Time time) {
  restsAfter_ = time;
  run();
}

void Player::setSpeed(double speed) {
  speed_ = speed;
  wake();
}

Player::Activity Player::activity() const {
  if (replayer_.isBusy()) return Activity::Loading;
  if (judge_.verdict() && !idling_ && jobs_.empty()) return Activity::AtRest;
  return running_ ? Activity::Running : Activity::Paused;
}

void Player::reset(bool sameFrames) {
  judge_.clear();
  stepsWanted_ = 0;
  running_ = runsNext_;
  idling_ = skipping_ = interventionDue_ = failed_ = false;
  restsAfter_.reset();
  if (!sameFrames) jobs_.clear();
  selection_.setFollowing(true);
}

void Player::whenFree(std::function<void()> job) {
  jobs_.push_back(std::move(job));
  selection_.setFollowing(true);
  wake();
}

void Player::showIntervention() {
  judge_.clear();
  interventionDue_ = true;
  wake();
}

void Player::resume() {
  wake();
  changed();
}

/// A timer that is running sets the pace, which must not be cut short.
void Player::wakeUnlessWaiting(std::chrono::milliseconds delay) {
  if (!timer_.isActive()) wake(delay);
}

void Player::fail(const std::string& cause) {
  peers_.close();
  running_ = false;
  stepsWanted_ = 0;
  failed_ = true;
  failed(cause);
}

void Player::tick() {
  if (!run_.isOpen() || replayer_.isBusy() || judge_.isBusy()) return;
  if (failed_) {
    if (running_ || stepsWanted_ > 0 || !jobs_.empty()) fail("it had failed");
    return;
  }
  const QDeadlineTimer slice(kPlayingSlice);
  for (const auto& job : std::exchange(jobs_, {})) job();
  // The link runs the engine then, so there is only what it has done to show.
  if (peers_.isLive()) interventionDue_ = false;
  bool flatOut = isFlatOut() && !peers_.isLive();
  const LabSession& session = run_.session();
  if (!catchUp(slice)) {
    if (!chart_.rows().waitsForMatches(chart_.trace())) wake();
  } else if (!peers_.isLive()) {
    if (running_ || stepsWanted_ > 0 || interventionDue_) {
      flatOut = play(slice) != Advance::AtRest && isFlatOut();
    } else if (session.isOver() && raw(run_.cursor()) >= session.trace().frameCount() && session.moment().events > 0) {
      judge_.start();
    }
  }
  chart_.matchNewFrames();
  // Drawing each slice and decoding its last frame would leave the engine a fraction of the time.
  if (flatOut && !redraw_.hasExpired()) return;
  redraw_.setRemainingTime(kFlatOutRedraw);
  changed();
  if (!flatOut && !chart_.isRebuilding()) selection_.followNewest();
}

/// Brings the rows and any intervention up to the present, and returns false if that needs another slice.
bool Player::catchUp(const QDeadlineTimer& slice) {
  LabSession& session = run_.engine()->session;
  while (chart_.catchUp(slice)) {
    if (!interventionDue_ || session.nextDue() != session.now()) return true;
    stepEngine();
    if (slice.hasExpired()) break;
  }
  return false;
}

/// Advances once, or for the whole slice if nothing waits, and sets the timer for what comes next.
Player::Advance Player::play(const QDeadlineTimer& slice) {
  Advance last = advance(slice);
  while (isFlatOut() && last != Advance::AtRest && last != Advance::AwaitsMatches && !slice.hasExpired()) {
    last = advance(slice);
  }
  if (last == Advance::AwaitsMatches) return last;
  if (last != Advance::OutOfTime && stepsWanted_ > 0) --stepsWanted_;
  if (last == Advance::AtRest) {
    stepsWanted_ = 0;
    judge_.start();
  } else if (running_ && !isFlatOut() && last != Advance::OutOfTime) {
    wake(std::chrono::round<std::chrono::milliseconds>(kTimeForStep / speed_));
  } else {
    wake();
  }
  return last;
}

/// Runs the engine until there is something new to see, or the slice is over.
Player::Advance Player::advance(const QDeadlineTimer& slice) {
  LabSession& session = run_.engine()->session;
  const ChartRows& rows = chart_.rows();
  const std::size_t shown = chart_.shownSteps();
  const std::size_t rowsBefore = idling_ ? chart_.shownRows() : 0;
  const bool intervened = std::exchange(interventionDue_, false);
  while (true) {
    if (shown < rows.stepCount() && show(rows[rows.rowOfStep(shown)])) {
      idling_ = false;
      return Advance::NewStep;
    }
    if (rows.waitsForMatches(run_.trace()) && (!isFlatOut() || session.isOver())) return Advance::AwaitsMatches;
    if (idling_ && (chart_.shownRows() > rowsBefore || !session.nextDue())) idling_ = false;
    if (session.isOver() && !idling_ && mayRest()) {
      run_.setCursor(FrameId{session.trace().frameCount()}, ChartSource::kAllExpiries);
      return Advance::AtRest;
    }
    if (intervened) return Advance::InterventionShown;
    if (slice.hasExpired()) return Advance::OutOfTime;
    stepEngine();
    chart_.catchUp(QDeadlineTimer(QDeadlineTimer::Forever));
  }
}

/// Returns false if the engine has not got that far.
bool Player::show(const ChartRow& step) {
  LabSession& session = run_.engine()->session;
  if (step.kind == ChartRow::Kind::Happening) {
    if (step.happening >= session.trace().happenings().size()) return false;
    run_.setCursor(FrameId{session.trace().happenings()[step.happening].framesBefore}, step.happening + 1);
    return true;
  }
  if (raw(step.lastFrame) > session.simulation().framesSent()) return false;
  // The arrow of a packet is drawn whole, so the engine runs on while a relay has yet to pass it on.
  const Frame last = chart_.trace().frame(step.lastFrame);
  if (!isFlatOut() && !chart_.setup().transport && last.arrives - last.sent <= kLongestHop &&
      session.nextDue().value_or(Time::max()) <= last.arrives && goesToRelay(last, run_.plan()))
    return false;
  run_.setCursor(step.frame, 0);
  return true;
}

bool Player::mayRest() {
  LabSession& session = run_.engine()->session;
  return !restsAfter_ || session.nextDue().value_or(Time::max()) > *restsAfter_ ||
         session.moment().events >= session.eventLimit();
}

void Player::stepEngine() {
  Run& engine = *run_.engine();
  const bool recording = engine.isRecording();
  judge_.clear();
  engine.step();
  if (recording && !engine.isRecording()) {
    notices_.warn(
        fmt::format("The chart and the capture stop at their limit of {} frames; the run goes on. "
                    "'pushlab run --pcap' has no such limit.",
                    Run::kMostRecordedFrames));
  }
}

}  // namespace pushlab::ui
