#pragma once

#include <vector>

#include "sessions/scenario/scenario.h"
#include "sessions/trace/trace.h"

namespace pushlab {

/// Ties a scenario's lesson to the frames of one run. A hop has its packet's, and a retransmission its original's.
class LessonFinder {
 public:
  explicit LessonFinder(ScenarioPtr scenario) : scenario_(std::move(scenario)), progress_(scenario_->lesson.size()) {}

  /// The first story that holds, or null.
  const LessonEntry* find(const Trace& trace, FrameId frame, bool isAltered = false);
  /// The users' remarks, a line apart.
  std::string notesOn(const Trace& trace, FrameId frame);
  /// Whether an entry holds, even if an earlier one does too.
  bool holds(std::size_t entry, const Trace& trace, FrameId frame, bool isAltered);

 private:
  struct Progress {
    // Where the occurrence that the entry asks for lies, as far as the trace has been searched.
    std::uint32_t searched = 0;
    std::uint32_t seen = 0;
    FrameId wanted = FrameId::None;
    FrameId next = FrameId::None;
    /// For an entry that names no outcome, once that has been needed.
    std::optional<bool> isForRefusal;
  };

  bool isOccurrence(std::size_t entry, const Trace& trace, FrameId frame);
  bool isForRefusal(std::size_t entry);

  ScenarioPtr scenario_;
  std::vector<Progress> progress_;
  /// The start of the run that the scenario's file describes, with no changes.
  std::optional<Trace> asWritten_;
};

}  // namespace pushlab
