#pragma once

#include "emulators/codecs/gprs/gmm.h"
#include "emulators/kernel/guarded_request.h"
#include "emulators/nodes/common/packet_core/gprs.h"
#include "emulators/nodes/ue/gprs/gmm_states.h"
#include "emulators/nodes/ue/gprs/radio.h"

namespace pushlab::ue {

/// A layer that depends on the handset being attached.
class AttachListener {
 public:
  virtual ~AttachListener() = default;
  virtual void attached(SubscriberId /*subscriber*/) {}
  virtual void detached(SubscriberId /*subscriber*/) {}
  /// The network has given the phone up, and detached() follows.
  virtual void givenUp(SubscriberId /*subscriber*/) {}
  // The two ends compare their contexts in each update (TS 24.008 4.7.5.1.3).
  virtual gmm::ContextStatus contextsOf(SubscriberId /*subscriber*/) { return 0; }
  virtual void networkHas(SubscriberId /*subscriber*/, gmm::ContextStatus /*contexts*/) {}
};

/// GPRS mobility management in the handset (TS 24.008 4.7).
class Mobility final : private Switches::Listener {
 public:
  static constexpr TimerSpec kT3310{{.title = "T3310",
                                     .name = "t3310",
                                     .fallback = "15s",
                                     .help = "How long to wait for an answer to Attach Request",
                                     .clause = "TS 24.008 11.2.2"}};
  static constexpr TimerSpec kT3330{{.title = "T3330",
                                     .name = "t3330",
                                     .fallback = "15s",
                                     .help = "How long to wait for an answer to Routing Area Update Request",
                                     .clause = "TS 24.008 11.2.2"}};
  static constexpr TimerSpec kT3311{{.title = "T3311",
                                     .name = "t3311",
                                     .fallback = "15s",
                                     .help = "The pause after a failed attach or update",
                                     .clause = "TS 24.008 11.2.2"}};
  static constexpr TimerSpec kT3302{{.title = "T3302",
                                     .name = "t3302",
                                     .fallback = "12min",
                                     .help = "The pause after five failures in a row",
                                     .clause = "TS 24.008 11.2.2",
                                     .sort = TimerText::Sort::Background}};
  static SettingList settings() { return {&kT3310, &kT3330, &kT3311, &kT3302}; }
  static std::vector<const Action*> actions();

  Mobility(Node& node, Switches& switches, Radio& radio);

  void addListener(AttachListener& listener) { listeners_.push_back(&listener); }

  bool isAttached(SubscriberId subscriber) const;
  const char* stateName(SubscriberId subscriber) const { return registrations_[raw(subscriber)].state.name(); }
  std::optional<Ptmsi> ptmsi(SubscriberId subscriber) const { return registrations_[raw(subscriber)].ptmsi; }

  void receive(SubscriberId subscriber, ByteView octets);
  void paged(SubscriberId subscriber);
  /// The two ends may differ about the contexts, so traffic must not put off the periodic update that compares them.
  void doubtContexts(SubscriberId subscriber) { of(subscriber).contextsInDoubt = true; }
  /// For the layers above. Nothing is sent unless the handset is registered where it is.
  void send(SubscriberId subscriber, llc::Sapi sapi, ByteView payload, const Caption& caption);

 private:
  using Event = EventOf<GmmStates>;
  using Request = GuardedRequest<SubscriberId>;

  struct Registration {
    /// Its timer is T3310 or T3330, then T3311 or T3302.
    [[no_unique_address]] Guard guard;
    Current<GmmStates> state;
    bool periodicUpdateDue = false;
    /// It fell due out of coverage, so the network may have given the phone up meanwhile.
    bool updateIsOverdue = false;
    /// An update in another area was begun and not finished, so the network may no longer look for the phone here.
    bool areaUpdateDue = false;
    bool contextsInDoubt = false;
    std::uint8_t failures = 0;
    std::optional<Ptmsi> ptmsi;
    RoutingArea area;
    Duration readyTime{};
    Duration updatePeriod{};
    /// READY, then T3312.
    EventHandle idleTimer;
  };

  /// Only the P-TMSI and the routing area, which are on the SIM, are read after a restart.
  struct Stored {
    std::vector<Registration> registrations;
  };

  Registration& of(SubscriberId subscriber) { return registrations_[raw(subscriber)]; }
  void startAttached();
  Request::Steps stepsOfRequest();
  void switchedOn(SubscriberId subscriber) override;
  void switchingOff(SubscriberId subscriber) override;
  void switchedOff(SubscriberId subscriber) override { deregister(subscriber, "switched off"); }
  void coverageChanged(SubscriberId subscriber) override;
  void move(SubscriberId subscriber, const NodeName& sgsn);

  void registerIfDue(SubscriberId subscriber);
  void request(SubscriberId subscriber, bool isRepeat);
  void suspend(SubscriberId subscriber, Event event);
  void fail(SubscriberId subscriber);
  template <typename Accept>
  void accepted(SubscriberId subscriber, GmmStates::State awaiting, const Accept& accept, const gmm::Message& complete);
  void rejected(SubscriberId subscriber, GmmStates::State awaiting, gmm::Cause cause);
  void detachedByNetwork(SubscriberId subscriber, const gmm::DownlinkDetachRequest& request);
  void deregister(SubscriberId subscriber, Event event);

  bool isElsewhere(SubscriberId subscriber) const;
  void assignTlli(SubscriberId subscriber);
  void sendGmm(SubscriberId subscriber, const gmm::Message& message, Caption caption);
  void restartReady(SubscriberId subscriber);
  void enterStandby(SubscriberId subscriber);
  void periodElapsed(SubscriberId subscriber);

  Node& node_;
  const Switches& switches_;
  Radio& radio_;
  Machine<GmmStates> machine_{node_};
  Request attach_;
  Request update_;
  /// A periodic update that is on time does not keep a run going.
  Request periodicUpdate_;
  Timer t3311_;
  Timer t3302_;
  Timer ready_;
  Timer t3312_;
  std::vector<Registration>& registrations_ = node_.stored<Stored>().registrations;
  std::vector<AttachListener*> listeners_;
};

}  // namespace pushlab::ue
