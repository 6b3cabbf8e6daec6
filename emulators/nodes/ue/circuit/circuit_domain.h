#pragma once

#include "emulators/codecs/circuit/cc.h"
#include "emulators/codecs/circuit/mm.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/ue/access/access.h"
#include "emulators/nodes/ue/circuit/circuit_calls.h"
#include "emulators/transport/a_interface.h"

namespace pushlab::ue {

struct LocationUpdateStates {
  enum class State : std::uint8_t { Idle, Updating };
  using enum State;

  static constexpr MachineText<State> kText{.name = "MM",
                                            .help = "Telling the CS domain that the phone is on",
                                            .clause = "TS 24.008 4.4.4",
                                            .states = {"IDLE", "LOCATION-UPDATING"},
                                            .passing = {Updating},
                                            .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Idle, "on the air", Updating, "TS 24.008 4.4.3",
       "The VLR may count the phone as off, and would refuse its calls and messages."},
      {Updating, "on the air", kSame, "TS 24.008 4.4.3", "The attempts begin afresh."},
      {Updating, "T3211 expires", kSame, "TS 24.008 4.4.4.9", "The last attempt has failed, so the phone tries again."},
      {Updating, "accepted", Idle, "TS 24.008 4.4.4.6", "The VLR knows that the phone is on."},
      {Updating, "SIM refused", Idle, "TS 24.008 4.4.4.7",
       "The HLR does not know the user, so trying again is of no use."},
      {Updating, "given up", Idle, "TS 24.008 4.4.4.9", "The phone is off the air, or has failed four times."},
  });
};

/// The handsets in the CS domain, and the base stations' end of the A interface: IMSI attach and detach, paging, short
/// messages, and answering data calls. The MSC is linked to the node's first address.
class CircuitDomain final : public Access, private Switches::Listener, private AInterface::User {
 public:
  static constexpr TimerSpec kT3211{{.title = "T3211",
                                     .name = "t3211",
                                     .fallback = "15s",
                                     .help = "The pause after a failed location update",
                                     .clause = "TS 24.008 11.2"}};

  explicit CircuitDomain(const AccessSite& site);

 private:
  using Connection = AInterface::Connection;
  struct Channel {
    SubscriberId subscriber{};
    std::optional<bssap::Circuit> circuit;
  };
  /// For a phone that has yet to be accepted since it was switched on.
  struct Update {
    Current<LocationUpdateStates> state;
    std::uint8_t attempts = 0;
    EventHandle retry;
  };

  void switchedOn(SubscriberId subscriber) override { coverageChanged(subscriber); }
  void coverageChanged(SubscriberId subscriber) override;
  void switchingOff(SubscriberId subscriber) override;
  void received(const bssap::Message& message) override;
  void received(Connection connection, const bssap::Message& message) override;
  void closed(Connection connection) override;

  std::optional<Peer> mscOf(SubscriberId subscriber) const;
  void update(SubscriberId subscriber, EventOf<LocationUpdateStates> event);
  void endUpdate(SubscriberId subscriber, EventOf<LocationUpdateStates> event);
  void open(SubscriberId subscriber, const mm::Message& first, const char* reason);
  void receiveDtap(Connection connection, const Channel& channel, ByteView octets);
  void receiveSms(Connection connection, SubscriberId subscriber, ByteView octets);
  void receiveCallControl(Connection connection, const Channel& channel, ByteView octets);
  void send(Connection connection, cc::Type type, const char* reason);
  void send(Connection connection, const bssap::Message& message, const char* reason);

  Node& node_;
  const Switches& switches_;
  const GsmCells& cells_;
  Machine<LocationUpdateStates> machine_{node_};
  SccpService sccp_;
  AInterface link_;
  CircuitCalls calls_;
  Timer t3211_;
  Table<Connection, Channel> channels_;
  Table<SubscriberId, Update> updates_;
};

}  // namespace pushlab::ue
