#include "sessions/course/changes.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <ranges>
#include <set>

#include "emulators/kernel/operations.h"
#include "sessions/run/lab_session.h"
#include "sessions/support/printable.h"

namespace pushlab {
namespace {

/// A node, a link, a group, a step or a fault.
struct Part {
  std::string name;
  /// What tells it from another of that name.
  std::string detail;
  /// What it is to add it, if that is not "add NAME", which no rule allows.
  std::optional<Change> adding;

  std::string identity() const { return name + '\n' + detail; }
};

std::vector<Part> networkParts(const Scenario& scenario, const Rules& rules) {
  const NetworkPlan& plan = scenario.plan;
  std::vector<Part> parts;
  for (const auto& [index, node] : std::views::enumerate(plan.nodes)) {
    std::set<std::string> ports;
    for (const PortId port : plan.portsOf(static_cast<NodeId>(index))) {
      ports.insert(plan[port].name + " " + plan[port].address.toString() + " " + plan[port].address6.toString());
    }
    parts.push_back({"the node " + node.name, fmt::format("{} {}", node.kind->name, ports)});
  }
  for (const LinkPlan& link : plan.links) {
    const std::string name = fmt::format("the link {} between {}", link.name, endsOf(link, plan));
    parts.push_back({name, "", Change{"add " + name, std::ranges::contains(rules.mayAdd, "links")}});
  }
  for (const SubscriberGroup& group : scenario.subscribers.groups()) parts.push_back({"the subscribers " + group.name});
  return parts;
}

/// A setting that is changed during the run falls under the rules for that setting.
bool allowsSetting(const Rules& rules, const Stimulus& stimulus, const NetworkPlan& plan) {
  const SettingSpec& spec = operation::settingOf(stimulus, plan);
  const std::string setting(spec.name);
  if (stimulus.action == &operation::kSet) {
    return rules.allow(
        {.owner = plan[stimulus.node].name, .setting = setting, .isTimer = spec.kind == SettingSpec::Kind::Duration});
  }
  return std::ranges::all_of(operation::linksOf(stimulus, plan), [&](LinkId link) {
    return rules.allow({plan[link].name, setting});
  });
}

Part stepPart(Time at, const Stimulus& stimulus, const Scenario& scenario, const Rules& rules) {
  const std::string when = toString(at.time_since_epoch());
  if (stimulus.action == nullptr) return {"the wait until " + when, "", Change{"wait until " + when, true}};
  const std::string& node = scenario.plan[stimulus.node].name;
  const Selection& who = stimulus.subscribers;
  Part part{fmt::format("the step '{}: {}' at {}", node, stimulus.action->name, when),
            fmt::format("{} {} {} {}", raw(who.first), who.count, who.share, toString(stimulus.spread))};
  for (const SettingSpec* spec : stimulus.action->arguments) {
    const std::string value = spelling(stimulus.arguments, *spec);
    part.detail += fmt::format(" {}:{}", value.size(), value);
  }
  const bool isNamed = std::ranges::contains(rules.mayAdd, fmt::format("{}.{}", node, stimulus.action->name));
  if (stimulus.action != &operation::kSet && stimulus.action != &operation::kSetLink) {
    part.adding = {"add " + part.name, isNamed};
    return part;
  }
  const std::string owner = stimulus.action == &operation::kSet
                                ? node
                                : scenario.plan[operation::linksOf(stimulus, scenario.plan).front()].name;
  part.adding = {fmt::format("set {}.{} to {} at {}", owner, operation::settingOf(stimulus, scenario.plan).name,
                             stimulus.arguments.text(operation::kValue), when),
                 isNamed || allowsSetting(rules, stimulus, scenario.plan)};
  return part;
}

std::vector<Part> stepParts(const Scenario& scenario, const Rules& rules) {
  std::vector<Part> parts;
  for (const TimelineStep& step : scenario.timeline) parts.push_back(stepPart(step.at, step.stimulus, scenario, rules));
  return parts;
}

std::vector<Part> faultParts(const Scenario& scenario, const Rules& /*rules*/) {
  std::vector<Part> parts;
  for (const FaultRule& fault : scenario.faults) {
    const OctetEdit& edit = fault.what.edit;
    parts.push_back(
        {fmt::format("the fault '{}: {}'", toString(fault.what.kind), fault.pattern.toString(scenario.plan)),
         fmt::format("{} {} {} {} {} {} {} {}", fault.occurrences, fault.after.time_since_epoch().count(),
                     fault.before.time_since_epoch().count(), fault.what.delay.count(), edit.offset, edit.length,
                     toHex(edit.octets), edit.repair)});
  }
  return parts;
}

class Changes {
 public:
  void add(const Change& change) {
    constexpr std::size_t kLongest = 120;
    Change shown{printable(change.what, kLongest), change.isAllowed};
    if (seen_.emplace(shown.what, shown.isAllowed).second) all_.push_back(std::move(shown));
  }

