#include "emulators/nodes/ue/apps/proxy_requests.h"

#include "emulators/nodes/common/push/http_ota.h"

namespace pushlab::ue {

namespace {

constexpr Setting<std::string> kService{{.name = "service",
                                         .help = "The service, which is its initiator's account at the proxy",
                                         .fallback = "news",
                                         .least = "1",
                                         .most = "60"}};

const Action kSubscribe{"subscribe", "Join a service", "The user subscribes to a push service, on-line", {&kService}};
const Action kUnsubscribe{"unsubscribe", "Leave a service", "The user ends a subscription, on-line", {&kService}};

bool succeeded(const http::Response* response) { return response != nullptr && response->status / 100 == 2; }

}  // namespace

std::vector<const Action*> ProxyRequests::actions() { return {&kSubscribe, &kUnsubscribe}; }

ProxyRequests::ProxyRequests(Node& node, const Terminals& terminals, Fetcher& fetcher)
    : node_(node), terminals_(terminals), fetcher_(fetcher) {
  node.onEach(kSubscribe, std::bind_front(&ProxyRequests::changeService, this, true));
  node.onEach(kUnsubscribe, std::bind_front(&ProxyRequests::changeService, this, false));
}

http::Request ProxyRequests::requestOf(SubscriberId subscriber, const char* method, std::string target) const {
  return {method, std::move(target), {{http_ota::kUser, node_.subscribers().msisdn(subscriber).toString()}}};
}

void ProxyRequests::enrol(SubscriberId subscriber, std::vector<Endpoint> contacts) {
  fetcher_.fetch(subscriber, {std::move(contacts),
                              requestOf(subscriber, "POST", std::string(http_ota::kRegisterTarget)),
                              {"Registration", "the phone has been asked to get in touch", Protocol::Http},
                              [this](const http::Response* response) {
                                if (!succeeded(response))
                                  node_.setback("Not registered", "the server has not taken the request");
                              }});
}

void ProxyRequests::changeService(bool subscribes, SubscriberId subscriber, const Settings& arguments) {
  const ProxyPort& proxy = terminals_[subscriber].proxy;
  fetcher_.fetch(
      subscriber,
      {{{proxy.address, http::kPort}, {proxy.address6, http::kPort}},
       requestOf(subscriber, subscribes ? "PUT" : "DELETE",
                 std::string(http_ota::kServicesTarget) + http::percentEncoded(arguments[kService])),
       {"Service Change", subscribes ? "the user wants to join a service" : "the user wants to leave a service",
        Protocol::Http},
       [this](const http::Response* response) {
         node_.note(succeeded(response) ? "Subscription changed" : "Subscription not changed");
       }});
}

}  // namespace pushlab::ue
