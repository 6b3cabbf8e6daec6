#include "emulators/nodes/ims/sip/router.h"

#include "emulators/nodes/common/support/cells.h"
#include "emulators/nodes/common/support/peers.h"

namespace pushlab::sip_server {
namespace {

/// A NOTIFY sets up its dialog if it overtakes the 200 (RFC 3265 3.3.4).
bool mayCreateDialog(const sip::Message& request) {
  return request.method == "NOTIFY" ||
         (request.to.tag.empty() && (request.method == "INVITE" || request.method == "SUBSCRIBE"));
}

}  // namespace

Router::Router(SipEndpoint& sip, const sip_service::Servers& servers, Registrar& registrar)
    : sip_(sip),
      node_(sip.node()),
      servers_(servers),
      registrar_(registrar),
      holding_(node_, "Wait for the callee", TimerText::Sort::Guard, {},
               [this](std::uint64_t key) { endHeld(key, 480, "the user has not registered in time"); }) {
  sip.actAsProxy();
  registrar.addListener([this](Msisdn user, Registrar::Change change, const Binding&) {
    if (change == Registrar::Change::Registered) releaseHeld(user);
  });
  node_.addTable("Held INVITEs", {"MSISDN", "From", "Until"}, [this](StateWriter& out) {
    held_.visitWhile([&](std::uint64_t, const Held& held) {
      return out.add(held.user, [&]() -> StateTable::Row {
        return {held.user.toString(), held.request.from.uri, dueCell(held.timer)};
      });
    });
  });
}

bool Router::isOwn(std::string_view uri) const {
  const auto endpoint = sip::endpointOf(uri);
  if (!endpoint) return servers_.find(sip::hostOf(uri)) == &registrar_.self();
  return nodeAt(node_.plan(), endpoint->address) == &node_.plan()[node_.id()];
}

/// The other domains are in its configuration, so it needs no DNS.
std::optional<Flow> Router::flowTo(std::string_view uri) const {
  if (const sip_service::Server* server = servers_.find(sip::hostOf(uri)))
    return sip_.flowTo(server->addressFrom(node_));
  const auto endpoint = sip::endpointOf(uri);
  if (!endpoint) return std::nullopt;
  Flow flow = sip_.flowTo(endpoint->address);
  flow.remote.port = endpoint->port;
  return flow;
}

/// The GGSN lets a phone send only from its own address, so the flow of a registration identifies its user.
Msisdn Router::senderOf(const Flow& flow, const sip::Message& request) {
  const Msisdn user = sip_service::userIn(request.from.uri);
  const Binding* binding = registrar_.find(user);
  return binding != nullptr && binding->path.empty() && binding->flow.remote == flow.remote ? user : Msisdn{};
}

/// RFC 3261 16.3 to 16.5.
void Router::receive(const SipEndpoint::Exchange& exchange, sip::Message request) {
  while (!request.routes.empty() && isOwn(request.routes.front())) request.routes.erase(request.routes.begin());
  const bool isForThisDomain = request.routes.empty() && isOwn(request.requestUri);
  if (isForThisDomain && request.method == "REGISTER") return registrar_.receive(exchange, request);
  if (request.maxForwards == 0) return reject(exchange, request, 483, "the request has been through too many proxies");
  if (sip_.refuseExtensions(exchange, request, "Proxy-Require")) return;

  const Msisdn sender = senderOf(exchange.flow, request);
  const bool isStranger = sender.empty() && nodeAt(node_.plan(), exchange.flow.remote.address) == nullptr &&
                          !node_.plan().isOutside(exchange.flow.remote.address);
  if (isStranger && request.to.tag.empty() && request.method != "REGISTER")
    return reject(exchange, request, 403, "the sender has not registered from that address");
  if (policy_ != nullptr) policy_->admit(exchange.flow, sender, request);

  if (isForThisDomain) return locate(exchange, std::move(request));
  const Binding* binding = registrar_.find(sip_service::userIn(request.requestUri));
  if (binding != nullptr && binding->contact == request.requestUri)
    return deliver(exchange, std::move(request), *binding);
  const char* reason = request.routes.empty() ? "its Request-URI lies elsewhere" : "its Route names the next hop";
  route(exchange, std::move(request), reason);
}

void Router::locate(const SipEndpoint::Exchange& exchange, sip::Message request) {
  const Msisdn user = sip_service::userIn(request.requestUri);
  const bool isFromOutside = node_.plan().isOutside(exchange.flow.remote.address);
  // Simple user agents send ACK and BYE to where they sent the INVITE, and not to the Contact.
  if (!request.to.tag.empty() && (!isFromOutside || registrar_.find(user) == nullptr))
    return sip_.refuse(exchange, request);
  if (policy_ != nullptr && request.to.tag.empty() && policy_->takeForService(exchange, request)) return;
  if (!registrar_.serves(user)) return reject(exchange, request, 404, "the domain has no such user");
  if (isFromOutside && request.method == "MESSAGE") node_.tookPushFromOutside(user);
  if (policy_ != nullptr) {
    if (policy_->serve(exchange, user, request)) return;
    if (const IpAddress server = policy_->serverFor(exchange.flow, request); !server.empty()) {
      request.routes = {sip_service::looseRouteTo({server, sip::kPort})};
      return route(exchange, std::move(request), "a filter criterion sends it to the application server");
    }
  }
  const Binding* binding = registrar_.find(user);
  if (binding == nullptr) {
    if (!hold(user, exchange, request)) reject(exchange, request, 480, "the user is not registered");
    return;
  }
  request.requestUri = binding->contact;
  request.routes = binding->path;
  deliver(exchange, std::move(request), *binding);
}

void Router::deliver(const SipEndpoint::Exchange& exchange, sip::Message request, const Binding& binding) {
  const bool isHome = registrar_.serves(sip_service::userIn(binding.contact));
  if (const char* objection = isHome && policy_ != nullptr ? policy_->objectionTo(request, binding) : nullptr)
    return reject(exchange, request, 403, objection);
  // RFC 3841 7.2.4.
  const auto application = sip_service::applicationOf(request);
  if (application && !sip_service::offers(binding.parameters, *application))
    return reject(exchange, request, 480, "the phone has not registered that push application");
  if (!request.routes.empty()) return route(exchange, std::move(request), "the user has registered through that proxy");
  forward(exchange, std::move(request), binding.flow, "the user has registered this contact");
}

void Router::route(const SipEndpoint::Exchange& exchange, sip::Message request, const char* reason) {
  const auto onward = flowTo(request.routes.empty() ? request.requestUri : request.routes.front());
  if (!onward) return reject(exchange, request, 404, "no server is known for that domain");
  forward(exchange, std::move(request), *onward, reason);
}

/// RFC 3261 16.6.
void Router::forward(const SipEndpoint::Exchange& exchange, sip::Message request, const Flow& onward,
                     const char* reason) {
  const auto forwarded = std::make_shared<const Forwarded>(Forwarded{exchange, request, onward});
  const bool isInvite = request.method == "INVITE";
  if (isInvite) sip_.respond(exchange, request, 100, "the proxy has the INVITE, and will repeat it itself");
  --request.maxForwards;
  if (mayCreateDialog(request)) {
    // Between IPv4 and IPv6, each side needs an entry that it can reach (RFC 5658).
    request.recordRoutes.insert(request.recordRoutes.begin(), sip_service::looseRouteTo(exchange.flow.local));
    if (onward.local != exchange.flow.local)
      request.recordRoutes.insert(request.recordRoutes.begin(), sip_service::looseRouteTo(onward.local));
  }
  if (request.method == "REGISTER")
    request.headers.insert(request.headers.begin(), {"Path", "<" + sip_service::looseRouteTo(onward.local) + ">"});
  if (watcher_ != nullptr) watcher_->forwarding(request, exchange.flow, onward);
  if (request.method == "ACK") return sip_.acknowledge(onward, std::move(request), reason);

  const SipEndpoint::Ticket ticket = sip_.request(
      onward, std::move(request), reason,
      [this, forwarded](const sip::Message* response) { finish(*forwarded, response); },
      [this, forwarded](const sip::Message& response) {
        if (response.status > 100) relay(*forwarded, response);
      });
  if (isInvite) sip_.onCancel(exchange, [this, ticket] { sip_.cancel(ticket, "the caller has cancelled"); });
}

/// RFC 3261 16.7.
void Router::relay(const Forwarded& forwarded, sip::Message response) {
  response.vias = forwarded.request.vias;
  if (response.status == 503) response.status = 500;
  if (watcher_ != nullptr) watcher_->forwarding(response, forwarded.onward, forwarded.exchange.flow);
  sip_.relay(forwarded.exchange, response, "a response goes back the way that its request came");
}

void Router::finish(const Forwarded& forwarded, const sip::Message* response) {
  const sip::Message& request = forwarded.request;
  const bool isSuccess = response != nullptr && response->isSuccess();
  if (isSuccess && request.method == "REGISTER") registrar_.noteVisitor(forwarded.exchange.flow, request, *response);
  response != nullptr ? relay(forwarded, *response)
                      : reject(forwarded.exchange, request, 408, "the next hop has not answered");
  const bool hasFailed = request.method == "INVITE" && request.to.tag.empty() && !isSuccess;
  if (watcher_ != nullptr && (hasFailed || request.method == "BYE")) watcher_->ended(request.callId);
}

void Router::reject(const SipEndpoint::Exchange& exchange, const sip::Message& request, unsigned status,
                    const char* reason) {
  if (request.method == "ACK") return node_.setback("Message discarded", reason);
  sip::Message response = sip::makeResponse(request, status);
  response.setHeader("Warning", fmt::format("399 {} {}", registrar_.self().domain, sip::inQuotes(reason)));
  sip_.respond(exchange, response, reason);
}

bool Router::hold(Msisdn user, const SipEndpoint::Exchange& exchange, const sip::Message& request) {
  if (holder_ == nullptr || request.method != "INVITE") return false;
  const std::optional<Duration> wait = holder_->hold(user, request);
  if (!wait) return false;
  Held& held = held_[exchange.key] = {user, exchange, request};
  holding_.start(held.timer, exchange.key, *wait);
  sip_.onCancel(exchange, [this, key = exchange.key] { endHeld(key, 487, "the caller has cancelled"); });
  return true;
}

void Router::releaseHeld(Msisdn user) {
  std::vector<std::uint64_t> keys;
  held_.forEach([&](std::uint64_t key, const Held& held) {
    if (held.user == user) keys.push_back(key);
  });
  for (const std::uint64_t key : keys) {
    auto held = held_.take(key);
    held->timer.stop();
    locate(held->exchange, std::move(held->request));
  }
}

void Router::endHeld(std::uint64_t key, unsigned status, const char* reason) {
  const auto held = held_.take(key);
  if (!held) return;
  reject(held->exchange, held->request, status, reason);
  if (watcher_ != nullptr) watcher_->ended(held->request.callId);
}

}  // namespace pushlab::sip_server
