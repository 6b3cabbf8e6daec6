#pragma once

#include <atomic>

#include "ui/model/run/run.h"
#include "ui/model/run/stop_conditions.h"

// The one way to move in time: run the branch afresh from its start. It is a pure function, so that is exact.
namespace pushlab::ui {

/// Where a replay stops. It goes to each of these in turn.
struct Destination {
  Moment moment;
  /// Just after this frame is sent.
  FrameId frame = FrameId::None;
  /// Just after this many happenings, of which the last is an expiry.
  std::size_t happenings = 0;
  std::optional<Time> time;
  StopCondition until;
  /// The last frame to show, if that is not the last one sent. `until` looks at those after it.
  std::optional<FrameId> cursor;
};

struct Replayed {
  std::shared_ptr<Run> run;
  FrameId cursor = FrameId::None;
  /// The run came to rest before its condition held.
  bool missed = false;
  /// All that the branch has sent, if that was asked for and is more than the run has.
  std::optional<Trace> whole;
  /// As in ChartSource::Present, unless all are to be shown.
  std::optional<std::size_t> expiries;
};

/// Shared by a replay on a worker and the window that waits for it.
struct ReplayControl {
  std::atomic<bool> cancelled = false;
  /// From 0 to 1.
  std::atomic<double> progress = 0;
};

/// The run is null if it was cancelled. A branch's record from a file is checked on the way.
Replayed replay(const ScenarioPtr& scenario, std::uint64_t seed, const Branch& branch, Destination to,
                ReplayControl& control);
/// The same for a branch that is not on show, and so has no trace. If `to` lies in its past, it is run twice.
Replayed replayWithFuture(const ScenarioPtr& scenario, std::uint64_t seed, const Branch& branch, const Destination& to,
                          ReplayControl& control);

}  // namespace pushlab::ui
