#pragma once

#include <functional>
#include <vector>

#include "emulators/codecs/sip/sip.h"
#include "emulators/transport/sip/client_transactions.h"
#include "emulators/transport/sip/server_transactions.h"

namespace pushlab {

/// SIP's transport and transaction layers over UDP (RFC 3261 17, 18), for one host or for all the handsets of a stack.
/// Calls and subscriptions are built on it in transport/sip/.
class SipEndpoint {
 public:
  static constexpr TimerSpec kT1{{.title = "SIP timer E",
                                  .name = "sip_t1",
                                  .fallback = "500ms",
                                  .help = "T1, the first wait for a SIP response. A transaction lasts 64 times as long",
                                  .clause = "RFC 3261 17.1.2.2"}};
  static SettingList settings() { return {&kT1, &sip::kT2, &sip::kT4, &sip::kTimerC}; }

  /// A request that has come in. The ACK of a 2xx has no transaction, and a key of zero.
  struct Exchange {
    Flow flow;
    std::uint64_t key = 0;
  };
  using Handler = std::function<void(const Exchange&, const sip::Message&)>;
  /// Returns false for a request that is not its business.
  using Claimant = std::function<bool(const Exchange&, const sip::Message&)>;
  /// Called once: with the final response, or with null if none came.
  using Completion = sip::ClientTransactions::Completion;
  /// Gets the provisional responses, and each repeat of an INVITE's 2xx.
  using Progress = sip::ClientTransactions::Progress;
  /// Names a request that has gone out.
  using Ticket = std::uint64_t;

  enum class Port { WellKnown, Dynamic };

  /// `handler` is called once for each request that nobody claims, however often it is repeated. Without one, such
  /// requests are refused.
  explicit SipEndpoint(IpStack& ip, Handler handler = {}, Port port = Port::WellKnown);

  Node& node() const { return ip_.node(); }
  std::uint16_t port() const { return port_; }
  Flow flowTo(IpAddress peer) const { return ip_.flowTo({peer, sip::kPort}, port_); }
  /// Claimants are asked in the order in which they were added.
  void addClaimant(Claimant claimant) { claimants_.push_back(std::move(claimant)); }

  /// A proxy passes Require on, so whatever in it answers a request must call refuseExtensions() itself.
  void actAsProxy() { isProxy_ = true; }

  /// Puts a Via on top of any that the request has, and gives the CSeq its method.
  Ticket request(const Flow& flow, sip::Message message, const char* reason, Completion done, Progress progress = {});
  void request(IpAddress peer, const char* method, sip::Message message, const char* reason, Completion done);
  /// The ACK of a 2xx, which is no transaction.
  void acknowledge(const Flow& flow, sip::Message ack, const char* reason, bool isRepeat = false);
  /// For an INVITE. Its completion is still called, usually with 487.
  void cancel(Ticket ticket, const char* reason) { clients_.cancel(ticket, reason); }
  /// Stops repeating a request, without calling its completion.
  void abandon(Ticket ticket) { clients_.abandon(ticket); }
  /// During a completion that has a response: who has answered, which matters after a multicast.
  IpAddress responderTo(Ticket ticket) { return clients_.peerOf(ticket); }

  /// Adds a To tag if there is none. The final response to an INVITE is repeated until its ACK.
  void respond(const Exchange& exchange, const sip::Message& response, const char* reason);
  void respond(const Exchange& exchange, const sip::Message& request, unsigned status, const char* reason);
  /// For a proxy: passes on a response that is someone else's.
  void relay(const Exchange& exchange, const sip::Message& response, const char* reason);
  /// Answers a request that nobody here wants with 481, 489 or 405.
  void refuse(const Exchange& exchange, const sip::Message& request);
  /// Answers 420 and returns true if the header names an option that is not supported (RFC 3261 8.2.2.3, 16.3).
  bool refuseExtensions(const Exchange& exchange, const sip::Message& request, std::string_view header = "Require");
  /// Leaves a request without any further response.
  void abandon(const Exchange& exchange) { servers_.abandon(exchange.key); }

  // For an INVITE that has come in.
  /// The handler must see to the 487.
  void onCancel(const Exchange& exchange, std::function<void()> handler) {
    servers_.onCancel(exchange.key, std::move(handler));
  }
  void onNoAck(const Exchange& exchange, std::function<void()> handler) {
    servers_.onNoAck(exchange.key, std::move(handler));
  }
  /// The ACK of its 2xx has come.
  void confirm(const Exchange& exchange) { servers_.confirm(exchange.key); }

  /// A word that no one else uses, for a tag, a Call-ID or a branch.
  std::string newToken();
  /// This node's URI for a Contact.
  std::string contact() const;
  /// The same, with the address that it has on the flow.
  std::string contact(const Flow& flow) const;

 private:
  void addVia(const Flow& flow, sip::Message& request, std::string_view token) const;
  void receive(const Flow& flow, ByteView octets);
  void receiveRequest(const Flow& flow, sip::Message request);
  void dispatch(const Exchange& exchange, const sip::Message& request);

  IpStack& ip_;
  Handler handler_;
  std::vector<Claimant> claimants_;
  std::uint16_t port_ = sip::kPort;
  bool isProxy_ = false;
  sip::Timing timing_{node().live(kT1), node().live(sip::kT2), node().live(sip::kT4)};
  sip::ClientTransactions clients_{ip_, timing_};
  sip::ServerTransactions servers_{ip_, timing_};
};

}  // namespace pushlab
