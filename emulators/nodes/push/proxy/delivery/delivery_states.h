#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab::proxy {

struct DeliveryStates {
  enum class State : std::uint8_t { None, Scheduled, Queued, Locating, AwaitingSession, Stored, Confirming, BySms };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "Push",
      .help = "One push on its way to one recipient",
      .clause = "TR 23.974 7.5.7",
      .states = {"finished", "not yet due", "queued", "finding the address", "awaiting the session", "stored",
                 "awaiting confirmation", "with the SMS centre"},
      .passing = {Queued, Locating, AwaitingSession, Confirming},
      .marked = {Stored}};
  static constexpr auto kRules = rules<State>({
      {None, "push accepted", Scheduled, "TR 23.974 7.2.2.2",
       "The proxy has taken the push on, and answers for it from now."},
      {Scheduled, "due", Queued, "TR 23.974 7.5.7", "The push may go, and waits its turn by priority."},
      {Queued, "its turn", Locating, "TR 23.974 7.2.1.3",
       "The proxy checks the user's subscription, and looks for an address."},
      {Locating, "sent unconfirmed", None, "TR 23.974 7.5.8",
       "Nothing will say whether the push arrives, so the proxy is done."},
      {Locating, "needs a WSP session", AwaitingSession, "TR 23.974 7.5.8",
       "A confirmed push can go only on a session that the phone has opened."},
      {{Locating, AwaitingSession},
       "sent for confirmation",
       Confirming,
       "TR 23.974 7.5.8",
       "The push is on its way, and the phone is to say that it has it."},
      {{Locating, AwaitingSession, Confirming},
       "falls to SMS",
       BySms,
       "TR 23.974 7.5.7",
       "IP is not allowed or has failed, and the push fits into short messages."},
      {{Locating, AwaitingSession, Confirming},
       "kept for later",
       Stored,
       "TR 23.974 7.5.9",
       "The user cannot be reached now, and the push may wait."},
      {Stored, "worth another try", Queued, "TR 23.974 7.5.9", "The user has got in touch, or the pause is over."},
      {{Queued, Locating, AwaitingSession, Confirming},
       "restart",
       Queued,
       "TR 23.974 7.5.9",
       "The delivery starts again. A phone that has the push already knows the copy by its id."},
      {{Confirming, BySms},
       "delivered",
       None,
       "TR 23.974 7.5.8",
       "The phone, or the SMS centre for it, has confirmed the push."},
      {{Locating, AwaitingSession, Confirming, BySms},
       "fails",
       None,
       "TR 23.974 7.5.8",
       "The push is refused, too old, or has no way left to the user."},
      {{Scheduled, Queued, Locating, AwaitingSession, Stored},
       "stopped",
       None,
       "WAP-247 5.3",
       "The push has been cancelled or replaced, or has expired, before it left the proxy."},
  });
};

}  // namespace pushlab::proxy
