#pragma once

#include <vector>
#include "emulators/codecs/wap/wsp.h"
#include "emulators/kernel/table.h"
#include "emulators/nodes/ue/apps/proxy_requests.h"
#include "emulators/nodes/ue/apps/push_viewer.h"
#include "emulators/nodes/ue/apps/sms_origin.h"
#include "emulators/transport/retries.h"
#include "emulators/transport/wtp_endpoint.h"

namespace pushlab::ue {

/// The handset's WAP push client (WAP-235): it takes connectionless pushes, opens a session for confirmed ones, and
/// acts on Session Initiation Requests.
class PushClient final : public ContextListener {
 public:
  static constexpr Setting<NodeName> kProxy{
      {.name = "proxy",
       .help = "The proxy to which a phone opens a WSP session when its context comes up",
       .fallback = "proxy",
       .choices = "proxy"}};
  static constexpr Setting<Duration> kLockout{
      {.name = "sir_lockout",
       .help = "How long after one Session Initiation Request a phone ignores others",
       .fallback = "0",
       .clause = "WAP-235 8.3",
       .most = "30d"}};
  static constexpr Setting<std::string> kTrustedSender{
      {.name = "sir_sender",
       .help = "The only number whose Session Initiation Requests by SMS are obeyed; none for any",
       .fallback = "none",
       .clause = "WAP-235 8.3",
       .least = "1",
       .most = "20"}};
  static SettingList settings() {
    return joined({{&kProxy, &kLockout, &kTrustedSender, &Retries::kPause}, WtpEndpoint::settings()});
  }

  PushClient(Node& node, PacketAccess& sessions, const Terminals& terminals, PushViewer& viewer,
             ProxyRequests& requests);

  /// Every WAP push that comes by SMS passes here, before anything is done about it.
  void receiveSms(SubscriberId subscriber, const SmsOrigin& origin, const wsp::Push& push);

  void contextUp(SubscriberId subscriber) override;
  void contextDown(SubscriberId subscriber) override;

 private:
  /// A session to a server other than the phone's proxy. It lasts as long as the context.
  struct Visit {
    std::vector<Endpoint> contacts;
    std::optional<std::uint64_t> connecting;
  };

  void initiateSession(SubscriberId subscriber, ByteView request);
  void connectToProxy(SubscriberId subscriber, unsigned attempt = 1);
  void visit(SubscriberId subscriber);
  std::uint64_t connect(SubscriberId subscriber, Endpoint server, const char* reason, WtpEndpoint::Completion done);
  bool hasSessionWith(SubscriberId subscriber, IpAddress server);
  void receiveConnectionless(const Flow& flow, ByteView octets);
  void receiveConfirmed(const WtpEndpoint::Exchange& exchange, ByteView octets);

  Node& node_;
  PacketAccess& sessions_;
  const Terminals& terminals_;
  PushViewer& viewer_;
  ProxyRequests& requests_;
  WtpEndpoint wtp_;
  Retries retries_{node_};
  Table<SubscriberId, Time> lockedUntil_;
  /// The transaction of each Connect to the proxy that is still unanswered.
  Table<SubscriberId, std::uint64_t> connecting_;
  Table<SubscriberId, Visit> visits_;
};

}  // namespace pushlab::ue
