#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/users/subscription.h"
#include "emulators/nodes/push/proxy/bearers/wsp_sessions.h"
#include "emulators/transport/sip/calls.h"

namespace pushlab::proxy {

struct SessionPushStates {
  enum class State : std::uint8_t { None, Inviting, Pushing };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Push session",
                                            .help = "A push that goes in a SIP session of its own",
                                            .clause = "TR 23.974 7.6.1",
                                            .states = {"none", "inviting", "pushing"},
                                            .passing = {Inviting, Pushing}};
  static constexpr auto kRules = rules<State>({
      {None, "push to send", Inviting, "TR 23.974 7.6.1", "The phone's answer will give the address to push to."},
      {Inviting, "session set up", Pushing, "TR 23.974 7.6.1",
       "The push is always a confirmed one, because the BYE must not overtake it."},
      {{Inviting, Pushing},
       "finished",
       None,
       "TR 23.974 7.6.1",
       "The push is confirmed or has failed, so the proxy ends the session."},
      {{Inviting, Pushing},
       "session ends",
       None,
       "TR 23.974 7.6.1",
       "The address is the proxy's to use only while the session lasts."},
  });
};

/// Invites a phone to a session, pushes to the address in its answer, and ends the session (TR 23.974 7.6.1).
class SessionPush final : private sip::Calls::Listener {
 public:
  enum class Class { Conversational, Streaming, Interactive, Background };
  static constexpr Setting<Class> kClass{{.name = "session_class",
                                          .help = "The traffic class that the offer of a push session asks for",
                                          .fallback = "interactive",
                                          .clause = "TR 23.974 7.6.9",
                                          .choices = "conversational|streaming|interactive|background"}};
  static constexpr Setting<std::int64_t> kBandwidth{{.name = "session_bandwidth",
                                                     .help = "The kbit/s that the offer of a push session asks for",
                                                     .fallback = "64",
                                                     .clause = "TR 23.974 7.6.9",
                                                     .least = "1",
                                                     .most = "8640"}};

  /// Gets 200 once the phone has confirmed the push, the status of a refusal, or 408.
  using Completion = std::function<void(unsigned status)>;

  SessionPush(SipEndpoint& sip, WspSessions& wsp);

  /// `invite` lacks only its offer.
  void push(Msisdn user, const Flow& flow, sip::Message invite, std::shared_ptr<const Content> content,
            Completion done);

 private:
  using Id = sip::Calls::Id;

  struct Session {
    IpAddress own;
    std::shared_ptr<const Content> content;
    Completion done;
    Current<SessionPushStates> state;
    /// Of WTP, while pushing.
    std::uint64_t transaction = 0;
  };

  void established(Id call, const sip::Message& message) override;
  void ended(Id call, unsigned status) override;
  void finish(Id call, unsigned status, const char* reason);

  Node& node_;
  WspSessions& wsp_;
  ByGroup<IpVersion> types_;
  Machine<SessionPushStates> machine_{node_};
  sip::Calls calls_;
  Table<Id, Session> sessions_;
};

}  // namespace pushlab::proxy
