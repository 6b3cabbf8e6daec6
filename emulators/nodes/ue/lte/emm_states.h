#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab::ue::lte {

struct EmmStates {
  enum class State : std::uint8_t {
    Off,
    Barred,
    Deregistered,
    Attaching,
    Registered,
    Updating,
    RequestingService,
    Detaching
  };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "EMM",
      .help = "Whether an LTE phone is attached, and which procedure it is in",
      .clause = "TS 24.301 5.1.3.2",
      .states = {"OFF", "DEREGISTERED.NO-IMSI", "DEREGISTERED", "REGISTERED-INITIATED", "REGISTERED", "TAU-INITIATED",
                 "SERVICE-REQUEST-INITIATED", "DEREGISTERED-INITIATED"},
      .passing = {Attaching, Updating, RequestingService, Detaching},
      .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Off, "switched on", Deregistered, "TS 24.301 5.2.2.1",
       "The network does not know the phone until it has attached."},
      {Deregistered, "attach is due", Attaching, "TS 24.301 5.5.1.2.2",
       "The phone wants a PDN connection, and its first comes with the attach."},
      {Attaching, "Security Mode Command", kSame, "TS 24.301 5.4.3.3",
       "The phone takes the algorithms, and protects its messages from now on."},
      {Attaching, "Attach Accept", Registered, "TS 24.301 5.5.1.2.4",
       "The phone has its identity and its first bearer."},
      {Registered, "Attach Accept", kSame, "TS 24.301 5.5.1.2.7",
       "The MME has not had the phone's answer, so that is sent again."},
      {{Attaching, Updating, RequestingService},
       "SIM refused",
       Barred,
       "TS 24.301 5.5.1.2.5",
       "The phone does not try again until it has been switched off and on."},
      {Attaching, "connection refused", Deregistered, "TS 24.301 5.5.1.2.5",
       "The network will not give the first connection, so asking again is of no use for now."},
      {Registered, "update is due", Updating, "TS 24.301 5.5.3.2.2",
       "The period is over, the Data Off status has changed, or the network may be out of step."},
      {Updating, "update accepted", Registered, "TS 24.301 5.5.3.2.4",
       "The phone and the network agree on its bearers."},
      {Registered, "service needed", RequestingService, "TS 24.301 5.6.1.2",
       "The idle phone has been paged, or has something to send."},
      {RequestingService, "bearers set up", Registered, "TS 24.301 5.6.1.4", "Packets can flow."},
      {{Updating, RequestingService},
       "phone is not known",
       Deregistered,
       "TS 24.301 5.6.1.5",
       "The network has given the phone up, so it drops its connections and attaches afresh."},
      {Registered, "no connection wanted", Detaching, "TS 24.301 5.5.2.2.1",
       "A phone gives up its last PDN connection by detaching."},
      {Detaching, "T3421 expires", kSame, "TS 24.301 5.5.2.2.4", "No answer has come, so the request is sent again."},
      {Detaching, "Detach Accept", Deregistered, "TS 24.301 5.5.2.2.2",
       "The network has ended the phone's connections."},
      {{Attaching, Detaching},
       "procedure breaks off",
       Deregistered,
       "TS 24.301 5.5.1.2.6",
       "It has timed out, been refused for now, or lost its radio connection."},
      {{Updating, RequestingService},
       "procedure breaks off",
       Registered,
       "TS 24.301 5.5.3.2.6",
       "It has timed out, been refused for now or lost its radio connection, and is tried again later."},
      {Registered, "no bearer left", Deregistered, "TS 24.301 5.5.2.2.1", "A phone with no bearer is detached."},
      {{Attaching, Registered, Updating, RequestingService, Detaching},
       "network detaches it",
       Deregistered,
       "TS 24.301 5.5.2.3.2",
       "The phone drops its connections, and attaches again if it is told to."},
      {{Barred, Deregistered, Attaching, Registered, Updating, RequestingService, Detaching},
       "switched off",
       Off,
       "TS 24.301 5.5.2.2.1",
       "All connections end, and the phone keeps no identity."},
  });
};

}  // namespace pushlab::ue::lte
