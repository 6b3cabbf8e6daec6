#pragma once

#include <QTimer>
#include <map>

#include "sessions/trace/chart_rows.h"
#include "ui/model/run/current_run.h"
#include "ui/support/notices.h"

namespace pushlab::ui {

/// What the loss of a frame does to a run. Each is worse than those before it.
enum class Harm : std::uint8_t { None, Later, PushLost, Declared, Violation };

struct LossOutcome {
  FrameId frame{};
  Harm harm{};
  /// Goes on from "If it is lost, ".
  std::string words;
};

/// Runs the branch on show once for each of its frames, with that frame lost. A worker does, and the outcomes come in
/// as it goes. They are shown only while the run is the one that was tried.
class LossExplorer {
 public:
  LossExplorer(CurrentRun& run, Notices& notices);
  ~LossExplorer() { abandon(); }

  Signal<> changed;

  void start();
  /// Keeps the outcomes that it has.
  void cancel();
  void clear();

  bool isShown() const { return tried_.has_value(); }
  bool isBusy() const { return job_ != nullptr; }
  /// The run has been changed since, or another branch is on show.
  bool isStale() const { return isStale_; }
  std::size_t framesTried() const { return outcomes_.size(); }
  /// Zero until the worker has counted them.
  std::size_t framesToTry() const { return framesToTry_; }
  /// The worst among a message's frames. Null if none has been tried in this run.
  const LossOutcome* outcomeOf(const ChartRows& rows, const ChartRow& row) const;

 private:
  struct Job;

  void collect();
  void abandon();
  void checkRun();

  CurrentRun& run_;
  Notices& notices_;
  std::optional<History> tried_;
  bool isStale_ = false;
  std::map<FrameId, LossOutcome> outcomes_;
  std::size_t framesToTry_ = 0;
  std::shared_ptr<Job> job_;
  QTimer collection_;
  Worker worker_;
};

}  // namespace pushlab::ui
