#include "emulators/nodes/ue/gprs/sms_deliveries.h"

#include "emulators/codecs/sms/cp.h"
#include "emulators/nodes/common/packet_core/gprs.h"

namespace pushlab::ue {

SmsDeliveries::SmsDeliveries(Node& node, Mobility& mobility, const Access& access)
    : node_(node),
      mobility_(mobility),
      access_(access),
      cpData_(node, gprs::kTc1, gprs::kCpTransmissions,
              {.guard = [this](SubscriberId id) -> Guard& { return replies_[id].guard; },
               .reach =
                   [this](SubscriberId id) {
                     replies_[id].ptmsi == mobility_.ptmsi(id) ? cpData_.transmit(id) : end(id, "given up");
                   },
               .send =
                   [this](SubscriberId id, bool isRepeat) {
                     const Reply& reply = replies_[id];
                     mobility_.send(id, llc::Sapi::Sms, reply.cpData,
                                    {reply.name, reply.reason, Protocol::Sms, Role::Message, isRepeat});
                   },
               .expired = [this](SubscriberId id) { machine_.take(replies_[id].state, "TC1 expires"); },
               .giveUp = [this](SubscriberId id) { end(id, "given up"); }}) {
  mobility.addListener(*this);
}

void SmsDeliveries::receive(SubscriberId subscriber, ByteView octets) {
  const auto packet = cp::decode(octets);
  if (!packet) {
    const auto header = l3::decodeHeader(octets);
    if (!header || header->protocol != l3::Protocol::Sms) return node_.discard(packet.error());
    return mobility_.send(
        subscriber, llc::Sapi::Sms,
        cp::encode({header->transaction.reply(), cp::Error{gprs::statusCauseOf<cp::Cause>(packet.error())}}),
        {cp::Error::kName, "the message could not be decoded", Protocol::Sms});
  }
  const l3::TransactionId transaction = packet->transaction.reply();
  Reply* reply = replies_.find(subscriber);
  const bool isOpen =
      reply != nullptr && reply->transaction == transaction && reply->ptmsi == mobility_.ptmsi(subscriber);
  if (const auto* data = std::get_if<cp::Data>(&packet->message)) {
    if (isOpen) machine_.take(reply->state, "CP-DATA repeated");
    mobility_.send(subscriber, llc::Sapi::Sms, cp::encode({transaction, cp::Ack{}}),
                   {cp::Ack::kName, "the CP-DATA has arrived", Protocol::Sms, Role::Message, isOpen});
    if (!isOpen) receiveData(subscriber, transaction, data->payload);
  } else if (isOpen) {
    end(subscriber, "acknowledged");
  } else {
    machine_.stray("CP message of a transfer that has ended");
  }
}

void SmsDeliveries::receiveData(SubscriberId subscriber, l3::TransactionId transaction, ByteView rpMessage) {
  access_.arrivals().takeShortMessage(subscriber, rpMessage, [&](ByteView answer, const Caption& caption) {
    Reply& reply = replies_[subscriber];
    reply = {.state = reply.state,
             .transaction = transaction,
             .cpData = copyOf(cp::encode({transaction, cp::Data{answer}})),
             .name = caption.message,
             .reason = caption.reason,
             .ptmsi = mobility_.ptmsi(subscriber)};
    machine_.take(reply.state, "message arrives");
    cpData_.start(subscriber);
  });
}

void SmsDeliveries::end(SubscriberId subscriber, EventOf<SmsDeliveryStates> event) {
  if (auto reply = replies_.take(subscriber)) machine_.take(reply->state, event);
}

}  // namespace pushlab::ue
