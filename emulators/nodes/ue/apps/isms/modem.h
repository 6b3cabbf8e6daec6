#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/ue/access/services.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab::ue {

struct ModemStates {
  enum class State : std::uint8_t { Command, Pdu };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Modem",
                                            .help = "What the modem awaits on its line",
                                            .clause = "TS 27.005 4.3",
                                            .states = {"a command", "the PDU"}};
  static constexpr auto kRules = rules<State>({
      {Command, "AT+CMGS", Pdu, "TS 27.005 4.3",
       "The command gives the length, and the modem prompts for the message."},
      {Pdu, "end of the PDU", Command, "TS 27.005 4.3",
       "The message is sent, and its result comes when the network has answered."},
  });
};

/// The handset that is wired to the iSMS gateway, and sends short messages on its AT commands (TS 27.005).
class Modem final : private TcpUser {
 public:
  static constexpr Setting<Msisdn> kNumber{
      {.name = "modem",
       .help = "The handset that is the iSMS gateway's modem. Phones obey no other",
       .fallback = "447700900900",
       .clause = "Lin, Lo and Rao 2003, III"}};

  Modem(TcpStack& tcp, SmsSubmitter& submissions);

 private:
  struct Line {
    std::string input;
    /// The length of the TPDU that is to follow the prompt.
    std::size_t length = 0;
    Current<ModemStates> state;
  };

  void received(ConnectionId connection, const Flow& flow, ByteView octets) override;
  void closed(ConnectionId connection) override { lines_.erase(connection); }
  void send(ConnectionId connection, std::size_t length, std::string_view digits);
  void answer(ConnectionId connection, std::string_view text, const char* name, const char* reason,
              Role role = Role::Message);
  void refuse(ConnectionId connection, at::Failure failure, const char* reason);

  TcpStack& tcp_;
  Node& node_;
  SmsSubmitter& submissions_;
  const Msisdn& number_;
  Machine<ModemStates> machine_{node_};
  Table<ConnectionId, Line> lines_;
  std::uint8_t lastReference_ = 0;
};

}  // namespace pushlab::ue
