#pragma once

#include <QTimer>
#include <atomic>

#include "sessions/course/marking.h"
#include "ui/model/opener.h"
#include "ui/model/run/current_run.h"
#include "ui/support/notices.h"

namespace pushlab::ui {

/// Knows when the open run is an attempt at an exercise, and marks it again after each change, as `pushlab mark` would.
class ExerciseCheck {
 public:
  ExerciseCheck(NodeKinds kinds, CurrentRun& run, BranchBook& book, Opener& opener, Notices& notices);
  ~ExerciseCheck() { ++latest_; }

  Signal<> changed;

  /// Null unless the open run is an attempt at one.
  const ExercisePtr& present() const { return present_; }
  /// Nothing while it is being found.
  const std::optional<Mark>& mark() const { return mark_; }
  bool isSolved() const { return mark_ && mark_->outcome == Mark::Outcome::Solved; }

  /// Runs the attempt again with one more `--set`.
  void set(const std::string& key, const std::string& value);
  void startAgain();

 private:
  void recognise();
  /// The exercise that the request names, or whose scenario has been edited or saved to make the open one.
  ExercisePtr find();
  void checkIfChanged();

  NodeKinds kinds_;
  CurrentRun& run_;
  BranchBook& book_;
  Opener& opener_;
  Notices& notices_;
  ExercisePtr present_;
  /// The latest that was open, and the name or path that opens it.
  ExercisePtr last_;
  std::string lastSource_;
  std::optional<Mark> mark_;
  /// The book's revision and branch that the mark is for.
  std::optional<std::pair<unsigned, std::size_t>> checked_;
  QTimer soon_;
  std::atomic<unsigned> latest_ = 0;
  Worker worker_;
};

}  // namespace pushlab::ui
