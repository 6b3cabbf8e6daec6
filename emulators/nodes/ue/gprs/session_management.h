#pragma once

#include "emulators/codecs/gprs/sm.h"
#include "emulators/kernel/guarded_request.h"
#include "emulators/kernel/paged_array.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/ue/gprs/mobility.h"

namespace pushlab::ue {

struct SmStates {
  enum class State : std::uint8_t { Inactive, ActivePending, Active, InactivePending };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "SM",
      .help = "A PDP context in the phone, primary or secondary",
      .clause = "TS 24.008 6.1.2.1",
      .states = {"PDP-INACTIVE", "PDP-ACTIVE-PENDING", "PDP-ACTIVE", "PDP-INACTIVE-PENDING"},
      .passing = {ActivePending, InactivePending},
      .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {{Inactive, InactivePending},
       "context wanted",
       ActivePending,
       "TS 24.008 6.1.3.1.1",
       "An application needs an address, or a bearer of its own."},
      {{Inactive, InactivePending},
       "network asks for it",
       ActivePending,
       "TS 24.008 6.1.3.1.2",
       "Somebody wants to reach the phone, and only the phone can open a context."},
      {{ActivePending, Active},
       "network asks for it",
       kSame,
       "TS 24.008 6.1.3.1.5",
       "The phone has asked for that context already."},
      {Active, "network asks anew", Inactive, "TS 24.008 6.1.3.1.5",
       "The network would not ask if it still had this context, so the phone drops it."},
      {ActivePending, "T3380 expires", kSame, "TS 24.008 6.1.3.1.5",
       "No answer has come, so the request is sent again."},
      {ActivePending, "accepted", Active, "TS 24.008 6.1.3.1.1", "The context is up, and packets can flow."},
      {{Active, InactivePending},
       "accepted",
       kSame,
       "TS 24.008 6.1.3.1.1",
       "The accept is a repeat, or comes after the phone has let the context go."},
      {ActivePending, "rejected", Inactive, "TS 24.008 6.1.3.1.3", "The network will not give the context."},
      {{ActivePending, Active},
       "released",
       InactivePending,
       "TS 24.008 6.1.3.4.1",
       "The phone has finished with the context, and tells the network."},
      {InactivePending, "T3390 expires", kSame, "TS 24.008 6.1.3.4.3",
       "No answer has come, so the request is sent again."},
      {InactivePending, "release accepted", Inactive, "TS 24.008 6.1.3.4.1", "The network has ended the context too."},
      {{ActivePending, InactivePending},
       "no answer",
       Inactive,
       "TS 24.008 6.1.3.1.5",
       "The request has been sent five times, and the context is dropped."},
      {{ActivePending, Active, InactivePending},
       "network ends it",
       Inactive,
       "TS 24.008 6.1.3.4.2",
       "The phone drops the context, and says so."},
      {Inactive, "network ends it", kSame, "TS 24.008 8.3.2",
       "The phone has no such context, and an SM Status says so."},
      {Active, "network lacks it", Inactive, "TS 24.008 4.7.5.1.3",
       "The network's list of the phone's contexts leaves this one out."},
      {{ActivePending, Active, InactivePending},
       "ended locally",
       Inactive,
       "TS 24.008 6.1.3.6",
       "The phone is detached, the primary context has gone, or the network says that it has no such context."},
  });
};

/// Session management in the handset (TS 24.008 6.1), for all its PDP contexts. Each NSAPI has an owner, which keeps
/// the records, says what to ask for, and hears what comes of it.
class SessionManagement final : private AttachListener {
 public:
  static constexpr TimerSpec kT3380{{.title = "T3380",
                                     .name = "t3380",
                                     .fallback = "30s",
                                     .help = "How long to wait for an answer to Activate PDP Context Request",
                                     .clause = "TS 24.008 11.2.3"}};
  static constexpr TimerSpec kT3390{{.title = "T3390",
                                     .name = "t3390",
                                     .fallback = "8s",
                                     .help = "How long to wait for Deactivate PDP Context Accept",
                                     .clause = "TS 24.008 11.2.3"}};

  /// The NSAPI of a second primary context.
  static constexpr Nsapi kDataNsapi{7};
  static constexpr std::array kNsapis{gprs::kFirstNsapi, gprs::kSecondaryNsapi, kDataNsapi};

  using Event = EventOf<SmStates>;