  void addNew(const Part& part) { add(part.adding.value_or(Change{"add " + part.name})); }

  /// `sequence` names the parts if their order matters.
  void compare(const std::vector<Part>& given, const std::vector<Part>& handedIn, std::string_view sequence = {}) {
    const auto identities = given | std::views::transform(&Part::identity) | std::ranges::to<std::vector>();
    std::multiset<std::string> missing(identities.begin(), identities.end());
    std::vector<std::string> kept;
    std::vector<const Part*> added;
    for (const Part& part : handedIn) {
      missing.extract(part.identity()).empty() ? added.push_back(&part) : kept.push_back(part.identity());
    }
    std::set<std::string> addedNames;
    for (const Part* part : added) addedNames.insert(part->name);
    std::set<std::string> altered;
    for (const Part& part : given) {
      if (!missing.contains(part.identity())) continue;
      if (addedNames.contains(part.name)) altered.insert(part.name);
      add({(addedNames.contains(part.name) ? "alter " : "remove ") + part.name});
    }
    for (const Part* part : added) {
      if (!altered.contains(part->name)) addNew(*part);
    }
    if (!sequence.empty() && missing.empty() && kept != identities) add({fmt::format("reorder the {}", sequence)});
  }

  void compareDials(const Scenario& given, const Scenario& handedIn, const Rules& rules) {
    std::map<std::pair<std::string, std::string>, Dial> before;
    for (Dial& dial : dialsOf(given)) before.emplace(std::pair(dial.key(), dial.instance), std::move(dial));
    std::set<std::pair<std::string, std::string>> present;
    for (const Dial& dial : dialsOf(handedIn)) {
      const auto old = before.find(*present.emplace(dial.key(), dial.instance).first);
      // Any other dial that is new has come with a new part, which is a change of its own.
      const bool differs = old != before.end() ? old->second.value != dial.value : dial.isForOneApn;
      if (differs) add({fmt::format("set {} to {}", dial.key(), dial.value), rules.allow(dial)});
    }
    for (const auto& [identity, dial] : before) {
      if (dial.isForOneApn && !present.contains(identity)) add({"unset " + dial.key(), rules.allow(dial)});
    }
  }

  std::vector<Change> take() { return std::move(all_); }

 private:
  std::vector<Change> all_;
  std::set<std::pair<std::string, bool>> seen_;
};

}  // namespace

std::vector<Change> changesIn(const Attempt& attempt, const Exercise& exercise) {
  const Scenario& given = *exercise.scenario;
  const Scenario& handedIn = *attempt.scenario;
  const Rules& rules = exercise.rules;
  Changes changes;
  changes.compare(networkParts(given, rules), networkParts(handedIn, rules));
  changes.compareDials(given, handedIn, rules);
  changes.compare(stepParts(given, rules), stepParts(handedIn, rules), "steps");
  changes.compare(faultParts(given, rules), faultParts(handedIn, rules), "faults");
  for (const Intervention& done : attempt.history.interventions) {
    changes.addNew(stepPart(done.moment.time, done.stimulus, handedIn, rules));
  }
  for (const FrameTampering& done : attempt.history.tamperings) {
    changes.add({fmt::format("{} frame {} by hand", toString(done.what.kind), raw(done.frame))});
  }
  if (attempt.seed != LabSession::kDefaultSeed) changes.add({fmt::format("use the seed {}", attempt.seed)});
  return changes.take();
}

}  // namespace pushlab
