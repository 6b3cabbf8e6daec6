#pragma once

#include <vector>

#include "sessions/scenario/scenario.h"
#include "sessions/trace/trace.h"

namespace pushlab {

/// Ties a scenario's lesson to the frames of one run.
class LessonFinder {
 public:
  explicit LessonFinder(const Scenario& scenario) : scenario_(scenario), occurrences_(scenario.lesson.size()) {}

  /// The first entry that fits, or null. A hop has its packet's lesson, and a retransmission its original's.
  const LessonEntry* find(const Trace& trace, FrameId frame);

 private:
  /// Where the occurrence that an entry asks for lies, as far as the trace has been searched.
  struct Occurrence {
    std::uint32_t searched = 0;
    std::uint32_t seen = 0;
    FrameId wanted = FrameId::None;
    FrameId next = FrameId::None;
  };

  bool isOccurrence(std::size_t entry, const Trace& trace, FrameId frame);

  const Scenario& scenario_;
  std::vector<Occurrence> occurrences_;
};

}  // namespace pushlab
