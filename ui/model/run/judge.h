#pragma once

#include "ui/model/run/current_run.h"

namespace pushlab::ui {

/// The verdict on a run that has come to rest. Finding it audits every node, so a worker does.
class Judge {
 public:
  Judge(CurrentRun& run, Decoder& decoder) : run_(run), decoder_(decoder) {}

  Signal<> judged;
  Signal<const std::string&> failed;

  void start();
  /// The run has moved, or been replaced.
  void clear();

  /// The worker is reading the session, which must not move meanwhile.
  bool isBusy() const { return busy_; }
  const std::optional<Report>& verdict() const { return verdict_; }
  /// The first timer that would move a pending push. Null if there is none, or no verdict.
  const DueTimer* due() const { return verdict_ && !verdict_->due.empty() ? &verdict_->due.front() : nullptr; }

 private:
  CurrentRun& run_;
  Decoder& decoder_;
  std::optional<Report> verdict_;
  bool busy_ = false;
  /// Only the answer to the latest request counts.
  unsigned latest_ = 0;
  Worker worker_;
};

}  // namespace pushlab::ui
