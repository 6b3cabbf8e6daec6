#pragma once

#include <deque>
#include <map>

#include "emulators/kernel/timer.h"

namespace pushlab {

// What TCP and SCTP have in common. Sequence numbers count octets in one and chunks in the other.

inline std::int32_t sequenceDistance(std::uint32_t from, std::uint32_t to) {
  return static_cast<std::int32_t>(to - from);
}

/// The wait doubles with each timeout, up to a minute (RFC 6298 5.5).
inline Duration backedOff(Duration initial, unsigned timeouts) {
  return std::max(initial, std::min<Duration>(initial * (1U << timeouts), std::chrono::minutes(1)));
}

/// What has been handed over for sending and not yet acknowledged.
template <typename Extra>
class SendWindow {
 public:
  struct Item {
    Bytes octets;
    Caption caption;
    SubscriberId subscriber{};
    Extra extra{};
    /// In sequence numbers.
    std::uint32_t length = 1;
    std::uint32_t sequence = 0;
  };

  void startAt(std::uint32_t sequence) { nextToSend_ = nextToQueue_ = sequence; }
  std::uint32_t nextToSend() const { return nextToSend_; }
  bool empty() const { return items_.empty(); }
  bool awaitsAcknowledgement() const { return sent_ > 0; }
  unsigned timeouts() const { return timeouts_; }

  void push(Item item) {
    item.sequence = std::exchange(nextToQueue_, nextToQueue_ + item.length);
    items_.push_back(std::move(item));
  }

  /// The next item that has never been sent, if it fits in the window. It then counts as sent.
  const Item* takeNext(std::uint32_t window) {
    if (sent_ == items_.size()) return nullptr;
    const Item& item = items_[sent_];
    if (sent_ > 0 && item.sequence + item.length - items_.front().sequence > window) return nullptr;
    ++sent_;
    nextToSend_ = item.sequence + item.length;
    return &item;
  }

  /// Everything before `next` has arrived. Returns whether that is news.
  bool acknowledge(std::uint32_t next) {
    if (sequenceDistance(next, nextToSend_) < 0) return false;
    const std::size_t before = sent_;
    for (; sent_ > 0 && sequenceDistance(items_.front().sequence + items_.front().length, next) >= 0; --sent_) {
      items_.pop_front();
    }
    if (sent_ == before) return false;
    timeouts_ = 0;
    if (recoverUpTo_ && sequenceDistance(*recoverUpTo_, next) >= 0) recoverUpTo_.reset();
    return true;
  }

  /// Counts a timeout, and returns the next wait.
  Duration backOff(Duration initial) {
    recoverUpTo_ = nextToSend_;
    return backedOff(initial, ++timeouts_);
  }

  /// After a timeout, an acknowledgement that stops short of what had been sent shows the next loss (RFC 6582).
  bool isRecovering() const { return recoverUpTo_.has_value() && sent_ > 0; }

  const Item& oldestForRepeat() {
    items_.front().caption.retransmission = true;
    return items_.front();
  }

 private:
  std::deque<Item> items_;
  std::size_t sent_ = 0;
  std::uint32_t nextToSend_ = 0;
  std::uint32_t nextToQueue_ = 0;
  std::optional<std::uint32_t> recoverUpTo_;
  unsigned timeouts_ = 0;
};

/// Puts what arrives back in order.
class ReceiveWindow {
 public:
  void startAt(std::uint32_t sequence) { next_ = sequence; }
  std::uint32_t next() const { return static_cast<std::uint32_t>(next_); }
  void skip() { ++next_; }

  /// Returns true, and moves on, if this is what comes next. Keeps a copy of what has come early.
  bool accept(std::uint32_t sequence, std::uint32_t length, ByteView octets, std::uint32_t window) {
    const std::int32_t ahead = sequenceDistance(next(), sequence);
    if (ahead > 0 && static_cast<std::uint32_t>(ahead) < window) {
      early_.try_emplace(next_ + static_cast<std::uint32_t>(ahead), Early{copyOf(octets), length});
    }
    if (ahead == 0) next_ += length;
    return ahead == 0;
  }

  bool hasGap() const { return !early_.empty(); }

  /// What came early and is now next, if anything.
  std::optional<Bytes> takeEarly() {
    while (hasGap() && early_.begin()->first <= next_) {
      auto entry = early_.extract(early_.begin());
      if (entry.key() < next_) continue;
      next_ += entry.mapped().length;
      return std::move(entry.mapped().octets);
    }
    return std::nullopt;
  }

  /// Whether to acknowledge at once, which is due for every second item (RFC 1122 4.2.3.2, RFC 9260 6.2).
  bool countUnacknowledged() { return ++unacknowledged_ >= 2; }
  bool owesAcknowledgement() const { return unacknowledged_ > 0; }
  void acknowledged() { unacknowledged_ = 0; }

 private:
  struct Early {
    Bytes octets;
    std::uint32_t length;
  };

  /// Wide, so that the order of the keys below survives a wrap of the sequence numbers.
  std::uint64_t next_ = 0;
  std::map<std::uint64_t, Early> early_;
  unsigned unacknowledged_ = 0;
};

inline constexpr std::chrono::milliseconds kAcknowledgementDelay{200};

}  // namespace pushlab
