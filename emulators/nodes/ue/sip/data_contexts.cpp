#include "emulators/nodes/ue/sip/data_contexts.h"

namespace pushlab::ue {
namespace {

constexpr Nsapi kDataNsapi{7};
constexpr std::array kDataStates{"PDP-ACTIVE-PENDING", "PDP-ACTIVE", "PDP-INACTIVE-PENDING"};

}  // namespace

DataContexts::DataContexts(Sessions& sessions, Mobility& mobility)
    : node_(sessions.ip().node()),
      sessions_(sessions),
      apns_(node_.subscribers()),
      types_(node_.subscribers(), kPdpType),
      t3380_(node_, Sessions::kT3380, gprs::forSubscriber(this, &DataContexts::transmit)),
      t3390_(node_, Sessions::kT3390, gprs::forSubscriber(this, &DataContexts::transmit)) {
  if (apns_.isEmpty()) return;
  sessions.setSecondPrimary(*this);
  mobility.addListener(*this);
  node_.addTable("Data contexts", {"IMSI", "SM", "APN", "Address"}, [this](StateWriter& out) {
    contexts_.visitWhile([&](SubscriberId id, const Context& context) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().imsi(id).toString(), kDataStates[raw(context.state)], apns_[id].toString(),
                context.bearer.address.toString()};
      });
    });
  });
  node_.addAudit(
      [this](Audit& audit) { audit.expectNone(contexts_.size(), "data contexts have outlived their sessions"); });
}

void DataContexts::open(SubscriberId subscriber, const Qos& qos, std::function<void(IpAddress)> done) {
  if (apns_[subscriber].empty()) return done({});
  const Context* context = contexts_.find(subscriber);
  if (context != nullptr && context->state == State::Active) return done(context->bearer.address);
  if (context == nullptr || context->state == State::InactivePending) {
    const l3::TransactionId transaction = sessions_.newTransaction(subscriber);
    contexts_[subscriber] = {.transaction = transaction, .qos = qos, .bearer = {kDataNsapi}};
    transmit(subscriber);
  }
  contexts_[subscriber].waiting.push_back(std::move(done));
}

void DataContexts::release(SubscriberId subscriber) {
  Context* context = contexts_.find(subscriber);
  if (context == nullptr || context->state == State::InactivePending) return;
  context->state = State::InactivePending;
  context->transmissions = 0;
  transmit(subscriber);
}

void DataContexts::transmit(SubscriberId subscriber) {
  Context& context = contexts_[subscriber];
  if (context.transmissions == gprs::kTransmissions) return end(subscriber);
  const bool isRepeat = context.transmissions++ > 0;
  if (context.state == State::InactivePending) {
    sessions_.send(subscriber, {context.transaction, sm::DeactivateRequest{}}, "the push session is over", isRepeat);
    return t3390_.start(context.timer, raw(subscriber));
  }
  const PdpAddress address{types_[subscriber] == IpVersion::V6 ? PdpType::Ipv6 : PdpType::Ipv4};
  sessions_.send(
      subscriber,
      {context.transaction,
       sm::ActivateRequest{.nsapi = kDataNsapi, .qos = context.qos, .address = address, .apn = apns_[subscriber]}},
      "the session's data is to have the QoS that the offer asks for", isRepeat);
  t3380_.start(context.timer, raw(subscriber));
}

SecondPrimary::Bearer* DataContexts::bearerOf(SubscriberId subscriber) {
  Context* context = contexts_.find(subscriber);
  return context != nullptr && context->state == State::Active ? &context->bearer : nullptr;
}

bool DataContexts::holds(SubscriberId subscriber, l3::TransactionId transaction) {
  const Context* context = contexts_.find(subscriber);
  return context != nullptr && context->transaction == transaction;
}

void DataContexts::take(SubscriberId subscriber, const sm::Message& message) {
  const Context& context = contexts_[subscriber];
  const auto endIf = [&](bool condition) {
    if (condition) end(subscriber);
  };
  std::visit(Overloaded{
                 [&](const sm::ActivateAccept& accept) {
                   if (context.state == State::ActivePending) activated(subscriber, accept);
                 },
                 [&](const sm::ActivateReject&) { endIf(context.state == State::ActivePending); },
                 [&](const sm::DeactivateRequest&) {
                   sessions_.send(subscriber, {context.transaction, sm::DeactivateAccept{}},
                                  "the phone has dropped the data context");
                   end(subscriber);
                 },
                 [&](const sm::DeactivateAccept&) { endIf(context.state == State::InactivePending); },
                 [&](const sm::Status& status) { endIf(status.cause == sm::Cause::InvalidTransactionId); },
                 [&](const auto&) { node_.note("Message discarded", "it makes no sense for the data context"); },
             },
             message);
}

void DataContexts::activated(SubscriberId subscriber, const sm::ActivateAccept& accept) {
  Context& context = contexts_[subscriber];
  const IpAddress address = accept.address.value_or(PdpAddress{}).address;
  context.state = State::Active;
  context.bearer.address = address;
  context.timer.stop();
  for (const auto& done : std::exchange(context.waiting, {})) done(address);
}

void DataContexts::end(SubscriberId subscriber) {
  auto context = contexts_.take(subscriber);
  if (!context) return;
  context->timer.stop();
  for (const auto& done : context->waiting) done({});
}

}  // namespace pushlab::ue
