#pragma once

#include "emulators/nodes/ue/apps/sip/sip_accounts.h"

namespace pushlab::ue {

struct ReconnectionStates {
  enum class State : std::uint8_t { None, Pausing, Asking };
  using enum State;

  static constexpr MachineText<State> kText{.name = "SIP reconnection",
                                            .help = "A user agent that has lost its connection",
                                            .clause = "TR 23.974 7.6.2",
                                            .states = {"none", "pausing", "asking"}};
  static constexpr auto kRules = rules<State>({
      {{None, Asking},
       "no connection",
       Pausing,
       "TR 23.974 7.6.2",
       "Nobody can reach the phone without one, so it will ask again, after a pause that grows."},
      {Pausing, "pause ends", Asking, "TR 23.974 7.6.2", "The phone asks for a connection."},
      {{Pausing, Asking}, "connection is up", None, "TR 23.974 7.6.2", "The phone can register again."},
      {Pausing, "not tried", None, "TR 23.974 7.6.2", "The phone has left SIP, or has tried often enough."},
  });
};

/// Opens the connection for SIP again when it is lost or refused, since a push needs it to be there already.
class Reconnector final : private ContextListener {
 public:
  static constexpr TimerSpec kPause{
      {.title = "SIP reconnection",
       .name = "sip_reconnect",
       .fallback = "0",
       .help = "The first of eight doubling pauses before a SIP phone with no connection asks for one; 0 for never",
       .clause = "TR 23.974 7.6.2",
       .sort = TimerText::Sort::Background,
       .least = "0",
       .most = "1h"}};

  Reconnector(PacketAccess& access, SipAccounts& accounts);

 private:
  struct Attempt {
    Current<ReconnectionStates> state;
    std::uint8_t pauses = 0;
    EventHandle timer;
  };

  void contextUp(SubscriberId subscriber) override;
  void contextDown(SubscriberId subscriber) override;
  void ask(SubscriberId subscriber);

  PacketAccess& access_;
  SipAccounts& accounts_;
  Machine<ReconnectionStates> machine_{access_.ip().node()};
  Timer pause_;
  Table<SubscriberId, Attempt> attempts_;
};

}  // namespace pushlab::ue
