#pragma once

#include "emulators/nodes/ue/inbox.h"
#include "emulators/nodes/ue/sessions.h"
#include "emulators/transport/wtp_endpoint.h"

namespace pushlab::ue {

/// The handset's WAP push client (WAP-235): it takes connectionless pushes, and opens a session for confirmed ones.
class PushClient final : public ContextListener {
 public:
  static constexpr Setting<NodeName> kProxy{
      {.name = "proxy",
       .help = "The proxy to which a phone opens a WSP session when its context comes up",
       .fallback = "proxy",
       .choices = "proxy"}};
  static SettingList settings() { return joined({{&kProxy}, WtpEndpoint::settings()}); }

  PushClient(Node& node, Sessions& sessions, Inbox& inbox);

  void contextUp(SubscriberId subscriber) override;
  void contextDown(SubscriberId subscriber) override;

 private:
  void receiveConnectionless(const Flow& flow, ByteView octets);
  void receiveConfirmed(const WtpEndpoint::Exchange& exchange, ByteView octets);

  Node& node_;
  Sessions& sessions_;
  Inbox& inbox_;
  const IpAddress& proxy_;
  WtpEndpoint wtp_;
  /// The transaction of each Connect that is still unanswered.
  Table<SubscriberId, std::uint64_t> connecting_;
};

}  // namespace pushlab::ue
