#pragma once

#include "sessions/scenario/scenario.h"
#include "sessions/trace/chart_setup.h"
#include "ui/model/chart/decoder.h"

namespace pushlab::ui {

/// Where a chart's frames come from: a run or a capture.
class ChartSource {
 public:
  static constexpr std::size_t kAllExpiries = std::numeric_limits<std::size_t>::max();

  /// How much of the trace has happened.
  struct Present {
    /// The messages that start after this frame have yet to be shown.
    FrameId frame = FrameId::None;
    std::size_t happenings = 0;
    /// Some of what follows has been seen before.
    bool hasFuture = false;
    /// Of the timers that have expired since that frame, those from this happening on have yet to be shown.
    std::size_t expiries = kAllExpiries;
  };

  /// The nodes and subscribers to draw, or null while there are none. `matches` is given once a display filter has been
  /// applied to every frame, so that a capture can leave out the nodes that it does not concern.
  virtual ScenarioPtr scenarioFor(const std::vector<bool>* matches) = 0;
  virtual const Trace& trace() const = 0;
  virtual FrameSnapshot frames() const = 0;
  virtual const Notes& notes() const = 0;
  /// Nothing for a capture, all of which has happened.
  virtual std::optional<Present> present() const = 0;

 protected:
  ~ChartSource() = default;
};

}  // namespace pushlab::ui
