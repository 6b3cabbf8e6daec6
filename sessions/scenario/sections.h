#pragma once

#include "sessions/scenario/entry.h"
#include "sessions/scenario/scenario.h"

// Internal to the scenario reader: one function for each section. They all throw a Mistake.
namespace pushlab {

inline constexpr Setting<std::int64_t> kOccurrence{{.name = "occurrence", .least = "1", .most = "1000000000"}};
inline constexpr Setting<Msisdn> kMsisdn{{.name = "msisdn"}};

/// Puts the parameters' values, the cases that apply and the overridden settings into the document.
std::vector<Parameter> applyParameters(Entry& document, const Overrides& overrides);

/// Whether the parameters have the values that `when` lists.
bool applies(const Entry& when, const std::vector<Parameter>& parameters);
/// The value's name is SETTING, or apns.APN.SETTING, where the APN may have dots of its own.
void putSetting(Entry& owner, Entry value);

/// The section in which OWNER.SETTING is to be set: that of the nodes, the links or the subscribers.
std::string_view sectionOwning(const Entry& document, std::string_view owner, std::string_view setting,
                               const Place& place);
NetworkPlan readNetwork(const Entry& document, NodeKinds kinds);
/// What a row of a subscriber list may give.
Names subscriberKeys(NodeKinds kinds);
SubscriberBase readSubscribers(const Entry& document, const NetworkPlan& plan, NodeKinds kinds);
std::vector<TimelineStep> readTimeline(const Entry& timeline, const NetworkPlan& plan,
                                       const SubscriberBase& subscribers);
std::vector<FaultRule> readFaults(const Entry& faults, const NetworkPlan& plan);
std::vector<DeclaredLoss> readLosses(const Entry& losses, const NetworkPlan& plan);
Expectations readExpectations(const Entry& expect, const NetworkPlan& plan, const std::vector<Parameter>& parameters);
/// Its `from` and `to`, and the name under `key`.
MessagePattern readPattern(const Entry& entry, const NetworkPlan& plan, std::string_view key = "message");
std::vector<LessonEntry> readLesson(const Entry& lesson, const NetworkPlan& plan,
                                    const std::vector<Parameter>& parameters);
std::vector<Phase> readPhases(const Entry& phases);
Headings readHeadings(const Entry& headings);

/// The members of `map` that `specs` describe. Any other key must be one of `otherKeys`.
Settings readSettings(const Entry& map, const SettingList& specs, Names otherKeys, const NetworkPlan& plan);

/// The node that `entry` names, which must be of one of `kinds` (separated by '|') unless that is empty.
NodeId readNodeName(const Entry& entry, const NetworkPlan& plan, std::string_view kinds = {});

/// The item whose name is `name` in any letter case, or a Mistake that offers the nearest.
template <typename Range>
const auto& lookUp(const Range& items, std::string_view name, std::string_view what, const Place& place) {
  const Names names = namesOf(items);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (equalIgnoringCase(names[i], trimmed(name))) return items[i];
  }
  refuse(place, unknownName(what, name, names));
}

}  // namespace pushlab
