#pragma once

#include "emulators/codecs/ip/sctp.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/ip_stack.h"
#include "emulators/transport/sliding_window.h"

namespace pushlab {

struct SctpStates {
  enum class State : std::uint8_t { Closed, CookieWait, CookieEchoed, Established };
  using enum State;

  static constexpr MachineText<State> kText{.name = "SCTP",
                                            .help = "An association with one peer",
                                            .clause = "RFC 9260 4",
                                            .states = {"CLOSED", "COOKIE-WAIT", "COOKIE-ECHOED", "ESTABLISHED"},
                                            .passing = {CookieWait, CookieEchoed}};
  static constexpr auto kRules = rules<State>({
      {Closed, "message to send", CookieWait, "RFC 9260 5.1",
       "There is no association with the peer yet, so one is asked for."},
      {CookieWait, "INIT ACK", CookieEchoed, "RFC 9260 5.1", "The peer keeps nothing until its cookie comes back."},
      {CookieEchoed, "COOKIE ACK", Established, "RFC 9260 5.1", "The peer has the association too."},
      {{Closed, CookieWait, CookieEchoed},
       "COOKIE ECHO",
       Established,
       "RFC 9260 5.1",
       "The cookie shows that the peer is there, and means it."},
      {Established, "COOKIE ECHO", kSame, "RFC 9260 5.2.4",
       "The peer has missed the COOKIE ACK, or two handshakes have crossed."},
      {Established, "COOKIE ACK", kSame, "RFC 9260 5.2.5", "The association is up already."},
      {Established, "new INIT", Closed, "RFC 9260 5.2.2", "The peer has lost the association, and begins another."},
      {{CookieWait, CookieEchoed, Established}, "ABORT", Closed, "RFC 9260 9.1", "The peer has no such association."},
      {{CookieWait, CookieEchoed, Established},
       "given up",
       Closed,
       "RFC 9260 8.1",
       "The peer does not answer, or this node has restarted."},
  });
};

/// SCTP on one port, with one association for each peer, set up when it is first needed. It has the four-way
/// handshake, cumulative SACKs and retransmission. Messages fit one chunk, and are delivered in the order of their
/// TSNs.
class SctpStack {
 public:
  static constexpr TimerSpec kRto{{.title = "SCTP RTO",
                                   .name = "sctp_rto",
                                   .fallback = "1s",
                                   .help = "SCTP's first retransmission timeout, which doubles with each try",
                                   .clause = "RFC 9260 16",
                                   .sort = TimerText::Sort::Transport}};

  class User {
   public:
    virtual ~User() = default;
    virtual void received(IpAddress peer, ByteView message) = 0;
    /// The association has ended, and what was not acknowledged is lost.
    virtual void lost(IpAddress peer) = 0;
  };

  SctpStack(IpStack& ip, std::uint16_t port, std::uint32_t payloadProtocol, User& user);

  /// `stream` is 0 or 1.
  void send(IpAddress peer, std::uint16_t stream, ByteView message, const Caption& caption);

 private:
  struct StreamPosition {
    std::uint16_t stream = 0;
    std::uint16_t sequence = 0;
  };
  using Chunks = SendWindow<StreamPosition>;

  struct Association {
    IpAddress peer;
    std::uint32_t slot = 0;
    Current<SctpStates> state;
    std::uint32_t localTag = 0;
    std::uint32_t peerTag = 0;
    Bytes peerCookie;
    unsigned handshakeTimeouts = 0;
    std::array<std::uint16_t, 2> streamSequences{};
    Chunks outgoing;
    ReceiveWindow incoming;
    EventHandle retransmissionTimer;
    EventHandle sackTimer;
  };

  /// As an operating system's do, the sockets outlive the program just long enough to be aborted.
  struct Sockets {
    Table<IpAddress, Association> associations;
  };

  void abortLeftovers();
  Association& associationWith(IpAddress peer);
  void end(Association& association, EventOf<SctpStates> event);

  void receive(const Flow& flow, ByteView octets);
  void receiveInit(IpAddress peer, const sctp::Init& init);
  void on(Association& association, const sctp::InitAck& ack);
  void on(Association& association, const sctp::CookieEcho& echo);
  void on(Association& association, const sctp::CookieAck& ack);
  void on(Association& association, const sctp::Sack& sack);
  void on(Association& association, const sctp::Data& data);
  void establish(Association& association);

  void shakeHands(Association& association);
  void flush(Association& association);
  void transmit(Association& association, const Chunks::Item& item);
  static sctp::Sack takeSack(Association& association);
  void sendSack(Association& association);
  void emit(IpAddress peer, std::uint32_t tag, const sctp::Chunks& chunks, const Caption& caption);
  void expire(Association& association);

  IpStack& ip_;
  std::uint16_t port_;
  std::uint32_t payloadProtocol_;
  User& user_;
  Machine<SctpStates> machine_{ip_.node()};
  Timer retransmissionTimer_;
  Timer sackTimer_;
  Table<IpAddress, Association>& associations_ = ip_.node().stored<Sockets>().associations;
};

}  // namespace pushlab
