
#include <fmt/ranges.h>
#include <algorithm>

#include "sessions/scenario/sections.h"

namespace pushlab {
namespace {

constexpr std::size_t kMaxPorts = 250;
constexpr std::size_t kLongestName = 32;

struct DeclaredNode {
  const Entry* entry;
  /// Points into the list of kinds, and so gives the order.
  const NodeKind* const* kind;
};

Names nodeKeys() { return {"kind", "title", "address", "addresses", "address6", "apns"}; }

/// Names go into captures, charts and --set keys, so they are kept plain.
void checkName(const Entry& entry) {
  const auto plain = [](char c) { return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-' || c == '_'; };
  if (entry.name.empty() || entry.name.size() > kLongestName || !std::ranges::all_of(lowerCase(entry.name), plain)) {
    refuse(entry.place,
           fmt::format("the name '{}' must be 1 to {} letters, digits, '-' and '_'", entry.name, kLongestName));
  }
}

std::vector<DeclaredNode> declaredNodes(const Entry& section, NodeKinds kinds) {
  const Names reserved{"none", "lab", "at", "user", "first", "share", "over"};
  std::vector<DeclaredNode> nodes;
  Names complete;
  for (const Entry& entry : section.members()) {
    if (entry.find("kind") != nullptr) complete.push_back(entry.name);
  }
  for (const Entry& entry : section.members()) {
    checkName(entry);
    if (std::ranges::find(reserved, lowerCase(entry.name)) != reserved.end()) {
      refuse(entry.place, fmt::format("'{}' is a word of the scenario format, and cannot name a node", entry.name));
    }
    if (nodes.size() == NetworkPlan::kMaxNodes) {
      refuse(entry.place, fmt::format("the network passes the limit of {} nodes", NetworkPlan::kMaxNodes));
    }
    if (entry.find("kind") == nullptr && entry.find("address") == nullptr && !complete.empty()) {
      refuse(entry.place, unknownName("node", entry.name, complete) + " (a new node needs a 'kind' and an 'address')");
    }
    if (entry.find("kind") == nullptr) {
      Names keys = nodeKeys();
      for (const NodeKind* kind : kinds) std::ranges::copy(namesOf(kind->settings), std::back_inserter(keys));
      entry.allowOnly(keys);
    }
    const Entry& kind = entry.required("kind");
    nodes.push_back({&entry, &lookUp(kinds, kind.text(), "kind", kind.place)});
  }
  std::ranges::stable_sort(nodes, {}, &DeclaredNode::kind);
  return nodes;
}

std::string defaultTitle(const NodeKind& kind, const NetworkPlan& plan) {
  const auto earlier = std::ranges::count(plan.nodes, &kind, &NodePlan::kind);
  return earlier == 0 ? std::string(kind.title) : fmt::format("{} {}", kind.title, earlier + 1);
}

void addPort(NetworkPlan& plan, NodeId node, const std::string& name, const Entry& entry) {
  const IpAddress address = entry.check(parseIpAddress(trimmed(entry.text())));
  if (plan.findPort(name)) refuse(entry.place, fmt::format("two addresses are named '{}'", name));
  if (plan.ports.size() == kMaxPorts) {
    refuse(entry.place, fmt::format("the network passes the limit of {} addresses", kMaxPorts));
  }
  plan.ports.push_back({lowerCase(name), address, node});
}

/// Returns the entry of each port that it adds.
std::vector<const Entry*> addPorts(NetworkPlan& plan, NodeId node, const Entry& entry) {
  const Entry& several = entry["addresses"];
  if (several.members().empty()) {
    addPort(plan, node, entry.name, entry.required("address"));
    return {entry.find("address")};
  }
  if (const Entry* single = entry.find("address")) {
    refuse(single->place, fmt::format("'{}' has both 'address' and 'addresses'; keep one", entry.name));
  }
  std::vector<const Entry*> added;
  for (const Entry& port : several.members()) {
    checkName(port);
    addPort(plan, node, port.name, port);
    added.push_back(&port);
  }
  return added;
}

void addAddress6(NetworkPlan& plan, NodeId node, const Entry& entry) {
  const IpAddress address = entry.check(parseIpAddress(entry.text()));
  if (address.isV4() || address.empty()) refuse(entry.place, "address6 takes an IPv6 address, such as 2001:db8::1");
  for (const PortPlan& other : plan.ports) {
    if (other.address != address && other.address6 != address) continue;
    refuse(entry.place, fmt::format("the address {} is given to {} already", address.toString(), other.name));
  }
  plan.ports[raw(plan.portsOf(node).front())].address6 = address;
}

std::vector<ApnPlan> readApns(const Entry& section, const NodeKind& kind, const NetworkPlan& plan) {
  SettingList specs = kind.settings;
  std::erase_if(specs, [](const SettingSpec* spec) { return !spec->perApn; });
  std::vector<ApnPlan> apns;
  for (const Entry& entry : section.members()) {
    if (specs.empty()) refuse(entry.place, fmt::format("a node of kind {} has no settings for each APN", kind.name));
    for (const SettingSpec* spec : kind.settings) {
      const Entry* given = spec->perApn ? nullptr : entry.find(spec->name);
      if (given != nullptr)
        refuse(given->place, fmt::format("{} is set for the whole node, not for an APN", spec->name));
    }
    apns.push_back({entry.check(parseApn(entry.name)), readSettings(entry, specs, {}, plan)});
  }
  return apns;
}

/// Checks the names, and spells them as a setting of type NodeList takes them.
std::string readNodeList(const Entry& entry, const SettingSpec& spec, const NetworkPlan& plan) {
  std::string text;
  for (const Entry* item : entry.items()) text += (text.empty() ? "" : ", ") + item->text();
  if (text.empty()) return "none";
  const Value list = entry.check(spec.parse(text));
  for (const std::string& name : std::get<NodeList>(list).names) {
    readNodeName({.shape = Entry::Shape::Scalar, .name = entry.name, .scalar = name, .place = entry.place}, plan,
                 spec.choices);
  }
  return text;
}

/// Of two entries that clash, the one that the user is more likely to have just written.
const Place& placeToBlame(const Entry& earlier, const Entry& later, const Entry& document) {
  const bool usersOwn = earlier.place.source == document.place.source && later.place.source != document.place.source;
  return earlier.place.line == 0 || (usersOwn && later.place.line != 0) ? earlier.place : later.place;
}

void checkAddresses(const NetworkPlan& plan, const std::vector<const Entry*>& entries, const Entry& document) {
  for (std::size_t i = 0; i < plan.ports.size(); ++i) {
    const PortPlan& port = plan.ports[i];
    for (std::size_t j = 0; j < i; ++j) {
      if (plan.ports[j].address != port.address) continue;
      refuse(placeToBlame(*entries[j], *entries[i], document),
             fmt::format("the address {} is given to both {} and {}", port.address.toString(), plan.ports[j].name,
                         port.name));
    }
  }
}

PortId readPort(const Entry& entry, const NetworkPlan& plan) {
  if (const auto port = plan.findPort(entry.text())) return *port;
  if (const auto node = plan.findNode(entry.text())) {
    Names ports;
    for (const PortId port : plan.portsOf(*node)) ports.push_back(plan[port].name);
    refuse(entry.place,
           fmt::format("a link ends at one of the addresses of '{}'; {}", entry.text(), offerNames("", ports)));
  }
  refuse(entry.place, unknownName("node", entry.text(), namesOf(plan.ports)));
}

void addLinks(NetworkPlan& plan, const Entry& entry, const Names& complete) {
  checkName(entry);
  const Settings settings = readSettings(entry, link::settings(), {"between"}, plan);
  if (entry.find("between") == nullptr) {
    refuse(entry.place, unknownName("link", entry.name, complete) + " (a new link needs 'between')");
  }
  for (const Entry* pair : entry["between"].items()) {
    if (pair->shape != Entry::Shape::List || pair->children.size() != 2) {
      refuse(pair->place, "'between' takes a list of pairs, such as [[sgsn, ggsn]]");
    }
    const PortId a = readPort(pair->children[0], plan);
    const PortId b = readPort(pair->children[1], plan);
    if (plan[a].node == plan[b].node) refuse(pair->place, "a link cannot join a node to itself");
    const auto same = std::ranges::find_if(
        plan.links, [&](const LinkPlan& link) { return std::minmax(link.a, link.b) == std::minmax(a, b); });
    if (same == plan.links.end()) {
      plan.links.push_back({entry.name, a, b, settings});
    } else if (same->name != entry.name) {
      refuse(pair->place, fmt::format("{} and {} are already joined by {}", plan[a].name, plan[b].name, same->name));
    }
  }
}

}  // namespace

NodeId readNodeName(const Entry& entry, const NetworkPlan& plan, std::string_view kinds) {
  const Names allowed = split(kinds, '|');
  const auto suits = [&](const NodePlan& node) {
    return kinds.empty() || std::ranges::find(allowed, node.kind->name) != allowed.end();
  };
  const auto node = plan.findNode(trimmed(entry.text()));
  if (node && suits(plan[*node])) return *node;

  Names suitable;
  for (const NodePlan& other : plan.nodes) {
    if (suits(other)) suitable.push_back(other.name);
  }
  if (!node && !suitable.empty()) refuse(entry.place, unknownName("node", entry.text(), suitable));
  refuse(entry.place,
         fmt::format("{} must name a node of kind {}, and '{}' is not one; {}", entry.name, fmt::join(allowed, " or "),
                     entry.text(), suitable.empty() ? "this network has none" : offerNames("", suitable)));
}

Settings readSettings(const Entry& map, const SettingList& specs, Names otherKeys, const NetworkPlan& plan) {
  std::ranges::copy(namesOf(specs), std::back_inserter(otherKeys));
  map.allowOnly(otherKeys);
  Settings settings;
  for (const SettingSpec* spec : specs) {
    const Entry* given = map.find(spec->name);
    if (given == nullptr) continue;
    if (spec->kind == SettingSpec::Kind::Node && !equalIgnoringCase(trimmed(given->text()), "none")) {
      readNodeName(*given, plan, spec->choices);
    }
    const bool isList = spec->kind == SettingSpec::Kind::Nodes;
    given->check(settings.set(*spec, isList ? readNodeList(*given, *spec, plan) : given->text()));
    if (!isList) given->warnOfGuesses(*spec);
  }
  return settings;
}

NetworkPlan readNetwork(const Entry& document, NodeKinds kinds) {
  const std::vector<DeclaredNode> declared = declaredNodes(document["nodes"], kinds);
  if (declared.empty()) {
    refuse(document.place, "the scenario has no nodes; add 'nodes', or 'include: [networks/gprs-with-proxy]'");
  }
  NetworkPlan plan;
  for (const auto& [entry, kind] : declared) {
    plan.nodes.push_back({lowerCase(entry->name), entry->textOr("title", defaultTitle(**kind, plan)), *kind, {}});
  }

  // A setting may name any node, so the settings wait until every node is known.
  std::vector<const Entry*> portEntries;
  for (std::size_t i = 0; i < declared.size(); ++i) {
    const Entry& entry = *declared[i].entry;
    NodePlan& node = plan.nodes[i];
    node.settings = readSettings(entry, node.kind->settings, nodeKeys(), plan);
    node.settings.prepareDefaults(node.kind->settings);
    node.apns = readApns(entry["apns"], *node.kind, plan);
    std::ranges::copy(addPorts(plan, static_cast<NodeId>(i), entry), std::back_inserter(portEntries));
    if (const Entry* address6 = entry.find("address6")) addAddress6(plan, static_cast<NodeId>(i), *address6);
  }
  checkAddresses(plan, portEntries, document);

  Names complete;
  for (const Entry& link : document["links"].members()) {
    if (link.find("between") != nullptr) complete.push_back(link.name);
  }
  for (const Entry& link : document["links"].members()) addLinks(plan, link, complete);
  return plan;
}

}  // namespace pushlab
