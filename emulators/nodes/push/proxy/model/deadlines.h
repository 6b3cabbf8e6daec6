#pragma once

#include <functional>
#include "emulators/kernel/table.h"
#include "emulators/kernel/timer.h"
#include "emulators/nodes/push/proxy/model/push.h"

namespace pushlab::proxy {

/// The times at which pushes fall due and expire (TR 23.974 7.7.2). One timer serves all of a push's recipients.
class Deadlines {
 public:
  static constexpr TimerSpec kValidity{{.title = "Validity",
                                        .name = "store_validity",
                                        .fallback = "24h",
                                        .help = "How long a push is stored if its initiator has set no deadline",
                                        .clause = "TR 23.974 7.5.9",
                                        .sort = TimerText::Sort::Background}};

  using Handler = std::function<void(const SharedPush&)>;

  Deadlines(Node& node, Handler onDue, Handler onExpiry);

  /// Starts the timers that the initiator has asked for.
  void watch(const SharedPush& push);
  /// Gives a push that has no deadline the usual one.
  void limit(const SharedPush& push);
  bool hasExpired(const Push& push);
  /// For a push that is not due yet.
  const EventHandle& dueTimerOf(const Push& push) { return watches_[push.firstSerial].dueTimer; }
  void forget(const Push& push) { watches_.erase(push.firstSerial); }

 private:
  struct Watch {
    SharedPush push;
    std::optional<Time> expires;
    EventHandle dueTimer;
    EventHandle expiryTimer;
  };
  struct Stored {
    Table<std::uint64_t, Watch> watches;
  };

  void start(Watch& watch);
  Timer::OnExpiry calling(Handler handler);

  Node& node_;
  Timer due_;
  Timer expiry_;
  Table<std::uint64_t, Watch>& watches_ = node_.stored<Stored>().watches;
};

}  // namespace pushlab::proxy
