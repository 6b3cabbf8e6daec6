#include "sessions/trace/lesson_finder.h"

namespace pushlab {

const LessonEntry* LessonFinder::find(const Trace& trace, FrameId frame) {
  const Frame start = trace.frame(trace.journeyStart(frame));
  for (std::size_t i = 0; i < scenario_.lesson.size(); ++i) {
    const LessonEntry& entry = scenario_.lesson[i];
    if (entry.pattern.matches(start, scenario_.plan) && (entry.occurrence == 0 || isOccurrence(i, trace, start.id))) {
      return &entry;
    }
  }
  return nullptr;
}

bool LessonFinder::isOccurrence(std::size_t entry, const Trace& trace, FrameId frame) {
  const LessonEntry& lesson = scenario_.lesson[entry];
  Occurrence& found = occurrences_[entry];
  while (found.next == FrameId::None && found.searched < raw(frame)) {
    const Frame candidate = trace.frame(FrameId{++found.searched});
    if (!isOriginal(candidate) || !lesson.pattern.matches(candidate, scenario_.plan)) continue;
    if (++found.seen == lesson.occurrence) found.wanted = candidate.id;
    if (found.seen > lesson.occurrence) found.next = candidate.id;
  }
  return found.wanted != FrameId::None && frame >= found.wanted && (found.next == FrameId::None || frame < found.next);
}

}  // namespace pushlab
