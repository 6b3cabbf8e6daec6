#pragma once

#include "emulators/kernel/subscribers.h"

namespace pushlab {

/// One thing that the world does: a step of a scenario's timeline, or a user's intervention.
struct Stimulus {
  NodeId node{};
  /// Null to do nothing, which makes a run last until then.
  const Action* action = nullptr;
  Settings arguments;
  Selection subscribers;
  /// If not zero, the subscribers take their turns one by one over this long.
  Duration spread{};
};

}  // namespace pushlab
