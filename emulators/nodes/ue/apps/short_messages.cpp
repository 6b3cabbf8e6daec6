#include "emulators/nodes/ue/apps/short_messages.h"

#include "emulators/codecs/sms/rp.h"
#include "emulators/codecs/sms/sms_text.h"

namespace pushlab::ue {

void ShortMessages::take(SubscriberId subscriber, ByteView rpMessage, const Arrivals::Answer& answer) {
  const auto relayed = rp::decode(rpMessage);
  if (!relayed) return node_.discard(relayed.error());
  const auto* data = std::get_if<rp::Data>(&*relayed);
  if (data == nullptr) return node_.setback("Message discarded", "the phone has sent no short message");

  const auto message = tp::decode(data->payload);
  if (!message) {
    return answer(rp::encode(rp::Error{.reference = data->reference}),
                  {"CP-DATA (RP-ERROR)", "the message could not be decoded", Protocol::Sms});
  }
  if (memory_ != nullptr && memory_->refuses(subscriber)) {
    return answer(rp::encode(rp::Error{.reference = data->reference, .cause = rp::Cause::MemoryCapacityExceeded}),
                  {"CP-DATA (RP-ERROR)", "the phone has no room for the message", Protocol::Sms});
  }
  answer(rp::encode(rp::Ack{.reference = data->reference}),
         {"CP-DATA (RP-ACK)", "the phone has stored the message", Protocol::Sms});
  store(subscriber, data->serviceCentre, *message);
}

void ShortMessages::store(SubscriberId subscriber, NodeNumber centre, const tp::Deliver& message) {
  const tp::UserData& data = message.userData;
  Writer identity = tp::encode(data.header);
  identity.text(message.originator);
  identity.u64(static_cast<std::uint64_t>(message.timeStamp.time_since_epoch().count()));
  identity.octets(data.body);
  if (!inbox_.isNew(subscriber, identity)) return;

  const auto& concatenation = data.header.concatenation;
  if (!concatenation) return show(subscriber, centre, message, data.body);
  const std::uint64_t key =
      fingerprint(octetsOf(message.originator), std::uint64_t{raw(subscriber)} << 24U |
                                                    unsigned{concatenation->reference} << 8U | concatenation->total);
  auto& parts = parts_[key];
  parts[concatenation->part] = copyOf(data.body);
  if (parts.size() < concatenation->total) return;
  Writer body;
  for (const auto& [number, octets] : parts) body.octets(octets);
  parts_.erase(key);
  show(subscriber, centre, message, body);
}

void ShortMessages::show(SubscriberId subscriber, NodeNumber centre, const tp::Deliver& last, ByteView body) {
  const auto& ports = last.userData.header.ports;
  if (!ports) {
    return inbox_.show(
        subscriber, {.bearer = "SMS", .sender = last.originator, .text = sms::decodeText(last.userData.coding, body)});
  }
  if (const auto application = applications_.find(ports->destination); application != applications_.end())
    return application->second(subscriber, {last.originator, centre}, sms::decodeText(last.userData.coding, body));
  if (ports->destination != wsp::kPushPort)
    return node_.setback("Message discarded", "no application listens on its port");
  const auto pushed = wsp::decodeConnectionless(body);
  if (!pushed) return node_.discard(pushed.error());
  onPush_(subscriber, {last.originator, centre}, pushed->push);
}

}  // namespace pushlab::ue
