#include <fmt/core.h>

#include <algorithm>

#include "sessions/scenario/limits.h"
#include "sessions/scenario/sections.h"

namespace pushlab {
namespace {

using Start = SubscriberGroup::Start;

constexpr Setting<Imsi> kImsi{{.name = "imsi"}};
constexpr Setting<Apn> kApn{{.name = "apn"}};
constexpr Setting<std::int64_t> kGroupSize{{.name = "count", .fallback = "1", .least = "1", .most = "10000000"}};
constexpr Setting<Start> kStart{{.name = "start", .fallback = "off", .choices = "off|attached|with-context"}};
constexpr Setting<bool> kUsesGprs{{.name = "gprs", .fallback = "on"}};
constexpr Setting<bool> kProvisioned{{.name = "provisioned", .fallback = "on"}};
constexpr Setting<bool> kPushAllowed{{.name = "push_allowed", .fallback = "on"}};

Names commonKeys() { return {"imsi", "msisdn", "apn", "start", "sgsn", "ggsn", "provisioned", "gprs", "push_allowed"}; }

SettingList declaredSettings(NodeKinds kinds) {
  SettingList declared;
  for (const NodeKind* kind : kinds) {
    for (const SettingSpec* spec : kind->subscriberSettings) {
      if (std::ranges::count(declared, spec) == 0) declared.push_back(spec);
    }
  }
  return declared;
}

/// The node that the group names under the key `kind`, or else the first of that kind.
NodeId servingNode(const Entry& group, std::string_view kind, bool needed, const NetworkPlan& plan) {
  if (const Entry* given = group.find(kind)) return readNodeName(*given, plan, kind);
  const auto first = std::ranges::find_if(plan.nodes, [&](const NodePlan& node) { return node.kind->name == kind; });
  if (first != plan.nodes.end()) return static_cast<NodeId>(first - plan.nodes.begin());
  if (needed) {
    refuse(group["start"].place,
           fmt::format("to start {}, the network needs a node of kind {}", group["start"].text(), kind));
  }
  return {};
}

SubscriberGroup readGroup(const Entry& entry, const SettingList& declared, const NetworkPlan& plan) {
  Names keys = commonKeys();
  keys.insert(keys.end(), {"count", "file", "list"});
  Settings profile = readSettings(entry, declared, keys, plan);
  Start start = entry.get(kStart);
  // An LTE phone that is on attaches as the run begins, and so gets its first connection.
  const bool isLte = std::ranges::any_of(plan.nodes, [](const NodePlan& node) { return node.kind->name == "mme"; }) &&
                     std::ranges::none_of(plan.nodes, [](const NodePlan& node) { return node.kind->name == "sgsn"; });
  if (isLte && start == Start::WithContext) start = Start::Attached;
  if (isLte && equalIgnoringCase(trimmed(entry.textOr("pdp_type")), "ipv6"))
    refuse(entry["pdp_type"].place, "the PDN connections of an LTE phone are IPv4");
  return {.name = entry.name,
          .firstImsi = entry.get(kImsi),
          .firstMsisdn = entry.get(kMsisdn),
          .count = static_cast<std::uint32_t>(entry.get(kGroupSize)),
          .apn = entry.get(kApn),
          .start = start,
          .sgsn = servingNode(entry, "sgsn", start != Start::Off && !isLte, plan),
          .ggsn = servingNode(entry, "ggsn", start == Start::WithContext, plan),
          .provisioned = entry.get(kProvisioned),
          .usesGprs = entry.get(kUsesGprs),
          .pushAllowed = entry.get(kPushAllowed),
          .profile = std::move(profile)};
}

/// A group with a list becomes one group of that name for each row, which has the group's keys where it has none.
std::vector<Entry> withListsSpreadOut(const std::vector<Entry>& groups) {
  std::vector<Entry> spread;
  std::size_t listed = 0;
  for (const Entry& group : groups) {
    if (const Entry* file = group.find("file"))
      refuse(file->place, "'file' can be given only in the section 'subscribers' of a scenario file");
    if (group.find("list") == nullptr) {
      spread.push_back(group);
      continue;
    }
    if (const Entry* count = group.find("count")) refuse(count->place, "a group from a file or a list has no 'count'");
    if (group["list"].items().empty()) refuse(group["list"].place, "the list has no subscribers");
    Entry shared = group;
    std::erase_if(shared.children, [](const Entry& member) { return equalIgnoringCase(member.name, "list"); });
    for (const Entry* row : group["list"].items()) {
      if (++listed > limits::kListedSubscribers)
        refuse(row->place, fmt::format("the lists pass the limit of {} subscribers", limits::kListedSubscribers));
      row->required(kImsi.name);
      row->required(kMsisdn.name);
      Entry& one = spread.emplace_back(shared);
      one.place = row->place;
      for (const Entry& member : row->members()) one.put(member);
    }
  }
  return spread;
}

/// The value of a node kind's setting, if some kind has declared it and the group gives it.
std::optional<Value> declaredValue(const Entry& entry, const SettingList& declared, std::string_view name) {
  const auto spec = std::ranges::find_if(declared, [&](const SettingSpec* one) { return one->name == name; });
  if (spec == declared.end() || entry.find(name) == nullptr) return std::nullopt;
  return entry[name].parsedAs(**spec);
}

/// Those who start with a context have the first IPv4 addresses of a pool, which static ones must keep clear of.
void checkAddresses(const std::vector<Entry>& entries, const SettingList& declared, const SubscriberBase& subscribers,
                    const NetworkPlan& plan) {
  std::vector<IpPrefix> taken;
  for (const SubscriberGroup& group : subscribers.groups()) {
    if (group.start == Start::WithContext) taken.push_back({group.firstAddress, group.count});
  }
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const SubscriberGroup& group = subscribers.groups()[i];
    const bool isV6 = equalIgnoringCase(trimmed(entries[i].textOr("pdp_type")), "ipv6");
    const IpPrefix own{std::get<IpAddress>(declaredValue(entries[i], declared, "static_address").value_or(IpAddress{})),
                       group.count};
    if (group.start == Start::WithContext && (isV6 || !own.first.empty())) {
      refuse(entries[i]["start"].place,
             "only those with a dynamic IPv4 address can start with a context; start attached, and add 'ue: "
             "activate-context'");
    }
    if (own.first.empty()) continue;
    const Place& place = entries[i]["static_address"].place;
    if (isV6) refuse(place, "a static address is IPv4, but pdp_type is ipv6");
    const bool isRouted = std::ranges::any_of(plan.ports, [&](const PortPlan& port) {
      const IpPrefix pool = plan.poolOf(port.node).value_or(IpPrefix{});
      return pool.contains(own.first) && own.first != pool.first && pool.contains(own.first + own.size);
    });
    if (!isRouted)
      refuse(place, fmt::format("static_address: no GGSN's pool has {} addresses for hosts from {}", own.size,
                                own.first.toString()));
    if (std::ranges::any_of(
            taken, [&](const IpPrefix& other) { return other.contains(own.first) || own.contains(other.first); })) {
      refuse(place,
             fmt::format("static_address: another group has some of the addresses from {}", own.first.toString()));
    }
    taken.push_back(own);
  }
}

}  // namespace

