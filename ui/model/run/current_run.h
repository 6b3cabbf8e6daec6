#pragma once

#include "ui/model/chart/chart_source.h"
#include "ui/model/run/branch_book.h"

namespace pushlab::ui {

/// The branch on show: its network at the present moment, and all that has been seen of it.
class CurrentRun final : public ChartSource {
 public:
  CurrentRun(BranchBook& book, Decoder& decoder) : book_(book), decoder_(decoder) {}

  /// Another scenario or session has replaced the last.
  Signal<> opened;
  /// Its moment, its nodes' state or its branches have changed.
  Signal<> changed;

  bool isOpen() const { return run_ != nullptr; }

  // These need an open run.
  const LabSession& session() const { return run_->session; }
  const Scenario& scenario() const { return session().scenario(); }
  const NetworkPlan& plan() const { return scenario().plan; }
  const TrafficHistory& traffic() const { return run_->traffic; }
  bool isRewound() const { return session().moment().events < book_.branch().reached.events; }
  bool hasPushed() const;
  /// The messages that start after this frame have yet to be shown.
  FrameId cursor() const { return cursor_; }
  /// The branches and the present, for going back to.
  UndoStack::State state();

  /// After a step back, it includes the future.
  const Trace& trace() const override { return isRewound() ? seen_ : session().trace(); }
  FrameSnapshot frames() const override { return decoder_.snapshotOf(trace()); }
  const Notes& notes() const override { return book_.branch().notes; }
  std::optional<Present> present() const override;
  ScenarioPtr scenarioFor(const std::vector<bool>* /*matches*/) override { return session().sharedScenario(); }

  // These are for the models that move the run, which then say that it has changed.
  const std::shared_ptr<Run>& engine() { return run_; }
  /// `expiries` is as in Present.
  void setCursor(FrameId frame, std::size_t expiries) {
    cursor_ = frame;
    expiries_ = expiries;
  }
  /// Takes another moment of the same branch.
  void moveTo(const Replayed& replayed);
  /// Takes a run of the book's branch, whose frames are not those of the last.
  void replace(const Replayed& replayed);
  /// Makes the present the furthest that the branch has been.
  void dropFuture();
  /// Brings the book's branch up to the present.
  void updateBranch();
  void close();

 private:
  BranchBook& book_;
  Decoder& decoder_;
  std::shared_ptr<Run> run_;
  /// As far as the branch has reached.
  Trace seen_;
  FrameId cursor_ = FrameId::None;
  std::size_t expiries_ = kAllExpiries;
  FrameId furthestCursor_ = FrameId::None;
};

}  // namespace pushlab::ui
