#include "sessions/explain/lesson_finder.h"

#include <algorithm>

#include "emulators/base/text.h"
#include "emulators/messages/registry.h"
#include "sessions/explain/sending_transition.h"
#include "sessions/labels/label.h"
#include "sessions/run/lab_session.h"
#include "sessions/trace/row_text.h"

namespace pushlab {
namespace {

/// The last first transmission of a message that is being repeated.
Frame firstTransmissionOf(const Frame& frame, const Trace& trace) {
  constexpr std::uint32_t kFurthest = 2000;
  for (std::uint32_t number = raw(frame.id); frame.caption.retransmission && number > 1;) {
    const Frame earlier = trace.frame(FrameId{--number});
    if (isOriginal(earlier) && earlier.from == frame.from && earlier.origin.subscriber == frame.origin.subscriber &&
        std::string_view(earlier.caption.message) == frame.caption.message)
      return earlier;
    if (raw(frame.id) - number > kFurthest) break;
  }
  return frame;
}

Trace runAsWritten(const Scenario& scenario) {
  constexpr std::uint32_t kMostFrames = 5000;
  constexpr std::uint32_t kMostSubscribers = 1000;
  const auto written = readScenario(scenario.origin, {}, scenario.kinds);
  if (!written || (*written)->subscribers.size() > kMostSubscribers ||
      (*written)->plan.ports.size() != scenario.plan.ports.size())
    return {};
  LabSession session(*written, LabSession::kDefaultSeed);
  session.startRecording();
  while (session.trace().frameCount() < kMostFrames && session.stepToFrame()) {
  }
  return session.trace();
}

}  // namespace

const LessonEntry* LessonFinder::find(const Trace& trace, FrameId frame, bool isAltered) {
  for (std::size_t i = 0; i < scenario_->lesson.size(); ++i) {
    if (!scenario_->lesson[i].isNote && holds(i, trace, frame, isAltered)) return &scenario_->lesson[i];
  }
  return nullptr;
}

std::string LessonFinder::notesOn(const Trace& trace, FrameId frame) {
  std::string notes;
  for (std::size_t i = 0; i < scenario_->lesson.size(); ++i) {
    if (scenario_->lesson[i].isNote && holds(i, trace, frame, false))
      notes += (notes.empty() ? "" : "\n") + scenario_->lesson[i].text;
  }
  return notes;
}

bool LessonFinder::holds(std::size_t entry, const Trace& trace, FrameId frame, bool isAltered) {
  using enum LessonEntry::Outcome;
  const LessonEntry& lesson = scenario_->lesson[entry];
  const Frame start = trace.frame(trace.journeyStart(frame));
  if (!lesson.pattern.matches(start, scenario_->plan)) return false;
  if (lesson.occurrence != 0 && !isOccurrence(entry, trace, start.id)) return false;
  if (lesson.isNote) return true;

  const ByteView packet = wholePacketOf(start, trace);
  if (lesson.outcome != Any) {
    const bool refuses = isRefusal(start.caption, packet);
    if (isAltered || start.fate == Frame::Fate::Altered || (lesson.outcome == Success && refuses) ||
        (lesson.outcome == Refusal && !refuses))
      return false;
    const messages::Entry* known = messages::find(start.caption);
    const bool goesEitherWay = known != nullptr && known->refusal.when == messages::Refusal::When::IfMatched;
    if (lesson.outcome == AsWritten && goesEitherWay && refuses != isForRefusal(entry)) return false;
  }
  if (!lesson.values.empty() || !lesson.without.empty()) {
    const std::string label = lowerCase(keyValues(packet));
    if (!label.contains(lowerCase(lesson.values)) ||
        (!lesson.without.empty() && label.contains(lowerCase(lesson.without))))
      return false;
  }
  return lesson.transition.empty() ||
         std::ranges::any_of(transitionsBehind(firstTransmissionOf(start, trace), trace, scenario_->plan),
                             [&](const TracedHappening* taken) {
                               return namesTransition(lesson.transition, taken->title, *taken->transition);
                             });
}

/// If its message comes both ways, or not at all, it is taken to be about success.
bool LessonFinder::isForRefusal(std::size_t entry) {
  std::optional<bool>& known = progress_[entry].isForRefusal;
  if (known) return *known;
  if (!asWritten_) asWritten_ = runAsWritten(*scenario_);
  const LessonEntry& lesson = scenario_->lesson[entry];
  std::uint32_t seen = 0;
  asWritten_->forEachFrame([&](const Frame& frame) {
    if (!isOriginal(frame) || !lesson.pattern.matches(frame, scenario_->plan)) return;
    if (++seen == lesson.occurrence || lesson.occurrence == 0)
      known = known.value_or(true) && isRefusal(frame.caption, frame.octets);
  });
  return *(known = known.value_or(false));
}

bool LessonFinder::isOccurrence(std::size_t entry, const Trace& trace, FrameId frame) {
  const LessonEntry& lesson = scenario_->lesson[entry];
  Progress& found = progress_[entry];
  while (found.next == FrameId::None && found.searched < raw(frame)) {
    const Frame candidate = trace.frame(FrameId{++found.searched});
    if (!isOriginal(candidate) || !lesson.pattern.matches(candidate, scenario_->plan)) continue;
    if (++found.seen == lesson.occurrence) found.wanted = candidate.id;
    if (found.seen > lesson.occurrence) found.next = candidate.id;
  }
  return found.wanted != FrameId::None && frame >= found.wanted && (found.next == FrameId::None || frame < found.next);
}

}  // namespace pushlab
