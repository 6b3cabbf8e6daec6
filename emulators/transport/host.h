#pragma once

#include "emulators/transport/ip_stack.h"

namespace pushlab {

/// A node with an IP stack on its ports. The stack's interfaces are the node's ports, in order.
class Host : public Node {
 public:
  Host(Simulation& simulation, NodeId id, std::size_t mtu = IpStack::kEthernetMtu);

  IpStack& ip() { return ip_; }
  const std::vector<PortId>& ports() const { return ports_; }
  void receive(PortId port, ByteView octets) final;

 private:
  /// Given the packets that are routed here but addressed elsewhere.
  virtual void forward(const ip::Packet& packet, ByteView octets);

  std::vector<PortId> ports_;
  IpStack ip_;
};

}  // namespace pushlab
