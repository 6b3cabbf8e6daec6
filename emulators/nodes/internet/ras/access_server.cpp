#include "emulators/nodes/common/support/kinds.h"
#include "emulators/transport/host.h"
#include "emulators/transport/l2tp_tunnels.h"
#include "emulators/transport/ppp_links.h"

namespace pushlab {
namespace {

constexpr Setting<IpPrefix> kTunnelPool{{.name = "pool",
                                         .help = "The addresses that it gives out inside tunnels",
                                         .fallback = "100.64.0.0/16",
                                         .clause = "RFC 1332 3.3"}};

/// An L2TP network server (RFC 2661): takes each phone's call, gives it an address by PPP, and routes its packets.
class AccessServer final : public Host, private L2tpTunnels::User, private PppLinks::User {
 public:
  AccessServer(Simulation& simulation, NodeId id) : Host(simulation, id, IpStack::kBackboneMtu) {
    addTable("Tunnels", {"Tunnel", "Address inside", "PPP"}, [this](StateWriter& out) {
      addresses_.visitWhile([&](Tunnel tunnel, IpAddress address) {
        return out.addForAll([&]() -> StateTable::Row {
          return {std::to_string(raw(tunnel)), address.toString(), isUp(tunnel) ? "open" : "negotiating"};
        });
      });
    });
    addAudit([this](Audit& audit) { audit.expectNone(holders_.size(), "tunnel addresses are in use"); });
  }

 private:
  using Tunnel = L2tpTunnels::Id;

  bool isUp(Tunnel tunnel) { return !ppp_.addressOf(raw(tunnel)).empty(); }

  /// In rotation, so that an address rests before someone else gets it.
  IpAddress allocate() {
    const std::uint32_t usable = std::max(pool_.size, 2U) - 2;
    if (holders_.size() == usable) return {};
    do {
      lastPlace_ = lastPlace_ % usable + 1;
    } while (holders_.find(pool_.first + lastPlace_) != nullptr);
    return pool_.first + lastPlace_;
  }

  void received(Tunnel tunnel, const l2tp::Control& message) override {
    const IpAddress* address = addresses_.find(tunnel);
    if (message.type == l2tp::Type::IncomingCallRequest && address == nullptr) return takeCall(tunnel);
    if (message.type == l2tp::Type::IncomingCallConnected && address != nullptr)
      return ppp_.open(raw(tunnel), self().address, *address);
    hangUp(tunnel);
  }

  void takeCall(Tunnel tunnel) {
    const IpAddress address = allocate();
    if (address.empty()) {
      tunnels_.send(tunnel, {.type = l2tp::Type::CallDisconnect, .result = l2tp::CallResult::NoFacilities},
                    "the pool has no address left");
      return tunnels_.close(tunnel);
    }
    holders_[addresses_[tunnel] = address] = tunnel;
    inUse_.set(holders_.size());
    tunnels_.send(tunnel, {l2tp::Type::IncomingCallReply}, "the call is accepted");
  }

  void hangUp(Tunnel tunnel) {
    tunnels_.close(tunnel);
    closed(tunnel);
  }

  void closed(Tunnel tunnel) override {
    ppp_.close(raw(tunnel));
    if (const auto address = addresses_.take(tunnel)) holders_.erase(*address);
    inUse_.set(holders_.size());
  }

  void receivedFrame(Tunnel tunnel, ByteView frame) override { ppp_.receive(raw(tunnel), frame); }
  void sendFrame(PppLinks::Id link, ByteView frame, const Caption& caption) override {
    tunnels_.sendFrame(static_cast<Tunnel>(link), frame, routed(caption));
  }
  void up(PppLinks::Id /*link*/) override {}
  void failed(PppLinks::Id link) override { hangUp(static_cast<Tunnel>(link)); }

  void receivedPacket(PppLinks::Id link, ByteView octets) override {
    auto packet = ip::decode(octets);
    if (!packet) return discard(packet.error());
    if (packet->source != addresses_[static_cast<Tunnel>(link)])
      return setback("Packet discarded", "its source is not the tunnel's address");
    if (!passes(*packet)) return;
    transmit(ports().front(), packet->destination, ip::encode(*packet),
             {.message = "IP packet",
              .reason = "a packet leaves its tunnel",
              .role = Role::Hop,
              .journey = journeyOf(*packet)});
  }

  void forward(const ip::Packet& original, ByteView /*octets*/) override {
    const Tunnel* tunnel = holders_.find(original.destination);
    if (tunnel == nullptr || !isUp(*tunnel)) return setback("Packet discarded", "no tunnel has that address");
    if (ip::Packet packet = original; passes(packet)) {
      ppp_.sendPacket(raw(*tunnel), ip::encode(packet),
                      {"PPP frame", "a packet enters the phone's tunnel", Protocol::Ppp, Role::Hop});
    }
  }

  bool passes(ip::Packet& packet) {
    if (packet.ttl-- > 1) return true;
    setback("Packet discarded", "its time to live has run out");
    return false;
  }

  const IpPrefix pool_ = setting(kTunnelPool);
  Gauge& inUse_ = gauge("addresses");
  L2tpTunnels tunnels_{ip(), *this, Role::Message};
  PppLinks ppp_{*this, *this};
  Table<Tunnel, IpAddress> addresses_;
  Table<IpAddress, Tunnel> holders_;
  std::uint32_t lastPlace_ = firstNumber(pool_.size);
};

}  // namespace

const NodeKind& accessServerKind() {
  static const NodeKind kind{
      .name = "ras",
      .title = "RAS",
      .help = "Remote access server: ends the phones' L2TP tunnels, and gives each an address by PPP",
      .settings = {&kTunnelPool, &L2tpTunnels::kRetry, &PppLinks::kRestart},
      .machines = machinesOf<PppStates, PppOptionStates, L2tpStates>(),
      .make = makeNode<AccessServer>};
  return kind;
}

}  // namespace pushlab
