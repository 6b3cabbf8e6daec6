#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab::ue {

struct AccountStates {
  enum class State : std::uint8_t { None, Registering, Registered, Pausing, Leaving };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "SIP",
      .help = "A phone's registration",
      .clause = "TS 24.229 5.1.1",
      .states = {"not registered", "registering", "registered", "waiting to retry", "leaving"},
      .passing = {Registering, Leaving},
      .marked = {None, Registered}};
  static constexpr auto kRules = rules<State>({
      {{None, Pausing, Leaving},
       "REGISTER is due",
       Registering,
       "TS 24.229 5.1.1.2",
       "Nobody can reach the phone until its home knows its address."},
      {{Registering, Registered},
       "REGISTER is due",
       kSame,
       "TS 24.229 5.1.1.4",
       "The registration is to be renewed, or has something new to say."},
      {{Registering, Registered, Leaving},
       "sent back",
       kSame,
       "TS 24.229 5.1.1.5.4",
       "The registrar wants proof or a longer time, so the request is sent anew."},
      {Registering, "accepted", Registered, "TS 24.229 5.1.1.2",
       "The phone can be reached, and renews the registration before it expires."},
      {Registered, "accepted", kSame, "TS 24.229 5.1.1.4", "The registration is renewed."},
      {{Registering, Registered},
       "attempt fails",
       Pausing,
       "RFC 5626 4.5",
       "The phone tries again after a pause that grows with each failure."},
      {{Registering, Registered, Pausing, Leaving},
       "phone leaves",
       Leaving,
       "TS 24.229 5.1.1.6",
       "The phone asks for its binding to be removed."},
      {{Registering, Registered, Pausing, Leaving},
       "account ends",
       None,
       "TS 24.229 5.1.1.6",
       "The phone has left, or has lost the address that it registered."},
  });
};

}  // namespace pushlab::ue
