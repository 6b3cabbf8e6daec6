#include "emulators/kernel/node.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "emulators/kernel/simulation.h"

namespace pushlab {

Node::Node(Simulation& simulation, NodeId id)
    : plan_(simulation.plan()),
      subscribers_(simulation.subscribers()),
      queue_(simulation.queue_),
      network_(simulation.network()),
      random_(simulation.random_),
      observers_(simulation.observers()),
      storage_(simulation.storage_[raw(id)]),
      self_(plan_.peer(id)) {}

const Settings& Node::settingsWith(const SettingSpec& spec) const {
  const NodePlan& plan = plan_[id()];
  if (std::ranges::find(plan.kind->settings, &spec) == plan.kind->settings.end()) {
    throw std::logic_error(fmt::format("{} reads {}, which its description leaves out", plan.kind->name, spec.name));
  }
  return storage_.settings;
}

std::optional<Peer> Node::peer(const Setting<NodeName>& spec) const {
  const auto node = plan_.findNode(setting(spec).name);
  if (!node) return std::nullopt;
  return plan_.peer(*node);
}

std::vector<Peer> Node::peers(const Setting<NodeList>& spec) const {
  std::vector<Peer> found;
  for (const std::string& name : setting(spec).names) {
    if (const auto node = plan_.findNode(name)) found.push_back(plan_.peer(*node));
  }
  return found;
}

void Node::transmit(PortId from, IpAddress destination, ByteView packet, const Caption& caption) {
  if (!network_.transmit(from, destination, packet, caption)) note("No route", caption.message);
}

void Node::report(Happening happening) {
  happening.time = now();
  happening.node = id();
  happening.origin = queue_.origin();
  for (NodeObserver* observer : observers_.nodes) observer->happened(happening);
}

void Node::checkDescribed(const MachineSpec& machine) const {
  const NodeKind& kind = *plan_[id()].kind;
  if (std::ranges::count(kind.machines, &machine) == 0) {
    throw std::logic_error(fmt::format("{} runs {}, which its description leaves out", kind.name, machine.name));
  }
}

void Node::took(const MachineSpec& machine, const Transition& transition, bool isMarked) {
  report({.kind = transition.changesState() ? Happening::Kind::State : Happening::Kind::SameState,
          .title = machine.name,
          .detail = transition.to,
          .transition = &transition,
          .transport = !isMarked});
}

void Node::unexpected(const MachineSpec& machine, const char* state, const char* event) {
  std::vector<UnexpectedEvent>& all = storage_.unexpected;
  const auto known = std::ranges::find_if(all, [&](const UnexpectedEvent& earlier) {
    return earlier.machine == machine.name && earlier.state == state && std::string_view(earlier.event) == event;
  });
  ++(known != all.end() ? *known : all.emplace_back(UnexpectedEvent{machine.name, state, event})).count;
  if (!watched()) return;
  const std::string detail = fmt::format("{} ({}: {})", event, machine.name, state);
  report({.title = "Not expected", .detail = detail.c_str(), .composed = true});
}

void Node::tookPushFromOutside(Msisdn recipient) const {
  const auto subscriber = subscribers_.find(recipient);
  if (!subscriber) return;
  for (PushObserver* observer : observers_.pushes) observer->takenFromOutside(now(), *subscriber);
}

void Node::on(const Action& action, std::function<void(const Stimulus&)> handler) {
  handlers_.emplace_back(&action, std::move(handler));
}

void Node::onEach(const Action& action, std::function<void(SubscriberId, const Settings&)> handler) {
  on(action, [this, each = std::move(handler)](const Stimulus& stimulus) {
    stimulus.subscribers.forEach([&](SubscriberId subscriber) {
      about(subscriber);
      each(subscriber, stimulus.arguments);
    });
  });
}

void Node::addTable(std::string title, StateTable::Row columns, std::function<void(StateWriter&)> fill) {
  tables_.push_back({{.title = std::move(title), .columns = std::move(columns)}, std::move(fill)});
}

Gauge& Node::gauge(const char* name) {
  const auto found = std::ranges::find(storage_.gauges, std::string_view(name), &Gauge::name);
  return found != storage_.gauges.end() ? *found : storage_.gauges.emplace_back(Gauge{.name = name});
}

const Gauge* Node::findGauge(std::string_view name) const {
  const auto found = std::ranges::find(storage_.gauges, name, &Gauge::name);
  return found != storage_.gauges.end() ? &*found : nullptr;
}

void Node::perform(const Stimulus& stimulus) {
  for (const auto& [action, handler] : handlers_) {
    if (action == stimulus.action) return handler(stimulus);
  }
  throw std::logic_error(fmt::format("{} has no handler for {}", name(), stimulus.action->name));
}

void Node::tell(Beliefs& beliefs) const {
  for (const auto& [tier, fill] : beliefs_) {
    beliefs.tiers.emplace_back(id(), tier);
    BeliefWriter writer(beliefs, tier, id(), subscribers_);
    fill(writer);
  }
}

void Node::followSettings() {
  for (const auto& follow : followers_) follow();
}

void Node::recover() {
  for (const auto& recovery : recoveries_) {
    about(SubscriberId::None);
    recovery();
  }
}

std::vector<StateTable> Node::state(const StateQuery& query) const {
  std::vector<StateTable> tables;
  for (const TableSource& source : tables_) {
    StateWriter writer(tables.emplace_back(source.heading), query, subscribers_);
    source.fill(writer);
  }
  if (storage_.unexpected.empty()) return tables;
  StateTable& table = tables.emplace_back(StateTable{"Unexpected events", {"Event", "Machine", "State", "Times"}});
  for (const UnexpectedEvent& each : storage_.unexpected)
    table.rows.push_back({each.event, each.machine, each.state, std::to_string(each.count)});
  return tables;
}

Audit Node::audit() const {
  Audit audit;
  for (const auto& check : audits_) check(audit);
  return audit;
}

}  // namespace pushlab
