#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/messaging/sms_sender.h"
#include "emulators/nodes/push/as/push_book.h"

namespace pushlab::as {

struct KeptSmsStates {
  enum class State : std::uint8_t { None, Kept };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Short message",
                                            .help = "What the server keeps itself for an absent user",
                                            .clause = "TR 23.974 7.4.6",
                                            .states = {"none kept", "kept"},
                                            .marked = {Kept}};
  static constexpr auto kRules = rules<State>({
      {None, "given back", Kept, "TR 23.974 7.4.6",
       "The user is absent, and the SMS centre will only say when they are back."},
      {Kept, "given back", kSame, "TR 23.974 7.4.6", "The message waits with the others."},
      {Kept, "user may be back", None, "TR 23.974 7.4.6",
       "An alert has come, or may have been lost in a restart, so the messages are sent again."},
  });
};

/// Push by SMS, straight to the SMS centre (TR 23.974 7.4.2), with the centre or this server keeping what an absent
/// user has missed (7.4.6).
class SmsPush {
 public:
  static constexpr Setting<bool> kResends{{.name = "resend_on_alert",
                                           .help = "Keep a short message for an absent user itself, and have the SMS "
                                                   "centre only say when they are back",
                                           .fallback = "off",
                                           .clause = "TR 23.974 7.4.6"}};
  static const Action& action();

  SmsPush(TcpStack& tcp, PushBook& book);

  /// The server's one SMPP session, which other procedures share.
  SmsSender& sender() { return sender_; }

 private:
  struct Stored {
    Table<SubscriberId, std::vector<std::uint32_t>> kept;
  };

  void send(const PushBook::Push& push, const Selection& recipients, const char* reason);
  void keep(Copy copy);
  void resend(Msisdn user);

  Node& node_;
  PushBook& book_;
  Machine<KeptSmsStates> machine_{node_};
  SmsSender sender_;
  /// The serials of the pushes that wait for each user.
  Table<SubscriberId, std::vector<std::uint32_t>>& kept_ = node_.stored<Stored>().kept;
};

}  // namespace pushlab::as
