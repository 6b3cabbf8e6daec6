#pragma once

#include "emulators/codecs/circuit/cc.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/messaging/msc/visitors.h"
#include "emulators/transport/l2tp_tunnels.h"

namespace pushlab::msc {

struct DataCallStates {
  enum class State : std::uint8_t { Idle, Paging, Offered, Active, Clearing };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Data call",
                                            .help = "A call that is dialled through the IWF",
                                            .clause = "TR 23.976 5.2.1",
                                            .states = {"idle", "paging", "offered", "active", "clearing"},
                                            .passing = {Paging, Offered, Active, Clearing}};
  static constexpr auto kRules = rules<State>({
      {Idle, "dialled", Paging, "TS 24.008 5.2.2.1",
       "The phone is attached, and needs a channel before it can be offered the call."},
      {Paging, "phone answers paging", Offered, "TS 24.008 5.2.2.1", "The Setup says what kind of call it is."},
      {Offered, "Call Confirmed", kSame, "TS 24.008 5.2.2.7",
       "The phone can take such a call, so it is given a traffic channel."},
      {Offered, "Connect", Active, "TS 24.008 5.2.2.6", "The circuit is through, and PPP can run on it."},
      {Paging, "caller hangs up", Idle, "TS 24.008 5.4.4",
       "The phone has not been offered the call, and need not be told."},
      {{Offered, Active}, "caller hangs up", Clearing, "TS 24.008 5.4.4", "The phone is told to disconnect."},
      {{Paging, Offered, Active, Clearing},
       "channel ends",
       Idle,
       "TS 24.008 5.4.4",
       "The phone has released the call, has gone, or has never answered."},
  });
};

/// The interworking function (TR 23.976 5.2.1). It makes the data calls that are dialled through it by L2TP
/// (TS 24.008 5.2.2, 5.4.4), and passes PPP between each tunnel and its circuit.
class DataCalls final : private Channels::Service, private L2tpTunnels::User {
 public:
  DataCalls(IpStack& ip, Channels& channels, Visitors& visitors);

 private:
  using Tunnel = L2tpTunnels::Id;
  /// Its circuit has the number of its tunnel.
  struct Call {
    Tunnel tunnel{};
    Current<DataCallStates> state;
  };

  void received(Tunnel tunnel, const l2tp::Control& message) override;
  void receivedFrame(Tunnel tunnel, ByteView frame) override;
  void receivedOutside(const l2tp::Packet& packet) override;
  void closed(Tunnel tunnel) override;

  void connected(SubscriberId subscriber) override;
  void received(SubscriberId subscriber, ByteView octets) override;
  void lost(SubscriberId subscriber, Channels::Loss loss) override;

  void dial(Tunnel tunnel, const std::string& number);
  bool isActive(Tunnel tunnel);
  void send(SubscriberId subscriber, cc::Type type, const char* reason);
  void hangUp(Tunnel tunnel, l2tp::CallResult result, const char* reason);

  IpStack& ip_;
  Node& node_;
  Channels& channels_;
  Visitors& visitors_;
  Machine<DataCallStates> machine_{node_};
  L2tpTunnels tunnels_;
  Table<SubscriberId, Call> calls_;
  /// For the calls whose tunnels are still up.
  Table<Tunnel, SubscriberId> called_;
};

}  // namespace pushlab::msc
