#pragma once

#include "emulators/nodes/common/support/peer_link.h"
#include "emulators/nodes/lte/pgw/session.h"
#include "emulators/transport/diameter_links.h"

namespace pushlab::pgw {

/// The P-GW's side of Gx (TS 29.212 4.5.1, 4.5.7). It connects when it first has something to ask.
class PolicyClient {
 public:
  static constexpr Setting<NodeName> kPcrf{{.name = "pcrf",
                                            .help = "The PCRF that decides its rules; none to apply its own",
                                            .fallback = "pcrf",
                                            .clause = "PS Data Off study 6.4.1",
                                            .choices = "pcrf"}};
  static constexpr TimerSpec kTx{{.title = "Tx",
                                  .name = "tx",
                                  .fallback = "10s",
                                  .help = "How long to wait for the PCRF before applying its own rules",
                                  .clause = "RFC 4006 13"}};
  static SettingList settings() { return joined({{&kPcrf, &kTx}, TcpStack::settings()}); }

  /// Gets null if the PCRF has not decided. The decision on an initial request replaces all rules.
  using Completion = std::function<void(const diameter::CreditControl*)>;

  explicit PolicyClient(IpStack& ip);

  bool hasPcrf() const { return !pcrf_.empty(); }
  /// Reports the session's Data Off status, if there is one to report. Opens a Gx session if need be.
  void ask(Session& session, std::optional<bool> dataOff, Completion done);
  void terminate(Session& session);

 private:
  struct Question {
    SubscriberId subscriber{};
    Completion done;
    EventHandle tx;
  };
  struct Unsent {
    diameter::Message message;
    const char* reason;
    SubscriberId subscriber;
  };

  bool isKnown(const Session& session) const { return session.policy.connection == connections_; }
  void send(diameter::Message request, const char* reason);
  void receive(const diameter::Message& message);
  void closed();

  Node& node_;
  const IpAddress& pcrf_;
  TcpStack tcp_;
  DiameterLinks gx_;
  Timer tx_;
  ConnectionId connection_ = ConnectionId::None;
  IpAddress connectedTo_;
  Machine<PolicyLinkStates> machine_{node_};
  Current<PolicyLinkStates> link_;
  /// Numbers the present connection, or the next.
  std::uint32_t connections_ = 1;
  std::uint32_t sessionsOpened_ = 0;
  std::vector<Unsent> unsent_;
  /// By session and request number.
  Table<std::pair<std::string, std::uint32_t>, Question> questions_;
};

}  // namespace pushlab::pgw
