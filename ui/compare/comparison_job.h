#pragma once

#include <memory>

#include "sessions/compare/comparison.h"

namespace pushlab::ui {

/// A comparison that is read, run and freed off the window's thread. Destroying it cancels it, and does not wait.
class ComparisonJob {
 public:
  using Outcome = Checked<std::vector<Measurement>>;

  ComparisonJob(ComparisonRequest request, NodeKinds kinds);
  ComparisonJob(const ComparisonJob&) = delete;
  ComparisonJob& operator=(const ComparisonJob&) = delete;
  ~ComparisonJob() { shared_->cancelled = true; }

  /// From 0 to 1.
  double progress() const { return shared_->progress; }
  /// Null until it is over.
  Outcome* outcome() { return shared_->over ? &shared_->outcome : nullptr; }

 private:
  struct Shared {
    Outcome run(const ComparisonRequest& request, NodeKinds kinds);

    std::atomic<double> progress = 0;
    std::atomic<bool> cancelled = false;
    std::atomic<bool> over = false;
    Outcome outcome;
  };

  std::shared_ptr<Shared> shared_ = std::make_shared<Shared>();
};

}  // namespace pushlab::ui
