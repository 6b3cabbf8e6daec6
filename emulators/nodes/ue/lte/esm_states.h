#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab::ue::lte {

struct BearerStates {
  enum class State : std::uint8_t { Inactive, Active, Closing };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "ESM",
      .help = "A PDN connection's bearer in the phone",
      .clause = "TS 24.301 6.1.3.2",
      .states = {"BEARER-CONTEXT-INACTIVE", "BEARER-CONTEXT-ACTIVE", "being released"},
      .marked = {Inactive, Active}};
  static constexpr auto kRules = rules<State>({
      {Inactive, "bearer offered", Active, "TS 24.301 6.4.1.3", "The phone has an address on the APN."},
      {Inactive, "offered too late", Closing, "TS 24.301 6.5.2.2",
       "The connection is no longer wanted, so it is released again."},
      {Active, "released", Closing, "TS 24.301 6.5.2.2",
       "The connection is of no more use, even if it is wanted again before it has gone."},
      {{Active, Closing},
       "network deactivates it",
       Inactive,
       "TS 24.301 6.4.4.3",
       "The phone drops the bearer, and says so."},
      {{Active, Closing},
       "network lacks it",
       Inactive,
       "TS 24.301 6.4.4.6",
       "The phone is detached, or the network's list of its bearers leaves this one out."},
      {Closing, "release fails", Inactive, "TS 24.301 6.5.2.5",
       "The phone drops the bearer by itself, and reports that in an update."},
  });
};

struct TransactionStates {
  enum class State : std::uint8_t { Inactive, Pending };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "ESM procedure",
      .help = "Opening or releasing a PDN connection, one at a time",
      .clause = "TS 24.301 6.1.3.2",
      .states = {"PROCEDURE-TRANSACTION-INACTIVE", "PROCEDURE-TRANSACTION-PENDING"},
      .passing = {Pending}};
  static constexpr auto kRules = rules<State>({
      {Inactive, "request to make", Pending, "TS 24.301 6.5.1.2",
       "The connections that the phone has differ from those that it wants."},
      {Pending, "T3482 or T3492 expires", kSame, "TS 24.301 6.5.1.5",
       "No answer has come, so the request is sent again."},
      {Pending, "procedure ends", Inactive, "TS 24.301 6.5.1.3",
       "It has been answered or given up, or begins anew on the next radio connection."},
  });
};

struct WishStates {
  enum class State : std::uint8_t { Unwanted, Wanted, Pausing, Refused };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Wish for an APN",
                                            .help = "Whether the phone tries for a PDN connection",
                                            .clause = "TS 24.301 6.5.1",
                                            .states = {"not wanted", "wanted", "backing off", "refused"}};
  static constexpr auto kRules = rules<State>({
      {{Unwanted, Pausing, Refused},
       "asked for",
       Wanted,
       "TS 24.301 6.5.1",
       "The user or an application wants the connection."},
      {Wanted, "asked for", kSame, "TS 24.301 6.5.1", "The connection is there or is being tried for."},
      {{Wanted, Pausing, Refused}, "let go", Unwanted, "TS 24.301 6.5.2", "Nobody needs the connection any more."},
      {Wanted, "refused", Refused, "TS 24.301 6.5.1.4", "Asking again is of no use until something changes."},
      {Wanted, "fails for now", Pausing, "TS 24.301 6.5.1.4",
       "The cause may pass, and when to ask again is left to the phone."},
      {Pausing, "pause is over", Wanted, "TS 24.301 6.5.1.2",
       "The connection is still wanted, so it is tried for again."},
      {{Pausing, Refused},
       "worth another try",
       Wanted,
       "PS Data Off study 6.4.1",
       "The phone, or its mobile data, has been switched on."},
  });
};

}  // namespace pushlab::ue::lte
