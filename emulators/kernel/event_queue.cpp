#include "emulators/kernel/event_queue.h"

#include <algorithm>

namespace pushlab {

void EventHandle::cancel() {
  Event& event = *event_;
  event.source->queue_.settle(event);
  event.source->cancelled(event);
}

const Event& EventSource::schedule(Time due, std::uint64_t key, EventHandle* handle) {
  if (handle != nullptr) handle->stop();
  return queue_.add(*this, due, key, handle);
}

std::optional<Time> EventQueue::nextDue() {
  while (!heads_.empty() && !heads_.front().event->pending) dropFirst();
  if (heads_.empty()) return std::nullopt;
  return heads_.front().due;
}

bool EventQueue::runNext() {
  if (!nextDue()) return false;
  settle(*heads_.front().event);
  const Event event = *heads_.front().event;
  dropFirst();
  now_ = event.due;
  origin_ = event.origin;
  ++eventsRun_;
  event.source->fire(event);
  return true;
}

void EventQueue::advanceTo(Time time) { now_ = std::max(now_, std::min(time, nextDue().value_or(time))); }

void EventQueue::abandon() {
  for (std::size_t i = 0; i < eventsMade_; ++i) {
    if (events_[i].pending) settle(events_[i]);
  }
  heads_.clear();
}

Event& EventQueue::add(EventSource& source, Time due, std::uint64_t key, EventHandle* handle) {
  Event& event = spare_ != nullptr ? *std::exchange(spare_, spare_->next) : events_[eventsMade_++];
  event = {.due = std::max(due, now_),
           .order = nextOrder_++,
           .key = key,
           .origin = origin_,
           .source = &source,
           .handle = handle,
           .pending = true};
  if (handle != nullptr) handle->event_ = &event;
  if (source.urgency_ == Urgency::Foreground) ++foreground_;

  if (source.latest_ != nullptr && source.latest_->due <= event.due) {
    source.latest_->next = &event;
  } else {
    heads_.push_back({event.due, event.order, &event});
    std::ranges::push_heap(heads_, [](const Head& a, const Head& b) { return b.before(a); });
  }
  source.latest_ = &event;
  return event;
}

/// The event stays in its list until the clock gets there, which is cheaper than unlinking it.
void EventQueue::settle(Event& event) {
  event.pending = false;
  if (event.handle != nullptr) std::exchange(event.handle, nullptr)->event_ = nullptr;
  if (event.source->urgency_ == Urgency::Foreground) --foreground_;
}

void EventQueue::dropFirst() {
  Event* event = heads_.front().event;
  do {
    recycle(*std::exchange(event, event->next));
  } while (event != nullptr && !event->pending);

  if (event != nullptr) return siftDown({event->due, event->order, event});
  const Head last = heads_.back();
  heads_.pop_back();
  if (!heads_.empty()) siftDown(last);
}

void EventQueue::recycle(Event& event) {
  if (event.source->latest_ == &event) event.source->latest_ = nullptr;
  event.next = std::exchange(spare_, &event);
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
