#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "emulators/kernel/network.h"
#include "emulators/kernel/node.h"

namespace pushlab {

/// One run: the nodes, the links between them and the clock. What happens is a pure function of the plan, the
/// subscribers, the seed and the stimuli. The plan and the subscribers must outlive it.
class Simulation {
 public:
  Simulation(const NetworkPlan& plan, const SubscriberBase& subscribers, std::uint64_t seed);
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;
  ~Simulation();

  const NetworkPlan& plan() const { return plan_; }
  const SubscriberBase& subscribers() const { return subscribers_; }
  /// A restart replaces the node, so do not keep it from one event to the next.
  const Node& node(NodeId id) const { return *nodes_[raw(id)]; }
  // The values in force.
  const Settings& settingsOf(NodeId id) const { return storage_[raw(id)].settings; }
  const Settings& settingsOf(LinkId id) const { return network_.settingsOf(id); }
  bool isCut(LinkId id) const { return network_.isCut(id); }
  Network& network() { return network_; }
  /// Observers join after the starting state is in place, so they do not hear of it.
  Observers& observers() { return observers_; }

  /// A time that has passed means now, after the events that are already due.
  void schedule(Time time, Stimulus stimulus);

  Time now() const { return queue_.now(); }
  std::uint64_t eventsRun() const { return queue_.eventsRun(); }
  std::uint32_t framesSent() const { return network_.framesSent(); }
  std::optional<Time> nextDue() { return queue_.nextDue(); }
  /// Soonest first.
  std::vector<PendingEvent> pending(const StateQuery& query) const {
    return queue_.pending(query.subscriber, query.maxRows);
  }

  /// The timeline is over, no frame is in flight and no transaction awaits an answer.
  bool atRest() const { return !queue_.hasForeground(); }

  /// Runs the next event, even a background one. Returns false if there is none.
  bool step() { return queue_.runNext(); }

  /// Lets idle time pass, but not past the next event.
  void advanceTo(Time time) { queue_.advanceTo(time); }

 private:
  friend class Node;
  class Timeline;

  void operate(const Stimulus& stimulus);
  void restart(NodeId id);
  void note(NodeId id, const char* what, const std::string& detail);

  const NetworkPlan& plan_;
  const SubscriberBase& subscribers_;
  EventQueue queue_;
  Random random_;
  Observers observers_;
  Network network_;
  std::deque<NodeStorage> storage_;
  std::vector<std::unique_ptr<Node>> nodes_;
  std::unique_ptr<Timeline> timeline_;
};

}  // namespace pushlab
