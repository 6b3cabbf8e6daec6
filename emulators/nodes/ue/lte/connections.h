#pragma once

#include <deque>

#include "emulators/kernel/guarded_request.h"
#include "emulators/nodes/ue/access/data_off.h"
#include "emulators/nodes/ue/lte/esm_states.h"
#include "emulators/nodes/ue/lte/mobility.h"

namespace pushlab::ue::lte {

/// EPS session management in the handset (TS 24.301 6). It keeps a list of the APNs that the phone wants, and brings
/// the PDN connections into line with it, one procedure at a time.
class Connections final : public SessionLayer {
 public:
  static SettingList settings();
  static std::vector<const Action*> actions();

  /// Hears that a connection is up, that it is down, or that it cannot be had for now.
  using Listener = std::function<void(SubscriberId, const Apn&, bool isUp)>;

  Connections(Node& node, BaseStation& station, Mobility& mobility, DataOff& dataOff);

  void addListener(Listener listener) { listeners_.push_back(std::move(listener)); }
  void onSwitchOn(std::function<void(SubscriberId)> handler) { onSwitchOn_ = std::move(handler); }

  /// The subscription's, which an attach opens.
  const Apn& defaultApn(SubscriberId subscriber) const { return node_.subscribers().groupOf(subscriber).apn; }
  /// Empty unless the connection is up.
  IpAddress addressOf(SubscriberId subscriber, const Apn& apn) const;
  /// Empty if no connection has the bearer.
  Apn apnOf(SubscriberId subscriber, eps::Ebi bearer) const;
  const char* stateName(SubscriberId subscriber, const Apn& apn) const;

  /// Returns false if the connection is not up, and is not about to be tried for.
  bool open(SubscriberId subscriber, const Apn& apn);
  void release(SubscriberId subscriber, const Apn& apn);
  /// An idle phone holds the packet while it asks for service.
  void send(SubscriberId subscriber, const Apn& apn, ByteView packet, const Caption& caption);

  bool wantsConnection(SubscriberId subscriber) override;
  bool hasWork(SubscriberId subscriber) override;
  nas::BearerStatus bearers(SubscriberId subscriber) override;
  void switchedOn(SubscriberId subscriber) override;
  nas::Esm firstRequest(SubscriberId subscriber) override;
  void firstActivation(SubscriberId subscriber, const nas::Esm& request) override;
  void receive(SubscriberId subscriber, const nas::Esm& message) override;
  void proceed(SubscriberId subscriber) override;
  void keepOnly(SubscriberId subscriber, nas::BearerStatus bearers) override;
  void stall(SubscriberId subscriber, Setback setback) override;

 private:
  using Request = GuardedRequest<SubscriberId>;

  struct Connection {
    Apn apn;
    Current<WishStates> wish;
    Current<BearerStates> state;
    eps::Ebi bearer = eps::Ebi::None;
    IpAddress address;
    /// How many pauses there have been since it was last up.
    std::uint8_t pauses = 0;
    EventHandle pause;

    bool exists() const { return state != BearerStates::Inactive; }
    bool isUp() const { return state == BearerStates::Active; }
    bool needsOpening() const { return wish == WishStates::Wanted && !exists(); }
    bool needsClosing() const { return state == BearerStates::Closing; }
  };
  struct Packet {
    eps::Ebi bearer;
    Bytes octets;
    Caption caption;
  };
  struct Phone {
    /// They never move or go, as a listener may add one while another is in hand.
    std::deque<Connection> connections;
    std::vector<Packet> waiting;
    /// The connection that a procedure is about, if one is under way.
    Connection* subject = nullptr;
    std::uint8_t transaction = 0;
    Current<TransactionStates> procedure;
    Guard guard;
  };

  const Connection* find(SubscriberId subscriber, const Apn& apn) const;
  Connection& entryFor(SubscriberId subscriber, const Apn& apn);
  Connection* nextSubject(SubscriberId subscriber);
  std::uint8_t newTransaction(SubscriberId subscriber);
  Request::Steps stepsOfRequest();
  void request(SubscriberId subscriber, bool isRepeat);
  void retry(Connection& connection);
  void finish(SubscriberId subscriber);
  void giveUp(SubscriberId subscriber, Connection& connection, Setback setback);
  void holdOff(SubscriberId subscriber, Connection& connection, Setback setback);
  void endPause(std::uint64_t key);
  void activate(SubscriberId subscriber, Connection& connection, const nas::Esm& request);
  void deactivated(SubscriberId subscriber, const nas::Esm& request);
  void end(SubscriberId subscriber, Connection& connection, EventOf<BearerStates> event);
  void report(SubscriberId subscriber, const Connection& connection);

  Node& node_;
  BaseStation& station_;
  Mobility& mobility_;
  DataOff& dataOff_;
  Machine<BearerStates> bearers_{node_};
  Machine<TransactionStates> procedures_{node_};
  Machine<WishStates> wishes_{node_};
  Request connect_;
  Request disconnect_;
  Timer pause_;
  mutable Table<SubscriberId, Phone> phones_;
  std::vector<Listener> listeners_;
  std::function<void(SubscriberId)> onSwitchOn_;
};

}  // namespace pushlab::ue::lte
