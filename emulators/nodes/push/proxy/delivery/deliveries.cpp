#include "emulators/nodes/push/proxy/delivery/deliveries.h"

#include <algorithm>
#include <array>
#include "emulators/codecs/sms/sms_text.h"
#include "emulators/codecs/wap/wsp.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/push/proxy/model/adaptation.h"

namespace pushlab::proxy {

namespace {

using pap::Code;
using pap::MessageState;
using Via = Outcome::Via;

/// A phone that ignores this many Session Initiation Requests gets no more for that push.
constexpr std::uint8_t kMostTriggers = 3;

Outcome outcomeOf(SmsSender::Outcome outcome) {
  switch (outcome) {
    case SmsSender::Outcome::Delivered: return Outcome::delivered(Via::Sms, "the phone has the push, by SMS");
    case SmsSender::Outcome::Expired:
      return {MessageState::Expired, Code::ServiceFailure, "the short message has expired"};
    case SmsSender::Outcome::Failed: break;
  }
  return {MessageState::Undeliverable, Code::ServiceFailure, "the short message has failed"};
}

/// Nothing if another bearer or a later try could still succeed.
std::optional<Outcome> outcomeOf(Obstacle obstacle) {
  if (obstacle == Obstacle::UnknownUser)
    return Outcome{MessageState::Rejected, Code::AddressNotFound, toString(obstacle)};
  if (obstacle == Obstacle::Barred) return Outcome{MessageState::Rejected, Code::Forbidden, toString(obstacle)};
  if (obstacle == Obstacle::Refused)
    return Outcome{MessageState::Aborted, Code::MobileClientAborted, toString(obstacle)};
  return std::nullopt;
}

bool fitsInSms(ByteView pdu, std::int64_t parts) {
  const auto split = sms::split(tp::Coding::Octets, pdu, tp::Ports{wsp::kPushPort, wsp::kConnectionlessPort}, 0);
  return split && std::ssize(*split) <= parts;
}

}  // namespace

Deliveries::Deliveries(TcpStack& tcp, NetworkSide& network, const Terminals& terminals, Subscriptions& subscriptions,
                       WspSessions& sessions, HttpPush& http, Handler onOutcome)
    : node_(tcp.ip().node()),
      network_(network),
      locator_(network.locator()),
      directory_(network.directory()),
      terminals_(terminals),
      subscriptions_(subscriptions),
      sessions_(sessions),
      http_(http),
      onOutcome_(std::move(onOutcome)),
      sip_(network, terminals, sessions, std::bind_front(&Deliveries::present, this)),
      sms_(tcp,
           [this](std::uint64_t token, SmsSender::Outcome outcome) {
             if (!store_.takeReceipt(token)) finish(token, outcomeOf(outcome));
           }),
      store_(node_, sms_, terminals,
             [this](std::vector<std::uint64_t> serials) { enqueueAll(std::move(serials), "worth another try"); }),
      deadlines_(node_, std::bind_front(&Deliveries::fallDue, this), std::bind_front(&Deliveries::expire, this)),
      queue_(node_, kRate, std::bind_front(&Deliveries::attempt, this)) {
  network.cache().addListener(*this);
  network.onAvailable(std::bind_front(&Deliveries::present, this));
  describe();
  deliveries_.forEach(
      [this](std::uint64_t, const Delivery& delivery) { waitingOctets_.add(std::ssize(delivery.push->content.body)); });
  node_.onRestart([this] { resume(); });
}

void Deliveries::resume() {
  std::vector<std::uint64_t> serials;
  deliveries_.forEach([&](std::uint64_t serial, const Delivery& delivery) {
    if (delivery.state != DeliveryStates::BySms && delivery.state != DeliveryStates::Stored &&
        delivery.state != DeliveryStates::Scheduled)
      serials.push_back(serial);
  });
  enqueueAll(std::move(serials), "restart");
}

void Deliveries::describe() {
  node_.addTable("Deliveries", {"Push id", "Recipient", "State", "Octets", "Priority", "Deadline"},
                 [this](StateWriter& out) {
                   deliveries_.visitWhile([&](std::uint64_t, const Delivery& delivery) {
                     return out.add(delivery.recipient, [&]() -> StateTable::Row {
                       const Push& push = *delivery.push;
                       return {push.id,
                               delivery.recipient.toString(),
                               delivery.state.name(),
                               std::to_string(push.content.body.size()),
                               toString(push.priority),
                               push.deadline ? timeCell(*push.deadline) : ""};
                     });
                   });
                 });
  node_.addAudit([this](Audit& audit) {
    std::size_t stuck = 0;
    deliveries_.forEach([&](std::uint64_t, const Delivery& delivery) {
      if (delivery.state == DeliveryStates::Stored)
        return audit.hold(delivery.recipient, store_.timerOf(delivery.recipient));
      if (delivery.state == DeliveryStates::Scheduled)
        return audit.hold(delivery.recipient, deadlines_.dueTimerOf(*delivery.push));
      stuck += delivery.state != DeliveryStates::BySms ? 1 : 0;
    });
    audit.expectNone(stuck, "deliveries wait for nothing");
  });
}

void Deliveries::start(const SharedPush& push, const std::vector<Msisdn>& recipients) {
  push->firstSerial = lastSerial_ + 1;
  push->recipients += static_cast<std::uint32_t>(recipients.size());
  if (recipients.empty()) return;
  deadlines_.watch(push);
  const bool isDue = !push->notBefore || *push->notBefore <= node_.now();
  for (const Msisdn recipient : recipients) {
    waitingOctets_.add(std::ssize(push->content.body));
    deliveries_[++lastSerial_] = {push, recipient};
    take(lastSerial_, "push accepted");
    if (isDue) enqueue(lastSerial_, "due");
  }
}

std::vector<Deliveries::Pending> Deliveries::pendingOf(const Push& push) {
  std::vector<Pending> pending;
  for (std::uint64_t serial = push.firstSerial; serial < push.firstSerial + push.recipients; ++serial) {
    const Delivery* delivery = deliveries_.find(serial);
    if (delivery == nullptr || delivery->push.get() != &push) continue;
    pending.push_back(
        {serial, delivery->recipient, delivery->state.name(), delivery->state < DeliveryStates::Confirming});
  }
  return pending;
}

void Deliveries::fallDue(const SharedPush& push) {
  for (const Pending& pending : pendingOf(*push)) {
    const Delivery* delivery = deliveries_.find(pending.serial);
    if (delivery != nullptr && delivery->state == DeliveryStates::Scheduled) enqueue(pending.serial, "due");
  }
}

/// One that is on its way is left to succeed or fail first.
void Deliveries::expire(const SharedPush& push) {
  for (const Pending& pending : pendingOf(*push)) {
    if (pending.canBeStopped) stop(pending.serial, Outcome::expired());
  }
}

void Deliveries::stop(std::uint64_t serial, const Outcome& outcome) {
  const Delivery& delivery = deliveries_[serial];
  const Node::TurnTo turn(node_, node_.subscribers().find(delivery.recipient).value_or(SubscriberId::None));
  if (delivery.state == DeliveryStates::Stored) store_.remove(delivery.recipient, serial);
  node_.setback("Delivery stopped", outcome.description);
  take(serial, "stopped");
  finish(serial, outcome);
}

Deliveries::Delivery& Deliveries::take(std::uint64_t serial, Event event) {
  Delivery& delivery = deliveries_[serial];
  const Node::TurnTo turn(node_, node_.concernedBy(delivery.recipient));
  machine_.take(delivery.state, event);
  return delivery;
}

void Deliveries::enqueue(std::uint64_t serial, Event event) {
  queue_.submit(serial, take(serial, event).push->priority);
}

void Deliveries::enqueueAll(std::vector<std::uint64_t> serials, Event event) {
  std::ranges::sort(serials, {}, [this](std::uint64_t serial) {
    return std::pair(-raw(deliveries_[serial].push->priority), serial);
  });
  for (const std::uint64_t serial : serials) enqueue(serial, event);
}

/// A delivery may be stopped while it waits for a turn, an address or a session, so those callbacks look for it first.
void Deliveries::attempt(std::uint64_t serial) {
  Delivery* delivery = deliveries_.find(serial);
  if (delivery == nullptr) return;
  const Msisdn user = delivery->recipient;
  node_.about(user);
  machine_.take(delivery->state, "its turn");
  const Push& push = *delivery->push;
  const Terminal& terminal = terminals_[user];
  if (deadlines_.hasExpired(push)) return finish(serial, Outcome::expired());
  if (!subscriptions_.includes(user, terminal, push.initiator)) {
    return finish(serial, {MessageState::Rejected, Code::Forbidden, "the user has no subscription to the service"});
  }
  const bool onlySms = push.bearers == Bearers::Sms || terminal.bearers == Bearers::Sms;
  if (onlySms && (push.bearers == Bearers::Ip || terminal.bearers == Bearers::Ip || !sms_.available())) {
    return finish(serial, {MessageState::Undeliverable, Code::RequiredBearerNotAvailable,
                           "no bearer suits both the push and the user"});
  }
  // A phone that is pushed to by HTTP gives its own profile later.
  if (onlySms || !isHttp(terminal.protocol)) {
    if (const auto content = fit(delivery->push, terminal.profile); !content) return finish(serial, content.error());
  }

  if (onlySms) {
    return directory_.lookUp(user, [this, serial](const auto& known) {
      const Delivery* waiting = deliveries_.find(serial);
      if (waiting == nullptr) return;
      if (const auto outcome = known ? std::nullopt : outcomeOf(known.error())) return finish(serial, *outcome);
      sendBySms(serial, connectionlessPush(*contentOf(*waiting), serial),
                "SMS is the only bearer for this push and user");
    });
  }
  if (isSip(terminal.protocol)) {
    return directory_.lookUp(user, [this, serial](const Found<Imsi>& known) {
      if (deliveries_.find(serial) != nullptr) known ? sendBySip(serial) : fallBack(serial, known.error());
    });
  }
  locator_.locate(user, [this, serial](const Found<IpAddress>& address) {
    if (deliveries_.find(serial) != nullptr) address ? send(serial, *address) : fallBack(serial, address.error());
  });
}

std::shared_ptr<const Content> Deliveries::contentOf(const Delivery& delivery) const {
  return fit(delivery.push, terminals_[delivery.recipient].profile).value();
}

void Deliveries::send(std::uint64_t serial, IpAddress address) {
  Delivery& delivery = deliveries_[serial];
  if (terminals_[delivery.recipient].protocol != OverTheAir::Wsp) {
    machine_.take(delivery.state, "sent for confirmation");
    return http_.push(delivery.recipient, address, delivery.push, [this, serial](const Outcome* outcome) {
      outcome != nullptr ? finish(serial, *outcome) : fallBack(serial, Obstacle::Absent);
    });
  }
  if (delivery.push->confirmed) return sendConfirmed(serial);
  machine_.take(delivery.state, "sent unconfirmed");
  sessions_.pushUnconfirmed(delivery.recipient, address, connectionlessPush(*contentOf(delivery), serial));
  finish(serial, Outcome::delivered(Via::WspUnconfirmed, "the push has been sent, without confirmation"));
}

void Deliveries::sendBySip(std::uint64_t serial) {
  const Delivery& delivery = take(serial, "sent for confirmation");
  sip_.push(delivery.recipient, delivery.push, [this, serial](const SipResult& result) {
    if (result.kind == SipResult::Kind::Settled) return finish(serial, result.outcome);
    if (result.kind == SipResult::Kind::Unreachable) return fallBack(serial, Obstacle::Absent);
    deadlines_.hasExpired(*deliveries_[serial].push) ? finish(serial, Outcome::expired()) : store(serial, false);
  });
}

void Deliveries::sendConfirmed(std::uint64_t serial) {
  sessions_.awaitSession(take(serial, "needs a WSP session").recipient, [this, serial](bool isOpen) {
    if (deliveries_.find(serial) == nullptr) return;
    if (!isOpen) return fallBack(serial, Obstacle::Absent);
    const Delivery& delivery = take(serial, "sent for confirmation");
    sessions_.push(delivery.recipient, *contentOf(delivery), [this, serial](bool confirmed) {
      if (!confirmed) return fallBack(serial, Obstacle::Absent);
      finish(serial, Outcome::delivered(Via::Wsp, "the phone has confirmed the push"));
    });
  });
}

void Deliveries::sendBySms(std::uint64_t serial, ByteView pdu, const char* reason) {
  sms_.sendWapPush(serial, take(serial, "falls to SMS").recipient, pdu, reason);
}

/// If a confirmed push arrived and only its confirmation was lost, the phone knows the copy by its id.
void Deliveries::fallBack(std::uint64_t serial, Obstacle obstacle) {
  if (const auto outcome = outcomeOf(obstacle)) return finish(serial, *outcome);
  const Delivery& delivery = deliveries_[serial];
  const Push& push = *delivery.push;
  if (deadlines_.hasExpired(push)) return finish(serial, Outcome::expired());

  const Terminal& terminal = terminals_[delivery.recipient];
  if (waitsForUser_ && obstacle == Obstacle::Absent) {
    store(serial, false);
    return network_.watch(delivery.recipient);
  }
  const bool maySms = sms_.available() && push.priority >= smsPriority_ && terminal.bearers != Bearers::Ip;
  if (!maySms && !push.deadline)
    return finish(serial, {MessageState::Undeliverable, Code::ServiceFailure, toString(obstacle)});

  // The SMS centre would not keep to a deadline, and a phone's own profile can be had only over IP.
  if (maySms && !push.deadline && push.bearers != Bearers::Ip && !isHttp(terminal.protocol)) {
    const Writer pdu = connectionlessPush(*contentOf(delivery), serial);
    if (fitsInSms(pdu, smsParts_)) return sendBySms(serial, pdu, "the user cannot be reached by IP");
  }
  // A Session Initiation Request cannot call a phone to a SIP server.
  store(serial, maySms && !isSip(terminal.protocol));
}

void Deliveries::store(std::uint64_t serial, bool mayTrigger) {
  Delivery& delivery = take(serial, "kept for later");
  deadlines_.limit(delivery.push);
  store_.add(delivery.recipient, serial);
  if (mayTrigger && delivery.triggers < kMostTriggers && store_.trigger(delivery.recipient)) ++delivery.triggers;
}

void Deliveries::finish(std::uint64_t serial, const Outcome& outcome) {
  const auto delivery = deliveries_.take(serial);
  if (delivery->state != DeliveryStates::None) {
    const Node::TurnTo turn(node_, node_.concernedBy(delivery->recipient));
    machine_.takeFrom(delivery->state, outcome.state == MessageState::Delivered ? Event("delivered") : Event("fails"));
  }
  Push& push = *delivery->push;
  waitingOctets_.add(-std::ssize(push.content.body));
  if (++push.finished == push.recipients) deadlines_.forget(push);
  onOutcome_(delivery->push, delivery->recipient, outcome);
}

}  // namespace pushlab::proxy
