#pragma once

#include "emulators/kernel/table.h"
#include "emulators/kernel/timer.h"

namespace pushlab {

/// For news that a peer must have in the end, such as that a context is gone. Once the protocol has given a request up,
/// it is made anew after a pause, which does not keep a run going.
class Retries {
 public:
  static constexpr TimerSpec kPause{
      {.title = "Path retry",
       .name = "path_retry",
       .fallback = "1min",
       .help = "The pause before news that a peer has not answered is sent anew; 0 for never",
       .sort = TimerText::Sort::Background,
       .least = "0"}};
  /// About two hours, by default.
  static constexpr unsigned kMostTries = 100;

  explicit Retries(Node& node) : timer_(node, kPause, [this](std::uint64_t key) { waiting_.take(key)->again(); }) {}

  /// `tries` is how many have failed. Returns false if there will be no more.
  bool later(unsigned tries, std::function<void()> again) {
    if (timer_.duration() == Duration::zero() || tries >= kMostTries) return false;
    Waiting& waiting = waiting_[++lastKey_] = {std::move(again)};
    timer_.start(waiting.pause, lastKey_);
    return true;
  }

 private:
  struct Waiting {
    std::function<void()> again;
    EventHandle pause;
  };

  Timer timer_;
  Table<std::uint64_t, Waiting> waiting_;
  std::uint64_t lastKey_ = 0;
};

}  // namespace pushlab
