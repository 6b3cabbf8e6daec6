#include "emulators/nodes/common/ims/sip_service.h"

#include <algorithm>

#include "emulators/codecs/sip/sdp.h"
#include "emulators/nodes/common/ims/ims_sms.h"
#include "emulators/nodes/common/support/kinds.h"
#include "emulators/nodes/common/users/terminals.h"

namespace pushlab::sip_service {
namespace {

template <typename Predicate>
const Server* firstServer(const std::vector<Server>& servers, Predicate fits) {
  const auto found = std::ranges::find_if(servers, fits);
  return found == servers.end() ? nullptr : &*found;
}

}  // namespace

IpAddress address6Of(const NetworkPlan& plan, NodeId node) { return plan[plan.portsOf(node).front()].address6; }

IpAddress Server::addressFrom(const Node& node) const {
  return address6.empty() || address6Of(node.plan(), node.id()).empty() ? address : address6;
}

Servers::Servers(const Node& node) : subscribers_(node.subscribers()) {
  const NetworkPlan& plan = node.plan();
  for (std::size_t i = 0; i < plan.nodes.size(); ++i) {
    const auto id = static_cast<NodeId>(i);
    const bool isIms = plan[id].kind == &cscfKind();
    if (isIms || plan[id].kind == &sipProxyKind())
      servers_.push_back({id, plan.peer(id).address, address6Of(plan, id), plan[id].name + ".example", isIms});
  }
  for (const SubscriberGroup& group : subscribers_.groups()) {
    const auto home = plan.findNode(group.profile[kHome].name);
    homes_.push_back(home ? find(*home) : nullptr);
  }
}

const Server* Servers::homeOf(SubscriberId subscriber) const {
  return homes_[static_cast<std::size_t>(&subscribers_.groupOf(subscriber) - subscribers_.groups().data())];
}

const Server* Servers::homeOf(Msisdn user) const {
  const auto subscriber = subscribers_.find(user);
  return subscriber && subscribers_.groupOf(*subscriber).provisioned ? homeOf(*subscriber) : nullptr;
}

const Server* Servers::find(NodeId id) const {
  return firstServer(servers_, [&](const Server& each) { return each.id == id; });
}

const Server* Servers::find(std::string_view domain) const {
  return firstServer(servers_, [&](const Server& each) { return equalIgnoringCase(each.domain, domain); });
}

const Server* Servers::find(IpAddress address) const {
  if (address.empty()) return nullptr;
  return firstServer(servers_, [&](const Server& each) { return each.address == address || each.address6 == address; });
}

bool isInUse(const Node& node) {
  return std::ranges::any_of(node.subscribers().groups(), [&](const SubscriberGroup& group) {
    return node.plan().findNode(group.profile[kHome].name).has_value();
  });
}

Msisdn userIn(std::string_view uri) {
  std::string_view user = sip::userOf(uri);
  if (user.starts_with('+')) user.remove_prefix(1);
  return Msisdn::from(user).value_or(Msisdn{});
}

std::string_view applicationIn(std::string_view id) {
  const bool hasPrefix = equalIgnoringCase(id.substr(0, kApplicationPrefix.size()), kApplicationPrefix);
  return hasPrefix ? id.substr(kApplicationPrefix.size()) : id;
}

std::string acceptContactFor(std::string_view application) {
  return std::string("*;").append(kPushTag).append("=").append(sip::inQuotes(application)).append(";require;explicit");
}

std::optional<std::string> applicationOf(const sip::Message& request) {
  return sip::parameterOf(request.header("Accept-Contact"), kPushTag);
}

std::string applicationOfEvent(std::string_view event) {
  return std::string(applicationIn(sip::parameterOf(event, "auid").value_or("")));
}

bool offers(std::string_view contactParameters, std::string_view application) {
  return std::ranges::count(itemsOf(sip::parameterOf(contactParameters, kPushTag).value_or("")), application) > 0;
}

std::optional<Service> serviceOf(const sip::Message& request) {
  if (applicationOf(request)) return Service::Push;
  if (ims_sms::isCarriedBy(request)) return Service::Sms;
  if (request.method == "MESSAGE") return Service::Messaging;
  if (request.method == "NOTIFY" && sip::tokenOf(request.event) == kPushEvent && !request.contentType.empty())
    return Service::Push;
  if (request.method != "INVITE") return std::nullopt;
  const auto offer = sdp::decode(request.body);
  if (!offer || offer->find("audio") != nullptr) return Service::Voice;
  return offer->find("video") != nullptr ? Service::Video : Service::Push;
}

}  // namespace pushlab::sip_service
