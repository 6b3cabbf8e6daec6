#include "emulators/codecs/ip/tcp.h"
#include "emulators/codecs/ip/udp.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/support/lists.h"
#include "emulators/transport/ip_stack.h"

namespace pushlab {
namespace {

struct MappingStates {
  enum class State : std::uint8_t { Unmapped, Mapped };
  using enum State;

  static constexpr MachineText<State> kText{.name = "NAT",
                                            .help = "The public port of one of a phone's sockets",
                                            .clause = "RFC 4787 4",
                                            .states = {"not mapped", "mapped"},
                                            .marked = {Mapped}};
  static constexpr auto kRules = rules<State>({
      {Unmapped, "packet from inside", Mapped, "RFC 3022 2.2",
       "The private address and port are given a public port, by which answers can come back."},
      {Mapped, "packet from inside", kSame, "RFC 4787 4.3", "Only packets from inside keep a mapping alive."},
      {Mapped, "idle for too long", Unmapped, "RFC 4787 4.3",
       "The port is freed, and nothing from outside reaches the socket any more."},
  });
};

constexpr Setting<IpPrefix> kOutside{{.name = "outside",
                                      .help = "The public addresses that the phones reach through it",
                                      .fallback = "203.0.113.64/28",
                                      .clause = "RFC 3022 2.2"}};
constexpr TimerSpec kMappingTime{{.title = "NAT mapping",
                                  .name = "mapping_time",
                                  .fallback = "5min",
                                  .help = "How long a mapping lasts after the last packet from inside",
                                  .clause = "RFC 4787 4.3",
                                  .sort = TimerText::Sort::Housekeeping}};

/// Network address and port translation of UDP and TCP (RFC 3022). A mapping does not depend on the destination, and
/// lets in only hosts that have been sent to (RFC 4787 4.1, 5).
class Nat final : public Node {
 public:
  Nat(Simulation& simulation, NodeId id) : Node(simulation, id) {
    addTable("Mappings", {"Protocol", "Inside", "Outside port", "Lets in", "Ends at"}, [this](StateWriter& out) {
      mappings_.visitWhile([&](const Socket& inside, const Mapping& mapping) {
        return out.addForAll([&]() -> StateTable::Row {
          return {inside.first == ip::Protocol::Udp ? "UDP" : "TCP",
                  fmt::format("{}:{}", inside.second.address.toString(), inside.second.port),
                  std::to_string(mapping.port), listCell(mapping.peers, std::mem_fn(&IpAddress::toString)),
                  dueCell(mapping.timer)};
        });
      });
    });
  }

  void receive(PortId /*port*/, ByteView octets) override {
    const auto packet = ip::decode(octets);
    if (!packet) return discard(packet.error());
    if (packet->isFragment()) return setback("Packet discarded", "the NAT does not translate fragments");
    if (packet->ttl <= 1) return setback("Packet discarded", "its time to live has run out");
    const auto& [source, destination] = std::pair(packet->source, packet->destination);
    if (packet->protocol == ip::Protocol::Udp)
      return translate(*packet, udp::decode(packet->payload, source, destination));
    if (packet->protocol == ip::Protocol::Tcp)
      return translate(*packet, tcp::decode(packet->payload, source, destination));
    setback("Packet discarded", "it has no ports to translate");
  }

 private:
  using Socket = std::pair<ip::Protocol, Endpoint>;
  struct Mapping {
    std::uint16_t port = 0;
    std::vector<IpAddress> peers;
    EventHandle timer;
  };
  static constexpr std::uint32_t kFirstPort = 49152;
  static constexpr std::uint32_t kPorts = 16384;

  template <typename Unit>
  void translate(ip::Packet packet, Decoded<Unit> unit) {
    if (!unit) return discard(unit.error());
    const bool inbound = packet.destination == self().address;
    if (inbound) {
      const Socket* inside = holders_.find(unit->destinationPort);
      if (inside == nullptr || inside->first != packet.protocol ||
          std::ranges::count(mappings_[*inside].peers, packet.source) == 0)
        return setback("Packet discarded", "no mapping lets it in");
      packet.destination = inside->second.address;
      unit->destinationPort = inside->second.port;
    } else {
      const Mapping* mapping = refresh({packet.protocol, {packet.source, unit->sourcePort}}, packet.destination);
      if (mapping == nullptr) return setback("Packet discarded", "every outside port is in use");
      packet.source = self().address;
      unit->sourcePort = mapping->port;
    }
    const Writer payload = encode(*unit, packet.source, packet.destination);
    packet.payload = payload;
    --packet.ttl;
    transmit(port_, packet.destination, ip::encode(packet),
             {.message = "IP packet",
              .reason = inbound ? "the NAT puts back the private address and port"
                                : "the NAT gives it a public address and port",
              .role = Role::Hop,
              .journey = journeyOf(packet)});
  }

  Mapping* refresh(const Socket& inside, IpAddress peer) {
    const bool isNew = mappings_.find(inside) == nullptr;
    if (isNew) {
      if (holders_.size() == kPorts) return nullptr;
      while (holders_.find(nextPort()) != nullptr) ++portsUsed_;
      holders_[mappings_[inside].port = nextPort()] = inside;
      ++portsUsed_;
    }
    machine_.takeFrom(isNew ? MappingStates::Unmapped : MappingStates::Mapped, "packet from inside");
    Mapping& mapping = mappings_[inside];
    addOnce(mapping.peers, peer);
    mappingTime_.start(mapping.timer, mapping.port);
    return &mapping;
  }

  std::uint16_t nextPort() const { return static_cast<std::uint16_t>(kFirstPort + portsUsed_ % kPorts); }

  PortId port_ = plan().portsOf(id()).front();
  Machine<MappingStates> machine_{*this};
  Timer mappingTime_{*this, kMappingTime, [this](std::uint64_t port) {
                       machine_.takeFrom(MappingStates::Mapped, "idle for too long");
                       mappings_.erase(*holders_.take(static_cast<std::uint16_t>(port)));
                     }};
  Table<Socket, Mapping> mappings_;
  Table<std::uint16_t, Socket> holders_;
  std::uint32_t portsUsed_ = firstNumber(kPorts);
};

}  // namespace

const NodeKind& natKind() {
  static const NodeKind kind{.name = "nat",
                             .title = "NAT",
                             .help = "Translates the phones' private addresses and ports to its own public address",
                             .settings = {&kOutside, &kMappingTime},
                             .machines = machinesOf<MappingStates>(),
                             .make = makeNode<Nat>};
  return kind;
}

}  // namespace pushlab
