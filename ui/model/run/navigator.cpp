#include "ui/model/run/navigator.h"

namespace pushlab::ui {

Navigator::Navigator(CurrentRun& run, BranchBook& book, ChartModel& chart, ChartSelection& selection, Player& player,
                     Replayer& replayer, const LivePeers& peers, Notices& notices)
    : run_(run),
      book_(book),
      chart_(chart),
      selection_(selection),
      player_(player),
      replayer_(replayer),
      peers_(peers),
      notices_(notices) {
  // Most replays end before anyone could read that they had begun.
  announcement_.setSingleShot(true);
  announcement_.setInterval(std::chrono::milliseconds{60});
  QObject::connect(&announcement_, &QTimer::timeout, [this] { player_.changed(); });
  replayer.ended.listen([this] {
    stepsWanted_.reset();
    announcement_.stop();
  });
  player.failed.listen([this](const std::string& cause) {
    if (!replayer_.isBusy()) cancel();
    notices_.warn("The run has gone back to its start, with your changes and notes kept: " + cause);
  });
}

void Navigator::step() { stepsWanted_ ? goToStep(*stepsWanted_ + 1) : player_.step(); }

void Navigator::stepBack() {
  if (!run_.isOpen()) return;
  const std::size_t shown = stepsWanted_.value_or(chart_.shownSteps());
  if (shown > 0 || run_.session().moment().events > 0) goToStep(shown > 0 ? shown - 1 : 0);
}

void Navigator::goToMessage(std::size_t count) {
  if (!run_.isOpen()) return;
  const ChartRows& rows = chart_.rows();
  count = std::min(count, rows.messageCount());
  goToStep(count > 0 ? rows.stepsAmong(rows.rowOfMessage(count - 1) + 1) : 0);
}

void Navigator::goToStep(std::size_t count) {
  if (!run_.isOpen() || replayer_.isLoading() || peers_.forbidsMoving()) return;
  count = std::min(count, chart_.rows().stepCount());
  const ChartRow* row = count > 0 ? &chart_.rows()[chart_.rows().rowOfStep(count - 1)] : nullptr;
  if (row == nullptr) {
    goTo({});
  } else if (row->kind == ChartRow::Kind::Message) {
    goTo({.frame = row->lastFrame, .cursor = row->frame});
  } else {
    goTo({.happenings = row->happening + 1,
          .cursor = FrameId{chart_.trace().happenings()[row->happening].framesBefore}});
  }
  stepsWanted_ = count;
}

void Navigator::skipPhase() {
  if (!run_.isOpen()) return;
  const std::vector<Phase>& phases = run_.scenario().phases;
  const std::size_t shown = chart_.shownSteps();
  const Time present = shown > 0        ? chart_.rows()[chart_.rows().rowOfStep(shown - 1)].time
                       : phases.empty() ? Time()
                                        : phases.front().at;
  const auto next = std::ranges::upper_bound(phases, present, {}, &Phase::at);
  if (next == phases.end()) return notices_.tell("No phase follows this one.");
  runUntil([start = next->at](const LabSession& session, FrameId seen) -> std::optional<FrameId> {
    for (std::uint32_t number = raw(seen) + 1; number <= session.trace().frameCount(); ++number) {
      const Frame frame = session.trace().frame(FrameId{number});
      if (frame.sent >= start && frame.caption.role != Role::Transport) return frame.id;
    }
    return std::nullopt;
  });
}

void Navigator::goToFrame(FrameId frame) {
  if (raw(frame) <= run_.trace().frameCount()) return goTo({.frame = frame, .cursor = frame});
  runUntil([frame](const LabSession& session, FrameId /*seen*/) {
    return session.trace().frameCount() >= raw(frame) ? std::optional(frame) : std::nullopt;
  });
}

void Navigator::goToTime(Time time) { goTo({.time = time}); }

void Navigator::goToEnd() {
  run_.updateBranch();
  goTo({book_.branch().reached});
}

void Navigator::runUntil(StopCondition condition) {
  goTo({.moment = run_.session().moment(), .until = std::move(condition), .cursor = run_.cursor()});
}

void Navigator::switchBranch(std::size_t index) {
  if (replayer_.isLoading()) return;
  UndoStack::State there = run_.state();
  there.current = index;
  there.present = {there.branch().reached};
  goToState(std::move(there), false, [] {});
}

void Navigator::cancel() {
  if (replayer_.isBusy()) {
    const bool loading = replayer_.isLoading();
    replayer_.cancel();
    player_.pause();
    player_.resume();
    return notices_.tell(loading ? "Loading was cancelled." : "The replay was cancelled.");
  }
  if (!run_.isOpen()) return;
  UndoStack::State start = run_.state();
  start.present = {};
  start.branch().reached = {};
  goToState(std::move(start), false, [] {});
}

void Navigator::goTo(Destination to) {
  if (!run_.isOpen() || replayer_.isLoading()) return;
  run_.updateBranch();
  const LabBook& book = book_.contents();
  const auto job = [scenario = book.scenario, seed = book.seed, branch = book.branch(),
                    to = std::move(to)](ReplayControl& control) { return replay(scenario, seed, branch, to, control); };
  startReplay(job, false, [this](const Replayed& replayed) {
    run_.moveTo(replayed);
    player_.reset(true);
    if (replayed.missed) notices_.tell("The run came to rest before that happened.");
  });
}

void Navigator::goToState(UndoStack::State state, bool thenRun, std::function<void()> done) {
  const LabBook& book = book_.contents();
  const auto job = [scenario = book.scenario, seed = book.seed, branch = state.branch(), to = state.present](
                       ReplayControl& control) { return replayWithFuture(scenario, seed, branch, to, control); };
  startReplay(job, thenRun, [this, state = std::move(state), done = std::move(done)](const Replayed& replayed) {
    book_.restore(state);
    show(replayed);
    done();
    checkRecord();
  });
}

void Navigator::startReplay(std::function<Replayed(ReplayControl&)> job, bool thenRun,
                            std::function<void(const Replayed&)> take) {
  if (peers_.forbidsMoving()) return;
  player_.setRunsNext(thenRun);
  replayer_.start(
      Replayer::Task::Replay,
      [job = std::move(job)](ReplayControl& control) -> Result<Replayed> { return job(control); },
      [this, take = std::move(take)](const Result<Replayed>& replayed) {
        if (replayed) {
          take(*replayed);
          return player_.resume();
        }
        player_.pause();
        notices_.warn((player_.hasFailed() ? "The run cannot go on, but your work can still be saved: "
                                           : "The replay failed, and nothing has changed: ") +
                      replayed.error());
      });
  announcement_.start();
}

void Navigator::show(const Replayed& replayed) {
  run_.replace(replayed);
  player_.reset(false);
  selection_.forget();
  chart_.show(run_);
}

void Navigator::checkRecord() {
  Branch& branch = book_.branch();
  const std::optional<RecordCheck>& check = run_.engine()->check;
  if (!check) return;
  const auto departure = check->departure();
  if (!departure) return branch.filed.reset();
  branch.departs = true;
  notices_.warn(*departure + " The record is kept, and Run > Side by side shows it.");
}

}  // namespace pushlab::ui
