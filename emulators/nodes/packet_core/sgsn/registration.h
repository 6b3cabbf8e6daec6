#pragma once

#include "emulators/codecs/gprs/gmm.h"
#include "emulators/kernel/guarded_request.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/packet_core/sgsn/context_transfer.h"
#include "emulators/nodes/packet_core/sgsn/subscriptions.h"

namespace pushlab::sgsn {

struct RegistrationStates {
  enum class State : std::uint8_t { Idle, Fetching, Updating, Accepting };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "Registration",
      .help = "An attach, or an update from another SGSN",
      .clause = "TS 24.008 4.7.3.1",
      .states = {"idle", "asking the old SGSN", "updating the HLR", "awaiting confirmation"},
      .passing = {Fetching, Updating, Accepting}};
  static constexpr auto kRules = rules<State>({
      {Idle, "attach", Updating, "TS 23.060 6.5.3",
       "The HLR must know which SGSN serves the user, and give it the subscription."},
      {Idle, "attach of a known phone", Accepting, "TS 24.008 4.7.3.1.3",
       "The HLR has this SGSN on record already, so the phone is accepted at once."},
      {Idle, "phone arrives", Fetching, "TS 23.060 6.9.1.2.2",
       "Only the old SGSN knows who the phone is, and which contexts it has."},
      {{Fetching, Updating},
       "request repeated",
       kSame,
       "TS 24.008 4.7.3.1.6",
       "The phone has asked again while other nodes have yet to answer."},
      {Accepting, "request repeated", kSame, "TS 24.008 4.7.3.1.6",
       "The phone has missed the accept, which is sent again."},
      {Fetching, "contexts fetched", Updating, "TS 23.060 6.9.1.2.2",
       "The contexts are here, and the HLR must now learn of the new SGSN."},
      {Fetching, "contexts not fetched", Idle, "TS 24.008 4.7.5.1.4",
       "The phone cannot be identified, so it is told to attach afresh."},
      {Updating, "HLR accepts", Accepting, "TS 24.008 4.7.3.1.3",
       "The phone is registered, and is given a P-TMSI that it must confirm."},
      {Updating, "HLR does not accept", Idle, "TS 24.008 4.7.3.1.4",
       "Without the HLR's word there is no subscription, so the phone is refused."},
      {Accepting, "T3350 expires", kSame, "TS 24.008 4.7.3.1.6",
       "The phone has not confirmed, so the accept is sent again."},
      {Accepting, "phone confirms", Idle, "TS 24.008 4.7.3.1.3", "The phone has its new P-TMSI."},
      {Accepting, "no confirmation", Idle, "TS 24.008 4.7.3.1.6",
       "The phone may have the accept all the same, so it stays attached."},
      {{Fetching, Updating, Accepting},
       "overtaken",
       Idle,
       "TS 24.008 4.7.3.1.6",
       "The phone has detached, begun another procedure, or registered elsewhere."},
  });
};

/// Attach, routing area update and detach (TS 23.060 6.5, 6.6, 6.9.1; TS 24.008 4.7.3 to 4.7.5), without
/// authentication or ciphering.
class Registration {
 public:
  static constexpr TimerSpec kT3350{{.title = "T3350",
                                     .name = "t3350",
                                     .fallback = "6s",
                                     .help = "How long to wait for the phone to confirm a new P-TMSI",
                                     .clause = "TS 24.008 11.2.2"}};

  struct Sessions {
    /// The phone has listed its contexts.
    std::function<void(SubscriberId, gmm::ContextStatus)> listed;
    /// A phone that has come with its contexts can be sent packets.
    std::function<void(SubscriberId)> arrived;
  };

  Registration(Node& node, Mobiles& mobiles, ContextTransfer& transfer, MapService& map, Subscriptions& subscriptions,
               Sessions sessions);

  /// `known` is the subscriber whose MM context the TLLI belongs to, if any.
  void receive(Tlli tlli, std::optional<SubscriberId> known, const gmm::Message& message);
  /// A phone that is not attached here has sent something as if it were.
  void turnAway(Tlli tlli);

 private:
  using Event = EventOf<RegistrationStates>;

  struct Procedure {
    enum class Kind { Attach, Update };

    Kind kind = Kind::Attach;
    std::uint32_t serial = 0;
    /// Of the accept.
    [[no_unique_address]] Guard guard;
    Current<RegistrationStates> state;
  };
  struct Ticket {
    SubscriberId subscriber;
    std::uint32_t serial;
  };

  void on(Tlli tlli, const gmm::AttachRequest& request);
  void on(Tlli tlli, std::optional<SubscriberId> known, const gmm::RoutingAreaUpdateRequest& request);
  void attach(Tlli tlli, Imsi imsi, bool registeredHere);
  void arrive(Tlli tlli, const RoutingArea& oldArea);
  void detach(SubscriberId subscriber, const gmm::UplinkDetachRequest& request);

  /// Returns false, having dealt with it, if the request repeats one that is under way.
  bool isNew(SubscriberId subscriber, Procedure::Kind kind, Tlli tlli);
  Ticket begin(SubscriberId subscriber, Event event, Procedure::Kind kind, Tlli tlli);
  /// Does nothing if no procedure is under way.
  void end(SubscriberId subscriber, Event event);
  bool isCurrent(Ticket ticket);
  void updateLocation(Ticket ticket);
  void accept(SubscriberId subscriber);
  void sendAccept(SubscriberId subscriber, bool isRepeat);
  void reject(SubscriberId subscriber, Event event, gmm::Cause cause, const char* reason);
  void send(SubscriberId subscriber, const gmm::Message& message, Caption caption);
  void sendTo(Tlli tlli, const gmm::Message& message, const char* reason);

  Node& node_;
  Mobiles& mobiles_;
  ContextTransfer& transfer_;
  MapService& map_;
  Sessions sessions_;
  const sccp::Address& hlr_;
  Machine<RegistrationStates> machine_{node_};
  GuardedRequest<SubscriberId> accept_;
  Table<SubscriberId, Procedure> procedures_;
  std::uint32_t lastSerial_ = 0;
};

}  // namespace pushlab::sgsn
