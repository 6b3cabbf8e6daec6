#pragma once

#include <functional>

#include "sessions/run/lab_session.h"

namespace pushlab::ui {

class Decoder;

/// Asked after each event, on a worker, about the frames after `seen` and whatever else is new. Once it holds, it gives
/// the last frame to show.
using StopCondition = std::function<std::optional<FrameId>(const LabSession& session, FrameId seen)>;

/// A message with this name, in any letter case, for the subscriber if one is given.
StopCondition untilMessage(std::string name, std::optional<SubscriberId> subscriber);
/// The node enters a state of this name or, unless that would mean searching a crowd after each event, one more cell of
/// its tables comes to read so.
StopCondition untilState(NodeId node, std::string state, std::optional<SubscriberId> subscriber);
/// The filter must be sound.
StopCondition untilFilter(Decoder& decoder, std::string filter);

}  // namespace pushlab::ui
