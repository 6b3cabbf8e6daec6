#include "sessions/explore/disturbance.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "emulators/base/text.h"
#include "emulators/kernel/operations.h"

namespace pushlab::explore {
namespace {

const Action* actionOf(const NodePlan& node, std::string_view name) {
  const auto found = std::ranges::find(node.kind->actions, name, &Action::name);
  return found != node.kind->actions.end() ? *found : nullptr;
}

Settings naming(const SettingSpec& spec, const NodePlan& node) {
  Settings arguments;
  // The name is a node's.
  std::ignore = arguments.set(spec, node.name);
  return arguments;
}

bool includes(const Selection& selection, SubscriberId user) {
  bool found = false;
  selection.forEach([&](SubscriberId each) { found |= each == user; });
  return found;
}

/// The steps of the world that are faults, at one moment. None undoes what the timeline itself does meanwhile.
class StepMaker {
 public:
  StepMaker(const Scenario& scenario, const Disturbance* earlier)
      : plan_(scenario.plan), subscribers_(scenario.subscribers) {
    for (const TimelineStep& step : scenario.timeline) steps_.push_back(&step);
    for (const TimelineStep& step : earlier != nullptr ? earlier->steps : std::span<const TimelineStep>())
      steps_.push_back(&step);
    std::ranges::stable_sort(steps_, {}, &TimelineStep::at);
    for (const LinkPlan& link : plan_.links) links_.emplace(std::minmax(plan_[link.a].node, plan_[link.b].node), &link);
  }

  void add(Time at, const std::set<SubscriberId>& users, Disturbances& all) const {
    for (std::size_t i = 0; i < plan_.nodes.size(); ++i) {
      const auto node = static_cast<NodeId>(i);
      all.push_back({FaultKind::Restart, at, plan_[node].name, {}, {{at, {node, &operation::kRestart}}}});
      if (actionOf(plan_[node], "power-off") == nullptr) continue;
      for (const SubscriberId user : users) addForPhone(at, node, user, all);
    }
    for (const auto& [ends, link] : links_) addCut(at, ends, *link, all);
  }

 private:
  /// The latest step before `time` that `fits`.
  const Stimulus* latest(Time time, auto fits) const {
    const Stimulus* found = nullptr;
    for (const TimelineStep* step : steps_) {
      if (step->at <= time && step->stimulus.action != nullptr && fits(step->stimulus)) found = &step->stimulus;
    }
    return found;
  }

  void addCut(Time at, std::pair<NodeId, NodeId> ends, const LinkPlan& link, Disturbances& all) const {
    const auto isCut = [&](Time time) {
      const Stimulus* last = latest(time, [&](const Stimulus& step) {
        if (step.action != &operation::kCutLink && step.action != &operation::kMendLink) return false;
        const NodeId far = plan_.findNode(step.arguments[operation::kTo].name).value_or(step.node);
        return std::pair<NodeId, NodeId>(std::minmax(step.node, far)) == ends;
      });
      return last != nullptr && last->action == &operation::kCutLink;
    };
    if (isCut(at)) return;
    const Settings far = naming(operation::kTo, plan_[ends.second]);
    Disturbance cut{FaultKind::Cut, at, link.name, {}, {{at, {ends.first, &operation::kCutLink, far}}}};
    if (!isCut(at + kLongDelay)) cut.steps.push_back({at + kLongDelay, {ends.first, &operation::kMendLink, far}});
    all.push_back(std::move(cut));
  }

  void addForPhone(Time at, NodeId node, SubscriberId user, Disturbances& all) const {
    const SubscriberGroup& group = subscribers_.groupOf(user);
    const auto lastOf = [&](Time time, const Action* one, const Action* other) {
      return latest(time, [&](const Stimulus& step) {
        return step.node == node && (step.action == one || step.action == other) && includes(step.subscribers, user);
      });
    };
    const auto addAway = [&](FaultKind kind, std::string_view leave, std::string_view back, bool startsThere) {
      const Action* away = actionOf(plan_[node], leave);
      const Action* home = actionOf(plan_[node], back);
      const auto isThere = [&](Time time) {
        const Stimulus* last = lastOf(time, away, home);
        return last != nullptr ? last->action == home : startsThere;
      };
      if (!isThere(at)) return false;
      Disturbance& fault = all.emplace_back(Disturbance{kind, at, {}, {}, {{at, {node, away, {}, {user}}}}});
      if (isThere(at + kLongDelay)) fault.steps.push_back({at + kLongDelay, {node, home, {}, {user}}});
      return true;
    };
    if (!addAway(FaultKind::Power, "power-off", "power-on", group.start != SubscriberGroup::Start::Off)) return;
    addAway(FaultKind::Coverage, "leave-coverage", "enter-coverage", true);

    const Action* move = actionOf(plan_[node], "move");
    const SettingSpec& destination = *move->arguments.front();
    const auto areaAt = [&](Time time) {
      const Stimulus* last = lastOf(time, move, move);
      return last != nullptr ? plan_.findNode(last->arguments.text(destination)).value_or(group.sgsn) : group.sgsn;
    };
    for (const auto& [ends, link] : links_) {
      const NodeId other = ends.first == node ? ends.second : ends.first;
      const bool isCell = (ends.first == node || ends.second == node) && plan_[other].kind->name == destination.choices;
      if (!isCell || other == areaAt(at)) continue;
      const auto to = [&](NodeId area) { return Stimulus{node, move, naming(destination, plan_[area]), {user}}; };
      all.push_back({FaultKind::Move, at, {}, {}, {{at, to(other)}, {at + kLongDelay, to(areaAt(at + kLongDelay))}}});
    }
  }

