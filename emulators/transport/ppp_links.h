#pragma once

#include "emulators/codecs/internet/ppp.h"
#include "emulators/kernel/guarded_request.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/kernel/table.h"
#include "emulators/kernel/timer.h"

namespace pushlab {

struct PppStates {
  enum class State : std::uint8_t { Dead, Lcp, Ipcp, Open };
  using enum State;

  static constexpr MachineText<State> kText{.name = "PPP",
                                            .help = "The phases of a link",
                                            .clause = "RFC 1661 3.2",
                                            .states = {"dead", "agreeing the link", "agreeing addresses", "open"},
                                            .passing = {Lcp, Ipcp, Open},
                                            .marked = {Open}};
  static constexpr auto kRules = rules<State>({
      {Dead, "carrier is up", Lcp, "RFC 1661 3.4", "The link must be agreed before it carries anything."},
      {Lcp, "both ends agree", Ipcp, "RFC 1661 3.6", "There is no authentication, so the addresses come next."},
      {Ipcp, "both ends agree", Open, "RFC 1332 2", "Each end has its address, so packets can flow."},
      {{Lcp, Ipcp}, "no answer", Dead, "RFC 1661 4.6", "Ten requests have gone unanswered."},
      {{Lcp, Ipcp, Open},
       "carrier ends",
       Dead,
       "RFC 1661 3.7",
       "The call or the tunnel has gone, and the link with it."},
  });
};

struct PppOptionStates {
  enum class State : std::uint8_t { Idle, RequestSent, AckReceived, AckSent };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "PPP negotiation",
      .help = "The exchange in which each end accepts the other's options, for LCP and then for IPCP",
      .clause = "RFC 1661 4.1",
      .states = {"idle", "Req-Sent", "Ack-Rcvd", "Ack-Sent"},
      .passing = {RequestSent, AckReceived, AckSent}};
  static constexpr auto kRules = rules<State>({
      {Idle, "phase begins", RequestSent, "RFC 1661 4.1", "This end proposes its options."},
      {{RequestSent, AckReceived, AckSent},
       "restart timer expires",
       kSame,
       "RFC 1661 4.6",
       "The exchange is not complete, so the request is sent again."},
      {{RequestSent, AckSent}, "Configure-Nak", kSame, "RFC 1332 3.3", "The peer has named the address to ask for."},
      {RequestSent, "Configure-Ack", AckReceived, "RFC 1661 4.1",
       "The peer accepts this end's options, and has yet to propose its own."},
      {AckReceived, "Configure-Ack", kSame, "RFC 1661 4.1", "The peer has answered a repeat."},
      {AckSent, "Configure-Ack", Idle, "RFC 1661 4.1", "Each end has accepted the other's options."},
      {RequestSent, "good request", AckSent, "RFC 1661 4.1",
       "This end accepts the peer's options, and awaits the answer to its own."},
      {AckSent, "good request", kSame, "RFC 1661 4.1", "The peer has missed the answer, which is sent again."},
      {AckReceived, "good request", Idle, "RFC 1661 4.1", "Each end has accepted the other's options."},
      {{RequestSent, AckReceived, AckSent}, "link ends", Idle, "RFC 1661 3.7", "There is nothing left to agree."},
  });
};

/// PPP from the first Configure-Request to the flow of IP packets (RFC 1661 4, RFC 1332), for either end and for any
/// number of links. There is no authentication, and a link ends when its carrier does.
class PppLinks {
 public:
  static constexpr TimerSpec kRestart{{.title = "PPP restart",
                                       .name = "ppp_timeout",
                                       .fallback = "3s",
                                       .help = "How long to wait for an answer to a PPP Configure-Request",
                                       .clause = "RFC 1661 4.6"}};
  using Id = std::uint32_t;

  class User {
   public:
    virtual ~User() = default;
    virtual void sendFrame(Id link, ByteView frame, const Caption& caption) = 0;
    virtual void up(Id link) = 0;
    virtual void failed(Id link) = 0;
    virtual void receivedPacket(Id link, ByteView packet) = 0;
  };

  PppLinks(Node& node, User& user);

  /// The end that gives out addresses names both. The other names neither, and is told its own.
  void open(Id id, IpAddress own = {}, IpAddress peers = {});
  void close(Id id) { end(id, "carrier ends"); }
  void receive(Id id, ByteView octets);
  void sendPacket(Id id, ByteView packet, const Caption& caption) { sendFrame(id, ppp::Datagram{packet}, caption); }
  /// The Caption::journey of a frame, by which a node that passes it on joins its hop to the first.
  static std::uint64_t journeyOf(ByteView frame) { return fingerprint(frame) | 1U; }
  /// Empty unless the link is up.
  IpAddress addressOf(Id id);

 private:
  struct Link {
    std::uint32_t magic = 0;
    std::uint32_t address = 0;
    std::uint32_t peerAddress = 0;
    [[no_unique_address]] Guard guard;
    Current<PppStates> phase;
    Current<PppOptionStates> options;
    std::uint8_t lastRequest = 1;

    /// The one that is being negotiated; nothing once both are.
    std::optional<ppp::Layer> layer() const {
      if (phase == PppStates::Open) return std::nullopt;
      return phase == PppStates::Lcp ? ppp::Layer::Lcp : ppp::Layer::Ipcp;
    }
  };

  void sendFrame(Id id, const ppp::Frame& frame, Caption caption);
  void request(Id id, bool isRepeat);
  void end(Id id, EventOf<PppStates> event);
  void answer(Id id, Link& link, const ppp::Configure& request);
  void advance(Id id, Link& link);
  void send(Id id, const ppp::Configure& packet, const char* reason, bool again = false);

  Node& node_;
  User& user_;
  Machine<PppStates> phases_{node_};
  Machine<PppOptionStates> negotiation_{node_};
  GuardedRequest<Id> request_;
  Table<Id, Link> links_;
};

/// For a frame whose next hops are routers, which know it only by the packet that it is sent in.
inline Caption routed(Caption caption) {
  caption.journey = 0;
  return caption;
}

}  // namespace pushlab
