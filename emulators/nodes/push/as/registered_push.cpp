#include "emulators/nodes/push/as/registered_push.h"

#include "emulators/nodes/common/push/presence_event.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/push/as/dedicated_push.h"
#include "emulators/nodes/push/as/direct_send.h"

namespace pushlab::as {

using std::chrono::seconds;

const Action& RegisteredPush::action() {
  static const Action action{"push-when-registered",
                             "Push on registration",
                             "Push to the address that the phone has registered, or keep the push until it does",
                             {&PushBook::kText, &PushBook::kSize, &PushBook::kLink},
                             Action::Effect::Push};
  return action;
}

RegisteredPush::RegisteredPush(IpStack& ip, PushBook& book)
    : ip_(ip),
      node_(ip.node()),
      book_(book),
      sip_(ip, std::bind_front(&RegisteredPush::receive, this)),
      validity_(node_, DedicatedPush::kValidity, std::bind_front(&RegisteredPush::giveUp, this)) {
  onPush(node_, book, action(), [this](Copy copy, const Stimulus&) { push(copy); });
  onDeadAddress(ip, std::bind_front(&RegisteredPush::forget, this));
  node_.onRestart([this] {
    waits_.forEach([this](Msisdn user, const Wait& wait) {
      node_.about(user);
      validity_.start(waits_[user].validity, user.packed(), wait.deadline - node_.now());
    });
  });
  describe();
}

void RegisteredPush::describe() {
  node_.addTable("Registrations", {"User-ID", "Address", "Expires at"}, [this](StateWriter& out) {
    registrations_.visitWhile([&](Msisdn user, const Registration& registration) {
      return registration.expiresAt <= node_.now() || out.add(user, [&]() -> StateTable::Row {
        return {user.toString(), registration.address.toString(), timeCell(registration.expiresAt)};
      });
    });
  });
  node_.addAudit([this](Audit& audit) {
    waits_.forEach([&](Msisdn user, const Wait& wait) { audit.hold(user, wait.validity, wait.copies.size()); });
  });
}

void RegisteredPush::push(Copy copy) {
  const Msisdn user = node_.subscribers().msisdn(copy.recipient);
  const Registration* registration = registrations_.find(user);
  if (registration != nullptr && node_.now() < registration->expiresAt)
    return sendDirect(ip_, book_, copy, registration->address, "the phone has registered this address");
  machine_.takeFrom(waits_.find(user) != nullptr ? WaitingPushStates::Waiting : WaitingPushStates::None,
                    "push to send");
  Wait& wait = waits_[user];
  wait.copies.push_back(copy);
  wait.deadline = node_.now() + validity_.duration();
  validity_.start(wait.validity, user.packed());
}

void RegisteredPush::receive(const SipEndpoint::Exchange& exchange, const sip::Message& request) {
  if (request.method == "ACK") return;
  const auto user = Msisdn::from(sip::userOf(request.to.uri));
  const unsigned status = request.method != "REGISTER" ? 405 : user && node_.subscribers().find(*user) ? 200 : 404;
  sip::Message response = sip::makeResponse(request, status);
  response.to.tag = sip_.newToken();
  if (status != 200) return sip_.respond(exchange, response, "this server takes only its users' registrations");
  const seconds lifetime =
      std::min(request.expires ? seconds(*request.expires) : seconds::max(), presence_event::kDefaultExpiry);
  response.contact = request.contact;
  response.expires = static_cast<std::uint32_t>(lifetime.count());
  sip_.respond(exchange, response, "the server now knows where the user is");
  registrations_[*user] = {exchange.flow.remote.address, node_.now() + lifetime};
  if (const auto wait = waits_.take(*user)) {
    machine_.takeFrom(WaitingPushStates::Waiting, "phone registers");
    for (const Copy copy : wait->copies) push(copy);
  }
}

void RegisteredPush::forget(IpAddress address) {
  std::vector<Msisdn> users;
  registrations_.forEach([&](Msisdn user, const Registration& registration) {
    if (registration.address == address) users.push_back(user);
  });
  for (const Msisdn user : users) registrations_.erase(user);
}

void RegisteredPush::giveUp(std::uint64_t user) {
  machine_.takeFrom(WaitingPushStates::Waiting, "validity ends");
  for (const Copy copy : waits_[Msisdn::unpack(user)].copies) book_.conclude(copy, PushResult::Failed);
  waits_.erase(Msisdn::unpack(user));
}

}  // namespace pushlab::as