  const NetworkPlan& plan_;
  const SubscriberBase& subscribers_;
  std::vector<const TimelineStep*> steps_;
  /// One for each pair of nodes, since a cut takes all between them.
  std::map<std::pair<NodeId, NodeId>, const LinkPlan*> links_;
};

void addForFrame(const Frame& frame, Disturbances& all) {
  const auto add = [&](FaultKind kind, Tampering what) {
    all.push_back({kind, frame.sent, frame.caption.message, FrameTampering{frame.id, std::move(what)}});
  };
  add(FaultKind::Drop, {Tampering::Kind::Drop});
  add(FaultKind::Repeat, {Tampering::Kind::Repeat});
  add(FaultKind::Delay, {Tampering::Kind::Delay, kShortDelay});
  add(FaultKind::Delay, {Tampering::Kind::Delay, kLongDelay});
}

}  // namespace

Disturbances disturbancesOf(const Scenario& scenario, const Trace& trace, const Disturbance* earlier) {
  const Time from = earlier != nullptr ? earlier->at : Time();
  const FrameId lastFrame = earlier != nullptr && earlier->tampering ? earlier->tampering->frame : FrameId::None;
  Disturbances all;
  // Nothing changes but when a frame leaves or arrives, so just after each is every moment that there is.
  std::map<Time, std::set<SubscriberId>> moments;
  trace.forEachFrame([&](const Frame& frame) {
    const SubscriberId user = frame.origin.subscriber != SubscriberId::None ? frame.origin.subscriber : SubscriberId{};
    const bool arrives = frame.fate != Frame::Fate::Lost;
    if (frame.sent >= from) moments[frame.sent].insert(user);
    if (arrives && frame.arrives >= from) moments[frame.arrives].insert(user);
    if (arrives && frame.fate != Frame::Fate::Repeated && frame.sent >= from && frame.id > lastFrame)
      addForFrame(frame, all);
  });
  const StepMaker maker(scenario, earlier);
  for (const auto& [time, users] : moments) maker.add(time + Duration(1), users, all);
  return all;
}

std::string describe(const Disturbance& fault, const Scenario& scenario) {
  const double at = toSeconds(fault.at);
  if (fault.tampering) {
    const Duration delay = fault.tampering->what.delay;
    return fmt::format("{} {}{} (frame {}, at {:.3f} s)", toString(fault.kind), fault.subject,
                       fault.kind == FaultKind::Delay ? " by " + pushlab::toString(delay) : "",
                       raw(fault.tampering->frame), at);
  }
  const Stimulus& first = fault.steps.front().stimulus;
  if (fault.kind == FaultKind::Restart) return fmt::format("restart {} at {:.6f} s", fault.subject, at);
  const std::string phone =
      scenario.subscribers.size() > 1 ? scenario.subscribers.msisdn(first.subscribers.first).toString() : "the phone";
  const std::string_view place =
      first.action->arguments.empty() ? "" : first.arguments.text(*first.action->arguments[0]);
  const std::string what = fault.kind == FaultKind::Cut     ? fmt::format("cut {} from {} to {}", fault.subject,
                                                                          scenario.plan[first.node].name, place)
                           : fault.kind == FaultKind::Power ? fmt::format("switch {} off", phone)
                           : fault.kind == FaultKind::Move  ? fmt::format("move {} to {}", phone, place)
                                                            : fmt::format("take {} out of coverage", phone);
  return fmt::format("{} at {:.6f} s{}", what, at,
                     fault.steps.size() > 1 ? fmt::format(", for {} s", kLongDelay.count()) : "");
}

void addTo(History& history, const Disturbance& fault) {
  if (fault.tampering) {
    const auto place = std::ranges::upper_bound(history.tamperings, fault.tampering->frame, {}, &FrameTampering::frame);
    history.tamperings.insert(place, *fault.tampering);
  }
  for (const TimelineStep& step : fault.steps) {
    const auto place = std::ranges::upper_bound(history.interventions, step.at, {},
                                                [](const Intervention& done) { return done.moment.time; });
    history.interventions.insert(place, {{.time = step.at}, step.stimulus});
  }
}

std::string_view toString(FaultKind kind) { return split(kFaultKindNames, '|')[raw(kind)]; }

}  // namespace pushlab::explore
