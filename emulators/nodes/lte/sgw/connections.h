#pragma once

#include "emulators/codecs/lte/eps.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/gtp_tunnels.h"

namespace pushlab::sgw {

struct RelayStates {
  enum class State : std::uint8_t { None, Creating, Established };
  using enum State;

  static constexpr MachineText<State> kText{.name = "PDN connection",
                                            .help = "A connection that the S-GW passes on between the MME and a P-GW",
                                            .clause = "TS 23.401 5.3.2.1",
                                            .states = {"none", "being created", "established"},
                                            .passing = {Creating}};
  static constexpr auto kRules = rules<State>({
      {None, "MME creates it", Creating, "TS 29.274 7.2.1",
       "Only the P-GW can give an address, so the request is passed on."},
      {Creating, "P-GW accepts", Established, "TS 29.274 7.2.2", "The tunnel to the P-GW is up."},
      {{Creating, Established},
       "ended",
       None,
       "TS 29.274 7.2.9.1",
       "The MME or the P-GW has ended, refused or lost the connection."},
  });
};

struct DownlinkStates {
  enum class State : std::uint8_t { Pending, Open, Idle };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Downlink",
                                            .help = "Where a bearer's packets for the phone go",
                                            .clause = "TS 23.401 5.3.4.3",
                                            .states = {"awaiting the eNB", "to the eNB", "phone is idle"}};
  static constexpr auto kRules = rules<State>({
      {{Pending, Idle},
       "eNB named",
       Open,
       "TS 23.401 5.3.4.1",
       "The phone has its radio bearer, so the packets that were held go."},
      {Open, "eNB named", kSame, "TS 23.401 5.3.4.1", "The tunnel to the eNB has a new end."},
      {{Pending, Open},
       "radio bearer gone",
       Idle,
       "TS 23.401 5.3.5",
       "Packets are held from now on, and the MME is told of the first."},
      {Idle, "radio bearer gone", kSame, "TS 23.401 5.3.5", "Packets are being held already."},
      {Idle, "packet for the phone", kSame, "TS 23.401 5.3.4.3",
       "The packet is held, and the MME is asked to find the phone."},
      {{Open, Idle}, "connection ends", Pending, "TS 29.274 7.2.9.1", "The bearer has gone with its connection."},
  });
};

/// A PDN connection, with its one bearer.
struct Connection {
  /// Even. It is the TEID that the eNB sends to.
  Teid id{};
  Imsi imsi;
  Apn apn;
  eps::Ebi bearer{};
  TunnelEnd mme;
  /// Empty until the P-GW has answered.
  TunnelEnd pgwControl;
  TunnelEnd pgwUser;
  /// Empty while the phone has no radio bearer for it.
  TunnelEnd enb;
  Current<RelayStates> state;
  Current<DownlinkStates> downlink;
  std::vector<Bytes> held;
  EventHandle holding;

  bool isEstablished() const { return state == RelayStates::Established; }
  /// What the P-GW sends to, in both planes.
  Teid coreTeid() const { return Teid{raw(id) | 1U}; }
};

/// The records of an S-GW. A phone has one TEID on S11, however many connections it has (TS 29.274 4.1).
class Connections {
 public:
  explicit Connections(Node& node);

  Machine<RelayStates>& machine() { return machine_; }
  Machine<DownlinkStates>& downlinks() { return downlinks_; }

  // These turn to the connection's subscriber.
  /// By either of its TEIDs.
  Connection* find(Teid teid);
  Connection* find(Teid control, eps::Ebi bearer);

  /// The phone's TEID on S11; zero if it has no connection.
  Teid controlOf(Imsi imsi);
  std::vector<Teid> ofPhone(Teid control);
  std::vector<Teid> where(const std::function<bool(const Connection&)>& fits) const;

  /// Gives it its id.
  Connection& add(Connection connection);
  void erase(Teid id);

 private:
  Teid nextTeid() { return Teid{lastTeid_ += 2}; }

  Node& node_;
  Machine<RelayStates> machine_{node_};
  Machine<DownlinkStates> downlinks_{node_};
  Table<Teid, Connection> connections_;
  Table<Imsi, Teid> controls_;
  Table<Teid, std::vector<Teid>> phones_;
  std::uint32_t lastTeid_ = 2 * node_.firstNumber(1U << 30U);
};

}  // namespace pushlab::sgw
