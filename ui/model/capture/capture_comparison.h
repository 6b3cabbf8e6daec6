#pragma once

#include "sessions/import/departure.h"
#include "ui/model/capture/capture_file.h"
#include "ui/support/notices.h"

namespace pushlab::ui {

/// The scenario that a capture is laid beside, and where the two part. It follows the capture's names and filter.
class CaptureComparison {
 public:
  struct Outcome {
    Procedure procedure;
    Departure departure;
  };

  CaptureComparison(NodeKinds kinds, const CaptureFile& capture, ChartModel& chart, Notices& notices);

  /// There is a new outcome, or no longer any.
  Signal<> changed;

  void start(const std::string& scenario);
  void stop();

  const std::optional<Outcome>& outcome() const { return outcome_; }
  /// The capture's first frame that departs from the scenario, if one does.
  FrameId departure() const { return outcome_ ? outcome_->departure.captured : FrameId::None; }

 private:
  void compare();

  NodeKinds kinds_;
  const CaptureFile& capture_;
  const ChartModel& chart_;
  Notices& notices_;
  std::optional<Procedure> procedure_;
  /// The capture's nodes as they were last compared. Other names or another filter make them anew.
  ScenarioPtr compared_;
  std::optional<Outcome> outcome_;
  /// Only the scenario that was last asked for counts.
  unsigned latest_ = 0;
  Worker worker_;
};

}  // namespace pushlab::ui
