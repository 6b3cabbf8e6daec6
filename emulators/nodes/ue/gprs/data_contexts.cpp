#include "emulators/nodes/ue/gprs/data_contexts.h"

namespace pushlab::ue {

DataContexts::DataContexts(Node& node, SessionManagement& sessions, Mobility& mobility)
    : node_(node), sessions_(sessions), apns_(node.subscribers()), types_(node.subscribers(), kPdpType) {
  if (apns_.isEmpty()) return;
  sessions.setOwner(SessionManagement::kDataNsapi, *this);
  mobility.addListener(*this);
  node_.addTable("Data contexts", {"IMSI", "SM", "APN", "Address"}, [this](StateWriter& out) {
    contexts_.visitWhile([&](SubscriberId id, const Context& context) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().imsi(id).toString(), context.state.name(), apns_[id].toString(),
                context.address.toString()};
      });
    });
  });
  node_.addAudit(
      [this](Audit& audit) { audit.expectNone(contexts_.size(), "data contexts have outlived their sessions"); });
}

void DataContexts::open(SubscriberId subscriber, const Qos& qos, std::function<void(IpAddress)> done) {
  if (apns_[subscriber].empty()) return done({});
  Context& context = contexts_[subscriber];
  if (context.state == SmStates::Active) return done(context.address);
  if (context.state != SmStates::ActivePending) {
    context.qos = qos;
    context.address = {};
    context.nextNpdu = 0;
    context.waiting.clear();
    sessions_.activate(subscriber, SessionManagement::kDataNsapi);
  }
  context.waiting.push_back(std::move(done));
}

DataContexts::Request DataContexts::activation(SubscriberId subscriber) {
  return {sm::ActivateRequest{.nsapi = SessionManagement::kDataNsapi,
                              .qos = contexts_[subscriber].qos,
                              .address = {types_[subscriber] == IpVersion::V6 ? PdpType::Ipv6 : PdpType::Ipv4},
                              .apn = apns_[subscriber]},
          "the session's data is to have the QoS that the offer asks for"};
}

void DataContexts::activated(SubscriberId subscriber) {
  const IpAddress address = contexts_[subscriber].address;
  for (const auto& done : std::exchange(contexts_[subscriber].waiting, {})) done(address);
}

void DataContexts::ended(SubscriberId subscriber, SmStates::State /*before*/, std::optional<sm::Cause> /*byNetwork*/) {
  const auto context = contexts_.take(subscriber);
  for (const auto& done : context->waiting) done({});
}

}  // namespace pushlab::ue
