#include "emulators/nodes/push/proxy/sip/user_watch.h"

#include "emulators/codecs/sip/reginfo.h"
#include "emulators/nodes/common/push/presence_event.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/push/proxy/sip/sip_outcomes.h"

namespace pushlab::proxy {

UserWatch::UserWatch(SipEndpoint& sip, const sip_service::Servers& servers, std::function<void(Msisdn)> onPresent)
    : sip_(sip), servers_(servers), onPresent_(std::move(onPresent)), subscriber_(sip, *this) {
  sip.addClaimant(std::bind_front(&UserWatch::takeRegister, this));
  sip.node().addTable("SIP users", {"MSISDN", "Registered", "Methods", "Types"}, [this](StateWriter& out) {
    users_.visitWhile([&](Msisdn user, const Knowledge& known) {
      return out.add(user, [&]() -> StateTable::Row {
        return {user.toString(),
                !known.isRegistered   ? ""
                : *known.isRegistered ? "yes"
                                      : "no",
                listCell(known.capabilities.methods, std::identity{}),
                listCell(known.capabilities.types, std::identity{})};
      });
    });
  });
}

UserWatch::Knowledge UserWatch::of(Msisdn user) {
  const Knowledge* known = users_.find(user);
  return known != nullptr ? *known : Knowledge{};
}

bool UserWatch::takeRegister(const SipEndpoint::Exchange& exchange, const sip::Message& request) {
  if (request.method != "REGISTER") return false;
  const Msisdn user = sip_service::userIn(request.to.uri);
  const sip_service::Server* home = servers_.homeOf(user);
  if (home == nullptr || home != servers_.find(exchange.flow.remote.address)) {
    sip_.respond(exchange, request, 403, "only a user's own CSCF may tell of a registration");
    return true;
  }
  sip::Message response = sip::makeResponse(request, 200);
  response.expires = request.expires;
  sip_.respond(exchange, response, "the proxy has taken note of the registration");
  if (request.expires == 0U) return true;
  users_[user].isRegistered = true;
  subscribe(keyOf(user, Event::Registration), exchange.flow, "the proxy wants to hear when the registration ends");
  subscribe(keyOf(user, Event::Presence), exchange.flow, "the proxy wants the capabilities that the phone publishes");
  return true;
}

void UserWatch::await(Msisdn user, const Flow& flow) {
  subscribe(keyOf(user, Event::Presence), flow, "the proxy wants to hear when the user registers");
}

void UserWatch::reached(Msisdn user) {
  if (subscriber_.has(keyOf(user, Event::Registration))) return;
  subscriber_.unsubscribe(keyOf(user, Event::Presence), "the user has been reached");
  users_.erase(user);
}

void UserWatch::subscribe(Key key, const Flow& flow, const char* reason) {
  if (subscriber_.has(key)) return;
  const bool isPresence = eventOf(key) == Event::Presence;
  const std::string uri = servers_.homeOf(userOf(key))->uriOf(userOf(key));
  subscriber_.subscribe(key, flow,
                        {.requestUri = uri,
                         .from = {sip::uriOf("push", kSenderDomain)},
                         .to = {uri},
                         .event = std::string(isPresence ? presence_event::kPackage : reginfo::kPackage),
                         .expires = presence_event::kDefaultExpiry.count(),
                         .accept = std::string(isPresence ? pidf::kContentType : reginfo::kContentType)},
                        reason);
}

sip::Subscriber::Answer UserWatch::examine(Key key, const sip::Message& notify) {
  const bool isReadable = eventOf(key) == Event::Presence ? pidf::fromXml(notify.body).has_value()
                                                          : reginfo::fromXml(notify.body).has_value();
  return isReadable ? sip::Subscriber::Answer{} : sip::Subscriber::Answer{400, "the document could not be read"};
}

void UserWatch::notified(Key key, const sip::Message& notify) {
  const Msisdn user = userOf(key);
  if (eventOf(key) == Event::Registration) {
    const reginfo::Document registration = reginfo::fromXml(notify.body).value();
    users_[user].isRegistered = registration.active;
    if (registration.active) onPresent_(user);
  } else {
    const pidf::Presence presence = pidf::fromXml(notify.body).value();
    users_[user].capabilities = presence.capabilities;
    if (presence.open) onPresent_(user);
  }
}

/// Nobody would say when it changes, so what that subscription has told cannot be trusted any longer.
void UserWatch::ended(Key key, unsigned status, bool wasEstablished) {
  const Msisdn user = userOf(key);
  const sip_service::Server& home = *servers_.homeOf(user);
  if (status == 481 && wasEstablished)
    return subscribe(key, sip_.flowTo(home.addressFrom(sip_.node())), "the server no longer has the old subscription");
  if (!subscriber_.has(key ^ 1U)) return users_.erase(user);
  if (eventOf(key) == Event::Registration) users_[user].isRegistered.reset();
  if (eventOf(key) == Event::Presence) users_[user].capabilities = {};
}

}  // namespace pushlab::proxy
