#include "emulators/nodes/packet_core/sgsn/sms_relay.h"

#include "emulators/codecs/sms/rp.h"

namespace pushlab::sgsn {

SmsRelay::SmsRelay(Node& node, Mobiles& mobiles, MapService& map)
    : node_(node),
      mobiles_(mobiles),
      map_(map),
      cpData_(node, gprs::kTc1, gprs::kCpTransmissions,
              {.guard = [this](SubscriberId id) -> Guard& { return transfers_[id].guard; },
               .reach = std::bind_front(&SmsRelay::reach, this),
               .send =
                   [this](SubscriberId id, bool isRepeat) {
                     mobiles_.send(id, llc::Sapi::Sms, transfers_[id].cpData,
                                   {"CP-DATA (SMS-DELIVER)", "there is a short message for the phone", Protocol::Sms,
                                    Role::Message, isRepeat});
                   },
               .expired = [this](SubscriberId id) { machine_.take(transfers_[id].state, "TC1 expires"); },
               .giveUp = std::bind_front(&SmsRelay::timeOut, this)}),
      tr1n_(node, kTr1n, gprs::forSubscriber(this, &SmsRelay::timeOut)) {
  mobiles.addListener(*this);
  map.serve<map::MtForwardSm>(std::bind_front(&SmsRelay::forward, this));
  node.addAudit([this](Audit& audit) { audit.expectNone(transfers_.size(), "short messages are in transfer"); });
}

void SmsRelay::forward(const MapService::Invocation& invocation, const map::MtForwardSm& message) {
  const auto subscriber = mobiles_.find(message.imsi);
  if (!subscriber) {
    return map_.refuse(invocation, {map::ErrorCode::UnidentifiedSubscriber},
                       "this SGSN has no MM context for the user");
  }
  if (transfers_.find(*subscriber) != nullptr) {
    return map_.refuse(invocation, {map::ErrorCode::SubscriberBusyForMtSms}, "another short message is in transfer");
  }
  MmContext& mobile = mobiles_[*subscriber];
  Transfer& transfer =
      transfers_[*subscriber] = {invocation, gprs::nextTransaction(mobile.lastTransaction), ++lastReference_};
  machine_.take(transfer.state, "message from the centre");
  if (!mobile.attached())
    return failAbsent(*subscriber, "phone is absent", map::AbsentDiagnostic::GprsDetached, "the phone has detached");
  const Writer rpData = rp::encode(
      rp::Data{.reference = transfer.reference, .serviceCentre = message.serviceCentre, .payload = message.tpdu});
  transfer.cpData = copyOf(cp::encode({transfer.transaction, cp::Data{rpData}}));
  cpData_.start(*subscriber);
}

void SmsRelay::reach(SubscriberId subscriber) {
  mobiles_.reach(subscriber, [this, subscriber](bool reached) {
    Transfer* transfer = transfers_.find(subscriber);
    if (transfer == nullptr) return;
    if (!reached)
      return failAbsent(subscriber, "phone is absent", map::AbsentDiagnostic::NoPagingResponseViaSgsn,
                        "the phone does not answer paging");
    machine_.take(transfer->state, "phone is reached");
    cpData_.transmit(subscriber);
    if (!transfer->rpTimer.running()) tr1n_.start(transfer->rpTimer, raw(subscriber));
  });
}

void SmsRelay::receive(SubscriberId subscriber, ByteView octets) {
  const auto packet = cp::decode(octets);
  if (!packet) return node_.discard(packet.error());
  Transfer* transfer = transfers_.find(subscriber);
  if (transfer == nullptr || packet->transaction != transfer->transaction.reply()) {
    return machine_.stray("CP message of a transfer that has ended");
  }
  // A reply shows that the CP-DATA arrived, even if its CP-ACK did not (TS 24.011 5.3.4).
  transfer->guard.timer.stop();
  if (transfer->state != SmsRelayStates::AwaitingRpAck || std::holds_alternative<cp::Ack>(packet->message))
    machine_.take(transfer->state, "CP-DATA acknowledged");
  if (const auto* data = std::get_if<cp::Data>(&packet->message))
    return receiveReply(subscriber, *transfer, data->payload);
  if (std::holds_alternative<cp::Error>(packet->message)) {
    fail(subscriber, "phone refuses", {map::ErrorCode::SmDeliveryFailure}, "the phone has reported an error");
  }
}

void SmsRelay::receiveReply(SubscriberId subscriber, Transfer& transfer, ByteView rpMessage) {
  mobiles_.send(subscriber, llc::Sapi::Sms, cp::encode({transfer.transaction, cp::Ack{}}),
                {cp::Ack::kName, "the CP-DATA has arrived", Protocol::Sms});
  const auto reply = rp::decode(rpMessage);
  if (!reply) return node_.discard(reply.error());
  if (const auto* ack = std::get_if<rp::Ack>(&*reply); ack != nullptr && ack->reference == transfer.reference) {
    machine_.take(transfer.state, "RP-ACK");
    map_.respond(transfer.invocation, map::MtForwardSmResult{}, "the phone has the message");
    transfers_.erase(subscriber);
  } else if (const auto* error = std::get_if<rp::Error>(&*reply)) {
    const bool full = error->cause == rp::Cause::MemoryCapacityExceeded;
    fail(subscriber, "phone refuses",
         {.code = map::ErrorCode::SmDeliveryFailure,
          .failureCause = full ? map::DeliveryFailureCause::MemoryCapacityExceeded
                               : map::DeliveryFailureCause::EquipmentProtocolError},
         "the phone has refused the message");
  } else {
    machine_.unexpected(transfer.state, "RP message that is no answer to it");
  }
}

void SmsRelay::timeOut(SubscriberId subscriber) {
  fail(subscriber, "time runs out", {map::ErrorCode::SmDeliveryFailure}, "the phone has not acknowledged the message");
}

void SmsRelay::detached(SubscriberId subscriber, Cause cause) {
  if (transfers_.find(subscriber) == nullptr) return;
  if (cause != Cause::Detached) return fail(subscriber, "phone leaves", {}, "the user has moved to another SGSN");
  failAbsent(subscriber, "phone leaves", map::AbsentDiagnostic::GprsDetached, "the phone has detached");
}

void SmsRelay::failAbsent(SubscriberId subscriber, Event event, map::AbsentDiagnostic diagnostic, const char* reason) {
  mobiles_.setMnrg(subscriber);
  fail(subscriber, event, {map::ErrorCode::AbsentSubscriberSm, diagnostic}, reason);
}

void SmsRelay::fail(SubscriberId subscriber, Event event, const map::Error& error, const char* reason) {
  machine_.take(transfers_[subscriber].state, event);
  map_.refuse(transfers_[subscriber].invocation, error, reason);
  transfers_.erase(subscriber);
}

}  // namespace pushlab::sgsn
