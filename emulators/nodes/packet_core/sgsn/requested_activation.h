#pragma once

#include "emulators/kernel/guarded_request.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/packet_core/sgsn/ggsn_selection.h"
#include "emulators/nodes/packet_core/sgsn/pdp_contexts.h"
#include "emulators/transport/gtp_endpoint.h"

namespace pushlab::sgsn {

struct InvitationStates {
  enum class State : std::uint8_t { Idle, Reaching, Invited };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Requested activation",
                                            .help = "Asking a phone to open the context that a GGSN wants",
                                            .clause = "TS 23.060 9.2.2.2",
                                            .states = {"idle", "finding the phone", "awaiting the phone"},
                                            .passing = {Reaching, Invited}};
  static constexpr auto kRules = rules<State>({
      {Idle, "GGSN notifies", Reaching, "TS 29.060 7.3.8",
       "The phone is attached, so the SGSN agrees to ask it, and first needs its cell."},
      {{Reaching, Invited}, "GGSN notifies", kSame, "TS 29.060 7.3.8", "The phone is being asked already."},
      {Reaching, "phone is reached", Invited, "TS 24.008 6.1.3.1.2",
       "Only the phone can open a context, so it is asked to."},
      {Reaching, "paging fails", Idle, "TS 29.060 7.3.10", "The phone cannot be found, and the GGSN is told."},
      {Invited, "T3385 expires", Reaching, "TS 24.008 6.1.3.1.5", "The phone has not acted, and is to be asked again."},
      {Invited, "phone asks for the context", Idle, "TS 24.008 6.1.3.1.2",
       "From here on it is an ordinary activation."},
      {Invited, "phone refuses", Idle, "TS 24.008 6.1.3.1.4",
       "The phone will not open the context, and the GGSN is told."},
      {Invited, "no answer", Idle, "TS 24.008 6.1.3.1.5", "The phone has been asked five times, and the GGSN is told."},
      {{Reaching, Invited},
       "phone leaves",
       Idle,
       "TS 29.060 7.3.10",
       "The phone is no longer attached here, and the GGSN is told."},
  });
};

/// Network-requested PDP context activation, SGSN side (TS 23.060 9.2.2.2, TS 24.008 6.1.3.1.2).
class RequestedActivation final : public DetachListener {
 public:
  static constexpr TimerSpec kT3385{{.title = "T3385",
                                     .name = "t3385",
                                     .fallback = "8s",
                                     .help = "How long to wait for the phone to act on Request PDP Context Activation",
                                     .clause = "TS 24.008 11.2.3"}};

  static constexpr Setting<bool> kTakesNull{{.name = "null_address",
                                             .help = "Accept a PDU Notification Request that has no address",
                                             .fallback = "on",
                                             .clause = "TR 23.974 table 7.2.1, B.8"}};

  RequestedActivation(Node& node, Mobiles& mobiles, PdpContexts& contexts, Subscriptions& subscriptions,
                      GtpEndpoint& gtp);

  /// The phone has asked for a context, whether because it was invited or not.
  Offer answered(SubscriberId subscriber, const Apn& apn);
  void refused(SubscriberId subscriber, l3::TransactionId transaction);
  void detached(SubscriberId subscriber, Cause cause) override;

 private:
  struct Invitation {
    TunnelEnd requester;
    PdpAddress address;
    Apn apn;
    l3::TransactionId transaction;
    Current<InvitationStates> state;
    Guard guard;
  };

  void on(const GtpEndpoint::Exchange& exchange, const gtp::PduNotificationRequest& request);
  void reach(SubscriberId subscriber);
  void invite(SubscriberId subscriber, bool isRepeat);
  void giveUp(SubscriberId subscriber, EventOf<InvitationStates> event,
              gtp::Cause cause = gtp::Cause::MsNotGprsResponding);

  Mobiles& mobiles_;
  PdpContexts& contexts_;
  GtpEndpoint& gtp_;
  Subscriptions& subscriptions_;
  const bool& takesNull_;
  Machine<InvitationStates> machine_;
  GuardedRequest<SubscriberId> request_;
  Table<SubscriberId, Invitation> invitations_;
};

}  // namespace pushlab::sgsn
