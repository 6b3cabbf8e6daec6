#include "emulators/nodes/packet_core/sgsn/sms_submission.h"

namespace pushlab::sgsn {

SmsSubmission::SmsSubmission(Node& node, Mobiles& mobiles, MapService& map)
    : node_(node),
      mobiles_(mobiles),
      map_(map),
      cpData_(node, gprs::kTc1, gprs::kCpTransmissions,
              {.guard = [this](SubscriberId id) -> Guard& { return submissions_[id].guard; },
               .send = std::bind_front(&SmsSubmission::answer, this),
               .expired = [this](SubscriberId id) { machine_.take(submissions_[id].state, "TC1 expires"); },
               .giveUp = [this](SubscriberId id) { end(id, "no answer"); }}) {
  mobiles.addListener(*this);
  node.addAudit([this](Audit& audit) { audit.expectNone(submissions_.size(), "short messages are being submitted"); });
}

void SmsSubmission::receive(SubscriberId subscriber, ByteView octets) {
  const auto packet = cp::decode(octets);
  if (!packet) return node_.discard(packet.error());
  const l3::TransactionId transaction = packet->transaction.reply();
  Submission* known = submissions_.find(subscriber);
  const bool isOpen = known != nullptr && known->transaction == transaction;
  const auto* data = std::get_if<cp::Data>(&packet->message);
  if (data == nullptr) {
    if (!isOpen) return machine_.stray("CP message of a transfer that has ended");
    const bool isAck =
        std::holds_alternative<cp::Ack>(packet->message) && known->state == SmsSubmissionStates::Answering;
    return isAck ? end(subscriber, "CP-ACK") : end(subscriber, "broken off");
  }
  if (isOpen) machine_.take(known->state, "CP-DATA repeated");

  mobiles_.send(subscriber, llc::Sapi::Sms, cp::encode({transaction, cp::Ack{}}),
                {cp::Ack::kName, "the CP-DATA has arrived", Protocol::Sms, Role::Message, isOpen});
  if (isOpen) return;
  const auto relayed = rp::decode(data->payload);
  if (!relayed) return node_.discard(relayed.error());
  if (const auto* message = std::get_if<rp::Data>(&*relayed)) forward(subscriber, transaction, *message);
  if (const auto* news = std::get_if<rp::MemoryAvailable>(&*relayed))
    reportRoom(subscriber, transaction, news->reference);
}

/// Returns what takes the outcome of the MAP operation, and answers the phone with it.
auto SmsSubmission::begin(SubscriberId subscriber, l3::TransactionId transaction, std::uint8_t reference,
                          const char* success) {
  end(subscriber, "broken off");
  machine_.take((submissions_[subscriber] = {transaction}).state, "message from the phone");
  return [=, this](const auto& outcome) {
    Submission* submission = submissions_.find(subscriber);
    if (submission == nullptr || submission->transaction != transaction) return;
    rp::Message reply = rp::Ack{LinkDirection::Downlink, reference};
    submission->caption = {"CP-DATA (RP-ACK)", success, Protocol::Sms};
    if (!outcome) {
      const bool refused = outcome.error().code != map::ErrorCode::SystemFailure;
      reply = rp::Error{LinkDirection::Downlink, reference,
                        refused ? rp::Cause::TransferRejected : rp::Cause::TemporaryFailure};
      submission->caption = {"CP-DATA (RP-ERROR)", "the network has not taken the message", Protocol::Sms};
    }
    submission->cpData = copyOf(cp::encode({transaction, cp::Data{rp::encode(reply)}}));
    machine_.take(submission->state, "centre has answered");
    cpData_.start(subscriber);
  };
}

/// TS 23.040 10.3.
void SmsSubmission::reportRoom(SubscriberId subscriber, l3::TransactionId transaction, std::uint8_t reference) {
  const auto report = begin(subscriber, transaction, reference, "the HLR knows that the phone has room");
  map_.invoke(hlr_, map::ReadyForSm{node_.subscribers().imsi(subscriber), map::AlertReason::MemoryAvailable},
              "the phone has room again", report);
}

void SmsSubmission::forward(SubscriberId subscriber, l3::TransactionId transaction, const rp::Data& data) {
  const auto report = begin(subscriber, transaction, data.reference, "the SMS centre has the message");
  map_.invoke({sccp::Subsystem::Msc, data.serviceCentre},
              map::MoForwardSm{data.serviceCentre, node_.subscribers().msisdn(subscriber), data.payload},
              "the phone has sent a short message", report);
}

void SmsSubmission::answer(SubscriberId subscriber, bool isRepeat) {
  Submission& submission = submissions_[subscriber];
  submission.caption.retransmission = isRepeat;
  mobiles_.send(subscriber, llc::Sapi::Sms, submission.cpData, submission.caption);
}

void SmsSubmission::end(SubscriberId subscriber, EventOf<SmsSubmissionStates> event) {
  if (auto submission = submissions_.take(subscriber)) machine_.take(submission->state, event);
}

}  // namespace pushlab::sgsn
