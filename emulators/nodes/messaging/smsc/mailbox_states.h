#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab::smsc {

struct MailboxStates {
  enum class State : std::uint8_t { Idle, Routing, Forwarding, AwaitingRetry, AwaitingAlert };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "Delivery",
      .help = "The stored messages for one recipient, which go one at a time",
      .clause = "TS 23.040 10.1",
      .states = {"idle", "asking the HLR", "forwarding", "waiting to retry", "waiting for an alert"},
      .passing = {Routing, Forwarding},
      .marked = {AwaitingRetry, AwaitingAlert}};
  static constexpr auto kRules = rules<State>({
      {Idle, "message stored", Routing, "TS 23.040 10.1", "Only the HLR knows which node serves the number."},
      {Routing, "route known", Forwarding, "TS 23.040 10.1", "The serving node is asked to deliver the first message."},
      {Forwarding, "first path fails", kSame, "TS 23.040 8.1.1",
       "The SGSN cannot reach the phone, so its MSC is tried at once."},
      {Forwarding, "memory is full", AwaitingAlert, "TS 23.040 3.2.6",
       "The messages are kept, and the HLR will say when the phone has room."},
      {Forwarding, "more to send", kSame, "TS 23.040 3.2.4",
       "The phone has taken one, so the next follows by the same route."},
      {{Routing, Forwarding},
       "user is absent",
       AwaitingAlert,
       "TS 23.040 3.2.6",
       "The messages are kept, and the HLR will say when the phone is back."},
      {{Routing, Forwarding},
       "absent, but alerted",
       Routing,
       "TS 23.040 3.2.7",
       "An alert has overtaken the failure, so the phone may be back already."},
      {{Routing, Forwarding},
       "temporary failure",
       AwaitingRetry,
       "TS 23.040 3.3.1",
       "The messages are kept, and tried again after a pause."},
      {{AwaitingRetry, AwaitingAlert},
       "alert",
       Routing,
       "TS 23.040 3.2.7",
       "The phone is back, so delivery is tried at once."},
      {{Idle, Routing, Forwarding},
       "alert",
       kSame,
       "TS 23.040 3.2.7",
       "Nothing waits for it, but it makes an earlier word of absence stale."},
      {{AwaitingRetry, AwaitingAlert},
       "pause is over",
       Routing,
       "TS 23.040 3.2.5",
       "It is time to try again, even without an alert."},
      {{Routing, Forwarding, AwaitingRetry, AwaitingAlert},
       "restart",
       Routing,
       "TS 23.040 10.1",
       "An answer or an alert may have been lost, so delivery is tried at once."},
      {{Routing, Forwarding, AwaitingRetry, AwaitingAlert},
       "no message left",
       Idle,
       "TS 23.040 10.1",
       "Each message has been delivered, refused for good, given back or kept for as long as it may be."},
  });
};

struct WaitingListStates {
  enum class State : std::uint8_t { NotListed, Listed };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Message-waiting data",
                                            .help = "Whether the HLR has this centre on its list for the user",
                                            .clause = "TS 23.040 3.2.6",
                                            .states = {"not listed", "listed"}};
  static constexpr auto kRules = rules<State>({
      {NotListed, "user is absent", Listed, "TS 23.040 3.2.6",
       "The HLR will alert this centre, and answers it meanwhile only for a priority message."},
      {Listed, "user is absent", kSame, "TS 23.040 3.2.6", "The centre is on the list already."},
      {Listed, "alert", NotListed, "TS 23.040 3.2.7", "The HLR has emptied its list."},
      {Listed, "message delivered", NotListed, "TS 23.040 3.2.8",
       "The user is back without an alert, and the HLR is told."},
  });
};

}  // namespace pushlab::smsc
