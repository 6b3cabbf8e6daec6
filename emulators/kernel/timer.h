#pragma once

#include <functional>

#include "emulators/kernel/node.h"

namespace pushlab {

struct TimerText {
  enum class Sort : std::uint8_t {
    /// Waits for an answer, and keeps a run going while it does.
    Guard,
    /// A periodic, idle, reachability or validity timer.
    Background,
    /// A guard of a transport layer.
    Transport,
    /// Only tidies up.
    Housekeeping,
  };

  /// The standard's name for it.
  const char* title = "";
  /// The name of the setting that holds its duration.
  std::string_view name;
  std::string_view fallback;
  std::string_view help;
  std::string_view clause;
  Sort sort = Sort::Guard;
  std::string_view least = "1ms";
  std::string_view most = "30d";
  bool perApn = false;
};

struct TimerSpec : Setting<Duration> {
  constexpr explicit TimerSpec(TimerText text)
      : Setting({.name = text.name,
                 .help = text.help,
                 .fallback = text.fallback,
                 .clause = text.clause,
                 .least = text.least,
                 .most = text.most,
                 .perApn = text.perApn}),
        title(text.title),
        sort(text.sort) {}

  const char* title;
  TimerText::Sort sort;
};

/// One named timer of a node, of which any number of instances may run. Each instance belongs to the EventHandle in
/// some record, which costs that record one word, and comes back on expiry with the key that finds the record.
class Timer final : public EventSource {
 public:
  using OnExpiry = std::function<void(std::uint64_t key)>;

  Timer(Node& node, const TimerSpec& spec, OnExpiry onExpiry);
  /// For a second use of a timer, of another sort.
  Timer(Node& node, const TimerSpec& spec, TimerText::Sort sort, OnExpiry onExpiry);
  /// For a timer whose duration is not a setting of this node.
  Timer(Node& node, const char* title, TimerText::Sort sort, Duration duration, OnExpiry onExpiry);

  Duration duration() const { return duration_; }

  /// Whatever `handle` was running is stopped first.
  void start(EventHandle& handle, std::uint64_t key = 0) { start(handle, key, duration_); }
  void start(EventHandle& handle, std::uint64_t key, Duration duration) {
    const Event& event = schedule(node_.now() + duration, key, &handle);
    if (node_.watched()) report(Happening::Kind::TimerStarted, event);
  }

 private:
  void fire(const Event& event) override;
  void cancelled(const Event& event) override;
  void describe(const Event& event, PendingEvent& pending) const override;
  std::optional<NodeId> owner() const override { return node_.id(); }
  void report(Happening::Kind kind, const Event& event);

  Node& node_;
  const char* title_;
  TimerText::Sort sort_;
  Duration duration_;
  OnExpiry onExpiry_;
};

}  // namespace pushlab
