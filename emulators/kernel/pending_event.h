#pragma once

#include <string_view>

#include "emulators/base/time.h"
#include "emulators/kernel/ids.h"

namespace pushlab {

/// Something that is due: a frame in flight, a running timer, or a step of the timeline.
struct PendingEvent {
  enum class Kind : std::uint8_t { Frame, Timer, Stimulus };

  Kind kind = Kind::Timer;
  Time due;
  /// The frame's receiver, the timer's owner, or the node that will act.
  NodeId node{};
  /// The timer's name or the action's title. Empty for a frame.
  std::string_view title;
  /// For a frame in flight, `origin.frame` is that frame.
  Origin origin;
  /// It does not keep the run going.
  bool background = false;
  /// A timer of TCP or SCTP, or for housekeeping.
  bool transport = false;
};

}  // namespace pushlab
