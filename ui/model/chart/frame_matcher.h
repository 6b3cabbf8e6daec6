#pragma once

#include "ui/model/chart/decoder.h"
#include "ui/support/signal.h"

namespace pushlab::ui {

/// Which frames of a growing trace fit a display filter. Wireshark works through them in the background.
class FrameMatcher {
 public:
  explicit FrameMatcher(Decoder& decoder) : decoder_(decoder) {}

  /// More frames are known, or the filter has turned out to be wrong.
  Signal<> advanced;

  /// Starts again. An empty filter stops the matching.
  void reset(std::string filter);
  void catchUp(const FrameSnapshot& frames);

  const std::string& filter() const { return filter_; }
  /// In Wireshark's words; empty if the filter is sound, or has yet to be tried.
  const std::string& error() const { return error_; }
  /// By frame number less one, for the frames known so far. Null without a filter, or with a wrong one.
  std::shared_ptr<const std::vector<bool>> matches() const { return matches_; }
  bool covers(const Trace& trace) const { return !matches_ || (tried_ && matches_->size() >= trace.frameCount()); }
  bool isBusy() const { return busy_; }
  std::size_t count() const { return count_; }

 private:
  Decoder& decoder_;
  std::string filter_;
  std::string error_;
  std::shared_ptr<std::vector<bool>> matches_;
  std::size_t count_ = 0;
  bool busy_ = false;
  bool tried_ = false;
  Worker worker_;
};

}  // namespace pushlab::ui
