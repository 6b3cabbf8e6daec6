#pragma once

#include "ui/model/run/player.h"

namespace pushlab::ui {

/// Moves to another moment or branch, by replaying from the start. Each move pauses the run.
class Navigator {
 public:
  Navigator(CurrentRun& run, BranchBook& book, ChartModel& chart, ChartSelection& selection, Player& player,
            Replayer& replayer, const LivePeers& peers, Notices& notices);

  /// As Player::step(), but it counts from where the steps back that are under way will end.
  void step();
  void stepBack();
  /// To where this many of the chart's messages have been sent.
  void goToMessage(std::size_t count);
  /// The same, counting the timers' expiries too.
  void goToStep(std::size_t count);
  /// To the start of the next phase, or the end.
  void skipPhase();
  void goToFrame(FrameId frame);
  void goToTime(Time time);
  /// To the furthest that the branch has been run.
  void goToEnd();
  void runUntil(StopCondition condition);
  void switchBranch(std::size_t index);
  /// Gives up what is being loaded or replayed, or else the run, which goes back to its start.
  void cancel();

  /// Replays other branches than the book's. They replace those, and `done` is called, only if the replay succeeds.
  void goToState(UndoStack::State state, bool thenRun, std::function<void()> done);
  /// Puts a run of the book's branch on show, in the place of one with other frames.
  void show(const Replayed& replayed);
  /// Warns if the run that has just been put on show departs from its file's record.
  void checkRecord();

 private:
  void goTo(Destination to);
  void startReplay(std::function<Replayed(ReplayControl&)> job, bool thenRun,
                   std::function<void(const Replayed&)> take);

  CurrentRun& run_;
  BranchBook& book_;
  ChartModel& chart_;
  ChartSelection& selection_;
  Player& player_;
  Replayer& replayer_;
  const LivePeers& peers_;
  Notices& notices_;
  /// Where the steps back that are under way will end.
  std::optional<std::size_t> stepsWanted_;
  QTimer announcement_;
};

}  // namespace pushlab::ui
