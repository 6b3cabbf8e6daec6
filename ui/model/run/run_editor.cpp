#include "ui/model/run/run_editor.h"

#include <fmt/core.h>

#include <algorithm>

#include "emulators/kernel/operations.h"
#include "sessions/explore/disturbance.h"

namespace pushlab::ui {

bool RunEditor::fork(UndoStack::State& state, const std::string& title) const {
  if (state.branches.size() == LabBook::kMostBranches) {
    notices_.warn(fmt::format("A session holds at most {} branches. Delete one first.", LabBook::kMostBranches));
    return false;
  }
  const Branch& original = state.branch();
  Branch branch{title, original.history, original.notes, original.reached};
  for (int copy = 2; std::ranges::count(state.branches, branch.name, &Branch::name) > 0; ++copy) {
    branch.name = fmt::format("{} ({})", title, copy);
  }
  state.current = state.branches.size();
  state.branches.push_back(std::move(branch));
  return true;
}

void RunEditor::announceFork() const {
  notices_.tell("This is a what-if. The run as it was is still in the list of branches.");
}

void RunEditor::intervene(Stimulus stimulus) {
  if (const std::string doubt = operation::doubtAbout(stimulus, run_.plan()); !doubt.empty()) notices_.warn(doubt);
  player_.whenFree([this, stimulus = std::move(stimulus)] { carryOut(stimulus); });
}

void RunEditor::carryOut(Stimulus stimulus) {
  peers_.catchUp();
  UndoStack::Step step{describe(stimulus, run_.plan()), true, run_.state()};
  const bool inThePast = run_.isRewound();
  const bool whatIf = inThePast || book_.branch().filed.has_value();
  if (whatIf) {
    UndoStack::State forked = step.state;
    if (!fork(forked, step.title)) return;
    book_.restore(forked);
  }
  run_.engine()->session.intervene(std::move(stimulus));
  peers_.catchUp();
  run_.dropFuture();
  Notes& notes = book_.branch().notes;
  notes.erase(notes.upper_bound(FrameId{run_.trace().frameCount()}), notes.end());
  player_.showIntervention();
  if (inThePast) chart_.show(run_);
  book_.remember(std::move(step));
  if (whatIf) announceFork();
}

void RunEditor::tamper(const FrameTampering& tampering) {
  if (replayer_.isBusy()) return;
  UndoStack::Step step{describe(tampering, run_.trace()), true, run_.state()};
  UndoStack::State next = step.state;
  const Trace& trace = run_.trace();
  const bool inFlight = tampering.frame <= FrameId{run_.session().simulation().framesSent()} &&
                        trace.frame(tampering.frame).arrives > run_.session().now();
  const bool whatIf = !inFlight || run_.isRewound() || book_.branch().filed.has_value();
  if (whatIf && !fork(next, step.title)) return;

  Branch& branch = next.branch();
  Notes notes;
  for (const auto& [frame, text] : branch.notes) notes[renumbered(frame, tampering, trace)] = text;
  notes.erase(FrameId::None);
  branch = {branch.name, branch.history.with(tampering, trace), std::move(notes)};
  if (inFlight) {
    next.present.cursor = renumbered(run_.cursor(), tampering, trace);
  } else {
    next.present = {.frame = tampering.frame, .cursor = tampering.frame};
  }
  navigator_.goToState(std::move(next), player_.wantsToRun(), [this, step = std::move(step), whatIf] {
    book_.remember(step);
    if (whatIf) announceFork();
  });
}

void RunEditor::openLoss(FrameId frame) {
  if (replayer_.isBusy()) return;
  const FrameTampering drop{frame};
  UndoStack::Step step{describe(drop, run_.trace()), true, run_.state()};
  UndoStack::State next = step.state;
  if (!fork(next, step.title)) return;
  Branch& branch = next.branch();
  explore::addTo(branch.history, {.tampering = drop});
  branch.notes.erase(branch.notes.upper_bound(frame), branch.notes.end());
  branch.reached = {};
  next.present = {.frame = frame, .cursor = frame};
  navigator_.goToState(std::move(next), true, [this, step = std::move(step)] {
    book_.remember(step);
    announceFork();
  });
}

void RunEditor::letPeersIn(const live::Setup& setup) {
  if (run_.isRewound() || run_.session().interventions().size() > run_.session().replayed())
    return notices_.warn("Live starts from the end of the run. Go there first, with Ctrl+End.");
  UndoStack::Step step{"Live", true, run_.state()};
  UndoStack::State next = step.state;
  const bool whatIf = book_.branch().filed.has_value();
  if (whatIf && !fork(next, step.title)) return;
  if (const auto opened = peers_.open(setup); !opened)
    return notices_.warn("Live cannot start: " + opened.error() + ".");
  book_.restore(next);
  book_.remember(std::move(step));
  if (whatIf) announceFork();
  player_.showIntervention();
  player_.run();
}

void RunEditor::renameBranch(const std::string& name) {
  if (replayer_.isBusy()) return;
  UndoStack::Step step{"Rename the branch", false, run_.state()};
  book_.branch().name = name;
  book_.remember(std::move(step));
  run_.changed();
}

void RunEditor::deleteBranch() {
  if (replayer_.isBusy() || book_.branches().size() == 1) return;
  UndoStack::Step step{"Delete the branch", true, run_.state()};
  UndoStack::State next = step.state;
  next.branches.erase(next.branches.begin() + static_cast<std::ptrdiff_t>(next.current));
  next.current = next.current > 0 ? next.current - 1 : 0;
  next.present = {next.branch().reached};
  navigator_.goToState(std::move(next), false, [this, step = std::move(step)] { book_.remember(step); });
}

void RunEditor::setNote(FrameId frame, const std::string& text) {
  UndoStack::Step step{"Note", false, run_.state()};
  if (text.empty()) {
    book_.branch().notes.erase(frame);
  } else {
    book_.branch().notes[frame] = text;
  }
  if (book_.branch().notes == step.state.branch().notes) return;
  book_.remember(std::move(step));
  run_.changed();
}

void RunEditor::restore(bool forwards) {
  UndoStack& stack = book_.undoStack();
  const UndoStack::Step* step = forwards ? stack.nextRedo() : stack.nextUndo();
  if (step == nullptr || replayer_.isBusy()) return;
  UndoStack::State now = run_.state();
  const auto done = [this, &stack, forwards, left = now] {
    forwards ? stack.redo(left) : stack.undo(left);
    book_.markUnsaved();
  };
  if (step->changesRun) return navigator_.goToState(step->state, false, done);
  for (std::size_t i = 0; i < now.branches.size(); ++i) {
    now.branches[i].name = step->state.branches[i].name;
    now.branches[i].notes = step->state.branches[i].notes;
  }
  book_.restore(now);
  done();
  run_.changed();
}

}  // namespace pushlab::ui
