#pragma once

#include "emulators/codecs/pidf.h"
#include "emulators/transport/sip_endpoint.h"

namespace pushlab::presence {

/// The notifier's side of presence subscriptions (RFC 3265 3.1.6, 3.2.2; RFC 3856).
class Watchers {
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

  /// Tells each watcher of the user what the source now says.
  void notify(Msisdn user, std::string_view note, const char* reason);

 private:
  struct Subscription {
    IpAddress watcher;
    std::string target;
    std::string callId;
    sip::Party local;
    sip::Party remote;
    std::uint32_t sequence = 0;
    EventHandle expiry;
  };

  void receive(const SipEndpoint::Exchange& exchange, const sip::Message& request);
  void send(Msisdn user, Subscription& subscription, std::string_view note, const char* reason);
  void endExpired(Msisdn user);
  void remove(Msisdn user, const std::function<bool(const Subscription&)>& doomed);

  Node& node_;
  Source& source_;
  SipEndpoint sip_;
  Timer expiry_;
  Table<Msisdn, std::vector<Subscription>> subscriptions_;
};

}  // namespace pushlab::presence
