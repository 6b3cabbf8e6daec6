#pragma once

#include <functional>
#include <vector>
#include "emulators/kernel/table.h"
#include "emulators/kernel/timer.h"
#include "emulators/nodes/common/messaging/sms_sender.h"
#include "emulators/nodes/common/users/terminals.h"

namespace pushlab::proxy {

/// The deliveries that wait for a user to come back, and the Session Initiation Requests that call the user in
/// (TR 23.974 7.5.9).
class PushStore {
 public:
  static constexpr TimerSpec kRetry{
      {.title = "Store retry",
       .name = "store_retry",
       .fallback = "10min",
       .help = "How long a stored push waits for news of its user before it is tried again",
       .clause = "TR 23.974 7.7.7",
       .sort = TimerText::Sort::Background,
       .least = "1s"}};

  using Handler = std::function<void(std::vector<std::uint64_t> serials)>;

  /// `retry` gets all of a user's deliveries, which are then no longer in the store.
  PushStore(Node& node, SmsSender& sms, const Terminals& terminals, Handler retry);

  void add(Msisdn user, std::uint64_t serial);
  void remove(Msisdn user, std::uint64_t serial);
  void release(Msisdn user);
  /// For a user who has something in the store.
  const EventHandle& timerOf(Msisdn user) { return shelves_[user].timer; }

  /// Returns false, and sends nothing, if a request is on its way already.
  bool trigger(Msisdn user);
  /// Returns false if the token is not that of a trigger.
  bool takeReceipt(std::uint64_t token);

 private:
  struct Shelf {
    std::vector<std::uint64_t> serials;
    EventHandle timer;
  };
  struct Stored {
    Table<Msisdn, Shelf> shelves;
    /// When each request that the SMS centre still has was submitted.
    Table<Msisdn, Time> triggers;
  };

  Node& node_;
  SmsSender& sms_;
  const Terminals& terminals_;
  Handler retry_;
  Timer timer_;
  Table<Msisdn, Shelf>& shelves_ = node_.stored<Stored>().shelves;
  Table<Msisdn, Time>& triggers_ = node_.stored<Stored>().triggers;
};

}  // namespace pushlab::proxy
