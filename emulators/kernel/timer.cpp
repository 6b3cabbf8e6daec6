#include "emulators/kernel/timer.h"

namespace pushlab {
namespace {

using Sort = TimerText::Sort;

bool isBackground(Sort sort) { return sort == Sort::Background || sort == Sort::Housekeeping; }
bool isTransport(Sort sort) { return sort == Sort::Transport || sort == Sort::Housekeeping; }

}  // namespace

Timer::Timer(Node& node, const TimerSpec& spec, OnExpiry onExpiry)
    : Timer(node, spec, spec.sort, std::move(onExpiry)) {}

Timer::Timer(Node& node, const TimerSpec& spec, Sort sort, OnExpiry onExpiry)
    : Timer(node, spec.title, sort, node.setting(spec), std::move(onExpiry)) {
  node.onSettingsChange([this, &spec] { duration_ = node_.setting(spec); });
}

Timer::Timer(Node& node, const char* title, Sort sort, Duration duration, OnExpiry onExpiry)
    : EventSource(node.queue(), isBackground(sort) ? Urgency::Background : Urgency::Foreground),
      node_(node),
      title_(title),
      sort_(sort),
      duration_(duration),
      onExpiry_(std::move(onExpiry)) {}

void Timer::fire(const Event& event) {
  if (node_.watched()) report(Happening::Kind::TimerExpired, event);
  onExpiry_(event.key);
}

void Timer::cancelled(const Event& event) {
  if (node_.watched()) report(Happening::Kind::TimerStopped, event);
}

void Timer::describe(const Event& /*event*/, PendingEvent& pending) const {
  pending.kind = PendingEvent::Kind::Timer;
  pending.node = node_.id();
  pending.title = title_;
  pending.transport = isTransport(sort_);
}

void Timer::report(Happening::Kind kind, const Event& event) {
  node_.report({.kind = kind,
                .title = title_,
                .timer = event.order,
                .due = event.due,
                .background = isBackground(sort_),
                .transport = isTransport(sort_)});
}

}  // namespace pushlab
