#include "emulators/kernel/crossing.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/internet/outside/peer_captions.h"
#include "emulators/transport/host.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab {
namespace {

/// Stands for every real peer. It puts what they send into packets under their own addresses, and tells the observers
/// what comes back. It speaks no protocol above UDP and TCP.
class Outside final : public Host, private TcpUser {
 public:
  Outside(Simulation& simulation, NodeId id) : Host(simulation, id, IpStack::kBackboneMtu) {
    for (const Action* action : Crossing::actions())
      on(*action, [this](const Stimulus& stimulus) {
        const auto crossing = Crossing::of(stimulus);
        crossing ? admit(*crossing) : note("Not done", "its octets are not pairs of hexadecimal digits");
      });
    ip().bindEveryUdpPort(
        [this](const Flow& flow, ByteView octets) { letOut(Crossing::Kind::Datagram, flow, octets); });
    tcp_.listen(TcpStack::kAnyPort, *this);
    addTable("Connections", {"Peer", "Port", "Node", "Node's port"}, [this](StateWriter& out) {
      connections_.visitWhile([&](const Flow& flow, ConnectionId) {
        return out.addForAll([&]() -> StateTable::Row {
          return {flow.local.address.toString(), std::to_string(flow.local.port), flow.remote.address.toString(),
                  std::to_string(flow.remote.port)};
        });
      });
    });
  }

 private:
  struct Stream {
    Flow flow;
    outside::StreamCaptions captions;
  };

  void forward(const ip::Packet& packet, ByteView /*octets*/) override {
    if (packet.protocol != ip::Protocol::Udp && packet.protocol != ip::Protocol::Tcp)
      return setback("Packet discarded", "only UDP and TCP leave the lab");
    ip().receive(0, packet);
  }

  void admit(const Crossing& crossing) {
    if (!crossing.inside.address.isV4() || !crossing.outside.address.isV4() ||
        !plan().isOutside(crossing.outside.address) || plan().isOutside(crossing.inside.address))
      return note("Not done", "it must go from an IPv4 address outside the lab to one inside");
    const Flow flow{crossing.outside, crossing.inside};
    if (crossing.kind == Crossing::Kind::Datagram)
      return ip().sendUdp(flow, crossing.octets, outside::datagramCaption(flow.remote.port, crossing.octets));
    if (crossing.kind == Crossing::Kind::Connect) {
      forget(flow);
      return remember(tcp_.connectFrom(flow, *this), flow);
    }
    const ConnectionId* id = connections_.find(flow);
    if (id == nullptr) return;
    if (crossing.kind == Crossing::Kind::Close) {
      tcp_.close(*id);
      return forget(flow);
    }
    streams_[*id].captions.cut(flow.remote.port, crossing.octets,
                               [&](ByteView part, const Caption& caption) { tcp_.send(*id, part, caption); });
  }

  void remember(ConnectionId id, const Flow& flow) {
    connections_[flow] = id;
    streams_[id].flow = flow;
  }

  void forget(const Flow& flow) {
    if (const auto id = connections_.take(flow)) streams_.erase(*id);
  }

  void accepted(ConnectionId id, const Flow& flow) override {
    remember(id, flow);
    letOut(Crossing::Kind::Connect, flow, {});
  }

  void received(ConnectionId /*id*/, const Flow& flow, ByteView octets) override {
    letOut(Crossing::Kind::Send, flow, octets);
  }

  void closed(ConnectionId id) override {
    const Flow flow = streams_[id].flow;
    forget(flow);
    letOut(Crossing::Kind::Close, flow, {});
  }

  void letOut(Crossing::Kind kind, const Flow& flow, ByteView octets) {
    for (OutsideObserver* observer : outsideObservers())
      observer->left({kind, flow.local, flow.remote, copyOf(octets)});
  }

  TcpStack tcp_{ip()};
  Table<Flow, ConnectionId> connections_;
  Table<ConnectionId, Stream> streams_;
};

}  // namespace

const NodeKind& outsideKind() {
  static const NodeKind kind{
      .name = "outside",
      .title = "Outside",
      .help = "The real peers of a live session. Its neighbours route to it every address that is not the lab's",
      .settings = TcpStack::settings(),
      .actions = Crossing::actions(),
      .machines = machinesOf<TcpStates>(),
      .make = makeNode<Outside>,
      .isOutside = true};
  return kind;
}

}  // namespace pushlab
