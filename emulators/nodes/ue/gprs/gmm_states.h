#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab::ue {

struct GmmStates {
  enum class State : std::uint8_t { Off, Barred, Deregistered, Attaching, Registered, Updating };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "GMM",
      .help = "Whether a GPRS phone is attached",
      .clause = "TS 24.008 4.1.3.1",
      .states = {"OFF", "DEREGISTERED.NO-IMSI", "DEREGISTERED", "REGISTERED-INITIATED", "REGISTERED", "RAU-INITIATED"},
      .passing = {Attaching},
      .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Off, "switched on", Deregistered, "TS 24.008 4.2.4.1.1",
       "The network does not know the phone until it has attached."},
      {Deregistered, "attach is due", Attaching, "TS 24.008 4.7.3.1.1",
       "The phone is on the air, and wants packet service."},
      {Attaching, "Attach Accept", Registered, "TS 24.008 4.7.3.1.3",
       "The phone has its P-TMSI, and may open contexts."},
      {Registered, "area has changed", Updating, "TS 24.008 4.7.5.1.1",
       "The network would page the phone in the wrong area."},
      {Registered, "period is over", Updating, "TS 24.008 4.7.2.2",
       "A phone that stays silent for longer counts as gone."},
      {Updating, "update accepted", Registered, "TS 24.008 4.7.5.1.3", "The network knows where the phone is."},
      {{Registered, Updating},
       "accept repeated",
       kSame,
       "TS 24.008 4.7.3.1.6",
       "The network has missed the confirmation, which is sent again."},
      {{Attaching, Updating},
       "T3310 or T3330 expires",
       kSame,
       "TS 24.008 4.7.3.1.5",
       "No answer has come, so the request is sent again."},
      {Attaching, "attempt fails", Deregistered, "TS 24.008 4.7.3.1.5",
       "The phone tries again after T3311, or after T3302 once it has failed five times."},
      {Updating, "attempt fails", Registered, "TS 24.008 4.7.5.1.5",
       "The phone tries again after T3311, or after T3302 once it has failed five times."},
      {Attaching, "cell lost", Deregistered, "TS 24.008 4.7.3.1.5", "The attach begins afresh in the next cell."},
      {Updating, "cell lost", Registered, "TS 24.008 4.7.5.1.5", "The update begins afresh in the next cell."},
      {Updating, "phone is not known", Deregistered, "TS 24.008 4.7.5.1.4",
       "The network has given the phone up, so it drops its contexts and attaches afresh."},
      {{Attaching, Updating},
       "SIM refused",
       Barred,
       "TS 24.008 4.7.3.1.4",
       "The phone does not try again until it has been switched off and on."},
      {{Attaching, Registered, Updating},
       "network detaches it",
       Deregistered,
       "TS 24.008 4.7.4.2.2",
       "The phone drops its contexts, and attaches again if it is told to."},
      {{Barred, Deregistered, Attaching, Registered, Updating},
       "switched off",
       Off,
       "TS 24.008 4.7.4.1.1",
       "All contexts end, and only the P-TMSI and the routing area are kept."},
  });
};

}  // namespace pushlab::ue
