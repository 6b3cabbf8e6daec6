#include "emulators/nodes/proxy/deliveries.h"

#include <algorithm>
#include <vector>
#include "emulators/nodes/common/wap_push.h"

namespace pushlab::proxy {
namespace {

using pap::Code;
using pap::MessageState;

Deliveries::Outcome outcomeOf(SmsSender::Outcome outcome) {
  switch (outcome) {
    case SmsSender::Outcome::Delivered: return {MessageState::Delivered, Code::Ok, "the phone has the push, by SMS"};
    case SmsSender::Outcome::Expired:
      return {MessageState::Expired, Code::ServiceFailure, "the short message has expired"};
    case SmsSender::Outcome::Failed: break;
  }
  return {MessageState::Undeliverable, Code::ServiceFailure, "the short message has failed"};
}

}  // namespace

Deliveries::Deliveries(TcpStack& tcp, Locator& locator, WspSessions& sessions, Handler onOutcome)
    : ip_(tcp.ip()),
      locator_(locator),
      sessions_(sessions),
      onOutcome_(std::move(onOutcome)),
      sms_(tcp, [this](std::uint64_t serial, SmsSender::Outcome outcome) { finish(serial, outcomeOf(outcome)); }),
      queue_(ip_.node(), kRate, "queue", [this](std::uint64_t serial) { locate(serial); }),
      waitingOctets_(ip_.node().gauge("waiting_octets")) {
  describe();
  deliveries_.forEach(
      [this](std::uint64_t, const Delivery& delivery) { waitingOctets_.add(std::ssize(delivery.push->content)); });
  ip_.node().onRestart([this] { resume(); });
}

/// A delivery by IP starts again. If the phone has the push already, it knows the copy by its id.
void Deliveries::resume() {
  std::vector<std::uint64_t> serials;
  deliveries_.forEach([&](std::uint64_t serial, const Delivery& delivery) {
    if (delivery.state != State::BySms) serials.push_back(serial);
  });
  std::ranges::sort(serials);
  for (const std::uint64_t serial : serials) {
    ip_.node().about(enter(serial, State::Queued).recipient);
    queue_.submit(serial);
  }
}

void Deliveries::describe() {
  ip_.node().addTable("Deliveries", {"Push id", "Recipient", "State", "Octets"}, [this](StateWriter& out) {
    constexpr std::array kStates{"queued", "finding the address", "awaiting the session", "awaiting confirmation",
                                 "with the SMS centre"};
    deliveries_.visitWhile([&](std::uint64_t, const Delivery& delivery) {
      return out.add(delivery.recipient, [&]() -> StateTable::Row {
        return {delivery.push->id, delivery.recipient.toString(), kStates[raw(delivery.state)],
                std::to_string(delivery.push->content.size())};
      });
    });
  });
  ip_.node().addAudit([this](Audit& audit) {
    std::size_t stuck = 0;
    deliveries_.forEach(
        [&](std::uint64_t, const Delivery& delivery) { stuck += delivery.state != State::BySms ? 1 : 0; });
    audit.expectNone(stuck, "deliveries wait for nothing");
  });
}

void Deliveries::start(std::shared_ptr<const Push> push, Msisdn recipient) {
  waitingOctets_.add(std::ssize(push->content));
  deliveries_[++lastSerial_] = {std::move(push), recipient};
  queue_.submit(lastSerial_);
}

Deliveries::Delivery& Deliveries::enter(std::uint64_t serial, State state) {
  Delivery& delivery = deliveries_[serial];
  delivery.state = state;
  return delivery;
}

void Deliveries::locate(std::uint64_t serial) {
  locator_.locate(enter(serial, State::Locating).recipient, [this, serial](const Found<IpAddress>& address) {
    if (!address) return fallBack(serial, address.error());
    deliveries_[serial].push->confirmed ? sendConfirmed(serial) : sendUnconfirmed(serial, *address);
  });
}

void Deliveries::sendConfirmed(std::uint64_t serial) {
  sessions_.awaitSession(enter(serial, State::AwaitingSession).recipient, [this, serial](bool isOpen) {
    if (!isOpen) return fallBack(serial, Obstacle::Absent);
    const Delivery& delivery = enter(serial, State::Confirming);
    sessions_.push(delivery.recipient, delivery.push->content, [this, serial](bool confirmed) {
      if (!confirmed) return fallBack(serial, Obstacle::Absent);
      finish(serial, {MessageState::Delivered, Code::Ok, "the phone has confirmed the push"});
    });
  });
}

void Deliveries::sendUnconfirmed(std::uint64_t serial, IpAddress address) {
  ip_.sendUdp(ip_.flowTo({address, wsp::kPushPort}, wsp::kConnectionlessPort),
              connectionlessPush(deliveries_[serial].push->content, serial),
              {wsp::Push::kName, "there is a push for the user", Protocol::Wap});
  finish(serial, {MessageState::Delivered, Code::Ok, "the push has been sent, without confirmation"});
}

/// If a confirmed push arrived and only its confirmation was lost, the phone knows the copy by its id.
void Deliveries::fallBack(std::uint64_t serial, Obstacle obstacle) {
  switch (obstacle) {
    case Obstacle::UnknownUser:
      return finish(serial, {MessageState::Rejected, Code::AddressNotFound, toString(obstacle)});
    case Obstacle::Barred: return finish(serial, {MessageState::Rejected, Code::Forbidden, toString(obstacle)});
    case Obstacle::Refused:
      return finish(serial, {MessageState::Aborted, Code::MobileClientAborted, toString(obstacle)});
    case Obstacle::Absent:
    case Obstacle::NetworkFailure: break;
  }
  if (!sms_.available()) return finish(serial, {MessageState::Undeliverable, Code::ServiceFailure, toString(obstacle)});
  const Delivery& delivery = enter(serial, State::BySms);
  sms_.sendWapPush(serial, delivery.recipient, connectionlessPush(delivery.push->content, serial),
                   "the user cannot be reached by IP");
}

void Deliveries::finish(std::uint64_t serial, const Outcome& outcome) {
  const auto delivery = deliveries_.take(serial);
  waitingOctets_.add(-std::ssize(delivery->push->content));
  onOutcome_(delivery->push, delivery->recipient, outcome);
}

}  // namespace pushlab::proxy
