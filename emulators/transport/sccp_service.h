#pragma once

#include "emulators/codecs/ss7/m3ua.h"
#include "emulators/codecs/ss7/sccp.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/sctp_stack.h"

namespace pushlab {

struct M3uaStates {
  enum class State : std::uint8_t { Down, Coming, Active };
  using enum State;

  static constexpr MachineText<State> kText{.name = "M3UA",
                                            .help = "The signalling path to one peer, in the single-exchange form",
                                            .clause = "RFC 4666 4.3.1",
                                            .states = {"ASP-DOWN", "being brought up", "ASP-ACTIVE"}};
  static constexpr auto kRules = rules<State>({
      {Down, "message to send", Coming, "RFC 4666 4.3.4.1", "The message waits while the path is brought up."},
      {Coming, "message to send", kSame, "RFC 4666 4.3.4.1", "The message waits with the others."},
      {{Down, Coming},
       "made active",
       Active,
       "RFC 4666 4.3.4.3",
       "Both ends are ready for traffic, so what waits is sent."},
      {Active, "made active", kSame, "RFC 4666 4.3.4.3", "Both ends have brought the path up at once."},
      {{Coming, Active},
       "association lost",
       Down,
       "RFC 4666 4.3.1",
       "The path ends with its SCTP association, and what waits is lost."},
  });
};

/// Connectionless SCCP over M3UA, straight from one signalling point to another with no transfer point between.
class SccpService final : private SctpStack::User {
 public:
  using Handler = std::function<void(const sccp::Address& sender, ByteView payload)>;

  SccpService(IpStack& ip, sccp::Subsystem subsystem, Handler handler);

  Node& node() const { return node_; }
  void send(const sccp::Address& called, ByteView payload, const Caption& caption);

  // Whole SCCP messages, for a user of connections or of another subsystem.
  void sendMessage(const Peer& peer, ByteView message, const Caption& caption);
  void takeOtherMessages(std::function<void(NodeId sender, ByteView message)> handler) { others_ = std::move(handler); }

 private:
  struct Waiting {
    Bytes message;
    Caption caption;
    SubscriberId subscriber;
  };
  struct Path {
    Current<M3uaStates> state;
    /// Not empty while this side is bringing the path up.
    std::vector<Waiting> waiting;
    /// When ASP Up was last sent.
    Time asked;
  };

  void received(IpAddress peer, ByteView octets) override;
  void lost(IpAddress peer) override;
  void manage(IpAddress peer, const m3ua::Message& message, const char* reason);
  void activate(IpAddress peer);
  void deliver(const m3ua::Data& data);

  Node& node_;
  sccp::Address address_;
  Handler handler_;
  std::function<void(NodeId, ByteView)> others_;
  Machine<M3uaStates> machine_{node_};
  SctpStack sctp_;
  Table<IpAddress, Path> paths_;
};

}  // namespace pushlab
