#include <fmt/core.h>

#include <algorithm>

#include "sessions/scenario/sections.h"

namespace pushlab {
namespace {

using Start = SubscriberGroup::Start;

constexpr Setting<Imsi> kImsi{{.name = "imsi"}};
constexpr Setting<Msisdn> kMsisdn{{.name = "msisdn"}};
constexpr Setting<Apn> kApn{{.name = "apn"}};
constexpr Setting<std::int64_t> kCount{{.name = "count", .fallback = "1", .least = "1", .most = "10000000"}};
constexpr Setting<Start> kStart{{.name = "start", .fallback = "off", .choices = "off|attached|with-context"}};
constexpr Setting<bool> kProvisioned{{.name = "provisioned", .fallback = "on"}};
constexpr Setting<bool> kPushAllowed{{.name = "push_allowed", .fallback = "on"}};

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
  Settings profile =
      readSettings(entry, declared,
                   {"imsi", "msisdn", "apn", "count", "start", "sgsn", "ggsn", "provisioned", "push_allowed"}, plan);
  const Start start = entry.get(kStart);
  return {.name = entry.name,
          .firstImsi = entry.get(kImsi),
          .firstMsisdn = entry.get(kMsisdn),
          .count = static_cast<std::uint32_t>(entry.get(kCount)),
          .apn = entry.get(kApn),
          .start = start,
          .sgsn = servingNode(entry, "sgsn", start != Start::Off, plan),
          .ggsn = servingNode(entry, "ggsn", start == Start::WithContext, plan),
          .provisioned = entry.get(kProvisioned),
          .pushAllowed = entry.get(kPushAllowed),
          .profile = std::move(profile)};
}

}  // namespace

SubscriberBase readSubscribers(const Entry& document, const NetworkPlan& plan, NodeKinds kinds) {
  SettingList declared;
  for (const NodeKind* kind : kinds) {
    for (const SettingSpec* spec : kind->subscriberSettings) {
      if (std::ranges::count(declared, spec) == 0) declared.push_back(spec);
    }
  }
  const std::vector<Entry>& groups = document["subscribers"].members();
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
  return subscribers;
}

}  // namespace pushlab