  struct Context {
    /// While the context is active, its owner has the use of the timer.
    [[no_unique_address]] Guard guard;
    Current<SmStates> state;
    /// It had a secondary context when its release began.
    bool tearsDown = false;
    /// As the handset sends it.
    l3::TransactionId transaction;
    std::uint16_t nextNpdu = 0;
    IpAddress address;
  };

  class Owner {
   public:
    struct Request {
      sm::Message message;
      const char* reason;
    };

    virtual ~Owner() = default;
    /// Null, or inactive, if the handset has none.
    virtual Context* find(SubscriberId subscriber) = 0;
    virtual Request activation(SubscriberId subscriber) = 0;
    virtual const char* reasonToRelease() const = 0;
    virtual void activated(SubscriberId /*subscriber*/) {}
    virtual void releasing(SubscriberId /*subscriber*/) {}
    /// `byNetwork` is the cause of the network's Deactivate PDP Context Request or of its reject, if that has ended it.
    /// It is NetworkFailure if the network has not answered, or has lost the context.
    virtual void ended(SubscriberId subscriber, SmStates::State before, std::optional<sm::Cause> byNetwork) = 0;
  };

  using InvitationHandler = std::function<void(SubscriberId, l3::TransactionId, const sm::RequestActivation&)>;

  SessionManagement(Node& node, Mobility& mobility);

  void setOwner(Nsapi nsapi, Owner& owner) { owners_[placeOf(nsapi)] = &owner; }
  void onInvitation(InvitationHandler handler) { invited_ = std::move(handler); }
  /// A chart marks only the first context's states.
  Machine<SmStates>& machineOf(Nsapi nsapi) { return nsapi == gprs::kFirstNsapi ? firstMachine_ : otherMachine_; }

  /// Null while it is inactive.
  Context* find(SubscriberId subscriber, Nsapi nsapi);
  /// The owner has made the record.
  void activate(SubscriberId subscriber, Nsapi nsapi) {
    activate(subscriber, nsapi, "context wanted", newTransaction(subscriber));
  }
  void activate(SubscriberId subscriber, Nsapi nsapi, Event event, l3::TransactionId transaction);
  // These two do nothing if there is no context, or it is ending in that way already.
  void release(SubscriberId subscriber, Nsapi nsapi);
  void end(SubscriberId subscriber, Nsapi nsapi, Event event);

  void receive(SubscriberId subscriber, l3::TransactionId transaction, ByteView octets);
  void send(SubscriberId subscriber, const sm::Packet& packet, const char* reason, bool isRepeat = false);

 private:
  /// A subscriber and an NSAPI.
  enum class ContextId : std::uint64_t {};
  using Request = GuardedRequest<ContextId>;

  static std::size_t placeOf(Nsapi nsapi) { return std::size_t{raw(nsapi)} - raw(gprs::kFirstNsapi); }
  static ContextId idOf(SubscriberId subscriber, Nsapi nsapi) {
    return ContextId{std::uint64_t{raw(subscriber)} << 8U | raw(nsapi)};
  }
  static SubscriberId subscriberOf(ContextId id) { return static_cast<SubscriberId>(raw(id) >> 8U); }
  static Nsapi nsapiOf(ContextId id) { return static_cast<Nsapi>(raw(id)); }
  Owner& ownerOf(ContextId id) { return *owners_[placeOf(nsapiOf(id))]; }
  Context& at(ContextId id) { return *ownerOf(id).find(subscriberOf(id)); }
  bool take(ContextId id, Event event) { return machineOf(nsapiOf(id)).take(at(id).state, event); }

  gmm::ContextStatus contextsOf(SubscriberId subscriber) override;
  void networkHas(SubscriberId subscriber, gmm::ContextStatus contexts) override;
  Request::Steps stepsOf(Event expiry);
  std::optional<ContextId> holderOf(SubscriberId subscriber, l3::TransactionId transaction);
  l3::TransactionId newTransaction(SubscriberId subscriber);
  void request(ContextId id, bool isRepeat);
  void accepted(ContextId id, const std::optional<PdpAddress>& address);
  void end(ContextId id, Event event, std::optional<sm::Cause> byNetwork = std::nullopt, bool acknowledges = false);

  Mobility& mobility_;
  Machine<SmStates> firstMachine_;
  Machine<SmStates> otherMachine_;
  Request activation_;
  Request deactivation_;
  std::array<Owner*, 3> owners_{};
  InvitationHandler invited_;
  PagedArray<std::uint8_t> lastTransactions_;
};

}  // namespace pushlab::ue
