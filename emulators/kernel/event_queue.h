#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "emulators/base/time.h"
#include "emulators/kernel/ids.h"
#include "emulators/kernel/paged_array.h"
#include "emulators/kernel/pending_event.h"

namespace pushlab {

class EventHandle;
class EventQueue;
class EventSource;

/// Whether a pending event keeps a run from ending.
enum class Urgency : std::uint8_t {
  /// A frame in flight, a step of the timeline, or a wait for an answer.
  Foreground,
  /// A periodic, idle, reachability or validity timer.
  Background,
};

struct Event {
  Time due;
  /// Unique, and breaks ties: events that are due together run in the order in which they were scheduled. Zero once
  /// the event has run or been cancelled.
  std::uint64_t order = 0;
  std::uint64_t key = 0;
  Origin origin;
  EventHandle* handle = nullptr;
};

/// Events of one source, in the order in which they fall due. Its alignment lets an event find its block.
struct alignas(1024) EventBlock {
  static constexpr std::uint16_t kCapacity = 24;

  EventSource* source = nullptr;
  EventBlock* previous = nullptr;
  EventBlock* next = nullptr;
  std::uint16_t first = 0;
  std::uint16_t end = 0;
  std::uint16_t pending = 0;
  std::array<Event, kCapacity> events;

  static EventBlock& of(Event& event);
};

/// Owns a pending event. Destroying it cancels the event, so a record cannot leave its timers behind.
class EventHandle {
 public:
  EventHandle() = default;
  EventHandle(EventHandle&& other) noexcept { takeFrom(other); }
  EventHandle& operator=(EventHandle&& other) noexcept {
    if (this != &other) {
      stop();
      takeFrom(other);
    }
    return *this;
  }
  EventHandle(const EventHandle&) = delete;
  EventHandle& operator=(const EventHandle&) = delete;
  ~EventHandle() { stop(); }

  bool running() const { return event_ != nullptr; }
  std::optional<Time> due() const { return running() ? std::optional(event_->due) : std::nullopt; }
  std::optional<PendingEvent> pending() const;
  void stop() {
    if (running()) cancel();
  }

 private:
  friend class EventQueue;

  void cancel();
  void takeFrom(EventHandle& other) {
    event_ = std::exchange(other.event_, nullptr);
    if (running()) event_->handle = this;
  }

  Event* event_ = nullptr;
};

/// Something that schedules events and is called when they are due: a timer, a link, the timeline.
class EventSource {
 public:
  EventSource(EventQueue& queue, Urgency urgency) : queue_(queue), urgency_(urgency) {}
  EventSource(const EventSource&) = delete;
  EventSource& operator=(const EventSource&) = delete;
  virtual ~EventSource() = default;

 protected:
  /// A handle that is running is stopped first.
  const Event& schedule(Time due, std::uint64_t key, EventHandle* handle = nullptr);

 private:
  friend class EventHandle;
  friend class EventQueue;

  virtual void fire(const Event& event) = 0;
  virtual void cancelled(const Event& /*event*/) {}
  /// Fills in the kind, the node and the title.
  virtual void describe(const Event& /*event*/, PendingEvent& /*pending*/) const {}
  /// The node that it is part of, if any.
  virtual std::optional<NodeId> owner() const { return std::nullopt; }

  EventQueue& queue_;
  Urgency urgency_;
  /// Where its latest event went.
  EventBlock* latest_ = nullptr;
};

/// The virtual clock and what is due on it.
///
/// A source's events nearly always fall due in the order in which it schedules them, because a timer has one
/// duration and a link one delay. Each such run of events is a list of blocks of which only the head is in the heap, so
/// the heap stays at a few dozen entries, and memory is read in order, while millions of timers are pending.
class EventQueue {
 public:
  Time now() const { return now_; }
  Origin origin() const { return origin_; }
  void setOrigin(Origin origin) { origin_ = origin; }
  std::uint64_t eventsRun() const { return eventsRun_; }
  bool hasForeground() const { return foreground_ > 0; }

  std::optional<Time> nextDue();

  /// Runs the next event, and returns false if there is none.
  bool runNext();

  /// Moves the clock forward, but not past an event that has yet to run.
  void advanceTo(Time time);

  /// Lets go of every handle without telling anyone. Call it before the sources are destroyed.
  void abandon();
  /// Cancels the events of a node's sources, which may then be destroyed.
  void cancelEventsOf(NodeId owner);

  /// The first `limit` events, soonest first, without those that concern anyone but `subscriber`.
  std::vector<PendingEvent> pending(std::optional<SubscriberId> subscriber, std::size_t limit) const;

 private:
  friend class EventHandle;
  friend class EventSource;

  struct Head {
    Time due;
    std::uint64_t order;
    EventBlock* block;

    bool before(const Head& other) const { return due != other.due ? due < other.due : order < other.order; }
  };

  Event& add(EventSource& source, Time due, std::uint64_t key, EventHandle* handle);
  EventBlock& newBlock(EventSource& source);
  void settle(Event& event);
  void cancel(Event& event);
  void dropFirst();
  void recycle(EventBlock& block);
  void siftDown(Head head);

  Time now_;
  Origin origin_;
  std::vector<Head> heads_;
  PagedArray<EventBlock> blocks_;
  std::size_t blocksMade_ = 0;
  EventBlock* spare_ = nullptr;
  std::uint64_t nextOrder_ = 1;
  std::uint64_t eventsRun_ = 0;
  std::uint64_t foreground_ = 0;
};

}  // namespace pushlab
