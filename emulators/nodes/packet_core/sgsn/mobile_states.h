#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab::sgsn {

struct MmStates {
  enum class State : std::uint8_t { Unknown, Idle, Standby, Ready };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "MM",
      .help = "Whether a phone is attached, and how closely the SGSN knows where it is",
      .clause = "TS 23.060 6.1.1",
      .states = {"no MM context", "IDLE", "STANDBY", "READY"},
      .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {{Unknown, Idle},
       "registration accepted",
       Ready,
       "TS 24.008 4.7.3.1.3",
       "The phone is attached, and the cell that it has just used is known."},
      {Standby, "frame from the phone", Ready, "TS 24.008 4.7.2.1.1",
       "The frame shows which cell the phone is in, so it need not be paged."},
      {Ready, "frame from the phone", kSame, "TS 24.008 4.7.2.1.1", "Each frame starts the READY timer again."},
      {Ready, "READY timer expires", Standby, "TS 24.008 4.7.2.1.1",
       "A silent phone no longer reports each cell, so only its routing area is known."},
      {Ready, "radio contact lost", Standby, "TS 23.060 6.1.1",
       "The base station cannot reach the phone in its cell, so it must be paged."},
      {{Idle, Standby}, "radio contact lost", kSame, "TS 23.060 6.1.1", "The SGSN did not count on knowing the cell."},
      {Ready, "contexts given out", Standby, "TS 23.060 6.9.1.2.2",
       "The phone has turned up at another SGSN, so it has left its cell here."},
      {{Standby, Ready},
       "phone detaches",
       Idle,
       "TS 24.008 4.7.4.1.2",
       "The phone wants no more packet service, and its contexts go with it."},
      {{Standby, Ready},
       "phone attaches anew",
       Idle,
       "TS 24.008 4.7.3.1.6",
       "A phone that attaches has lost whatever it had."},
      {Standby, "implicit detach", Idle, "TS 24.008 4.7.2.2",
       "The phone has been silent for so long that it counts as gone."},
      {{Idle, Standby, Ready},
       "user has moved",
       Unknown,
       "TS 23.060 6.9.1.2.2",
       "Another SGSN serves the user, or has done so since, so what is kept here is stale."},
  });
};

struct MnrgStates {
  enum class State : std::uint8_t { Cleared, Set };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "MNRG",
      .help = "Mobile not reachable for GPRS: whether the HLR is to hear when the phone is back",
      .clause = "TS 23.040 3.2.6",
      .states = {"cleared", "set"},
      .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Cleared, "phone not reached", Set, "TS 23.040 3.2.6",
       "Somebody has failed to reach the phone, and may be waiting at the HLR."},
      {Set, "phone not reached", kSame, "TS 23.040 3.2.6", "The HLR is to hear of the phone already."},
      {Set, "phone is heard", Cleared, "TS 23.040 10.3", "The phone is back, so the HLR is told with Ready for SM."},
      {Set, "location updated", Cleared, "TS 23.040 3.2.6",
       "The location update tells the HLR all that Ready for SM would."},
      {Set, "user has moved", Cleared, "TS 23.060 6.9.1.2.2",
       "The next location update tells the HLR that the phone is back."},
  });
};

struct PpfStates {
  enum class State : std::uint8_t { Set, Cleared };
  using enum State;

  static constexpr MachineText<State> kText{.name = "PPF",
                                            .help = "Paging proceed flag: whether the phone is worth paging",
                                            .clause = "TS 24.008 4.7.2.2",
                                            .states = {"set", "cleared"},
                                            .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Set, "periodic update missed", Cleared, "TS 24.008 4.7.2.2",
       "A phone that has missed its update is off or out of coverage, and paging it would waste the radio."},
      {Cleared, "phone is heard", Set, "TS 24.008 4.7.2.2", "The phone is back, and can be paged again."},
      {Cleared, "user has moved", Set, "TS 23.060 6.9.1.2.2", "The flag goes with the MM context."},
  });
};

struct LocationStates {
  enum class State : std::uint8_t { Unconfirmed, Confirmed, Stale, HandedOver };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "Location",
      .help = "Whether the HLR has this SGSN on record for the user",
      .clause = "TS 23.060 6.9.1.2.2",
      .states = {"not confirmed", "confirmed", "confirmed before a reset", "handed over"}};
  static constexpr auto kRules = rules<State>({
      {{Unconfirmed, Confirmed, Stale, HandedOver},
       "HLR accepts the update",
       Confirmed,
       "TS 23.060 6.5.3",
       "The HLR has this SGSN on record, and has given it the subscription."},
      {Confirmed, "HLR restarts", Stale, "TS 23.007 5.1", "The HLR may have lost the latest locations."},
      {Stale, "phone is heard", Confirmed, "TS 23.007 5.2.4",
       "The first radio contact after a reset is reported with a location update."},
      {{Confirmed, Stale},
       "contexts given out",
       Unconfirmed,
       "TS 23.060 6.9.1.2.2",
       "Should the phone turn back, the HLR must be told again."},
      {{Unconfirmed, HandedOver}, "contexts given out", kSame, "TS 23.060 6.9.1.2.2", "The new SGSN has asked again."},
      {Unconfirmed, "new SGSN acknowledges", HandedOver, "TS 29.060 7.5.5",
       "The contexts live on at the new SGSN, so they must not be deleted at the GGSN."},
      {HandedOver, "new SGSN acknowledges", kSame, "TS 29.060 7.5.5", "The new SGSN has fetched the contexts again."},
      {{Confirmed, Stale, HandedOver},
       "user has moved",
       Unconfirmed,
       "TS 23.060 6.9.1.2.2",
       "The record goes with the MM context."},
  });
};

struct PagingStates {
  enum class State : std::uint8_t { Idle, Paging };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Paging",
                                            .help = "Finding the cell of a phone in STANDBY",
                                            .clause = "TS 24.008 4.7.9.1",
                                            .states = {"idle", "paging"},
                                            .passing = {Paging}};
  static constexpr auto kRules = rules<State>({
      {Idle, "something to send", Paging, "TS 24.008 4.7.9.1.1",
       "Only the routing area is known, so all its cells call the phone."},
      {Paging, "T3313 expires", kSame, "TS 24.008 4.7.9.1.1", "The phone has not answered, and is paged again."},
      {Paging, "phone answers", Idle, "TS 24.008 4.7.9.1.1",
       "Any frame from the phone shows its cell, so what waits can be sent."},
      {Paging, "no answer", Idle, "TS 24.008 4.7.9.1.1",
       "The last paging has gone unanswered, so what waits has failed."},
      {Paging, "phone leaves", Idle, "TS 24.008 4.7.9.1.1", "The phone is no longer attached here."},
  });
};

}  // namespace pushlab::sgsn
