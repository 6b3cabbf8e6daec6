#include "emulators/kernel/simulation.h"

#include <deque>

namespace pushlab {

class Simulation::Timeline final : public EventSource {
 public:
  explicit Timeline(Simulation& simulation)
      : EventSource(simulation.queue_, Urgency::Foreground), simulation_(simulation) {}

  void add(Time time, Stimulus stimulus) {
    entries_.push_back({std::move(stimulus), std::max(time, simulation_.now())});
    schedule(time, entries_.size() - 1);
  }

 private:
  struct Entry {
    Stimulus stimulus;
    Time start;
    std::uint32_t turnsTaken = 0;
  };

  void fire(const Event& event) override {
    simulation_.queue_.setOrigin({});
    Entry& entry = entries_[event.key];
    const Stimulus& stimulus = entry.stimulus;
    const std::uint32_t turns = stimulus.subscribers.size();
    if (stimulus.action == nullptr || turns == 0) return;
    Node& node = *simulation_.nodes_[raw(stimulus.node)];
    if (stimulus.spread == Duration::zero()) return node.perform(stimulus);

    Stimulus turn = stimulus;
    turn.subscribers = {.first = stimulus.subscribers[entry.turnsTaken++]};
    node.perform(turn);
    if (entry.turnsTaken < turns) schedule(entry.start + stimulus.spread / turns * entry.turnsTaken, event.key);
  }

  Simulation& simulation_;
  std::deque<Entry> entries_;
};

Simulation::Simulation(const NetworkPlan& plan, const SubscriberBase& subscribers, std::uint64_t seed)
    : plan_(plan),
      subscribers_(subscribers),
      random_(seed),
      network_(plan, queue_, random_, observers_,
               [this](PortId port, ByteView packet) { nodes_[raw(plan_[port].node)]->receive(port, packet); }),
      timeline_(std::make_unique<Timeline>(*this)) {
  for (const NodePlan& node : plan.nodes) nodes_.push_back(node.kind->make(*this, static_cast<NodeId>(nodes_.size())));
  queue_.setOrigin({});
}

Simulation::~Simulation() { queue_.abandon(); }

void Simulation::schedule(Time time, Stimulus stimulus) { timeline_->add(time, std::move(stimulus)); }

}  // namespace pushlab
