#pragma once

#include "emulators/nodes/proxy/locator.h"
#include "emulators/transport/sip_endpoint.h"

namespace pushlab::proxy {

/// Watches users at a presence server, which opens a context for a user who has none (TR 23.976 5.1.5.2).
class PresenceWatcher final : public Waker, private AddressCache::Listener {
 public:
  static constexpr Setting<NodeName> kServer{{.name = "presence",
                                              .help = "The presence server at which it watches users",
                                              .fallback = "presence",
                                              .clause = "TR 23.976 5.1.5.2",
                                              .choices = "presence"}};
  static constexpr Setting<bool> kWatchesAll{
      {.name = "watch_users",
       .help = "Watch at the presence server every user whose address it learns, so as to hear when that goes",
       .fallback = "off",
       .clause = "TR 23.976 5.1.4.7"}};
  static SettingList settings() { return joined({{&kServer, &kWatchesAll}, SipEndpoint::settings()}); }

  PresenceWatcher(IpStack& ip, AddressCache& cache, Locator& locator);

  void wake(Msisdn user, Imsi imsi) override;

 private:
  struct Dialog {
    std::string callId;
    std::string localTag;
    std::string remoteTag;
    std::uint32_t localSequence = 0;
    std::uint32_t remoteSequence = 0;
    /// The last that the server has said.
    IpAddress address;
    EventHandle refresh;
  };

  void bound(Msisdn user, IpAddress address) override;
  void watchAll();
  void subscribe(Msisdn user, const char* reason);
  void subscribed(Msisdn user, const sip::Message* response);
  void refresh(Msisdn user);
  void receive(const SipEndpoint::Exchange& exchange, const sip::Message& request);
  void end(Msisdn user);

  Node& node_;
  AddressCache& cache_;
  Locator& locator_;
  const IpAddress& server_;
  const bool& watchesAll_;
  SipEndpoint sip_;
  Timer refresh_;
  Timer start_;
  EventHandle starting_;
  Table<Msisdn, Dialog> dialogs_;
};

}  // namespace pushlab::proxy
