#pragma once

#include "emulators/nodes/ue/access/data_off.h"
#include "emulators/nodes/ue/access/switches.h"
#include "emulators/nodes/ue/lte/base_station.h"
#include "emulators/nodes/ue/lte/emm_states.h"

namespace pushlab::ue::lte {

/// How long a connection cannot be had.
enum class Setback : std::uint8_t {
  /// Until the phone has service, which mobility management sees to.
  NoService,
  /// Asking again after a pause may succeed.
  Passing,
  /// For as long as data is off. If it is on, the network was behind the times.
  DataOff,
  Lasting,
};

/// Session management, as mobility management needs it.
class SessionLayer {
 public:
  virtual ~SessionLayer() = default;

  virtual bool wantsConnection(SubscriberId subscriber) = 0;
  /// Whether it has a message or a packet to send.
  virtual bool hasWork(SubscriberId subscriber) = 0;
  virtual nas::BearerStatus bearers(SubscriberId subscriber) = 0;

  virtual void switchedOn(SubscriberId subscriber) = 0;
  /// The request that travels with an attach, and what the network then offers.
  virtual nas::Esm firstRequest(SubscriberId subscriber) = 0;
  virtual void firstActivation(SubscriberId subscriber, const nas::Esm& request) = 0;
  virtual void receive(SubscriberId subscriber, const nas::Esm& message) = 0;
  /// The phone has its radio bearers.
  virtual void proceed(SubscriberId subscriber) = 0;
  /// The network has no others.
  virtual void keepOnly(SubscriberId subscriber, nas::BearerStatus bearers) = 0;
  /// Nothing can be sent for now.
  virtual void stall(SubscriberId subscriber, Setback setback) = 0;
};

/// EPS mobility management in the handset (TS 24.301 5).
class Mobility final : private Switches::Listener {
 public:
  static SettingList settings();

  Mobility(Node& node, Switches& switches, BaseStation& station, DataOff& dataOff);
  void setSessions(SessionLayer& sessions) { sessions_ = &sessions; }

  bool isAttached(SubscriberId subscriber) const;
  /// Whether the phone has service, or is about to try for it.
  bool isInService(SubscriberId subscriber) const;
  /// Whether the MME has said that it does its part of Data Off.
  bool networkSupportsDataOff(SubscriberId subscriber) const { return of(subscriber).networkSupportsDataOff; }
  const char* stateName(SubscriberId subscriber) const { return of(subscriber).state.name(); }
  std::optional<eps::MTmsi> tmsi(SubscriberId subscriber) const { return of(subscriber).tmsi; }

  /// Something has changed. Whatever it calls for begins once the present event is over, so that no procedure starts
  /// in the middle of another's step.
  void review(SubscriberId subscriber);
  /// The phone has dropped a connection without the network's word.
  void reportBearers(SubscriberId subscriber);
  void send(SubscriberId subscriber, const nas::Message& message, const char* reason, bool isRepeat = false);

  // From the base station.
  void receive(SubscriberId subscriber, ByteView octets);
  void established(SubscriberId subscriber, nas::BearerStatus bearers);
  void released(SubscriberId subscriber, bool failed);
  void paged(eps::MTmsi tmsi);

 private:
  using Event = EventOf<EmmStates>;

  /// Why a tracking area update is due. Each outranks those before it.
  enum class Update : std::uint8_t { None, Periodic, Recovery, DataOff };

  struct Registration {
    Current<EmmStates> state;
    bool isSecured = false;
    bool isPaged = false;
    bool networkSupportsDataOff = false;
    Update due = Update::None;
    Update underWay = Update::None;
    std::uint8_t failures = 0;
    std::uint8_t detachRequests = 0;
    /// The low octet of the uplink NAS COUNT.
    std::uint8_t count = 0;
    std::optional<eps::MTmsi> tmsi;
    Duration updatePeriod{};
    /// The guard of the procedure that the state names, or the pause after its failure.
    EventHandle procedureTimer;
    EventHandle periodicTimer;
    EventHandle review;
  };

  Registration& of(SubscriberId subscriber) const { return registrations_[raw(subscriber)]; }
  void take(SubscriberId subscriber, Event event);
  void switchedOn(SubscriberId subscriber) override;
  void switchingOff(SubscriberId subscriber) override;
  void switchedOff(SubscriberId subscriber) override;
  void coverageChanged(SubscriberId subscriber) override;
  /// The constructor has seen to it.
  void restarted(SubscriberId /*subscriber*/) override {}
  void needUpdate(SubscriberId subscriber, Update why);
  void endPause(SubscriberId subscriber);

  void advance(SubscriberId subscriber);
  void attach(SubscriberId subscriber);
  void update(SubscriberId subscriber);
  void requestService(SubscriberId subscriber);
  void detach(SubscriberId subscriber);
  void repeatDetach(SubscriberId subscriber);
  void requestDetach(SubscriberId subscriber);

  void on(SubscriberId subscriber, const nas::Emm& message);
  void completeAttach(SubscriberId subscriber, eps::Ebi bearer, bool isRepeat);
  void accepted(SubscriberId subscriber, const nas::Emm& accept);
  void attachRejected(SubscriberId subscriber, const nas::Emm& reject);
  void rejected(SubscriberId subscriber, nas::EmmCause cause);
  void timeOut(SubscriberId subscriber);
  void suspend(SubscriberId subscriber);
  void fail(SubscriberId subscriber);
  void deregister(SubscriberId subscriber, Event event);
  void becomeIdle(SubscriberId subscriber);

  Node& node_;
  const Switches& switches_;
  BaseStation& station_;
  DataOff& dataOff_;
  SessionLayer* sessions_ = nullptr;
  Machine<EmmStates> machine_{node_};
  Timer t3410_;
  Timer t3430_;
  Timer t3417_;
  Timer t3421_;
  Timer t3411_;
  Timer t3402_;
  Timer t3412_;
  Timer review_;
  /// Looking at a record makes it.
  mutable PagedArray<Registration> registrations_;
  Table<eps::MTmsi, SubscriberId> holders_;
};

}  // namespace pushlab::ue::lte
