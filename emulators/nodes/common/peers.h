#pragma once

#include <vector>
#include "emulators/codecs/sccp.h"
#include "emulators/kernel/node.h"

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
inline std::vector<Peer> neighboursOf(const Node& node, const NodeKind& kind) {
  const NetworkPlan& plan = node.plan();
  std::vector<Peer> found;
  for (const PortId port : plan.neighboursOf(plan.portsOf(node.id()).front())) {
    if (plan[plan[port].node].kind == &kind) found.push_back(plan.peer(plan[port].node));
  }
  return found;
}

/// The addresses that the GGSN at `ggsn` gives out; none if there is no such GGSN.
inline IpPrefix poolAt(const NetworkPlan& plan, IpAddress ggsn) {
  for (const PortPlan& port : plan.ports) {
    if (port.address == ggsn) return plan.poolOf(port.node).value_or(IpPrefix{});
  }
  return {};
}

}  // namespace pushlab
