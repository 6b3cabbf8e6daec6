#pragma once

#include "emulators/nodes/ue/apps/sip/sip_accounts.h"

namespace pushlab::ue {

/// Publishes what a phone's Push Receiver Agent can take, as part of its presence (OMA SIP Push 7.3; RFC 3903).
class Publisher final : private SipAccounts::Listener {
 public:
  static constexpr Setting<bool> kPublishes{{.name = "sip_publish",
                                             .help = "Publish the phone's push capabilities with each SIP registration",
                                             .fallback = "off",
                                             .clause = "OMA SIP Push 7.3"}};

  Publisher(SipEndpoint& sip, SipAccounts& accounts, const PushReceiver& receiver);

 private:
  void registered(SubscriberId subscriber) override;
  void unregistered(SubscriberId subscriber) override { publications_.erase(subscriber); }

  SipEndpoint& sip_;
  SipAccounts& accounts_;
  const PushReceiver& receiver_;
  const bool& publishes_ = sip_.node().live(kPublishes);
  Timer refresh_;
  struct Published {
    std::string tag;
    EventHandle refresh;
  };
  Table<SubscriberId, Published> publications_;
};

}  // namespace pushlab::ue
