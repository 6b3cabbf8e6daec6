#pragma once

#include "ui/model/run/replay.h"
#include "ui/support/signal.h"
#include "ui/support/worker.h"

namespace pushlab::ui {

/// Loads or replays one run at a time on a worker. Starting another gives up the last.
class Replayer {
 public:
  enum class Task {
    /// It builds a network, and cannot tell how far it has got.
    Load,
    Replay
  };

  ~Replayer() {
    if (control_) control_->cancelled = true;
  }

  /// A task is done, or has been given up.
  Signal<> ended;

  /// `job` is given a ReplayControl on the worker, and `done` its result on the window's thread.
  template <typename Job, typename Done>
  void start(Task task, Job job, Done done) {
    cancel();
    task_ = task;
    control_ = std::make_shared<ReplayControl>();
    worker_.run([job = std::move(job), control = control_] { return job(*control); },
                [this, control = control_, done = std::move(done)](const auto& result) {
                  if (control != control_) return;
                  control_.reset();
                  ended();
                  done(result);
                });
  }

  void cancel() {
    if (!control_) return;
    std::exchange(control_, nullptr)->cancelled = true;
    ended();
  }

  bool isBusy() const { return control_ != nullptr; }
  bool isLoading() const { return isBusy() && task_ == Task::Load; }
  /// From 0 to 1 during a replay.
  std::optional<double> progress() const {
    return isBusy() && task_ == Task::Replay ? std::optional(control_->progress.load()) : std::nullopt;
  }

 private:
  std::shared_ptr<ReplayControl> control_;
  Task task_ = Task::Load;
  Worker worker_;
};

}  // namespace pushlab::ui
