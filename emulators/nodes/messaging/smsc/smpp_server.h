#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/messaging/smsc/screening.h"
#include "emulators/nodes/messaging/smsc/store_and_forward.h"
#include "emulators/transport/smpp_links.h"

namespace pushlab::smsc {

struct SmppAlertStates {
  enum class State : std::uint8_t { None, Waiting, Due };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "SMPP alert",
      .help = "A client that keeps its own message, and wants to hear when the user is back",
      .clause = "TR 23.974 7.4.6",
      .states = {"none", "waiting for the user", "due"}};
  static constexpr auto kRules = rules<State>({
      {None, "message given back", Waiting, "TR 23.974 7.4.6",
       "The user is absent, and the client has asked for an alert in place of storage."},
      {Waiting, "user is back", Due, "TR 23.974 7.4.6", "The client is to be told, as soon as it has a session."},
      {Due, "user is back", kSame, "TR 23.974 7.4.6", "The client still has no session."},
      {Due, "client is told", None, "SMPP 3.4 4.12", "The client can send its message again."},
  });
};

/// Takes messages from SMPP clients, and returns their receipts and alerts.
class SmppServer final : private StoreAndForward::Listener {
 public:
  static constexpr Setting<std::string> kPassword{{.name = "smpp_password",
                                                   .help = "The password that its clients must bind with",
                                                   .fallback = "lab",
                                                   .most = "8"}};

  static constexpr Setting<std::string> kAccounts{
      {.name = "smpp_accounts",
       .help = "The system ids that may bind, with commas between them. With none, any may",
       .fallback = "none",
       .most = "1000"}};
  /// With this many messages stored, those of real clients are refused.
  static constexpr std::size_t kFullStore = 1'000'000;

  static SettingList settings() { return {&kPassword, &kAccounts, &Screening::kScreens, &Screening::kPushSenders}; }

  SmppServer(TcpStack& tcp, StoreAndForward& store);

 private:
  struct Session {
    std::string account;
    smpp::BindMode mode{};
  };
  struct Receipt {
    std::string account;
    Msisdn recipient;
    smpp::Address sender;
    smpp::Receipt content;
    bool alertFollows = false;
  };
  struct Alert {
    std::string account;
    smpp::Address client;
    Current<SmppAlertStates> state;
  };

  struct Stored {
    Table<std::uint32_t, Receipt> receipts;
    Table<Msisdn, std::vector<Alert>> alerts;
  };

  void receive(ConnectionId connection, const smpp::Pdu& pdu);
  void bind(ConnectionId connection, std::uint32_t sequence, const smpp::Bind& bind);
  void submit(ConnectionId connection, std::uint32_t sequence, const smpp::ShortMessage& submitted);
  std::expected<ShortMessage, smpp::Status> accept(ConnectionId connection, const smpp::ShortMessage& submitted);
  void ended(const ShortMessage& message, smpp::MessageState state) override { report(message, state, false); }
  void givenBack(const ShortMessage& message) override;
  void userIsBack(Msisdn user) override;
  /// Sends the receipt, if one was asked for, now or when its account next binds.
  void report(const ShortMessage& message, smpp::MessageState state, bool alertFollows);
  void send(std::uint32_t sequence);
  void sendAlerts(Msisdn user);

  Node& node_;
  StoreAndForward& store_;
  const std::string& password_;
  const std::vector<std::string>& accounts_;
  Screening screening_;
  Machine<SmppAlertStates> machine_{node_};
  SmppLinks links_;
  Table<ConnectionId, Session> sessions_;
  /// The latest session of each account that can receive.
  Table<std::string, ConnectionId> receivers_;
  Table<std::uint32_t, Receipt>& receipts_ = node_.stored<Stored>().receipts;
  Table<Msisdn, std::vector<Alert>>& alerts_ = node_.stored<Stored>().alerts;
};

}  // namespace pushlab::smsc
