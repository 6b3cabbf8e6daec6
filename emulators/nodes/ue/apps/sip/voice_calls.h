#pragma once

#include "emulators/codecs/sip/sdp.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/ue/apps/sip/sip_accounts.h"
#include "emulators/transport/sip/calls.h"
#include "emulators/transport/voice_streams.h"

namespace pushlab::ue {

struct CallStates {
  enum class State : std::uint8_t { Idle, Calling, Ringing, Connected };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Call",
                                            .help = "A voice call, as its user sees it",
                                            .clause = "RFC 3261 13",
                                            .states = {"idle", "calling", "ringing", "connected"},
                                            .passing = {Calling, Ringing},
                                            .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Idle, "user dials", Calling, "RFC 3261 13.2.1", "The INVITE offers the streams that Data Off allows."},
      {Idle, "call comes in", Ringing, "RFC 3261 13.3.1.1", "The phone can take the offer, and rings."},
      {Ringing, "user answers", kSame, "RFC 3261 13.3.1.4",
       "The answer is sent, and the call is up once the caller has acknowledged it."},
      {{Calling, Ringing}, "session is set up", Connected, "RFC 3261 13", "Voice flows both ways."},
      {{Calling, Ringing, Connected},
       "call ends",
       Idle,
       "RFC 3261 15",
       "One side has hung up or refused, or the phone has lost its address."},
  });
};

/// One call at a time for each handset, with G.711 voice. Video is negotiated, and never sent.
class VoiceCalls final : private sip::Calls::Listener, private ContextListener {
 public:
  static constexpr TimerSpec kRinging{{.title = "Ringing",
                                       .name = "answer_after",
                                       .fallback = "2s",
                                       .help = "How long a SIP call rings before the user answers",
                                       .least = "0",
                                       .most = "1h"}};
  static std::vector<const Action*> actions();

  VoiceCalls(PacketAccess& access, SipEndpoint& sip, SipAccounts& accounts);

  /// Empty if the handset has no call.
  const char* stateOf(SubscriberId subscriber);

 private:
  using Id = sip::Calls::Id;

  struct Call {
    Id id = 0;
    /// The other end's offer, for a call that has come in.
    std::optional<sdp::Session> offer;
    /// How long the user will talk; zero for as long as the other end does.
    Duration length{};
    Current<CallStates> state;
    /// The ringing, then the talk.
    EventHandle timer;
  };

  void call(SubscriberId subscriber, const Settings& arguments);
  bool invited(Id call, const Flow& flow, const sip::Message& invite) override;
  bool takes(SubscriberId subscriber, const sdp::Media& stream) const;
  void answer(SubscriberId subscriber);
  void established(Id call, const sip::Message& message) override;
  void ended(Id call, unsigned status) override;
  void hangUp(SubscriberId subscriber, const char* reason);
  void forget(SubscriberId subscriber);
  void contextUp(SubscriberId /*subscriber*/) override {}
  void contextDown(SubscriberId subscriber) override;

  PacketAccess& access_;
  Node& node_;
  SipAccounts& accounts_;
  VoiceStreams voice_;
  sip::Calls sessions_;
  Machine<CallStates> machine_{node_};
  Timer ringing_;
  Timer talking_;
  Table<SubscriberId, Call> calls_;
  Table<Id, SubscriberId> owners_;
};

}  // namespace pushlab::ue
