#include "emulators/kernel/network_plan.h"

#include <algorithm>

namespace pushlab {
namespace {

// The top of the United Kingdom's range of mobile numbers that are never issued.
constexpr NodeNumber kFirstNodeNumber{447'700'900'900, 12};

template <typename Id, typename Plan>
std::optional<Id> findByName(const std::vector<Plan>& plans, std::string_view name) {
  const auto found = std::ranges::find_if(plans, [&](const Plan& plan) { return equalIgnoringCase(plan.name, name); });
  if (found == plans.end()) return std::nullopt;
  return static_cast<Id>(found - plans.begin());
}

}  // namespace

const SettingList& link::settings() {
  static const SettingList list{&kDelay, &kJitter, &kLoss, &kRepeat, &kCorrupt};
  return list;
}

std::optional<NodeId> NetworkPlan::findNode(std::string_view name) const { return findByName<NodeId>(nodes, name); }
std::optional<PortId> NetworkPlan::findPort(std::string_view name) const { return findByName<PortId>(ports, name); }

std::vector<PortId> NetworkPlan::portsOf(NodeId node) const {
  std::vector<PortId> found;
  for (std::size_t i = 0; i < ports.size(); ++i) {
    if (ports[i].node == node) found.push_back(static_cast<PortId>(i));
  }
  return found;
}

std::vector<PortId> NetworkPlan::neighboursOf(PortId port) const {
  std::vector<PortId> found;
  for (const LinkPlan& link : links) {
    if (link.a == port) found.push_back(link.b);
    if (link.b == port) found.push_back(link.a);
  }
  return found;
}

Peer NetworkPlan::peer(NodeId node) const {
  return {node, std::ranges::find(ports, node, &PortPlan::node)->address, kFirstNodeNumber + raw(node)};
}

std::optional<Peer> NetworkPlan::findPeer(NodeNumber number) const {
  const std::uint64_t index = number.value() - kFirstNodeNumber.value();
  if (index >= nodes.size()) return std::nullopt;
  return peer(static_cast<NodeId>(index));
}

std::optional<IpPrefix> NetworkPlan::poolOf(NodeId node) const {
  const NodePlan& plan = (*this)[node];
  for (const SettingSpec* spec : plan.kind->settings) {
    if (spec->kind == SettingSpec::Kind::Prefix) return std::get<IpPrefix>(plan.settings.value(*spec));
  }
  return std::nullopt;
}

Ipv6Prefix NetworkPlan::pool6Of(NodeId node) const {
  const NodePlan& plan = (*this)[node];
  for (const SettingSpec* spec : plan.kind->settings) {
    if (spec->kind == SettingSpec::Kind::Prefix6) return std::get<Ipv6Prefix>(plan.settings.value(*spec));
  }
  return {};
}

std::optional<NodeId> NetworkPlan::outside() const {
  const auto found = std::ranges::find_if(nodes, [](const NodePlan& node) { return node.kind->isOutside; });
  if (found == nodes.end()) return std::nullopt;
  return static_cast<NodeId>(found - nodes.begin());
}

bool NetworkPlan::isOutside(IpAddress address) const {
  const auto standIn = outside();
  return standIn && address.isV4() && std::ranges::none_of(ports, [&](const PortPlan& port) {
           return port.node != *standIn &&
                  (port.address == address || poolOf(port.node).value_or(IpPrefix{}).contains(address));
         });
}

RoutingArea NetworkPlan::routingAreaOf(NodeId sgsn) {
  return {.lac = static_cast<std::uint16_t>(raw(sgsn) + 1), .rac = 1};
}

std::optional<Peer> NetworkPlan::findSgsn(const RoutingArea& area) const {
  const auto sgsn = static_cast<NodeId>(area.lac - 1);
  if (raw(sgsn) >= nodes.size() || routingAreaOf(sgsn) != area) return std::nullopt;
  return peer(sgsn);
}

}  // namespace pushlab
