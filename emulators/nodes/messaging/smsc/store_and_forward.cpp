#include "emulators/nodes/messaging/smsc/store_and_forward.h"

#include "emulators/nodes/common/support/cells.h"

namespace pushlab::smsc {

StoreAndForward::StoreAndForward(Node& node, MapService& map)
    : node_(node),
      map_(map),
      usesGprs_(node.live(kGprs)),
      hlr_(hlrOf(node)),
      hlrQueries_(node, kHlrRate, "waiting_queries", [this](Msisdn recipient) { askHlr(recipient); }),
      validity_(node, kValidity, std::bind_front(&StoreAndForward::expire, this)),
      retry_(node, kRetry, [this](std::uint64_t recipient) { attempt(Msisdn::unpack(recipient), "pause is over"); }),
      absentRetry_(node, kAbsentRetry,
                   [this](std::uint64_t recipient) { attempt(Msisdn::unpack(recipient), "pause is over"); }),
      waitingOctets_(node.gauge("waiting_octets")) {
  map.serve<map::AlertServiceCentre>([this](const auto& invocation, const map::AlertServiceCentre& alerting) {
    map_.respond(invocation, map::AlertServiceCentreResult{}, "the alert has been taken");
    alert(alerting.msisdn);
  });
  describe();
  node.onRestart([this] { resume(); });
}

void StoreAndForward::resume() {
  mailboxes_.forEach([this](Msisdn recipient, const Mailbox& mailbox) {
    // The HLR may not have heard that a client waits, so the client had better try again.
    if (mailbox.queue.empty() && mailbox.atHlr == WaitingListStates::Listed) listener_->userIsBack(recipient);
    if (mailbox.queue.empty()) return;
    node_.about(recipient);
    for (const std::uint64_t id : mailbox.queue) {
      Stored& stored = messages_[id];
      waitingOctets_.add(std::ssize(stored.message.body));
      validity_.start(stored.validity, id, stored.expires - node_.now());
    }
    attempt(recipient, "restart");
  });
}

void StoreAndForward::describe() {
  node_.addTable("Stored messages", {"Id", "To", "State", "Parts sent", "Valid until", "Content"},
                 [this](StateWriter& out) {
                   messages_.visitWhile([&](std::uint64_t id, const Stored& stored) {
                     const ShortMessage& message = stored.message;
                     return out.add(message.recipient, [&]() -> StateTable::Row {
                       return {std::to_string(id),
                               message.recipient.toString(),
                               mailboxes_[message.recipient].state.name(),
                               std::to_string(stored.partsDelivered),
                               dueCell(stored.validity),
                               message.coding == tp::Coding::Octets ? fmt::format("{} octets", message.body.size())
                                                                    : sms::decodeText(message.coding, message.body)};
                     });
                   });
                 });
  node_.addBeliefs(Tier::Elsewhere, [this](BeliefWriter& out) {
    mailboxes_.forEach([&](Msisdn user, const Mailbox& mailbox) {
      if (mailbox.state == MailboxStates::AwaitingAlert && !mailbox.isFull)
        out.absent(user, "a message that waits for an alert");
    });
  });
  node_.addAudit([this](Audit& audit) {
    std::size_t stuck = 0;
    messages_.forEach([&](std::uint64_t, const Stored& stored) {
      audit.hold(stored.message.recipient, mailboxes_[stored.message.recipient].timer);
      if (!stored.validity.running() || !mailboxes_[stored.message.recipient].timer.running()) ++stuck;
    });
    audit.expectNone(stuck, "stored messages will never be tried again");
  });
}

void StoreAndForward::store(ShortMessage message, std::optional<Duration> validity) {
  const std::uint64_t id = message.id;
  const Msisdn recipient = message.recipient;
  Mailbox& mailbox = mailboxes_[recipient];
  // No two messages for one phone have the same time stamp (TS 23.040 9.2.3.11).
  mailbox.lastTimeStamp = std::max(message.submitted, mailbox.lastTimeStamp + std::chrono::seconds(1));
  mailbox.queue.push_back(id);
  waitingOctets_.add(std::ssize(message.body));
  Stored& stored = messages_[id] = {std::move(message), mailbox.lastTimeStamp};
  validity_.start(stored.validity, id, validity.value_or(validity_.duration()));
  stored.expires = *stored.validity.due();
  if (mailbox.state == MailboxStates::Idle) attempt(recipient, "message stored");
}

void StoreAndForward::attempt(Msisdn recipient, EventOf<MailboxStates> event) {
  Mailbox& mailbox = mailboxes_[recipient];
  mailbox.timer.stop();
  mailbox.alerted = false;
  machine_.take(mailbox.state, event);
  hlrQueries_.submit(recipient);
}

/// Without priority, the HLR would only repeat that the user is absent.
void StoreAndForward::askHlr(Msisdn recipient) {
  map_.invoke(hlr_,
              map::SendRoutingInfoForSm{recipient, mailboxes_[recipient].atHlr == WaitingListStates::Listed,
                                        node_.self().number, usesGprs_},
              "only the HLR knows which node serves the number", [this, recipient](const auto& route) {
                if (!route) return failed(recipient, route.error(), true);
                mailboxes_[recipient].route = *route;
                machine_.take(mailboxes_[recipient].state, "route known");
                forward(recipient);
              });
}

void StoreAndForward::forward(Msisdn recipient) {
  Mailbox& mailbox = mailboxes_[recipient];
  const Stored& stored = messages_[mailbox.queue.front()];
  const std::vector<tp::UserData> parts = *stored.message.parts();
  const bool more = stored.partsDelivered + 1 < parts.size() || mailbox.queue.size() > 1;
  const Writer tpdu = tp::encode(tp::Deliver{.originator = stored.message.source.value,
                                             .timeStamp = stored.timeStamp,
                                             .moreMessages = more,
                                             .userData = parts[stored.partsDelivered]});
  map_.invoke({mailbox.route.gprsNode ? sccp::Subsystem::Sgsn : sccp::Subsystem::Msc, mailbox.route.networkNodeNumber},
              map::MtForwardSm{mailbox.route.imsi, node_.self().number, tpdu},
              !mailbox.route.gprsNode ? "this MSC is to deliver the message"
              : parts.size() > 1      ? "this SGSN is to deliver the next part"
                                      : "this SGSN is to deliver the message",
              [this, recipient, count = parts.size()](const auto& outcome) {
                outcome ? forwarded(recipient, count) : failed(recipient, outcome.error(), false);
              });
}

void StoreAndForward::forwarded(Msisdn recipient, std::size_t parts) {
  Mailbox& mailbox = mailboxes_[recipient];
  if (mailbox.atHlr == WaitingListStates::Listed) {
    waitingList_.take(mailbox.atHlr, "message delivered");
    map_.insist(
        hlr_,
        map::ReportSmDeliveryStatus{
            recipient, node_.self().number, map::DeliveryOutcome::SuccessfulTransfer, {}, mailbox.route.gprsNode},
        "the user is no longer absent");
    // That report takes the centre off the HLR's list, so no alert will come.
    listener_->userIsBack(recipient);
  }
  const std::uint64_t id = mailbox.queue.front();
  if (++messages_[id].partsDelivered == parts) finish(id, smpp::MessageState::Delivered);
  if (mailbox.queue.empty()) return;
  machine_.take(mailbox.state, "more to send");
  forward(recipient);
}

/// The errors fall into the classes of TS 23.040 3.3.1.
void StoreAndForward::failed(Msisdn recipient, const map::Error& error, bool atHlr) {
  Mailbox& mailbox = mailboxes_[recipient];
  mailbox.isFull = error.code == map::ErrorCode::SmDeliveryFailure &&
                   error.failureCause == map::DeliveryFailureCause::MemoryCapacityExceeded;
  switch (error.code) {
    case map::ErrorCode::CallBarred:
    case map::ErrorCode::FacilityNotSupported:
      if (retriesBarred_) return pause(recipient, "temporary failure");
      [[fallthrough]];
    case map::ErrorCode::UnknownSubscriber:
      while (!mailbox.queue.empty()) finish(mailbox.queue.front(), smpp::MessageState::Undeliverable);
      return;
    case map::ErrorCode::AbsentSubscriberSm:
    case map::ErrorCode::UnidentifiedSubscriber: break;
    default:
      if (!mailbox.isFull) return pause(recipient, "temporary failure");
  }
  if (hasSecondPath_ && !atHlr && !mailbox.isFull && !mailbox.route.additionalNumber.empty()) {
    mailbox.route = {mailbox.route.imsi, mailbox.route.additionalNumber, false};
    machine_.take(mailbox.state, "first path fails");
    return forward(recipient);
  }
  if (mailbox.alerted) return attempt(recipient, "absent, but alerted");
  waitingList_.take(mailbox.atHlr, "user is absent");
  if (!atHlr) {
    map::ReportSmDeliveryStatus report{
        .msisdn = recipient, .serviceCentre = node_.self().number, .gprs = mailbox.route.gprsNode};
    if (mailbox.isFull) {
      report.outcome = map::DeliveryOutcome::MemoryCapacityExceeded;
    } else {
      report.diagnostic = error.diagnostic.value_or(report.gprs ? map::AbsentDiagnostic::UnidentifiedViaSgsn
                                                                : map::AbsentDiagnostic::UnidentifiedViaMsc);
    }
    map_.insist(hlr_, report,
                mailbox.isFull ? "the HLR must say when the phone has room" : "the HLR must say when the user is back");
  }
  for (const std::uint64_t id : std::vector(mailbox.queue)) {
    if (messages_[id].message.wantsAlert) listener_->givenBack(remove(id));
  }
  if (!mailbox.queue.empty())
    pause(recipient,
          mailbox.isFull ? EventOf<MailboxStates>("memory is full") : EventOf<MailboxStates>("user is absent"));
}

void StoreAndForward::pause(Msisdn recipient, EventOf<MailboxStates> event) {
  Mailbox& mailbox = mailboxes_[recipient];
  machine_.take(mailbox.state, event);
  (mailbox.state == MailboxStates::AwaitingAlert ? absentRetry_ : retry_).start(mailbox.timer, recipient.packed());
  if (!messages_[mailbox.queue.front()].validity.running()) finish(mailbox.queue.front(), smpp::MessageState::Expired);
}

void StoreAndForward::alert(Msisdn recipient) {
  listener_->userIsBack(recipient);
  Mailbox* mailbox = mailboxes_.find(recipient);
  if (mailbox == nullptr) return;
  waitingList_.end(mailbox->atHlr, "alert");
  mailbox->alerted = true;
  if (mailbox->timer.running()) return attempt(recipient, "alert");
  machine_.take(mailbox->state, "alert");
}

void StoreAndForward::expire(std::uint64_t id) {
  const Mailbox& mailbox = mailboxes_[messages_[id].message.recipient];
  if (mailbox.queue.front() != id || mailbox.timer.running()) finish(id, smpp::MessageState::Expired);
}

void StoreAndForward::finish(std::uint64_t id, smpp::MessageState state) {
  const ShortMessage message = remove(id);
  if (message.access == ShortMessage::Access::Smpp) listener_->ended(message, state);
  if (message.access == ShortMessage::Access::Sip) sipHandler_(message, state);
}

ShortMessage StoreAndForward::remove(std::uint64_t id) {
  ShortMessage message = std::move(messages_[id].message);
  messages_.erase(id);
  waitingOctets_.add(-std::ssize(message.body));
  Mailbox& mailbox = mailboxes_[message.recipient];
  std::erase(mailbox.queue, id);
  if (mailbox.queue.empty()) {
    machine_.take(mailbox.state, "no message left");
    mailbox.timer.stop();
  }
  return message;
}

}  // namespace pushlab::smsc
