#include "emulators/kernel/event_queue.h"

#include <algorithm>
#include <map>

namespace pushlab {

// NOLINTNEXTLINE(misc-redundant-expression): that they are the same is the point.
static_assert(sizeof(EventBlock) == alignof(EventBlock));

EventBlock& EventBlock::of(Event& event) {
  auto* address = reinterpret_cast<std::byte*>(&event);
  return *reinterpret_cast<EventBlock*>(address - reinterpret_cast<std::uintptr_t>(address) % alignof(EventBlock));
}

void EventHandle::cancel() { EventBlock::of(*event_).source->queue_.cancel(*event_); }

std::optional<PendingEvent> EventHandle::pending() const {
  if (!running()) return std::nullopt;
  PendingEvent pending{.due = event_->due, .origin = event_->origin};
  EventBlock::of(*event_).source->describe(*event_, pending);
  return pending;
}

const Event& EventSource::schedule(Time due, std::uint64_t key, EventHandle* handle) {
  if (handle != nullptr) handle->stop();
  return queue_.add(*this, due, key, handle);
}

std::optional<Time> EventQueue::nextDue() {
  while (!heads_.empty()) {
    const Head& head = heads_.front();
    if (head.block->events[head.block->first].order != 0) return head.due;
    dropFirst();
  }
  return std::nullopt;
}

bool EventQueue::runNext() {
  if (!nextDue()) return false;
  EventBlock& block = *heads_.front().block;
  EventSource& source = *block.source;
  const Event event = block.events[block.first];
  settle(block.events[block.first]);
  dropFirst();
  now_ = event.due;
  origin_ = event.origin;
  ++eventsRun_;
  source.fire(event);
  return true;
}

void EventQueue::advanceTo(Time time) { now_ = std::max(now_, std::min(time, nextDue().value_or(time))); }

void EventQueue::abandon() {
  for (std::size_t i = 0; i < blocksMade_; ++i) {
    EventBlock& block = blocks_[i];
    for (std::size_t at = block.first; at < block.end && block.pending > 0; ++at) {
      if (block.events[at].order != 0) settle(block.events[at]);
    }
  }
  heads_.clear();
}

void EventQueue::cancelEventsOf(NodeId owner) {
  const Origin before = origin_;
  std::vector<Head> kept;
  for (const Head& head : heads_) {
    if (head.block->source->owner() != owner) {
      kept.push_back(head);
      continue;
    }
    for (EventBlock* block = head.block; block != nullptr; recycle(*std::exchange(block, block->next))) {
      for (std::size_t at = block->first; at < block->end; ++at) {
        Event& event = block->events[at];
        if (event.order == 0) continue;
        origin_ = {.subscriber = event.origin.subscriber};
        block->source->cancelled(event);
        settle(event);
      }
    }
  }
  origin_ = before;
  heads_ = std::move(kept);
  std::ranges::make_heap(heads_, [](const Head& a, const Head& b) { return b.before(a); });
}

/// Each run is in order, so it is read only as far as it can add to the soonest.
std::vector<PendingEvent> EventQueue::pending(std::optional<SubscriberId> subscriber, std::size_t limit) const {
  if (limit == 0) return {};
  std::map<std::pair<Time, std::uint64_t>, std::pair<const Event*, const EventSource*>> soonest;
  const auto readRun = [&](const EventBlock* block) {
    for (; block != nullptr; block = block->next) {
      for (std::size_t at = block->first; at < block->end; ++at) {
        const Event& event = block->events[at];
        const SubscriberId concerned = event.origin.subscriber;
        if (event.order == 0 || (subscriber && concerned != subscriber && concerned != SubscriberId::None)) continue;
        const std::pair place(event.due, event.order);
        if (soonest.size() == limit) {
          if (place > soonest.rbegin()->first) return;
          soonest.erase(std::prev(soonest.end()));
        }
        soonest[place] = {&event, block->source};
      }
    }
  };
  for (const Head& head : heads_) readRun(head.block);

  std::vector<PendingEvent> events;
  for (const auto& [place, found] : soonest) {
    const auto& [event, source] = found;
    events.push_back(
        {.due = event->due, .origin = event->origin, .background = source->urgency_ == Urgency::Background});
    source->describe(*event, events.back());
  }
  return events;
}

Event& EventQueue::add(EventSource& source, Time due, std::uint64_t key, EventHandle* handle) {
  due = std::max(due, now_);
  EventBlock* block = source.latest_;
  if (block == nullptr || due < block->events[block->end - 1U].due) {
    block = &newBlock(source);
    heads_.push_back({due, nextOrder_, block});
    std::ranges::push_heap(heads_, [](const Head& a, const Head& b) { return b.before(a); });
  } else if (block->end == EventBlock::kCapacity) {
    block->next = &newBlock(source);
    block->next->previous = block;
    block = block->next;
  }
  ++block->pending;
  Event& event = block->events[block->end++] = {due, nextOrder_++, key, origin_, handle};
  if (handle != nullptr) handle->event_ = &event;
  if (source.urgency_ == Urgency::Foreground) ++foreground_;
  return event;
}

EventBlock& EventQueue::newBlock(EventSource& source) {
  EventBlock& block = spare_ != nullptr ? *std::exchange(spare_, spare_->next) : blocks_[blocksMade_++];
  block.source = &source;
  block.previous = block.next = nullptr;
  block.first = block.end = 0;
  source.latest_ = &block;
  return block;
}

void EventQueue::settle(Event& event) {
  EventBlock& block = EventBlock::of(event);
  event.order = 0;
  if (event.handle != nullptr) event.handle->event_ = nullptr;
  --block.pending;
  if (block.source->urgency_ == Urgency::Foreground) --foreground_;
}

/// Most guards are stopped long before they are due. Reusing their blocks at once keeps them in the cache.
void EventQueue::cancel(Event& event) {
  EventBlock& block = EventBlock::of(event);
  block.source->cancelled(event);
  settle(event);
  if (block.pending > 0 || block.previous == nullptr || block.next == nullptr) return;
  block.previous->next = block.next;
  block.next->previous = block.previous;
  recycle(block);
}

/// Moves the first run on to its next pending event.
void EventQueue::dropFirst() {
  EventBlock* block = heads_.front().block;
  while (block != nullptr && block->pending == 0) recycle(*std::exchange(block, block->next));
  if (block == nullptr) {
    const Head last = heads_.back();
    heads_.pop_back();
    if (!heads_.empty()) siftDown(last);
    return;
  }
  block->previous = nullptr;
  while (block->events[block->first].order == 0) ++block->first;
  const Event& event = block->events[block->first];
  // The handle lies in the record that the expiry will work on, which has usually long left the cache.
  __builtin_prefetch(event.handle);
  // Each step also fetches its own share of the next block.
  if (block->next != nullptr) {
    __builtin_prefetch(block->next);
    __builtin_prefetch(&block->next->events[block->first]);
  }
  siftDown({event.due, event.order, block});
}

void EventQueue::recycle(EventBlock& block) {
  if (block.source->latest_ == &block) block.source->latest_ = nullptr;
  block.next = std::exchange(spare_, &block);
}

/// Puts `head` in place of the first entry, in one pass where the standard library would need two.
void EventQueue::siftDown(Head head) {
  std::size_t hole = 0;
  for (std::size_t child = 1; child < heads_.size(); child = 2 * hole + 1) {
    if (child + 1 < heads_.size() && heads_[child + 1].before(heads_[child])) ++child;
    if (head.before(heads_[child])) break;
    heads_[hole] = heads_[child];
    hole = child;
  }
  heads_[hole] = head;
}

}  // namespace pushlab
