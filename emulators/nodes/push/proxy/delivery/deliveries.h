#pragma once

#include <functional>
#include <vector>
#include "emulators/nodes/common/messaging/sms_sender.h"
#include "emulators/nodes/push/proxy/bearers/http_push.h"
#include "emulators/nodes/push/proxy/bearers/wsp_sessions.h"
#include "emulators/nodes/push/proxy/delivery/delivery_states.h"
#include "emulators/nodes/push/proxy/delivery/subscriptions.h"
#include "emulators/nodes/push/proxy/model/deadlines.h"
#include "emulators/nodes/push/proxy/model/priority_queue.h"
#include "emulators/nodes/push/proxy/model/push_store.h"
#include "emulators/nodes/push/proxy/reaching/network_side.h"
#include "emulators/nodes/push/proxy/sip/sip_push.h"

namespace pushlab::proxy {

/// The push engine: takes a push to each recipient, by IP if it can, by SMS if it may, or later (TR 23.974 7.2.2.2,
/// 7.5.7 to 7.5.9).
class Deliveries final : private AddressCache::Listener {
 public:
  static constexpr Setting<double> kRate{{.name = "push_rate",
                                          .help = "How many deliveries it starts in a second; 0 for no limit",
                                          .fallback = "10000",
                                          .least = "0",
                                          .most = "1000000"}};
  static constexpr Setting<std::int64_t> kSmsParts{
      {.name = "sms_parts",
       .help =
           "The most short messages that may carry a push. A longer one is stored, and the phone is called in by SMS",
       .fallback = "255",
       .clause = "TR 23.974 7.5.9",
       .least = "0",
       .most = "255"}};
  static constexpr Setting<pap::Priority> kSmsPriority{
      {.name = "sms_priority",
       .help = "The least priority that is worth an SMS to a user who cannot be reached by IP",
       .fallback = "low",
       .clause = "TR 23.974 7.5.7",
       .choices = "low|medium|high"}};
  static constexpr Setting<bool> kWaitsForUser{
      {.name = "wait_for_user",
       .help = "Store a push for an absent user, and have the GGSN say when they are back",
       .fallback = "off",
       .clause = "TR 23.974 6.4.1.1, 7.2.6"}};
  static SettingList settings() {
    return joined({{&kRate, &kSmsParts, &kSmsPriority, &kWaitsForUser, &Deadlines::kValidity, &PushStore::kRetry},
                   SmsSender::settings(),
                   SipPush::settings()});
  }

  using Handler = std::function<void(const SharedPush&, Msisdn, const Outcome&)>;

  /// A delivery that has not finished.
  struct Pending {
    std::uint64_t serial = 0;
    Msisdn recipient;
    const char* state = "";
    /// False once the push has left the proxy.
    bool canBeStopped = false;
  };

  Deliveries(TcpStack& tcp, NetworkSide& network, const Terminals& terminals, Subscriptions& subscriptions,
             WspSessions& sessions, HttpPush& http, Handler onOutcome);

  void start(const SharedPush& push, const std::vector<Msisdn>& recipients);
  std::vector<Pending> pendingOf(const Push& push);
  /// Only for one that can be stopped.
  void stop(std::uint64_t serial, const Outcome& outcome);
  /// The user has got in touch, so whatever is stored can go.
  void present(Msisdn user) { store_.release(user); }

 private:
  using Event = EventOf<DeliveryStates>;

  struct Delivery {
    SharedPush push;
    Msisdn recipient;
    Current<DeliveryStates> state;
    std::uint8_t triggers = 0;
  };
  struct Stored {
    Table<std::uint64_t, Delivery> deliveries;
    std::uint64_t lastSerial = 0;
  };

  Delivery& take(std::uint64_t serial, Event event);
  void enqueue(std::uint64_t serial, Event event);
  void enqueueAll(std::vector<std::uint64_t> serials, Event event);
  void attempt(std::uint64_t serial);
  void send(std::uint64_t serial, IpAddress address);
  void sendBySip(std::uint64_t serial);
  void sendConfirmed(std::uint64_t serial);
  void sendBySms(std::uint64_t serial, ByteView pdu, const char* reason);
  void fallBack(std::uint64_t serial, Obstacle obstacle);
  void store(std::uint64_t serial, bool mayTrigger);
  void finish(std::uint64_t serial, const Outcome& outcome);
  std::shared_ptr<const Content> contentOf(const Delivery& delivery) const;
  void fallDue(const SharedPush& push);
  void expire(const SharedPush& push);
  void resume();
  void describe();
  void bound(Msisdn user, IpAddress /*address*/) override { present(user); }

  Node& node_;
  NetworkSide& network_;
  Locator& locator_;
  UserDirectory& directory_;
  const Terminals& terminals_;
  Subscriptions& subscriptions_;
  WspSessions& sessions_;
  HttpPush& http_;
  Handler onOutcome_;
  const std::int64_t& smsParts_ = node_.live(kSmsParts);
  const pap::Priority& smsPriority_ = node_.live(kSmsPriority);
  const bool& waitsForUser_ = node_.live(kWaitsForUser);
  Machine<DeliveryStates> machine_{node_};
  SipPush sip_;
  SmsSender sms_;
  PushStore store_;
  Deadlines deadlines_;
  PriorityQueue queue_;
  Gauge& waitingOctets_ = node_.gauge("waiting_octets");
  Table<std::uint64_t, Delivery>& deliveries_ = node_.stored<Stored>().deliveries;
  std::uint64_t& lastSerial_ = node_.stored<Stored>().lastSerial;
};

}  // namespace pushlab::proxy
