#pragma once

#include <functional>
#include <optional>

#include "sessions/import/naming.h"
#include "sessions/trace/divergence.h"

namespace pushlab {

/// A scenario that has been run, to lay a capture beside.
struct Procedure {
  static constexpr std::uint32_t kMostFrames = 200'000;

  static Result<Procedure> run(const std::string& nameOrPath, const Overrides& overrides, NodeKinds kinds);

  ScenarioPtr scenario;
  Trace trace;
};

/// How a capture compares with the part of a procedure that it could have seen: the messages between those nodes
/// that talk to each other in the capture.
struct Departure {
  bool departs = false;
  /// How many messages agree before that.
  std::size_t agreed = 0;
  /// Where the two part. Either is None if that side has nothing more.
  FrameId captured = FrameId::None;
  FrameId expected = FrameId::None;
  /// For the user, in a sentence or two.
  std::string account;
  /// Which of the procedure's frames were compared, as ChartFilter::frames.
  std::vector<bool> visible;
};

/// `rows` are the capture's, with transport folded.
Departure findDeparture(const CaptureNetwork& network, const Trace& trace, const ChartRows& rows,
                        const Procedure& procedure);

}  // namespace pushlab
