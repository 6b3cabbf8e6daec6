#include "sessions/explain/sending_transition.h"

#include <algorithm>

namespace pushlab {
namespace {

constexpr std::size_t kMostInOneEvent = 64;

bool isCarrier(std::string_view machine) { return machine == "TCP" || machine == "SCTP" || machine == "M3UA"; }

bool mayConcernOne(SubscriberId one, SubscriberId other) {
  return one == other || one == SubscriberId::None || other == SubscriberId::None;
}

/// Those since the event began, or since it sent its last message.
void addOfEvent(const Frame& frame, bool withCarriers, const Trace& trace, const NetworkPlan& plan,
                std::vector<const TracedHappening*>& found) {
  std::uint32_t since = raw(frame.id) - 1;
  while (since > 0 && raw(frame.id) - since < kMostInOneEvent && trace.frame(FrameId{since}).sent == frame.sent &&
         trace.frame(FrameId{since}).caption.role == Role::Transport)
    --since;
  const std::size_t end = happeningsBefore(trace, frame.id);
  for (std::size_t index = end; index > 0 && end - index < kMostInOneEvent; --index) {
    const TracedHappening& happening = trace.happenings()[index - 1];
    if (happening.framesBefore < since || happening.time != frame.sent || happening.node != plan[frame.from].node ||
        happening.origin.frame != frame.origin.frame ||
        !mayConcernOne(happening.origin.subscriber, frame.origin.subscriber))
      break;
    if (happening.transition != nullptr && (withCarriers || !isCarrier(happening.title))) found.push_back(&happening);
  }
}

}  // namespace

std::vector<const TracedHappening*> transitionsBehind(const Frame& frame, const Trace& trace, const NetworkPlan& plan) {
  constexpr int kLongestHandshake = 24;
  const bool isTransport = frame.caption.role == Role::Transport;
  std::vector<const TracedHappening*> found;
  addOfEvent(frame, isTransport, trace, plan, found);
  Frame earlier = frame;
  for (int step = 0; !isTransport && step < kLongestHandshake && earlier.origin.frame != FrameId::None; ++step) {
    earlier = trace.frame(earlier.origin.frame);
    if (earlier.caption.role != Role::Transport) break;
    if (earlier.from == frame.from && earlier.to == frame.to &&
        mayConcernOne(earlier.origin.subscriber, frame.origin.subscriber))
      addOfEvent(earlier, false, trace, plan, found);
  }
  return found;
}

std::vector<const TracedHappening*> happeningsAfter(std::size_t index, const Trace& trace) {
  const TracedHappening& first = trace.happenings()[index];
  std::vector<const TracedHappening*> found;
  for (std::size_t i = index + 1; i < std::min(trace.happenings().size(), index + kMostInOneEvent); ++i) {
    const TracedHappening& next = trace.happenings()[i];
    if (next.time != first.time || next.node != first.node || next.framesBefore != first.framesBefore ||
        next.origin.frame != first.origin.frame || next.kind == Happening::Kind::TimerExpired)
      break;
    found.push_back(&next);
  }
  return found;
}

}  // namespace pushlab
