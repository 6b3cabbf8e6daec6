#pragma once

#include <absl/container/inlined_vector.h>

#include "emulators/kernel/guarded_request.h"
#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/packet_core/sgsn/mobile_states.h"
#include "emulators/transport/gb_link.h"
#include "emulators/transport/host.h"
#include "emulators/transport/map_service.h"

namespace pushlab::sgsn {

/// TS 23.060 6.1.1, 13.2.
struct MmContext {
  Current<MmStates> state;
  Current<MnrgStates> mnrg;
  Current<PpfStates> ppf;
  Current<LocationStates> location;
  std::uint8_t lastTransaction = 0;
  std::uint8_t contextsMade = 0;
  LlcSender llc;
  /// One bit for each NSAPI that has a PDP context.
  std::uint16_t nsapis = 0;
  /// The one that the phone last used.
  Tlli tlli{};
  Msisdn msisdn;
  Apn subscribedApn;
  /// READY, mobile reachable or implicit detach, by state.
  EventHandle timer;

  bool attached() const { return state == MmStates::Standby || state == MmStates::Ready; }
  bool mayBePaged() const { return ppf == PpfStates::Set; }
  bool isConfirmedByHlr() const { return location == LocationStates::Confirmed || location == LocationStates::Stale; }
};

/// A procedure that must let go of a phone when it is no longer attached here.
class DetachListener {
 public:
  /// A user who has moved away has left the PDP contexts behind; one who is handed over has taken them along.
  enum class Cause { Detached, MovedAway, HandedOver };

  virtual ~DetachListener() = default;
  virtual void detached(SubscriberId subscriber, Cause cause) = 0;
};

/// The MM contexts and their states, and the way to a phone over Gb, with paging where that is needed.
class Mobiles {
 public:
  static constexpr TimerSpec kMobileReachable{
      {.title = "Mobile reachable",
       .name = "mobile_reachable",
       .fallback = "58min",
       .help = "How long a phone may stay silent in STANDBY before paging stops; keep it above t3312",
       .clause = "TS 24.008 4.7.2.2",
       .sort = TimerText::Sort::Background}};
  static constexpr TimerSpec kImplicitDetach{{.title = "Implicit detach",
                                              .name = "implicit_detach",
                                              .fallback = "4min",
                                              .help = "How long after that the phone counts as detached",
                                              .clause = "TS 23.060 6.2.3",
                                              .sort = TimerText::Sort::Background}};
  static constexpr TimerSpec kPaging{{.title = "T3313",
                                      .name = "t3313",
                                      .fallback = "5s",
                                      .help = "How long to wait for an answer to paging",
                                      .clause = "TS 24.008 4.7.9.1"}};
  static constexpr Setting<std::int64_t> kPagingAttempts{
      {.name = "paging_attempts",
       .help = "How many times a phone is paged before it counts as absent",
       .fallback = "3",
       .least = "1",
       .most = "20"}};
  static SettingList settings() {
    return {&gprs::kReady, &gprs::kPeriodicUpdate, &kMobileReachable, &kImplicitDetach, &kPaging, &kPagingAttempts};
  }

  /// Room for the fragments of the longest IP packet, twice over.
  static constexpr std::size_t kMaxWaitersForAPhone = 100;

  /// Gets false if the phone could not be reached.
  using Waiter = std::function<void(bool reached)>;

  Mobiles(Host& host, GbLink& gb, MapService& map);

  void addListener(DetachListener& listener) { listeners_.push_back(&listener); }

  MmContext& operator[](SubscriberId subscriber) { return contexts_[raw(subscriber)]; }
  /// The subscriber, if this SGSN has an MM context for the identity.
  std::optional<SubscriberId> find(Imsi imsi);
  std::optional<SubscriberId> find(Ptmsi ptmsi);

  RoutingArea area() const { return NetworkPlan::routingAreaOf(host_.id()); }
  Ptmsi ptmsiOf(SubscriberId subscriber) const { return ptmsiFor(host_.id(), subscriber); }
  /// The values that the phones are told, which a GPRS timer element rounds.
  Duration readyTime() const { return readyTime_; }
  Duration updatePeriod() const { return updatePeriod_; }

  /// An attach or a change of SGSN has been accepted.
  void admit(SubscriberId subscriber);
  /// An attached phone has sent a frame.
  void heard(SubscriberId subscriber, Tlli tlli);
  void lostContact(SubscriberId subscriber) { enterStandby(subscriber, "radio contact lost"); }
  /// Ends all that the phone has here, whether it is attached or not.
  void detach(SubscriberId subscriber, EventOf<MmStates> event);
  /// The same for a phone that has not been admitted.
  void release(SubscriberId subscriber) { leave(subscriber, DetachListener::Cause::Detached); }
  void confirmedByHlr(SubscriberId subscriber);
  /// Another SGSN has asked for the contexts, and then acknowledged them.
  void givenOut(SubscriberId subscriber);
  void handedOver(SubscriberId subscriber);
  /// Drops the MM context, because the user is now served elsewhere.
  void forget(SubscriberId subscriber);
  void setMnrg(SubscriberId subscriber);

  /// Calls `waiter` at once if the phone is READY or cannot be paged, and otherwise when paging ends.
  void reach(SubscriberId subscriber, Waiter waiter);
  void send(SubscriberId subscriber, llc::Sapi sapi, ByteView payload, const Caption& caption);
  /// For a phone that is not known.
  void sendTo(Tlli tlli, ByteView gmmMessage, const Caption& caption);

 private:
  struct Paging {
    absl::InlinedVector<Waiter, 1> waiters;
    Guard guard;
  };

  void makeReady(SubscriberId subscriber, EventOf<MmStates> event);
  void hlrWasReset();
  void confirmLocation(SubscriberId subscriber);
  void enterStandby(SubscriberId subscriber, EventOf<MmStates> event);
  void stopPaging(SubscriberId subscriber);
  void leave(SubscriberId subscriber, DetachListener::Cause cause);
  void page(SubscriberId subscriber, bool isRepeat);
  void endPaging(SubscriberId subscriber, EventOf<PagingStates> event, bool reached);
  void describe();

  Host& host_;
  GbLink& gb_;
  MapService& map_;
  const sccp::Address& hlr_;
  Flow radioSide_;
  const Duration& readyTime_;
  const Duration& updatePeriod_;
  Machine<MmStates> mm_{host_};
  Machine<MnrgStates> mnrg_{host_};
  Machine<PpfStates> ppf_{host_};
  Machine<LocationStates> locations_{host_};
  Machine<PagingStates> paging_{host_};
  Timer ready_;
  Timer mobileReachable_;
  Timer implicitDetach_;
  GuardedRequest<SubscriberId> pagingRequest_;
  PagedArray<MmContext> contexts_;
  Table<SubscriberId, Paging> pagings_;
  std::vector<DetachListener*> listeners_;
};

}  // namespace pushlab::sgsn
