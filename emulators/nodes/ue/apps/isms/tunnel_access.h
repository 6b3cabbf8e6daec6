#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/ue/access/packet_access.h"
#include "emulators/transport/l2tp_tunnels.h"
#include "emulators/transport/ppp_links.h"

namespace pushlab::ue {

struct TunnelStates {
  enum class State : std::uint8_t { None, Connecting, Opening, Up };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Tunnel",
                                            .help = "The tunnel that makes a phone reachable behind a NAT",
                                            .clause = "Lin, Lo and Rao 2003, III",
                                            .states = {"none", "awaiting a context", "being set up", "up"},
                                            .passing = {Connecting, Opening, Up}};
  static constexpr auto kRules = rules<State>({
      {None, "summons", Connecting, "Lin, Lo and Rao 2003, III",
       "Only the phone can open a way in, and it needs a context for that."},
      {{Connecting, Opening, Up},
       "summons",
       kSame,
       "Lin, Lo and Rao 2003, III",
       "The tunnel is there or coming. A server has lost track of the phone, which registers afresh."},
      {Connecting, "context is up", Opening, "Lin, Lo and Rao 2003, III",
       "The phone calls the access server that the summons has named."},
      {Opening, "PPP is open", Up, "Lin, Lo and Rao 2003, III",
       "The phone has an address at which the SIP proxy can reach it."},
      {{Connecting, Opening, Up},
       "tunnel ends",
       None,
       "Lin, Lo and Rao 2003, IV",
       "It has fallen idle or failed, or its context has gone."},
  });
};

/// Each handset's L2TP tunnel to a remote access server, over its own connection, and the address that PPP gets for it
/// there (Lin, Lo and Rao 2003, steps 2 and 3).
class TunnelAccess final : public PacketAccess,
                           private ContextListener,
                           private L2tpTunnels::User,
                           private PppLinks::User {
 public:
  static constexpr TimerSpec kIdle{{.title = "Tunnel idle",
                                    .name = "tunnel_idle",
                                    .fallback = "45s",
                                    .help = "How long a phone keeps an iSMS tunnel that carries nothing",
                                    .clause = "Lin, Lo and Rao 2003, IV"}};

  /// `idle` must see to release(), after an application has taken its leave.
  TunnelAccess(PacketAccess& carrier, std::function<void(SubscriberId)> idle);

  /// Opens the tunnel. If it is up already, the applications hear of it afresh, since a server has lost track of them.
  void connect(SubscriberId subscriber, IpAddress server);

  IpStack& ip() override { return ip_; }
  IpAddress addressOf(SubscriberId subscriber) const override;
  /// Only a summons names the server, so this opens nothing.
  bool open(SubscriberId subscriber, Purpose /*purpose*/) override { return calls_.find(subscriber) != nullptr; }
  void release(SubscriberId subscriber) override;

 private:
  using Tunnel = L2tpTunnels::Id;
  struct Call {
    IpAddress server;
    std::optional<Tunnel> tunnel;
    /// The carrier was opened for it, and goes with it.
    bool ownsCarrier = false;
    Current<TunnelStates> state;
    IpAddress address;
    EventHandle idle;
  };

  void contextUp(SubscriberId subscriber) override;
  void contextDown(SubscriberId subscriber) override;
  void received(Tunnel tunnel, const l2tp::Control& message) override;
  void receivedFrame(Tunnel tunnel, ByteView frame) override;
  void closed(Tunnel tunnel) override;
  void finished(Tunnel tunnel) override;
  void sendFrame(PppLinks::Id link, ByteView frame, const Caption& caption) override;
  void up(PppLinks::Id link) override;
  void failed(PppLinks::Id link) override { release(SubscriberId{link}); }
  void receivedPacket(PppLinks::Id link, ByteView octets) override;
  void sendPacket(SubscriberId subscriber, ByteView packet, const Caption& caption);
  void fallIdle(SubscriberId subscriber);
  std::optional<Call> end(SubscriberId subscriber);

  Node& node_;
  PacketAccess& carrier_;
  std::function<void(SubscriberId)> onIdle_;
  Machine<TunnelStates> machine_{node_};
  L2tpTunnels tunnels_;
  PppLinks ppp_;
  IpStack ip_;
  Timer idle_;
  mutable Table<SubscriberId, Call> calls_;
  Table<Tunnel, SubscriberId> holders_;
  /// Those whose carrier is to be released once the tunnel has gone.
  Table<Tunnel, SubscriberId> closing_;
};

}  // namespace pushlab::ue
