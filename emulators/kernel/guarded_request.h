#pragma once

#include "emulators/kernel/timer.h"

namespace pushlab {

/// What a record keeps of its request. Declare it [[no_unique_address]] before the record's small members, which then
/// share its last word.
struct Guard {
  EventHandle timer;
  std::uint8_t transmissions = 0;
};

/// One kind of request that is sent, timed, repeated and at last given up, for any number of records. `Key` finds a
/// record, and is an enum or an integer. An answer stops the guard's timer, or does away with the record.
template <typename Key>
class GuardedRequest {
 public:
  struct Steps {
    std::function<Guard&(Key)> guard;
    /// For a peer that must be found first, as by paging. It leads to transmit(), or to the end of the record.
    std::function<void(Key)> reach;
    std::function<void(Key, bool isRepeat)> send;
    /// The timer has run out, and a repeat follows.
    std::function<void(Key)> expired;
    /// The timer has run out after the last transmission.
    std::function<void(Key)> giveUp;
  };

  /// `transmissions` includes the first. It is a reference so that it can follow a setting.
  GuardedRequest(Node& node, const TimerSpec& timer, const std::int64_t& transmissions, Steps steps)
      : GuardedRequest(node, timer, timer.sort, transmissions, std::move(steps)) {}
  GuardedRequest(Node& node, const TimerSpec& timer, TimerText::Sort sort, const std::int64_t& transmissions,
                 Steps steps)
      : transmissions_(transmissions),
        steps_(std::move(steps)),
        timer_(node, timer, sort, [this](std::uint64_t key) { expire(static_cast<Key>(key)); }) {}

  void start(Key key) {
    steps_.guard(key).transmissions = 0;
    attempt(key);
  }

  /// Sends it now, and waits anew.
  void transmit(Key key) {
    Guard& guard = steps_.guard(key);
    steps_.send(key, guard.transmissions++ > 0);
    timer_.start(guard.timer, static_cast<std::uint64_t>(key));
  }

 private:
  void attempt(Key key) { steps_.reach ? steps_.reach(key) : transmit(key); }

  void expire(Key key) {
    if (steps_.guard(key).transmissions >= transmissions_) return steps_.giveUp(key);
    steps_.expired(key);
    attempt(key);
  }

  const std::int64_t& transmissions_;
  Steps steps_;
  Timer timer_;
};

}  // namespace pushlab
