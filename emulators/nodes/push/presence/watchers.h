#pragma once

#include "emulators/codecs/sip/pidf.h"
#include "emulators/transport/sip/notifier.h"

namespace pushlab::presence {

/// The notifier's side of presence subscriptions (RFC 3265 3.1.6, 3.2.2; RFC 3856).
class Watchers final : private sip::Notifier::Package {
 public:
  class Source {
   public:
    virtual ~Source() = default;
    virtual bool knows(Msisdn user) = 0;
    /// Empty if the user has none.
    virtual IpAddress addressOf(Msisdn user) = 0;
    /// Someone has subscribed to the user, or subscribed again.
    virtual void wanted(Msisdn user) = 0;
  };

  Watchers(IpStack& ip, Source& source);

  bool isWatched(Msisdn user) { return notifier_.subscriptionsOf(user) != nullptr; }
  /// Tells each watcher of the user what the source now says.
  void notify(Msisdn user, std::string_view note, const char* reason);

 private:
  using Subscription = sip::Notifier::Subscription;

  sip::Notifier::Verdict admit(const Flow& flow, const sip::Message& subscribe) override;
  sip::Notifier::State stateOf(Msisdn user, const Subscription& subscription) override {
    return documentOf(user, subscription, {});
  }
  void subscribed(Msisdn user) override { source_.wanted(user); }
  sip::Notifier::State documentOf(Msisdn user, const Subscription& subscription, std::string_view note);

  Source& source_;
  SipEndpoint sip_;
  sip::Notifier notifier_;
};

}  // namespace pushlab::presence
