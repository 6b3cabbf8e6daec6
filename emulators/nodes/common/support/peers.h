#pragma once

#include <vector>
#include "emulators/codecs/ss7/sccp.h"
#include "emulators/kernel/node.h"
#include "emulators/nodes/common/support/lists.h"

namespace pushlab {

inline constexpr Setting<NodeName> kHlrSetting{
    {.name = "hlr", .help = "The HLR of its subscribers", .fallback = "hlr", .choices = "hlr"}};

inline constexpr Setting<Apn> kPushApn{
    {.name = "apn", .help = "The APN of the push service", .fallback = "push", .clause = "TR 23.974 7.2.1.4"}};

// These two follow their settings, as Node::live() does.

/// With no such node the address is empty, so an operation sent to it times out.
inline const sccp::Address& hlrOf(Node& node) {
  return node.derived([&node] {
    return sccp::Address{sccp::Subsystem::Hlr, node.peer(kHlrSetting).value_or(Peer{}).number};
  });
}

/// Empty if there is no such node.
inline const IpAddress& addressOf(Node& node, const Setting<NodeName>& setting) {
  return node.derived([&node, &setting] { return node.peer(setting).value_or(Peer{}).address; });
}

/// The nodes of that kind to which it has a link.
inline std::vector<Peer> neighboursOf(const NetworkPlan& plan, NodeId id, const NodeKind& kind) {
  std::vector<Peer> found;
  for (const PortId port : plan.neighboursOf(plan.portsOf(id).front())) {
    if (plan[plan[port].node].kind == &kind) found.push_back(plan.peer(plan[port].node));
  }
  return found;
}

inline std::vector<Peer> neighboursOf(const Node& node, const NodeKind& kind) {
  return neighboursOf(node.plan(), node.id(), kind);
}

/// The addresses that a GGSN gives out.
struct Pools {
  IpPrefix v4;
  Ipv6Prefix v6;

  bool contains(IpAddress address) const { return v4.contains(address) || v6.contains(address); }
};

/// None if there is no GGSN at that address.
inline Pools poolsAt(const NetworkPlan& plan, IpAddress ggsn) {
  for (const PortPlan& port : plan.ports) {
    if (port.address == ggsn) return {plan.poolOf(port.node).value_or(IpPrefix{}), plan.pool6Of(port.node)};
  }
  return {};
}

/// The node that has this address of either family, or null.
inline const NodePlan* nodeAt(const NetworkPlan& plan, IpAddress address) {
  for (const PortPlan& port : plan.ports) {
    if (!address.empty() && (port.address == address || port.address6 == address)) return &plan[port.node];
  }
  return nullptr;
}

/// The address of the node that a setting names for each APN; empty where it names none.
class AddressByApn {
 public:
  AddressByApn(Node& node, const Setting<NodeName>& setting) : ordinary_(addressOf(node, setting)) {
    const NetworkPlan& plan = node.plan();
    for (const ApnPlan& own : plan[node.id()].apns) {
      if (!own.settings.has(setting)) continue;
      const auto named = plan.findNode(own.settings[setting].name);
      exceptions_.emplace_back(own.apn, named ? plan.peer(*named).address : IpAddress{});
    }
  }

  IpAddress operator[](const Apn& apn) const {
    for (const auto& [name, address] : exceptions_) {
      if (name == apn) return address;
    }
    return ordinary_;
  }

  /// Adds those that the list lacks.
  void addAllTo(std::vector<IpAddress>& list) const {
    if (!ordinary_.empty()) addOnce(list, ordinary_);
    for (const auto& [name, address] : exceptions_) {
      if (!address.empty()) addOnce(list, address);
    }
  }

 private:
  const IpAddress& ordinary_;
  std::vector<std::pair<Apn, IpAddress>> exceptions_;
};

}  // namespace pushlab
