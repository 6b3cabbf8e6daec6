#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab::sgsn {

struct PdpStates {
  enum class State : std::uint8_t { Inactive, Creating, Active, Deleting, Deactivating };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "PDP",
      .help = "A PDP context at the SGSN, primary or secondary",
      .clause = "TS 24.008 6.1.2.2",
      .states = {"INACTIVE", "being created", "ACTIVE", "being deleted", "being deactivated"},
      .passing = {Creating, Deleting, Deactivating},
      .marked = {Inactive, Active}};
  static constexpr auto kRules = rules<State>({
      {Inactive, "phone asks for it", Creating, "TS 23.060 9.2.2.1",
       "The subscription allows the context, so a GGSN is asked to create it."},
      {Creating, "phone asks for it", kSame, "TS 24.008 6.1.3.1.5",
       "The phone has repeated its request, and the GGSN has yet to answer."},
      {Active, "phone asks for it", kSame, "TS 24.008 6.1.3.1.5",
       "The phone has missed the accept, which is sent again."},
      {Inactive, "handed over", Active, "TS 23.060 6.9.1.2.2",
       "The old SGSN has passed the context on, and the GGSN is told where the tunnel now ends."},
      {Creating, "GGSN accepts", Active, "TS 29.060 7.3.2", "The tunnel is up, and the phone is given its address."},
      {Inactive, "GGSN accepts", kSame, "TS 29.060 7.3.5",
       "The context was given up meanwhile, so the GGSN is told to delete it."},
      {Creating, "not created", Inactive, "TS 24.008 6.1.3.1.3",
       "The GGSN has refused or not answered, or the user has been barred meanwhile, so the phone is refused."},
      {Active, "phone deactivates", Deleting, "TS 23.060 9.2.4.1",
       "The phone has finished with the context, and the GGSN must free it."},
      {Creating, "phone deactivates", Inactive, "TS 24.008 6.1.3.4.1",
       "The phone has changed its mind before the context was up."},
      {Deactivating, "phone deactivates", Inactive, "TS 24.008 6.1.3.4.3",
       "Both ends have ended the context at once, and each accepts the other's request."},
      {Inactive, "phone deactivates", kSame, "TS 24.008 8.3.2", "There is no such context, and an SM Status says so."},
      {Deleting, "phone deactivates", kSame, "TS 24.008 6.1.3.4.3",
       "The phone has repeated its request, and the GGSN has yet to answer."},
      {Deleting, "GGSN has finished", Inactive, "TS 29.060 7.3.6",
       "Whatever the GGSN has said, the context is gone, and the phone is told."},
      {Active, "GGSN deactivates", Deactivating, "TS 23.060 9.2.4.3",
       "The GGSN is ending the context, and the phone must be told."},
      {Creating, "GGSN deactivates", Inactive, "TS 29.060 7.3.5",
       "The Delete has overtaken the response to the Create, and takes precedence, so the phone is refused."},
      {Active, "Delete with no Teardown Ind", kSame, "TS 29.060 7.3.5",
       "The last context of an address goes only with a Teardown Ind, so the request is ignored."},
      {Active, "GGSN has lost it", Deactivating, "TS 23.007 21.3",
       "The tunnel leads nowhere, so the phone is asked to open the context again."},
      {Active, "GGSN refuses the move", Inactive, "TS 23.060 6.9.1.2.2",
       "The GGSN has no such context, and the accept will tell the phone."},
      {Active, "user is barred", Deactivating, "TS 23.060 9.2.4.2",
       "The operator has barred the user, so both the GGSN and the phone are told."},
      {Deactivating, "T3395 expires", kSame, "TS 24.008 6.1.3.4.3", "The phone has not answered, and is asked again."},
      {Deactivating, "phone accepts", Inactive, "TS 24.008 6.1.3.4.2", "The phone has dropped the context."},
      {Deactivating, "phone does not answer", Inactive, "TS 24.008 6.1.3.4.3",
       "The context is erased without the phone's word."},
      {{Creating, Active, Deleting, Deactivating},
       "ended locally",
       Inactive,
       "TS 24.008 6.1.3.6",
       "The phone has detached, moved, used the NSAPI anew or said that it has no such context, so it is not told."},
      {{Creating, Active, Deleting, Deactivating},
       "primary context ends",
       Inactive,
       "TS 24.008 6.1.3.4.1",
       "A secondary context has no address of its own."},
  });
};

}  // namespace pushlab::sgsn
