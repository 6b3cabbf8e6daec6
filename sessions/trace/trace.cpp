#include "sessions/trace/trace.h"

#include <algorithm>
#include <cstring>
#include <ranges>

namespace pushlab {

Frame Trace::frame(FrameId id) const {
  const StoredFrame& stored = frames_[raw(id) - 1];
  return {.id = id,
          .sent = stored.sent,
          .arrives = stored.arrives,
          .link = stored.link,
          .from = stored.from,
          .to = stored.to,
          .fate = stored.fate,
          .origin = stored.origin,
          .caption = {.message = stored.message,
                      .reason = stored.reason,
                      .protocol = stored.protocol,
                      .role = stored.role,
                      .retransmission = stored.retransmission,
                      .journey = raw(stored.journeyStart)},
          .octets = {stored.octets, stored.size}};
}

ByteView Trace::originalOf(FrameId id) const {
  const auto places = std::views::iota(std::size_t{0}, originals_.size());
  const auto found = std::ranges::partition_point(places, [&](std::size_t i) { return originals_[i].first < id; });
  return found != places.end() && originals_[*found].first == id ? originals_[*found].second : ByteView{};
}

std::size_t happeningsBefore(const Trace& trace, FrameId frame) {
  const auto places = std::views::iota(std::size_t{0}, trace.happenings().size());
  const auto isBefore = [&](std::size_t i) { return trace.happenings()[i].framesBefore < raw(frame); };
  return static_cast<std::size_t>(std::ranges::partition_point(places, isBefore) - places.begin());
}

void TraceRecorder::frameSent(const Frame& frame) {
  if (!frame.original.empty()) trace_.originals_.append({frame.id, {keep(frame.original), frame.original.size()}});
  trace_.frames_.append({.sent = frame.sent,
                         .arrives = frame.arrives,
                         .message = frame.caption.message,
                         .reason = frame.caption.reason,
                         .octets = keep(frame.octets),
                         .size = static_cast<std::uint32_t>(frame.octets.size()),
                         .journeyStart = startOfJourney(frame),
                         .origin = frame.origin,
                         .link = frame.link,
                         .from = frame.from,
                         .to = frame.to,
                         .protocol = frame.caption.protocol,
                         .role = frame.caption.role,
                         .fate = frame.fate,
                         .retransmission = frame.caption.retransmission});
}

void TraceRecorder::happened(const Happening& happening) {
  const char* detail = happening.detail;
  if (happening.composed) detail = reinterpret_cast<const char*>(keep(octetsOf({detail, std::strlen(detail) + 1})));
  trace_.happenings_.append({.time = happening.time,
                             .title = happening.title,
                             .detail = detail,
                             .transition = happening.transition,
                             .timer = static_cast<std::uint32_t>(happening.timer),
                             .framesBefore = trace_.frameCount(),
                             .origin = happening.origin,
                             .node = happening.node,
                             .kind = happening.kind,
                             .background = happening.background,
                             .transport = happening.transport,
                             .setback = happening.setback});
}

const std::uint8_t* TraceRecorder::keep(ByteView octets) {
  constexpr std::size_t kBlockSize = std::size_t{256} << 10U;
  if (octets.size() > room_.size()) {
    const std::size_t size = std::max(kBlockSize, octets.size());
    room_ = {trace_.octets_.emplace_back(new std::uint8_t[size]).get(), size};
  }
  std::uint8_t* const kept = room_.data();
  std::ranges::copy(octets, kept);
  room_ = room_.subspan(octets.size());
  return kept;
}

FrameId TraceRecorder::startOfJourney(const Frame& frame) {
  if (frame.caption.journey == 0) return frame.id;
  if (frame.caption.role != Role::Hop && frame.fate != Frame::Fate::Repeated) {
    return journeys_[frame.caption.journey] = frame.id;
  }
  if (const auto known = journeys_.find(frame.caption.journey); known != journeys_.end()) return known->second;
  // A hop that no first frame explains goes on from the frame that caused it. Its value may come round again too.
  constexpr std::chrono::minutes kLongestJourney{1};
  const FrameId cause = frame.origin.frame;
  if (cause == FrameId::None || raw(cause) > trace_.frames_.size()) return frame.id;
  const auto [start, isNew] = renamed_.try_emplace(frame.caption.journey, cause);
  if (isNew || frame.sent - trace_.frame(start->second).sent > kLongestJourney)
    start->second = trace_.journeyStart(cause);
  return start->second;
}

}  // namespace pushlab
