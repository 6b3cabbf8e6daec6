#include "emulators/nodes/ims/sip/presence_agent.h"

#include "emulators/nodes/common/push/presence_event.h"
#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::sip_server {

sip::Notifier::Verdict admitWatcher(const Node& node, const Registrar& registrar, const Flow& flow,
                                    const sip::Message& subscribe) {
  if (nodeAt(node.plan(), flow.remote.address) == nullptr || !sip_service::userIn(subscribe.from.uri).empty())
    return {403, "only the operator's servers may watch users"};
  const Msisdn user = sip_service::userIn(subscribe.to.uri);
  if (!registrar.serves(user)) return {404, "the domain has no such user"};
  return {.user = user};
}

PresenceAgent::PresenceAgent(SipEndpoint& sip, Registrar& registrar)
    : sip_(sip),
      registrar_(registrar),
      notifier_(sip, presence_event::kPackage, "Presence watchers", presence_event::kDefaultExpiry, *this),
      expiry_(sip.node(), "Publication", TimerText::Sort::Background, presence_event::kDefaultExpiry,
              [this](std::uint64_t user) { withdraw(Msisdn::unpack(user)); }) {
  registrar.addListener([this](Msisdn user, Registrar::Change change, const Binding&) {
    if (change == Registrar::Change::Refreshed) return;
    if (change == Registrar::Change::Registered) return notifier_.notifyAll(user, "the user has registered");
    publications_.erase(user);
    notifier_.notifyAll(user, "the user is no longer registered");
  });
  sip.node().addTable("Published capabilities", {"MSISDN", "Methods", "Types", "Expires at"}, [this](StateWriter& out) {
    publications_.visitWhile([&](Msisdn user, const Publication& each) {
      return out.add(user, [&]() -> StateTable::Row {
        return {user.toString(), listCell(each.capabilities.methods, std::identity{}),
                listCell(each.capabilities.types, std::identity{}), dueCell(each.expiry)};
      });
    });
  });
}

sip::Notifier::Verdict PresenceAgent::admit(const Flow& flow, const sip::Message& subscribe) {
  return admitWatcher(sip_.node(), registrar_, flow, subscribe);
}

sip::Notifier::State PresenceAgent::stateOf(Msisdn user, const sip::Notifier::Subscription& /*subscription*/) {
  pidf::Presence presence{registrar_.self().uriOf(user), registrar_.find(user) != nullptr};
  if (const Publication* publication = publications_.find(user)) presence.capabilities = publication->capabilities;
  return {std::string(pidf::kContentType), pidf::toXml(presence)};
}

/// RFC 3903 6.
void PresenceAgent::publish(const SipEndpoint::Exchange& exchange, Msisdn user, const sip::Message& request) {
  if (sip_.refuseExtensions(exchange, request)) return;
  if (sip::tokenOf(request.event) != presence_event::kPackage)
    return sip_.respond(exchange, request, 489, "only presence can be published");
  const Publication* old = publications_.find(user);
  const std::string_view condition = request.header("SIP-If-Match");
  if (!condition.empty() && (old == nullptr || old->tag != condition))
    return sip_.respond(exchange, request, 412, "that publication has gone");
  const auto document = pidf::fromXml(request.body);
  if (!document && (condition.empty() || !request.body.empty()))
    return sip_.respond(exchange, request, 400, "the presence document could not be read");

  const std::uint32_t longest = presence_event::kDefaultExpiry.count();
  sip::Message response = sip::makeResponse(request, 200);
  response.expires = std::min(request.expires.value_or(longest), longest);
  response.setHeader("SIP-ETag", sip_.newToken());
  sip_.respond(exchange, response, "the publication has been taken");
  if (response.expires == 0U) return withdraw(user);

  Publication& publication = publications_[user];
  const pidf::Capabilities now = document ? document->capabilities : publication.capabilities;
  const bool isNews = std::exchange(publication.capabilities, now) != now;
  publication.tag = response.header("SIP-ETag");
  expiry_.start(publication.expiry, user.packed(), std::chrono::seconds(*response.expires));
  if (isNews) notifier_.notifyAll(user, "the phone has published its capabilities");
}

void PresenceAgent::withdraw(Msisdn user) {
  if (publications_.take(user)) notifier_.notifyAll(user, "the phone's publication has ended");
}

}  // namespace pushlab::sip_server
