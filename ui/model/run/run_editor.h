#pragma once

#include "ui/model/run/navigator.h"

namespace pushlab::ui {

/// Makes the user's changes to a run, and takes them back. A change that would overwrite what has been seen, or what a
/// file has recorded, makes a new branch.
class RunEditor {
 public:
  RunEditor(CurrentRun& run, BranchBook& book, ChartModel& chart, Player& player, Navigator& navigator,
            const Replayer& replayer, LivePeers& peers, Notices& notices)
      : run_(run),
        book_(book),
        chart_(chart),
        player_(player),
        navigator_(navigator),
        replayer_(replayer),
        peers_(peers),
        notices_(notices) {}

  void intervene(Stimulus stimulus);
  void tamper(const FrameTampering& tampering);
  /// Opens the run that exploring has made for this frame, in which all else that the user did still happens.
  void openLoss(FrameId frame);
  /// The scenario must have an outside node, and no worker may be reading the session.
  void letPeersIn(const live::Setup& setup);
  void renameBranch(const std::string& name);
  void deleteBranch();
  /// An empty text removes the note.
  void setNote(FrameId frame, const std::string& text);
  void undo() { restore(false); }
  void redo() { restore(true); }

 private:
  void carryOut(Stimulus stimulus);
  /// Adds a copy of the current branch and makes that the current one, unless there is no room for it.
  bool fork(UndoStack::State& state, const std::string& title) const;
  void announceFork() const;
  void restore(bool forwards);

  CurrentRun& run_;
  BranchBook& book_;
  ChartModel& chart_;
  Player& player_;
  Navigator& navigator_;
  const Replayer& replayer_;
  LivePeers& peers_;
  Notices& notices_;
};

}  // namespace pushlab::ui
