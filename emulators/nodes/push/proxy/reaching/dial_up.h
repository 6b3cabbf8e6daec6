#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/push/proxy/reaching/locator.h"
#include "emulators/transport/l2tp_tunnels.h"
#include "emulators/transport/ppp_links.h"

namespace pushlab::proxy {

struct DialUpStates {
  enum class State : std::uint8_t { None, Dialling, Up };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Data call",
                                            .help = "A circuit-switched call that carries pushes",
                                            .clause = "TR 23.976 5.2.1",
                                            .states = {"none", "dialling", "up"},
                                            .passing = {Dialling, Up}};
  static constexpr auto kRules = rules<State>({
      {None, "address wanted", Dialling, "TR 23.976 5.2.1",
       "The user has no address, so the IWF is asked to call the phone."},
      {Dialling, "PPP is open", Up, "TR 23.976 5.2.1",
       "The phone has an address that means something on this call alone."},
      {{Dialling, Up},
       "call ends",
       None,
       "TR 23.976 5.2.1",
       "The call has failed, has been cleared, or has carried nothing for a while."},
  });
};

/// Reaches a user by a circuit-switched data call (TR 23.976 5.2.1). The proxy has the MSC's IWF dial, gives the phone
/// an address by PPP, and hangs up when the line falls quiet.
class DialUp final : public Waker, private L2tpTunnels::User, private PppLinks::User {
 public:
  static constexpr Setting<NodeName> kMsc{{.name = "msc",
                                           .help = "The MSC through whose IWF it dials",
                                           .fallback = "msc",
                                           .clause = "TR 23.976 5.2.1",
                                           .choices = "msc"}};
  static constexpr TimerSpec kHold{{.title = "Call hold",
                                    .name = "call_hold",
                                    .fallback = "10s",
                                    .help = "How long a data call may carry nothing before it hangs up",
                                    .most = "10min"}};
  static SettingList settings() { return {&kMsc, &kHold, &L2tpTunnels::kRetry, &PppLinks::kRestart}; }

  DialUp(IpStack& ip, AddressCache& cache, Locator& locator);

  void wake(Msisdn user, Imsi imsi) override;

 private:
  using Tunnel = L2tpTunnels::Id;
  struct Call {
    Msisdn user;
    Current<DialUpStates> state;
    /// It bounds the set-up too.
    EventHandle hold;

    bool isUp() const { return state == DialUpStates::Up; }
  };

  void received(Tunnel tunnel, const l2tp::Control& message) override;
  void receivedFrame(Tunnel tunnel, ByteView frame) override { ppp_.receive(raw(tunnel), frame); }
  void closed(Tunnel tunnel) override { end(tunnel, Obstacle::NetworkFailure); }

  void sendFrame(PppLinks::Id link, ByteView frame, const Caption& caption) override;
  void up(PppLinks::Id link) override;
  void failed(PppLinks::Id link) override { hangUp(static_cast<Tunnel>(link)); }
  void receivedPacket(PppLinks::Id link, ByteView packet) override;

  void route(std::uint32_t interface, IpAddress destination, ByteView packet, const Caption& caption);
  void hangUp(Tunnel tunnel);
  void end(Tunnel tunnel, Obstacle obstacle);

  IpStack& ip_;
  Node& node_;
  AddressCache& cache_;
  Locator& locator_;
  const IpAddress& msc_;
  Machine<DialUpStates> machine_{node_};
  L2tpTunnels tunnels_;
  PppLinks ppp_;
  Timer setUp_;
  Timer hold_;
  Table<Tunnel, Call> calls_;
  /// Empty until the first call, so that a proxy that never dials pays nothing for each packet.
  IpStack::Output ordinaryRoute_;
};

}  // namespace pushlab::proxy
