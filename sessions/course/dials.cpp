#include "sessions/course/dials.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>

namespace pushlab {
namespace {

std::string flagSpelling(bool isOn) { return isOn ? "on" : "off"; }

void addNodeDials(const NodePlan& node, std::vector<Dial>& dials) {
  for (const SettingSpec* spec : node.kind->settings) {
    const std::string name(spec->name);
    const bool isTimer = spec->kind == SettingSpec::Kind::Duration;
    dials.push_back({node.name, name, "", spelling(node.settings, *spec), spec->help, isTimer});
    for (const ApnPlan& apn : node.apns) {
      if (!apn.settings.has(*spec)) continue;
      dials.push_back({node.name, name, apn.apn.toString(), spelling(apn.settings, *spec), spec->help, isTimer, true});
    }
  }
}

void addGroupDials(const SubscriberGroup& group, std::size_t row, const Scenario& scenario, std::vector<Dial>& dials) {
  const auto add = [&](std::string_view setting, std::string value, std::string_view help) {
    dials.push_back({group.name, std::string(setting), std::to_string(row), std::move(value), help});
  };
  const auto nameOf = [&](NodeId node) {
    return raw(node) < scenario.plan.nodes.size() ? scenario.plan[node].name : "none";
  };
  add("imsi", group.firstImsi.toString(), "The first subscriber's IMSI");
  add("msisdn", group.firstMsisdn.toString(), "The first subscriber's number");
  add("count", std::to_string(group.count), "How many subscribers there are");
  add("apn", group.apn.toString(), "The APN that they subscribe to");
  add("start", std::array{"off", "attached", "with-context"}[static_cast<std::size_t>(group.start)],
      "How their phones start");
  add("sgsn", nameOf(group.sgsn), "The SGSN in whose area they start");
  add("ggsn", nameOf(group.ggsn), "Where the contexts that they start with end");
  add("provisioned", flagSpelling(group.provisioned), "Whether the network knows their SIMs");
  add("gprs", flagSpelling(group.usesGprs), "Whether their phones use GPRS");
  add("push_allowed", flagSpelling(group.pushAllowed), "Whether they subscribe to pushes");
  for (const NodeKind* kind : scenario.kinds) {
    for (const SettingSpec* spec : kind->subscriberSettings)
      add(spec->name, spelling(group.profile, *spec), spec->help);
  }
}

}  // namespace

std::string spelling(const Settings& settings, const SettingSpec& spec) {
  const std::string_view text = settings.text(spec);
  if (text.empty() || spec.kind == SettingSpec::Kind::Text) return std::string(text);
  if (spec.kind == SettingSpec::Kind::Choice) return lowerCase(trimmed(text));
  return std::visit(
      [&]<typename T>(const T& value) -> std::string {
        if constexpr (std::is_same_v<T, bool>) {
          return flagSpelling(value);
        } else if constexpr (std::is_arithmetic_v<T>) {
          return fmt::format("{}", value);
        } else if constexpr (std::is_same_v<T, Duration>) {
          return toString(value);
        } else if constexpr (std::is_same_v<T, NodeList>) {
          return value.names.empty() ? "none" : lowerCase(fmt::format("{}", fmt::join(value.names, ", ")));
        } else if constexpr (std::is_same_v<T, Imsi> || std::is_same_v<T, Msisdn>) {
          return value.toString();
        } else {
          return lowerCase(trimmed(text));
        }
      },
      settings.value(spec));
}

std::string endsOf(const LinkPlan& link, const NetworkPlan& plan) {
  const auto [first, second] = std::minmax(plan[link.a].name, plan[link.b].name);
  return first + " and " + second;
}

std::vector<Dial> dialsOf(const Scenario& scenario) {
  std::vector<Dial> dials;
  for (const NodePlan& node : scenario.plan.nodes) addNodeDials(node, dials);
  for (const LinkPlan& each : scenario.plan.links) {
    for (const SettingSpec* spec : link::settings()) {
      dials.push_back({each.name, std::string(spec->name), endsOf(each, scenario.plan), spelling(each.settings, *spec),
                       spec->help});
    }
  }
  std::map<std::string, std::size_t> rows;
  for (const SubscriberGroup& group : scenario.subscribers.groups()) {
    addGroupDials(group, rows[group.name]++, scenario, dials);
  }
  return dials;
}

}  // namespace pushlab
