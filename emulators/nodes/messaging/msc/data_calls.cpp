#include "emulators/nodes/messaging/msc/data_calls.h"

#include "emulators/nodes/common/messaging/circuit_domain.h"
#include "emulators/transport/ppp_links.h"

namespace pushlab::msc {
namespace {

using l2tp::CallResult;

/// A frame that is passed on is a later hop of whatever it carries.
Caption captionOf(ByteView frame) {
  const auto decoded = ppp::decode(frame);
  const auto* configure = decoded ? std::get_if<ppp::Configure>(&*decoded) : nullptr;
  return {configure != nullptr ? nameOf(*configure) : "PPP frame",
          "the IWF passes the frame on",
          Protocol::Ppp,
          Role::Hop,
          false,
          PppLinks::journeyOf(frame)};
}

}  // namespace

DataCalls::DataCalls(IpStack& ip, Channels& channels, Visitors& visitors)
    : ip_(ip), node_(ip.node()), channels_(channels), visitors_(visitors), tunnels_(ip, *this) {
  node_.addTable("Data calls", {"MSISDN", "State", "Circuit"}, [this](StateWriter& out) {
    calls_.visitWhile([&](SubscriberId id, const Call& call) {
      return out.add(id, [&]() -> StateTable::Row {
        return {node_.subscribers().msisdn(id).toString(), call.state.name(), std::to_string(raw(call.tunnel))};
      });
    });
  });
  node_.addAudit([this](Audit& audit) { audit.expectNone(calls_.size() + called_.size(), "calls are up"); });
}

void DataCalls::received(Tunnel tunnel, const l2tp::Control& message) {
  if (message.type == l2tp::Type::OutgoingCallRequest && called_.find(tunnel) == nullptr)
    dial(tunnel, message.calledNumber);
  if (message.type == l2tp::Type::CallDisconnect) closed(tunnel);
}

void DataCalls::dial(Tunnel tunnel, const std::string& number) {
  const auto subscriber = node_.subscribers().find(Msisdn::from(number).value_or(Msisdn{}));
  const Visitors::Visitor* visitor = subscriber ? visitors_.find(*subscriber) : nullptr;
  if (visitor == nullptr) return hangUp(tunnel, CallResult::InvalidDestination, "the VLR has no record of that number");
  if (!visitor->isAttached()) return hangUp(tunnel, CallResult::NoCarrier, "the phone has detached");
  tunnels_.send(tunnel, {l2tp::Type::OutgoingCallReply}, "the call is being made");
  if (!channels_.page(*subscriber, *this)) return hangUp(tunnel, CallResult::Busy, "the phone's channel is in use");
  machine_.take((calls_[*subscriber] = {tunnel}).state, "dialled");
  called_[tunnel] = *subscriber;
}

void DataCalls::hangUp(Tunnel tunnel, CallResult result, const char* reason) {
  called_.erase(tunnel);
  tunnels_.send(tunnel, {.type = l2tp::Type::CallDisconnect, .result = result}, reason);
  tunnels_.close(tunnel);
}

void DataCalls::closed(Tunnel tunnel) {
  const auto subscriber = called_.take(tunnel);
  if (!subscriber) return;
  machine_.take(calls_[*subscriber].state, "caller hangs up");
  if (calls_[*subscriber].state == DataCallStates::Idle) {
    calls_.erase(*subscriber);
    return channels_.clear(*subscriber);
  }
  send(*subscriber, cc::Type::Disconnect, "the caller has hung up");
  channels_.setGuard(*subscriber, true);
}

void DataCalls::send(SubscriberId subscriber, cc::Type type, const char* reason) {
  channels_.send(subscriber, cc::encode({{}, type}), {toString(type), reason, Protocol::Cc});
}

void DataCalls::connected(SubscriberId subscriber) {
  visitors_.heardFrom(subscriber);
  machine_.take(calls_[subscriber].state, "phone answers paging");
  send(subscriber, cc::Type::Setup, "there is a data call for the phone");
}

void DataCalls::received(SubscriberId subscriber, ByteView octets) {
  const auto message = cc::decode(octets);
  if (!message) return node_.discard(message.error());
  Call& call = calls_[subscriber];
  if (message->type == cc::Type::CallConfirmed && machine_.take(call.state, "Call Confirmed")) {
    channels_.assign(subscriber, bssap::Circuit{raw(call.tunnel)});
  } else if (message->type == cc::Type::Connect && machine_.take(call.state, "Connect")) {
    channels_.setGuard(subscriber, false);
    send(subscriber, cc::Type::ConnectAcknowledge, "the circuit is through");
    tunnels_.send(call.tunnel, {l2tp::Type::OutgoingCallConnected}, "the phone has answered");
  } else if (message->type == cc::Type::Release) {
    send(subscriber, cc::Type::ReleaseComplete, "the call is over");
    channels_.clear(subscriber);
    lost(subscriber, Channels::Loss::RadioFailure);
  }
}

void DataCalls::lost(SubscriberId subscriber, Channels::Loss /*loss*/) {
  const Call call = *calls_.take(subscriber);
  machine_.takeFrom(call.state, "channel ends");
  if (call.state == DataCallStates::Active) return hangUp(call.tunnel, CallResult::LostCarrier, "the phone has gone");
  if (call.state != DataCallStates::Clearing) hangUp(call.tunnel, CallResult::NoCarrier, "the phone has not answered");
}

bool DataCalls::isActive(Tunnel tunnel) {
  const SubscriberId* subscriber = called_.find(tunnel);
  if (subscriber != nullptr && calls_[*subscriber].state == DataCallStates::Active) return true;
  node_.setback("Frame discarded", "its call is not active");
  return false;
}

void DataCalls::receivedFrame(Tunnel tunnel, ByteView frame) {
  if (!isActive(tunnel)) return;
  cs::sendOnCircuit(ip_, channels_.baseStations().address, bssap::Circuit{raw(tunnel)}, frame, captionOf(frame));
}

void DataCalls::receivedOutside(const l2tp::Packet& packet) {
  const Tunnel tunnel{packet.session};
  if (packet.tunnel != cs::kTrunk || !isActive(tunnel)) return;
  tunnels_.sendFrame(tunnel, packet.payload, captionOf(packet.payload));
}

}  // namespace pushlab::msc
