#pragma once

#include <optional>
#include <string>
#include <vector>

#include "emulators/kernel/node_kind.h"

namespace pushlab {

/// One address of a node. Most nodes have one, under their own name; the radio side has one for each SGSN.
struct PortPlan {
  std::string name;
  IpAddress address;
  NodeId node{};
  /// Empty unless it speaks IPv6 too.
  IpAddress address6;
};

struct ApnPlan {
  Apn apn;
  Settings settings;
};

struct NodePlan {
  std::string name;
  /// For its lifeline.
  std::string title;
  const NodeKind* kind = nullptr;
  Settings settings;
  /// The values that differ for one APN.
  std::vector<ApnPlan> apns;
};

struct LinkPlan {
  /// The reference point, such as "Gn". Several links may share one.
  std::string name;
  PortId a{};
  PortId b{};
  Settings settings;
};

namespace link {

inline constexpr Setting<Duration> kDelay{
    {.name = "delay", .help = "How long a frame takes, one way", .fallback = "1ms", .most = "1min"}};
inline constexpr Setting<Duration> kJitter{{.name = "jitter",
                                            .help = "The most by which a frame may be late, so that frames overtake",
                                            .fallback = "0",
                                            .most = "1min"}};
inline constexpr Setting<double> kLoss{
    {.name = "loss", .help = "Each frame's chance of being lost", .fallback = "0", .least = "0", .most = "1"}};
inline constexpr Setting<double> kRepeat{
    {.name = "repeat", .help = "Each frame's chance of arriving twice", .fallback = "0", .least = "0", .most = "0.5"}};
inline constexpr Setting<double> kCorrupt{{.name = "corrupt",
                                           .help = "Each frame's chance of having one bit changed",
                                           .fallback = "0",
                                           .least = "0",
                                           .most = "1"}};

const SettingList& settings();

}  // namespace link

/// Another node, as an operator would enter it in a node's configuration.
struct Peer {
  NodeId id{};
  IpAddress address;
  NodeNumber number;
};

/// The nodes and their wiring. It is fixed before a run, and every node may read it as its static configuration.
struct NetworkPlan {
  static constexpr std::size_t kMaxNodes = 60;

  std::vector<NodePlan> nodes;
  std::vector<PortPlan> ports;
  std::vector<LinkPlan> links;

  const NodePlan& operator[](NodeId id) const { return nodes[raw(id)]; }
  const PortPlan& operator[](PortId id) const { return ports[raw(id)]; }
  const LinkPlan& operator[](LinkId id) const { return links[raw(id)]; }

  std::optional<NodeId> findNode(std::string_view name) const;
  std::optional<PortId> findPort(std::string_view name) const;
  std::vector<PortId> portsOf(NodeId node) const;
  /// The far ends of the port's links.
  std::vector<PortId> neighboursOf(PortId port) const;

  Peer peer(NodeId node) const;
  /// Global title translation.
  std::optional<Peer> findPeer(NodeNumber number) const;

  /// The addresses that are routed to the node besides its own: the value of its prefix setting, if it has one.
  std::optional<IpPrefix> poolOf(NodeId node) const;
  /// The same for IPv6; empty if it has none.
  Ipv6Prefix pool6Of(NodeId node) const;

  /// The node that stands for real peers, if there is one.
  std::optional<NodeId> outside() const;
  /// Whether there is such a node, and the address belongs to no other node or pool.
  bool isOutside(IpAddress address) const;

  /// Each SGSN serves one routing area.
  static RoutingArea routingAreaOf(NodeId sgsn);
  std::optional<Peer> findSgsn(const RoutingArea& area) const;
};

}  // namespace pushlab
