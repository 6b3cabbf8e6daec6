#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/transport/sip/dialog.h"
#include "emulators/transport/sip/sip_endpoint.h"

namespace pushlab::sip {

struct SubscriptionStates {
  enum class State : std::uint8_t { None, Asking, Active, Lapsing };
  using enum State;

  static constexpr MachineText<State> kText{.name = "SIP subscription",
                                            .help = "A watcher's subscription",
                                            .clause = "RFC 3265 3.1.4",
                                            .states = {"none", "asking", "active", "left to lapse"},
                                            .passing = {Asking}};
  static constexpr auto kRules = rules<State>({
      {None, "subscribe", Asking, "RFC 3265 3.1.4.1", "The watcher wants to be told of each change."},
      {{Asking, Active, Lapsing},
       "subscribe",
       Asking,
       "RFC 3265 3.1.4.2",
       "The subscription is renewed, which also brings the present state."},
      {Asking, "accepted", Active, "RFC 3265 3.1.4.1", "The notifier has granted it for a time."},
      {Active, "no longer wanted", Lapsing, "RFC 3265 3.1.4.2", "It is due for renewal, but is of no use for now."},
      {{Asking, Active, Lapsing},
       "ended",
       None,
       "RFC 3265 3.2.4",
       "One side has ended it, or it was refused or has run out."},
  });
};

/// The watcher's side of subscriptions (RFC 3265 3.1.4, 3.2.4). Its user names each one with a key.
class Subscriber {
 public:
  using Key = std::uint64_t;

  struct Answer {
    unsigned status = 200;
    const char* reason = "the notification has been taken";
  };

  class Listener {
   public:
    virtual ~Listener() = default;
    /// Says how to answer a NOTIFY.
    virtual Answer examine(Key /*key*/, const Message& /*notify*/) { return {}; }
    /// For one that has been answered with 200.
    virtual void notified(Key /*key*/, const Message& /*notify*/) {}
    /// The status is that of the refusal, 408 if no answer came, and 200 if the notifier has ended it. It is
    /// 481 after this end has refused a NOTIFY, and the subscription then counts as established if it had taken one.
    virtual void ended(Key key, unsigned status, bool wasEstablished) = 0;
    /// If not, the subscription is left to lapse.
    virtual bool wantsRefresh(Key /*key*/) { return true; }
  };

  Subscriber(SipEndpoint& sip, Listener& listener);

  bool has(Key key) { return subscriptions_.find(key) != nullptr; }
  /// The request has its URIs, Event, Expires and any other headers. It is given a Contact if it has none. A
  /// subscription with that key is forgotten.
  void subscribe(Key key, const Flow& flow, Message request, const char* reason);
  void refresh(Key key, const char* reason);
  /// The listener hears no more of it.
  void unsubscribe(Key key, const char* reason);
  /// Without a word to the notifier.
  void forget(Key key);

 private:
  struct Subscription {
    Dialog dialog;
    // What each SUBSCRIBE repeats.
    std::string event;
    std::string accept;
    std::optional<std::uint32_t> expires;
    std::vector<Header> headers;
    /// The latest SUBSCRIBE.
    SipEndpoint::Ticket ticket = 0;
    bool hasBeenNotified = false;
    Current<SubscriptionStates> state;
    EventHandle timer;
  };

  void send(Key key, Subscription& subscription, const char* reason);
  void answered(Key key, const Message* response);
  void fallDue(Key key);
  void end(Key key, unsigned status);
  bool claim(const SipEndpoint::Exchange& exchange, const Message& request);
  static Message nextRequest(Subscription& subscription);
  static std::uint64_t keyOf(const Dialog& dialog) { return dialogKey(dialog.flow, dialog.callId, dialog.local.tag); }

  SipEndpoint& sip_;
  Listener& listener_;
  Machine<SubscriptionStates> machine_{sip_.node()};
  Timer refresh_;
  Timer lapse_;
  Timer parting_;
  Table<Key, Subscription> subscriptions_;
  Table<std::uint64_t, Key> byDialog_;
  /// The dialogs that await only their last NOTIFY.
  Table<std::uint64_t, EventHandle> leaving_;
};

}  // namespace pushlab::sip
