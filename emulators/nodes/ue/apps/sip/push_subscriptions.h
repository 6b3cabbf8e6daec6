#pragma once

#include "emulators/nodes/ue/access/data_off.h"
#include "emulators/nodes/ue/apps/sip/sip_accounts.h"
#include "emulators/transport/sip/subscriber.h"

namespace pushlab::ue {

/// A phone's subscriptions to the ua-profile event, one for each application, and the pushes that come in their
/// notifications (OMA SIP Push 7.1.3).
class PushSubscriptions final : private SipAccounts::Listener, private sip::Subscriber::Listener {
 public:
  static constexpr Setting<Duration> kExpiry{{.name = "sip_subscription",
                                              .help = "For how long a phone subscribes to pushes",
                                              .fallback = "1h",
                                              .clause = "RFC 3265 3.1.1",
                                              .least = "10s",
                                              .most = "30d"}};
  static std::vector<const Action*> actions();

  PushSubscriptions(SipEndpoint& sip, SipAccounts& accounts, PushReceiver& receiver);

 private:
  /// It outlasts the subscriptions that are made for it, which each registration renews.
  struct Wish {
    std::string application;
    std::string event;
    std::string accept;
    /// Empty for the user's own pushes.
    Msisdn watched;
    bool isWanted = true;
    /// Data has been off, so a push that was barred may have ended the subscription at the sender.
    bool isInDoubt = false;
  };
  using Key = sip::Subscriber::Key;

  static Key keyOf(SubscriberId subscriber, std::size_t place) { return std::uint64_t{raw(subscriber)} << 32U | place; }
  static SubscriberId ownerOf(Key key) { return static_cast<SubscriberId>(key >> 32U); }
  Wish& wishOf(Key key) { return wishes_[ownerOf(key)][key & 0xffff'ffffU]; }
  /// Adds one that is not wanted if the application has none.
  Key keyFor(SubscriberId subscriber, std::string_view application);
  std::vector<Wish>& wishesOf(SubscriberId subscriber);
  std::string acceptOf(SubscriberId subscriber) const;

  void want(SubscriberId subscriber, const Settings& arguments);
  void subscribe(Key key, const char* reason);
  void registered(SubscriberId subscriber) override;
  void unregistered(SubscriberId subscriber) override;
  sip::Subscriber::Answer examine(Key key, const sip::Message& notify) override;
  void ended(Key key, unsigned status, bool wasEstablished) override;
  bool wantsRefresh(Key key) override { return accounts_.allows(ownerOf(key), DataOff::Service::Push); }

  Node& node_;
  SipAccounts& accounts_;
  PushReceiver& receiver_;
  const Duration& expiry_ = node_.live(kExpiry);
  sip::Subscriber subscriber_;
  Table<SubscriberId, std::vector<Wish>> wishes_;
};

}  // namespace pushlab::ue
