#pragma once

#include "emulators/codecs/circuit/bssap.h"
#include "emulators/codecs/ss7/sccp_connection.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/sccp_service.h"

namespace pushlab {

struct SccpConnectionStates {
  enum class State : std::uint8_t { Idle, Requested, Connected };
  using enum State;

  static constexpr MachineText<State> kText{.name = "SCCP connection",
                                            .help = "The A interface's connection for one phone",
                                            .clause = "TS 48.006 6",
                                            .states = {"idle", "requested", "connected"},
                                            .passing = {Requested, Connected}};
  static constexpr auto kRules = rules<State>({
      {Idle, "opened", Requested, "TS 48.006 6.1", "The phone's first message travels in the Connection Request."},
      {Idle, "peer opens", Connected, "TS 48.006 6.1", "The request is confirmed, and its message passed up."},
      {Requested, "peer confirms", Connected, "TS 48.006 6.1", "Each end now has the other's reference."},
      {{Requested, Connected},
       "released",
       Idle,
       "TS 48.006 6.2",
       "One end has finished with the connection, or it has been silent for too long."},
  });
};

/// BSSAP on SCCP (TS 48.006 6), for either end. The base stations open a connection for each phone that has a radio
/// channel, and the MSC releases it.
class AInterface {
 public:
  using Connection = sccp::Reference;

  class User {
   public:
    virtual ~User() = default;
    /// For a message outside any connection.
    virtual void received(const bssap::Message& /*message*/) {}
    /// The first message of a connection that the peer has opened comes here too.
    virtual void received(Connection connection, const bssap::Message& message) = 0;
    /// Not called after the user's own release.
    virtual void closed(Connection connection) = 0;
  };

  AInterface(SccpService& sccp, User& user);

  void send(const Peer& peer, const bssap::Message& message, const Caption& caption);
  Connection open(const Peer& peer, const bssap::Message& first, const Caption& caption);
  // These do nothing on a connection that has gone.
  void send(Connection connection, const bssap::Message& message, const Caption& caption);
  void release(Connection connection);

 private:
  struct Link {
    NodeId peer{};
    sccp::Reference remote{};
    Current<SccpConnectionStates> state;
    EventHandle silence;
  };

  Connection add(NodeId peer, std::optional<sccp::Reference> remote);
  void receive(NodeId sender, ByteView octets);
  void deliver(Connection connection, ByteView octets);
  void manage(NodeId peer, const sccp::ConnectionMessage& message, const char* reason);

  SccpService& sccp_;
  Node& node_;
  User& user_;
  Machine<SccpConnectionStates> machine_{node_};
  Timer silence_;
  Table<Connection, Link> links_;
  std::uint32_t lastReference_;
};

}  // namespace pushlab
