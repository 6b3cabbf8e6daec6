#pragma once

#include <absl/container/inlined_vector.h>

#include <functional>

#include "emulators/kernel/table.h"
#include "emulators/kernel/timer.h"

namespace pushlab {

/// Work that waits for news of a user. However many wait for one user, the news is sought once.
template <typename Outcome>
class WaitingRoom {
 public:
  using Waiter = std::function<void(const Outcome&)>;

  /// Those who hear nothing before the timer runs out get `onTimeout`.
  WaitingRoom(Node& node, const TimerSpec& timer, Outcome onTimeout)
      : timer_(node, timer, [this, onTimeout](std::uint64_t user) { release(Msisdn::unpack(user), onTimeout); }) {}

  /// `remind` is called once for a party that has waited for `time`.
  void remindAfter(Node& node, const char* title, Duration time, std::function<void(Msisdn)> remind) {
    reminder_.emplace(node, title, TimerText::Sort::Guard, time, [this, remind = std::move(remind)](std::uint64_t key) {
      timer_.start(parties_[Msisdn::unpack(key)].timer, key,
                   std::max(timer_.duration() - reminder_->duration(), Duration::zero()));
      remind(Msisdn::unpack(key));
    });
  }

  /// Returns true for the first to wait for this user, who must then go after the news.
  bool join(Msisdn user, Waiter waiter) {
    Party& party = parties_[user];
    party.waiters.push_back(std::move(waiter));
    if (party.waiters.size() > 1) return false;
    (reminder_ && reminder_->duration() < timer_.duration() ? *reminder_ : timer_).start(party.timer, user.packed());
    return true;
  }

  void release(Msisdn user, const Outcome& outcome) {
    auto party = parties_.take(user);
    if (!party) return;
    party->timer.stop();
    for (const Waiter& waiter : party->waiters) waiter(outcome);
  }

 private:
  struct Party {
    absl::InlinedVector<Waiter, 1> waiters;
    EventHandle timer;
  };

  Timer timer_;
  std::optional<Timer> reminder_;
  Table<Msisdn, Party> parties_;
};

}  // namespace pushlab
