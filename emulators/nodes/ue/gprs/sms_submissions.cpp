#include "emulators/nodes/ue/gprs/sms_submissions.h"

#include "emulators/codecs/sms/rp.h"

namespace pushlab::ue {

SmsSubmissions::SmsSubmissions(Node& node, Mobility& mobility)
    : node_(node),
      mobility_(mobility),
      cpData_(node, gprs::kTc1, gprs::kCpTransmissions,
              {.guard = [this](SubscriberId id) -> Guard& { return transfers_[id].guard; },
               .send =
                   [this](SubscriberId id, bool isRepeat) {
                     transfers_[id].caption.retransmission = isRepeat;
                     mobility_.send(id, llc::Sapi::Sms, transfers_[id].cpData, transfers_[id].caption);
                   },
               .expired = [this](SubscriberId id) { machine_.take(transfers_[id].state, "TC1 expires"); },
               .giveUp = std::bind_front(&SmsSubmissions::timeOut, this)}),
      tr1m_(node, kTr1m, gprs::forSubscriber(this, &SmsSubmissions::timeOut)) {
  mobility.addListener(*this);
}

void SmsSubmissions::submit(SubscriberId subscriber, const at::Pdu& pdu, Completion done) {
  begin(subscriber, rp::Data{LinkDirection::Uplink, ++lastReference_, pdu.serviceCentre, pdu.tpdu},
        {"CP-DATA (SMS-SUBMIT)", "the phone has a short message to send", Protocol::Sms}, std::move(done));
}

void SmsSubmissions::reportRoom(SubscriberId subscriber, Completion done) {
  begin(subscriber, rp::MemoryAvailable{.reference = ++lastReference_},
        {"CP-DATA (RP-SMMA)", "the phone has refused a message, and now has room", Protocol::Sms}, std::move(done));
}

void SmsSubmissions::begin(SubscriberId subscriber, const rp::Message& message, const Caption& caption,
                           Completion done) {
  if (!mobility_.isAttached(subscriber)) return done(at::Failure::NoNetworkService);
  const l3::TransactionId transaction = gprs::nextTransaction(lastTransaction_);
  const Writer rpData = rp::encode(message);
  Transfer& transfer = transfers_[subscriber] = {transaction, copyOf(cp::encode({transaction, cp::Data{rpData}})),
                                                 std::move(done), caption};
  tr1m_.start(transfer.rpTimer, raw(subscriber));
  machine_.take(transfer.state, "message to send");
  cpData_.start(subscriber);
}

void SmsSubmissions::receive(SubscriberId subscriber, ByteView octets) {
  const auto packet = cp::decode(octets);
  if (!packet) return node_.discard(packet.error());
  const auto* data = std::get_if<cp::Data>(&packet->message);
  if (data != nullptr) {
    mobility_.send(subscriber, llc::Sapi::Sms, cp::encode({packet->transaction.reply(), cp::Ack{}}),
                   {cp::Ack::kName, "the CP-DATA has arrived", Protocol::Sms});
  }
  Transfer* transfer = transfers_.find(subscriber);
  if (transfer == nullptr || transfer->transaction != packet->transaction.reply())
    return machine_.stray("CP message of a transfer that has ended");
  transfer->guard.timer.stop();
  if (transfer->state == SubmissionStates::AwaitingCpAck || std::holds_alternative<cp::Ack>(packet->message))
    machine_.take(transfer->state, "CP-DATA acknowledged");
  if (std::holds_alternative<cp::Error>(packet->message))
    return finish(subscriber, at::Failure{raw(rp::Cause::ProtocolError)});
  if (data == nullptr) return;
  const auto reply = rp::decode(data->payload);
  if (!reply) return node_.discard(reply.error());
  if (std::holds_alternative<rp::Ack>(*reply)) finish(subscriber, std::nullopt);
  if (const auto* error = std::get_if<rp::Error>(&*reply)) finish(subscriber, at::Failure{raw(error->cause)});
}

void SmsSubmissions::finish(SubscriberId subscriber, std::optional<at::Failure> failure) {
  auto transfer = transfers_.take(subscriber);
  if (!transfer) return;
  failure ? machine_.take(transfer->state, "fails") : machine_.take(transfer->state, "RP-ACK");
  transfer->done(failure);
}

}  // namespace pushlab::ue
