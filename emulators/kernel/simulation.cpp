#include "emulators/kernel/simulation.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include <tuple>
#include "emulators/base/text.h"
#include "emulators/kernel/operations.h"

namespace pushlab {

class Simulation::Timeline final : public EventSource {
 public:
  explicit Timeline(Simulation& simulation)
      : EventSource(simulation.queue_, Urgency::Foreground), simulation_(simulation) {}

  void add(Time time, Stimulus stimulus) {
    std::uint64_t index = entries_.size();
    if (spent_.empty()) {
      entries_.emplace_back();
    } else {
      index = spent_.back();
      spent_.pop_back();
    }
    entries_[index] = {std::move(stimulus), std::max(time, simulation_.now())};
    plan(time, index);
  }

 private:
  struct Entry {
    Stimulus stimulus;
    Time start;
    std::uint32_t turnsTaken = 0;
  };

  void plan(Time time, std::uint64_t index) {
    const Stimulus& stimulus = entries_[index].stimulus;
    const bool forOne =
        stimulus.action != nullptr && stimulus.subscribers.count == 1 && !operation::isOperation(stimulus.action);
    const Origin before = simulation_.queue_.origin();
    simulation_.queue_.setOrigin({.subscriber = forOne ? stimulus.subscribers.first : SubscriberId::None});
    schedule(time, index);
    simulation_.queue_.setOrigin(before);
  }

  void describe(const Event& event, PendingEvent& pending) const override {
    const Stimulus& stimulus = entries_[event.key].stimulus;
    pending.kind = PendingEvent::Kind::Stimulus;
    pending.node = stimulus.node;
    pending.title = stimulus.action != nullptr ? stimulus.action->title : "Wait";
  }

  void fire(const Event& event) override {
    simulation_.queue_.setOrigin({});
    Entry& entry = entries_[event.key];
    const Stimulus& stimulus = entry.stimulus;
    if (operation::isOperation(stimulus.action)) return simulation_.operate(stimulus);
    const std::uint32_t turns = stimulus.subscribers.size();
    if (stimulus.action == nullptr || turns == 0) return;
    Node& node = *simulation_.nodes_[raw(stimulus.node)];
    if (stimulus.spread == Duration::zero()) {
      node.perform(stimulus);
      return spent_.push_back(event.key);
    }

    Stimulus turn = stimulus;
    turn.subscribers = {.first = stimulus.subscribers[entry.turnsTaken++]};
    node.perform(turn);
    if (entry.turnsTaken == turns) return;
    // In two parts, since the whole product could overflow.
    const Duration rest = stimulus.spread % turns * entry.turnsTaken / turns;
    plan(entry.start + stimulus.spread / turns * entry.turnsTaken + rest, event.key);
  }

  Simulation& simulation_;
  std::deque<Entry> entries_;
  /// Entries to use again, since a live session brings stimuli without end.
  std::vector<std::uint64_t> spent_;
};

Simulation::Simulation(const NetworkPlan& plan, const SubscriberBase& subscribers, std::uint64_t seed)
    : plan_(plan),
      subscribers_(subscribers),
      random_(seed),
      network_(plan, queue_, random_, observers_,
               [this](PortId port, ByteView packet) { nodes_[raw(plan_[port].node)]->receive(port, packet); }),
      timeline_(std::make_unique<Timeline>(*this)) {
  for (const NodePlan& node : plan.nodes) {
    storage_.push_back({.settings = node.settings});
    nodes_.push_back(node.kind->make(*this, static_cast<NodeId>(nodes_.size())));
  }
  queue_.setOrigin({});
}

Simulation::~Simulation() { queue_.abandon(); }

void Simulation::schedule(Time time, Stimulus stimulus) { timeline_->add(time, std::move(stimulus)); }

void Simulation::operate(const Stimulus& stimulus) {
  using namespace operation;
  const NodeId id = stimulus.node;
  if (const auto checked = check(stimulus, plan_); !checked) {
    if (raw(id) < nodes_.size()) note(id, "Not done", checked.error());
    return;
  }
  if (stimulus.action == &kRestart) return restart(id);

  const std::string_view value = stimulus.arguments.text(kValue);
  if (stimulus.action == &kSet) {
    const SettingSpec& spec = settingOf(stimulus, plan_);
    note(id, "Setting changed", fmt::format("{} = {}", spec.name, trimmed(value)));
    // The operation was checked.
    std::ignore = storage_[raw(id)].settings.set(spec, value);
    return nodes_[raw(id)]->followSettings();
  }

  const std::vector<LinkId> links = linksOf(stimulus, plan_);
  const std::string which =
      fmt::format("{} to {}", plan_[links.front()].name, plan_[*plan_.findNode(stimulus.arguments[kTo].name)].title);
  if (stimulus.action == &kSetLink) {
    const SettingSpec& spec = settingOf(stimulus, plan_);
    note(id, "Link changed", fmt::format("{}: {} = {}", which, spec.name, trimmed(value)));
    for (const LinkId link : links) network_.set(link, spec, value);
    return;
  }
  note(id, stimulus.action == &kCutLink ? "Link cut" : "Link mended", which);
  for (const LinkId link : links) network_.setCut(link, stimulus.action == &kCutLink);
}

/// The node is destroyed and made anew, so nothing can survive by oversight.
void Simulation::restart(NodeId id) {
  std::unique_ptr<Node>& node = nodes_[raw(id)];
  node->note(Happening::kRestarted, "all that was not in storage is lost");
  queue_.cancelEventsOf(id);
  node.reset();
  NodeStorage& storage = storage_[raw(id)];
  ++storage.restarts;
  for (Gauge& gauge : storage.gauges) {
    if (!gauge.isTotal) gauge.value = 0;
  }
  node = plan_[id].kind->make(*this, id);
  node->recover();
}

void Simulation::note(NodeId id, const char* what, const std::string& detail) {
  nodes_[raw(id)]->report({.title = what, .detail = detail.c_str(), .composed = true});
}

}  // namespace pushlab
