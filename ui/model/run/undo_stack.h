#pragma once

#include <deque>

#include "ui/model/run/replay.h"

namespace pushlab::ui {

/// The branches as they stood before each of the user's changes, and after each that was undone. No branch has a
/// record here: going back replays it.
class UndoStack {
 public:
  struct State {
    std::vector<Branch> branches;
    std::size_t current = 0;
    Destination present;

    Branch& branch() { return branches[current]; }
  };
  struct Step {
    std::string title;
    /// It changed what happens in a run, and not just a name or a note.
    bool changesRun = true;
    State state;
  };

  void push(Step step) {
    undone_.clear();
    done_.push_back(std::move(step));
    if (done_.size() > kDepth) done_.pop_front();
  }

  /// Null if there is none.
  const Step* nextUndo() const { return done_.empty() ? nullptr : &done_.back(); }
  const Step* nextRedo() const { return undone_.empty() ? nullptr : &undone_.back(); }
  /// These take the state that is being left.
  void undo(State left) { move(done_, undone_, std::move(left)); }
  void redo(State left) { move(undone_, done_, std::move(left)); }

 private:
  static constexpr std::size_t kDepth = 50;

  static void move(std::deque<Step>& from, std::deque<Step>& to, State left) {
    to.push_back({std::move(from.back().title), from.back().changesRun, std::move(left)});
    from.pop_back();
  }

  std::deque<Step> done_;
  std::deque<Step> undone_;
};

}  // namespace pushlab::ui
