#include "ui/model/chart/frame_matcher.h"

#include <algorithm>

namespace pushlab::ui {

void FrameMatcher::reset(std::string filter) {
  filter_ = std::move(filter);
  error_.clear();
  matches_ = filter_.empty() ? nullptr : std::make_shared<std::vector<bool>>();
  count_ = 0;
  busy_ = tried_ = false;
}

void FrameMatcher::catchUp(const FrameSnapshot& frames) {
  // About a tenth of a second, after which the inspector may have its turn.
  constexpr std::uint32_t kBatch = 4'000;
  if (busy_ || covers(frames.trace)) return;
  busy_ = true;
  const auto known = static_cast<std::uint32_t>(matches_->size());
  const auto match = [this, filter = filter_, frames, known] {
    return decoder_.match(filter, frames, known, std::min(known + kBatch, frames.trace.frameCount()));
  };
  worker_.run(match, [this, asked = matches_](const Result<std::vector<bool>>& more) {
    if (asked != matches_) return;
    busy_ = false;
    tried_ = true;
    if (more) {
      matches_->insert(matches_->end(), more->begin(), more->end());
      count_ += static_cast<std::size_t>(std::count(more->begin(), more->end(), true));
    } else {
      error_ = more.error();
      matches_.reset();
    }
    advanced();
  });
}

}  // namespace pushlab::ui
