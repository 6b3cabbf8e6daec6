#pragma once

#include <deque>

#include "emulators/codecs/internet/l2tp.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/ip_stack.h"

namespace pushlab {

struct L2tpStates {
  enum class State : std::uint8_t { Idle, Open, Closing };
  using enum State;

  static constexpr MachineText<State> kText{.name = "L2TP",
                                            .help = "A control connection, which carries one call",
                                            .clause = "RFC 2661 7.2",
                                            .states = {"idle", "open", "closing"},
                                            .passing = {Open, Closing}};
  static constexpr auto kRules = rules<State>({
      {Idle, "opened", Open, "RFC 2661 5.1",
       "One end needs a tunnel for a call, and messages queue behind the set-up."},
      {Open, "closed", Closing, "RFC 2661 5.7", "The tunnel has no call left, and the peer must acknowledge its end."},
      {Closing, "stop acknowledged", Idle, "RFC 2661 5.7", "The peer has dropped the tunnel."},
      {{Open, Closing}, "peer stops", Idle, "RFC 2661 5.7", "The peer has ended the tunnel."},
      {{Open, Closing},
       "peer out of reach",
       Idle,
       "RFC 2661 5.8",
       "The peer does not acknowledge, or there is no way left to it."},
  });
};

/// L2TP control connections (RFC 2661 5), for either end: set-up, reliable delivery with a window of one, keep-alive
/// and teardown. Each carries one call, whose session has the tunnel's id.
class L2tpTunnels {
 public:
  static constexpr TimerSpec kRetry{{.title = "L2TP retry",
                                     .name = "l2tp_timeout",
                                     .fallback = "1s",
                                     .help = "The first wait for an L2TP acknowledgement, which doubles up to 8 s",
                                     .clause = "RFC 2661 5.8",
                                     .sort = TimerText::Sort::Transport}};
  enum class Id : std::uint16_t {};

  class User {
   public:
    virtual ~User() = default;
    /// The messages of the call.
    virtual void received(Id tunnel, const l2tp::Control& message) = 0;
    virtual void receivedFrame(Id tunnel, ByteView frame) = 0;
    /// Not called after the user's own close.
    virtual void closed(Id tunnel) = 0;
    /// Called in its place, once the peer has agreed or been given up.
    virtual void finished(Id /*tunnel*/) {}
    /// A data message that is in none of the tunnels.
    virtual void receivedOutside(const l2tp::Packet& /*packet*/) {}
  };

  /// `setUp` is what the start and the end of a tunnel are to a chart.
  L2tpTunnels(IpStack& ip, User& user, Role setUp = Role::Transport);

  /// Messages may be sent at once. Nothing if every id is in use.
  std::optional<Id> open(const Flow& flow);
  std::optional<Id> open(IpAddress peer) { return open(ip_.flowTo({peer, l2tp::kPort}, l2tp::kPort)); }
  // These do nothing on a tunnel that has gone.
  void send(Id id, l2tp::Control message, const char* reason);
  void sendFrame(Id id, ByteView frame, const Caption& caption);
  void close(Id id);
  /// Without a word, when there is no way left to reach the peer.
  void abandon(Id id);

 private:
  struct Outgoing {
    l2tp::Control message;
    const char* reason;
  };
  struct Tunnel {
    /// Behind a NAT, the peer may have any port.
    Flow flow;
    std::uint16_t peerId = 0;
    std::uint16_t peerSession = 0;
    /// Of the first outgoing message.
    std::uint16_t sent = 0;
    std::uint16_t expected = 0;
    std::uint8_t transmissions = 0;
    bool owesAcknowledgement = false;
    Current<L2tpStates> state;
    std::deque<Outgoing> outgoing;
    /// The retry while a message is out, and otherwise the keep-alive.
    EventHandle timer;

    bool isClosing() const { return state == L2tpStates::Closing; }
  };

  std::optional<Id> add(const Flow& flow);
  std::optional<Id> accept(const Flow& flow, const l2tp::Control& request);
  void receive(const Flow& flow, ByteView octets);
  void take(Id id, const l2tp::Control& message);
  void flush(Id id);
  void transmit(Id id, Tunnel& tunnel);
  void emit(Tunnel& tunnel, const l2tp::Control& message, const char* reason);
  void expire(Id id);
  void drop(Id id, EventOf<L2tpStates> event);

  IpStack& ip_;
  User& user_;
  Role setUp_;
  Machine<L2tpStates> machine_{ip_.node()};
  Timer retry_;
  Timer keepAlive_;
  Table<Id, Tunnel> tunnels_;
  std::uint16_t lastId_;
};

}  // namespace pushlab
