#include "sessions/trace/causes.h"

#include <algorithm>

namespace pushlab {

std::optional<std::size_t> causeOf(const ChartRows& rows, const Trace& trace, std::size_t row) {
  for (FrameId frame = rows[row].frame; (frame = trace.frame(frame).origin.frame) != FrameId::None;) {
    if (const auto cause = rows.rowOf(frame, trace)) return cause;
  }
  return std::nullopt;
}

std::vector<std::size_t> effectsOf(const ChartRows& rows, const Trace& trace, std::size_t row, std::size_t most) {
  // A few milliseconds' worth, in a campaign.
  constexpr std::uint32_t kFramesSearched = 500'000;
  std::vector<FrameId> carriers = rows.framesOf(rows[row], trace);
  std::vector<std::size_t> effects;
  const std::uint32_t last = std::min(trace.frameCount(), raw(rows[row].lastFrame) + kFramesSearched);
  for (std::uint32_t number = raw(rows[row].frame) + 1; number <= last && effects.size() < most; ++number) {
    const FrameId frame{number};
    if (!std::ranges::binary_search(carriers, trace.frame(frame).origin.frame)) continue;
    const auto effect = rows.rowOf(frame, trace);
    if (!effect) {
      carriers.insert(std::ranges::upper_bound(carriers, frame), frame);
    } else if (rows[*effect].frame == frame) {
      effects.push_back(*effect);
    }
  }
  return effects;
}

}  // namespace pushlab
