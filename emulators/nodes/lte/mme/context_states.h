#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab::mme {

struct EmmStates {
  enum class State : std::uint8_t { Deregistered, Securing, Attaching, Registered };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "EMM",
      .help = "Whether a phone is attached",
      .clause = "TS 24.301 5.1.3.4",
      .states = {"DEREGISTERED", "COMMON-PROCEDURE-INITIATED", "awaiting Attach Complete", "REGISTERED"},
      .passing = {Securing, Attaching},
      .marked = {Deregistered, Registered}};
  static constexpr auto kRules = rules<State>({
      {Deregistered, "Attach Request", Securing, "TS 24.301 5.4.3.2",
       "NAS signalling needs a security context before anything else."},
      {Securing, "Security Mode Complete", Attaching, "TS 24.301 5.5.1.2.4",
       "The gateways are asked for the first PDN connection, which the accept will carry."},
      {Securing, "T3460 expires", kSame, "TS 24.301 5.4.3.7", "No answer has come, so the command is sent again."},
      {Attaching, "T3450 expires", kSame, "TS 24.301 5.5.1.2.7", "No answer has come, so the accept is sent again."},
      {Attaching, "Attach Complete", Registered, "TS 24.301 5.5.1.2.4",
       "The phone has its identity and its first bearer."},
      {{Securing, Attaching},
       "S1 connection ends",
       Deregistered,
       "TS 24.301 5.5.1.2.7",
       "The attach has failed or was cut short."},
      {{Securing, Attaching, Registered},
       "phone attaches anew",
       Deregistered,
       "TS 24.301 5.5.1.2.7",
       "A phone that attaches has lost whatever it had."},
      {{Securing, Attaching, Registered},
       "phone detaches",
       Deregistered,
       "TS 24.301 5.5.2.2.2",
       "The phone wants no more service, and its connections go with it."},
      {{Attaching, Registered},
       "no connection left",
       Deregistered,
       "TS 24.301 5.5.2.3.1",
       "A phone cannot stay attached without a PDN connection."},
      {Registered, "implicit detach", Deregistered, "TS 24.301 5.3.5",
       "The phone has missed its periodic update, and counts as gone."},
  });
};

struct PdnStates {
  enum class State : std::uint8_t { None, Creating, Activating, Active, Deleting };
  using enum State;

  static constexpr MachineText<State> kText{.name = "PDN connection",
                                            .help = "A connection to one APN, with its one bearer",
                                            .clause = "TS 24.301 6.1.3.3",
                                            .states = {"none", "creating", "activating", "active", "deleting"},
                                            .passing = {Creating, Activating, Deleting}};
  static constexpr auto kRules = rules<State>({
      {None, "phone asks for it", Creating, "TS 23.401 5.10.2",
       "The MME has chosen the gateways, and asks them for the connection."},
      {Creating, "gateways accept", Activating, "TS 24.301 6.4.1.2",
       "The connection has an address, and its bearer is offered to the phone."},
      {Creating, "not created", None, "TS 24.301 6.5.1.4",
       "The gateways have refused or not answered, so the phone is refused."},
      {Activating, "phone asks again", kSame, "TS 24.301 6.5.1.6",
       "The phone has not had the offer, so it is sent again."},
      {Activating, "phone accepts", Active, "TS 24.301 6.4.1.3", "The downlink can now be opened."},
      {{Activating, Active},
       "released",
       Deleting,
       "TS 23.401 5.10.3",
       "The gateways are told, and the bearer's identity is kept from use until they answer."},
      {Deleting, "gateways have finished", None, "TS 23.401 5.10.3",
       "Whatever the gateways have said, the connection is gone."},
      {{Activating, Active},
       "gateways withdraw it",
       None,
       "TS 23.401 5.4.4.1",
       "The gateways no longer have the connection, so the phone is told."},
      {{Creating, Activating, Active, Deleting},
       "context ends",
       None,
       "TS 23.401 5.3.8",
       "The phone is no longer attached, or the S-GW has lost all its connections."},
  });
};

struct AreaUpdateStates {
  enum class State : std::uint8_t { None, ThenIdle, ThenBearers };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Tracking area update",
                                            .help = "An update that waits for the P-GWs to learn a new Data Off status",
                                            .clause = "TS 24.301 5.5.3.2",
                                            .states = {"none", "under way", "under way, with data to send"},
                                            .passing = {ThenIdle, ThenBearers}};
  static constexpr auto kRules = rules<State>({
      {None, "request", ThenIdle, "TS 24.301 5.5.3.2.2", "The phone only reports, and will go idle again."},
      {None, "request with the active flag", ThenBearers, "TS 24.301 5.5.3.2.2",
       "The phone wants its radio bearers as well."},
      {{ThenIdle, ThenBearers},
       "all are up to date",
       None,
       "TS 24.301 5.5.3.2.4",
       "Every P-GW knows the phone's status, so the update is accepted."},
      {{ThenIdle, ThenBearers}, "phone has gone", None, "TS 24.301 5.5.3.2.7", "There is nobody left to accept."},
  });
};

struct ReportStates {
  enum class State : std::uint8_t { Idle, Reporting };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Data Off report",
                                            .help = "Telling a connection's P-GW of a new status, one report at a time",
                                            .clause = "PS Data Off study 6.2.1.2",
                                            .states = {"idle", "reporting"},
                                            .passing = {Reporting}};
  static constexpr auto kRules = rules<State>({
      {Idle, "status has changed", Reporting, "PS Data Off study 6.2.1.2",
       "Only the P-GW can gate the downlink, so it must know."},
      {Reporting, "P-GW confirms", Idle, "PS Data Off study 6.2.1.2",
       "The status is in force, and a newer one may follow."},
      {Reporting, "connection ends", Idle, "PS Data Off study 6.4.1",
       "A connection that cannot be gated is released, and counts as reporting until it has gone."},
  });
};

struct MmePagingStates {
  enum class State : std::uint8_t { Idle, Paging };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Paging",
                                            .help = "Finding an idle phone",
                                            .clause = "TS 24.301 5.6.2.2",
                                            .states = {"idle", "paging"},
                                            .passing = {Paging}};
  static constexpr auto kRules = rules<State>({
      {Idle, "packet waits", Paging, "TS 23.401 5.3.4.3",
       "The S-GW holds a packet, and only the phone can ask for its bearers."},
      {Paging, "T3413 expires", kSame, "TS 24.301 5.6.2.2", "The phone has not answered, and is paged again."},
      {Paging, "phone answers", Idle, "TS 24.301 5.6.1.4", "The phone is back, so its bearers are set up."},
      {Paging, "no answer", Idle, "TS 24.301 5.6.2.2", "The phone has been paged three times."},
      {Paging, "context ends", Idle, "TS 24.301 5.6.2.2", "The phone is no longer attached."},
  });
};

}  // namespace pushlab::mme
