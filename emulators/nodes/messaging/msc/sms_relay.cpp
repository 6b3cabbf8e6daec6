#include "emulators/nodes/messaging/msc/sms_relay.h"

#include "emulators/codecs/sms/cp.h"
#include "emulators/codecs/sms/rp.h"

namespace pushlab::msc {

SmsRelay::SmsRelay(Node& node, MapService& map, Channels& channels, Visitors& visitors)
    : node_(node), map_(map), channels_(channels), visitors_(visitors) {
  map.serve<map::MtForwardSm>(std::bind_front(&SmsRelay::forward, this));
  node.addAudit([this](Audit& audit) { audit.expectNone(transfers_.size(), "short messages are in transfer"); });
}

void SmsRelay::forward(const MapService::Invocation& invocation, const map::MtForwardSm& message) {
  const auto subscriber = node_.subscribers().find(message.imsi);
  Visitors::Visitor* visitor = subscriber ? visitors_.find(*subscriber) : nullptr;
  if (visitor == nullptr) {
    return map_.refuse(invocation, {map::ErrorCode::UnidentifiedSubscriber}, "the VLR has no record of the user");
  }
  if (!visitor->isAttached()) {
    visitors_.setMnrf(*visitor);
    return map_.refuse(invocation, {map::ErrorCode::AbsentSubscriberSm, map::AbsentDiagnostic::ImsiDetached},
                       "the phone has detached");
  }
  if (!channels_.page(*subscriber, *this)) {
    return map_.refuse(invocation, {map::ErrorCode::SubscriberBusyForMtSms}, "the phone's channel is in use");
  }
  const Writer rpData = rp::encode(
      rp::Data{.reference = ++lastReference_, .serviceCentre = message.serviceCentre, .payload = message.tpdu});
  transfers_[*subscriber] = {invocation, copyOf(cp::encode({{}, cp::Data{rpData}}))};
}

void SmsRelay::connected(SubscriberId subscriber) {
  visitors_.heardFrom(subscriber);
  channels_.send(subscriber, transfers_[subscriber].cpData,
                 {"CP-DATA (SMS-DELIVER)", "there is a short message for the phone", Protocol::Sms});
}

void SmsRelay::received(SubscriberId subscriber, ByteView octets) {
  const auto packet = cp::decode(octets);
  if (!packet) return node_.discard(packet.error());
  const auto* data = std::get_if<cp::Data>(&packet->message);
  if (data == nullptr) return;
  channels_.send(subscriber, cp::encode({{}, cp::Ack{}}), {cp::Ack::kName, "the CP-DATA has arrived", Protocol::Sms});
  channels_.clear(subscriber);
  const auto reply = rp::decode(data->payload);
  const MapService::Invocation invocation = transfers_.take(subscriber)->invocation;
  if (reply && std::holds_alternative<rp::Ack>(*reply)) {
    return map_.respond(invocation, map::MtForwardSmResult{}, "the phone has the message");
  }
  map::Error error{map::ErrorCode::SmDeliveryFailure};
  const auto* refusal = reply ? std::get_if<rp::Error>(&*reply) : nullptr;
  if (refusal != nullptr && refusal->cause == rp::Cause::MemoryCapacityExceeded)
    error.failureCause = map::DeliveryFailureCause::MemoryCapacityExceeded;
  map_.refuse(invocation, error, "the phone has refused the message");
}

void SmsRelay::lost(SubscriberId subscriber, Channels::Loss loss) {
  const MapService::Invocation invocation = transfers_.take(subscriber)->invocation;
  if (loss != Channels::Loss::NoPagingResponse) {
    return map_.refuse(invocation, {map::ErrorCode::SmDeliveryFailure}, "the phone has not acknowledged the message");
  }
  visitors_.setMnrf(*visitors_.find(subscriber));
  map_.refuse(invocation, {map::ErrorCode::AbsentSubscriberSm, map::AbsentDiagnostic::NoPagingResponseViaMsc},
              "the phone does not answer paging");
}

}  // namespace pushlab::msc
