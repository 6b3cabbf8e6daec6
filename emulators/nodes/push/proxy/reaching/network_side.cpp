#include "emulators/nodes/push/proxy/reaching/network_side.h"

#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/push/proxy/reaching/connections.h"
#include "emulators/nodes/push/proxy/reaching/dial_up.h"
#include "emulators/nodes/push/proxy/reaching/ggsn_client.h"
#include "emulators/nodes/push/proxy/reaching/icmp_watch.h"
#include "emulators/nodes/push/proxy/reaching/policy_sessions.h"
#include "emulators/nodes/push/proxy/reaching/presence_watcher.h"
#include "emulators/nodes/push/proxy/reaching/push_requester.h"

namespace pushlab::proxy {

namespace {

enum class WithoutAddress { Nrca, Presence, Sms, Dial, PushRequest };

constexpr Setting<WithoutAddress> kWithoutAddress{
    {.name = "without_address",
     .help = "For a user with no address: ask the GGSN for a context, ask the presence server, go straight to SMS, "
             "dial a data call, or "
             "send the GGSN a Push Request, which it then does for every push. SMS is also the last resort of the "
             "others, if there is an SMS centre",
     .fallback = "nrca",
     .clause = "TR 23.976 4.2",
     .choices = "nrca|presence|sms|dial|push-request"}};

}  // namespace

struct NetworkSide::Parts {
  void chooseWaker() {
    const WithoutAddress choice = node.setting(kWithoutAddress);
    if (choice == WithoutAddress::Nrca) locator.wakeWith(ggsn);
    if (choice == WithoutAddress::Presence) locator.wakeWith(presence);
    if (choice == WithoutAddress::Sms) locator.wakeNobody();
    if (choice == WithoutAddress::Dial) locator.wakeWith(dialUp);
    if (choice == WithoutAddress::PushRequest) locator.wakeWith(pushRequester);
  }

  Parts(TcpStack& stack, HttpServer& server, Courier& post, const Terminals& provisioned)
      : tcp(stack), http(server), courier(post), terminals(provisioned) {
    chooseWaker();
    node.onSettingsChange([this] { chooseWaker(); });
  }

  TcpStack& tcp;
  HttpServer& http;
  Courier& courier;
  const Terminals& terminals;
  IpStack& ip = tcp.ip();
  Node& node = ip.node();
  GtpEndpoint lab{ip, gtp::kLabPort};
  AddressCache cache{node, node.setting(kPushApn)};
  UserDirectory directory{ip};
  Locator locator{node, directory, cache};
  GgsnClient ggsn{ip, lab, node.live(kPushApn), cache, directory, locator};
  PushRequester pushRequester{node, lab, node.live(kPushApn), cache, locator};
  PresenceWatcher presence{ip, cache, locator};
  DialUp dialUp{ip, cache, locator};
  Connections connections{node, http, lab, directory, cache, locator, courier};
  IcmpWatch icmp{ip, cache, terminals};
  PolicySessions policy{tcp, cache};
};

SettingList NetworkSide::settings() {
  return joined({{&kPushApn, &kWithoutAddress, &Locator::kWait},
                 UserDirectory::settings(),
                 GgsnClient::settings(),
                 DialUp::settings(),
                 PresenceWatcher::settings(),
                 {&IcmpWatch::kKeepAlive},
                 PolicySessions::settings()});
}

NetworkSide::NetworkSide(TcpStack& tcp, HttpServer& http, Courier& courier, const Terminals& terminals)
    : parts_(std::make_unique<Parts>(tcp, http, courier, terminals)) {}

NetworkSide::~NetworkSide() = default;

AddressCache& NetworkSide::cache() { return parts_->cache; }
UserDirectory& NetworkSide::directory() { return parts_->directory; }
Locator& NetworkSide::locator() { return parts_->locator; }
void NetworkSide::watch(Msisdn user) { parts_->connections.watch(user); }
void NetworkSide::onAvailable(std::function<void(Msisdn)> handler) {
  parts_->connections.onAvailable(std::move(handler));
}
SipEndpoint& NetworkSide::sip() { return parts_->presence.endpoint(); }

}  // namespace pushlab::proxy
