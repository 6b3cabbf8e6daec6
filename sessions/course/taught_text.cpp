#include "sessions/course/taught_text.h"

#include <fmt/ranges.h>

#include <set>

#include "sessions/run/lab_session.h"

namespace pushlab {

std::string taughtText(const ScenarioPtr& scenario) {
  constexpr std::uint32_t kMostSubscribers = 500;
  std::set<std::string_view> texts;
  LabSession session(scenario);
  session.startRecording();
  const bool isRun = scenario->subscribers.size() <= kMostSubscribers;
  if (isRun) session.runToRest();
  session.trace().forEachFrame([&](const Frame& frame) {
    if (!isOriginal(frame)) return;
    texts.insert(frame.caption.message);
    for (const LessonEntry& entry : scenario->lesson) {
      if (entry.pattern.matches(frame, scenario->plan)) texts.insert(entry.text);
    }
  });
  if (!isRun) {
    for (const LessonEntry& entry : scenario->lesson) texts.insert(entry.text);
  }
  return fmt::format("{}", fmt::join(texts, "\n"));
}

}  // namespace pushlab
