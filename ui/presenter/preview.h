#pragma once

#include "ui/model/chart/chart_model.h"
#include "ui/model/run/current_run.h"

namespace pushlab::ui {

/// What the branch on show will come to if nobody changes it. A worker runs it to its end.
class Preview {
 public:
  struct Outline {
    /// The name of each step.
    std::vector<std::string> steps;
    /// One bit for each node that has a part in it.
    std::uint64_t usedNodes = 0;
  };

  Signal<> arrived;

  /// Starts again if the run or the chart's choices have changed.
  void follow(const CurrentRun& run, const ChartModel& chart);
  /// The last that was found for this scenario. Nothing until then, and for a run that is too long.
  const std::optional<Outline>& outline() const { return outline_; }

 private:
  ScenarioPtr scenario_;
  /// The seed, how much the user has done, the last frame tampered with, and the chart's choices.
  std::tuple<std::uint64_t, std::size_t, std::size_t, FrameId, ChartSetup> subject_;
  std::optional<Outline> outline_;
  unsigned latest_ = 0;
  Worker worker_;
};

}  // namespace pushlab::ui