Names subscriberKeys(NodeKinds kinds) {
  Names keys = commonKeys();
  keys.push_back(kGroupSize.name);
  std::ranges::copy(namesOf(declaredSettings(kinds)), std::back_inserter(keys));
  return keys;
}

SubscriberBase readSubscribers(const Entry& document, const NetworkPlan& plan, NodeKinds kinds) {
  const SettingList declared = declaredSettings(kinds);
  const std::vector<Entry> groups = withListsSpreadOut(document["subscribers"].members());
  if (groups.empty()) refuse(document.place, "the scenario has no subscribers");
  SubscriberBase subscribers;
  for (const Entry& entry : groups) {
    if (subscribers.size() > 0 && entry.find("imsi") == nullptr && entry.find("msisdn") == nullptr) {
      refuse(entry.place, unknownName("group of subscribers", entry.name, namesOf(subscribers.groups())) +
                              " (a new group needs 'imsi', 'msisdn' and 'apn')");
    }
    if (const auto added = subscribers.add(readGroup(entry, declared, plan), plan); !added) {
      refuse(entry.find("count") != nullptr ? entry["count"].place : entry.place, entry.name + ": " + added.error());
    }
  }
  checkAddresses(groups, declared, subscribers, plan);
  return subscribers;
}

}  // namespace pushlab
