#include "emulators/nodes/common/peers.h"
#include "emulators/nodes/kinds.h"
#include "emulators/nodes/proxy/connections.h"
#include "emulators/nodes/proxy/ggsn_client.h"
#include "emulators/nodes/proxy/pap_service.h"
#include "emulators/nodes/proxy/presence_watcher.h"
#include "emulators/transport/host.h"

namespace pushlab {
namespace {

using namespace proxy;

enum class WithoutAddress { Nrca, Presence, Sms };

constexpr Setting<WithoutAddress> kWithoutAddress{
    {.name = "without_address",
     .help = "For a user with no address: ask the GGSN for a context, ask the presence server, or go straight to SMS. "
             "SMS is also the last resort of the first two, if there is an SMS centre",
     .fallback = "nrca",
     .clause = "TR 23.976 4.2",
     .choices = "nrca|presence|sms"}};

class Proxy final : public Host {
 public:
  Proxy(Simulation& simulation, NodeId id) : Host(simulation, id) {
    chooseWaker();
    onSettingsChange([this] { chooseWaker(); });
  }

 private:
  void chooseWaker() {
    const WithoutAddress policy = setting(kWithoutAddress);
    if (policy == WithoutAddress::Nrca) locator_.wakeWith(ggsn_);
    if (policy == WithoutAddress::Presence) locator_.wakeWith(presence_);
    if (policy == WithoutAddress::Sms) locator_.wakeNobody();
  }

  TcpStack tcp_{ip()};
  HttpServer http_{tcp_};
  GtpEndpoint lab_{ip(), gtp::kLabPort};
  Courier courier_{tcp_};
  AddressCache cache_{*this, setting(kPushApn)};
  UserDirectory directory_{ip()};
  Locator locator_{*this, directory_, cache_};
  GgsnClient ggsn_{ip(), lab_, live(kPushApn), cache_, locator_};
  PresenceWatcher presence_{ip(), cache_, locator_};
  WspSessions sessions_{ip(), cache_};
  Connections connections_{*this, http_, lab_, directory_, cache_, locator_, courier_};
  Deliveries deliveries_{tcp_, locator_, sessions_, [this](const auto& push, Msisdn recipient, const auto& outcome) {
                           pap_.report(push, recipient, outcome);
                         }};
  PapService pap_{*this, http_, deliveries_, courier_};
};

}  // namespace

const NodeKind& proxyKind() {
  static const NodeKind kind{
      .name = "proxy",
      .title = "Proxy",
      .help = "Push proxy: the operator's front door for servers, which finds each user and a bearer to them",
      .settings = joined({{&kPushApn, &kWithoutAddress, &Locator::kWait},
                          UserDirectory::settings(),
                          GgsnClient::settings(),
                          PresenceWatcher::settings(),
                          Deliveries::settings(),
                          WspSessions::settings(),
                          Courier::settings()}),
      .make = makeNode<Proxy>};
  return kind;
}

}  // namespace pushlab
