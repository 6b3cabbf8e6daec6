#include "emulators/nodes/ims/sip/registrar.h"

#include "emulators/nodes/common/support/cells.h"

namespace pushlab::sip_server {
namespace {

/// The Contact's own parameter outranks the Expires header (RFC 3261 10.2.1.1).
std::optional<std::chrono::seconds> lifetimeIn(const sip::Message& message) {
  const auto own = parseInteger<std::uint32_t>(sip::parameterOf(message.contactParameters, "expires").value_or(""));
  if (!own && !message.expires) return std::nullopt;
  return std::chrono::seconds(own ? *own : *message.expires);
}

/// Whether a REGISTER's Contact stands for the one that is bound. Parameters of the URIs do not count.
bool namesContact(std::string_view given, std::string_view bound) {
  return given == "*" || (!given.empty() && sip::userOf(given) == sip::userOf(bound) &&
                          equalIgnoringCase(sip::hostOf(given), sip::hostOf(bound)) &&
                          sip::endpointOf(given) == sip::endpointOf(bound));
}

std::vector<std::string> pathIn(const sip::Message& request) {
  std::vector<std::string> path;
  for (const sip::Header& header : request.headers) {
    if (equalIgnoringCase(header.name, "Path")) path.emplace_back(sip::uriIn(header.value));
  }
  return path;
}

}  // namespace

Registrar::Registrar(SipEndpoint& sip, const sip_service::Servers& servers)
    : sip_(sip),
      node_(sip.node()),
      servers_(servers),
      self_(*servers.find(node_.id())),
      expiry_(node_, kLongest, [this](std::uint64_t user) { unbind(Msisdn::unpack(user), Change::Expired); }) {
  node_.onRestart([this] {
    count_.set(bindings_.size());
    bindings_.forEach([this](Msisdn user, const Binding& binding) {
      node_.about(user);
      expiry_.start(bindings_[user].expiry, user.packed(), binding.expiresAt - node_.now());
    });
  });
  describe();
}

void Registrar::describe() {
  node_.addTable("Registrations", {"MSISDN", "Contact", "Features", "Through", "Visitor", "Expires at"},
                 [this](StateWriter& out) {
                   bindings_.visitWhile([&](Msisdn user, const Binding& binding) {
                     return out.add(user, [&]() -> StateTable::Row {
                       return {user.toString(),           binding.contact,
                               binding.parameters,        binding.path.empty() ? "" : binding.path.front(),
                               serves(user) ? "" : "yes", timeCell(binding.expiresAt)};
                     });
                   });
                 });
}

void Registrar::receive(const SipEndpoint::Exchange& exchange, const sip::Message& request) {
  const Msisdn user = sip_service::userIn(request.to.uri);
  if (sip_.refuseExtensions(exchange, request)) return;
  if (!serves(user)) return sip_.respond(exchange, request, 404, "the domain has no such user");
  if (authenticates_ && !authenticate(exchange, request, user)) return;
  const Binding* old = find(user);
  if (old != nullptr && old->callId == request.callId && request.cseq.number <= old->sequence)
    return sip_.respond(exchange, request, 500, "a later REGISTER has overtaken it");

  const auto longest = std::chrono::floor<std::chrono::seconds>(expiry_.duration());
  const std::chrono::seconds asked = lifetimeIn(request).value_or(longest);
  if (asked.count() == 0 && old != nullptr && !namesContact(request.contact, old->contact)) {
    accept(exchange, request, user, "that contact is not registered, and the one that is stays");
  } else if (request.contact == "*" && asked.count() != 0) {
    sip_.respond(exchange, request, 400, "a Contact of * can only remove bindings");
  } else if (asked.count() == 0) {
    const auto gone = bindings_.take(user);
    if (gone) machine_.takeFrom(gone->state, "user leaves");
    count_.set(bindings_.size());
    accept(exchange, request, user, "the user is no longer registered");
    if (gone) announce(user, Change::Unregistered, *gone);
  } else if (request.contact.empty()) {
    accept(exchange, request, user, "this is what the user has registered");
  } else if (asked < shortest_) {
    sip::Message response = sip::makeResponse(request, 423);
    response.setHeader("Min-Expires", std::to_string(std::chrono::ceil<std::chrono::seconds>(shortest_).count()));
    sip_.respond(exchange, response, "the phone would have to register too often");
  } else {
    const Change change = bind(user, exchange.flow, request, std::min(asked, longest));
    accept(exchange, request, user, "the registrar now knows where the user is");
    announce(user, change, *find(user));
  }
}

bool Registrar::authenticate(const SipEndpoint::Exchange& exchange, const sip::Message& request, Msisdn user) {
  sip::DigestServer& digest = challenges_[user];
  const sip::DigestServer::Verdict verdict = digest.check(request, {user.toString(), password_});
  if (verdict == sip::DigestServer::Verdict::WrongPassword)
    sip_.respond(exchange, request, 403, "the digest does not match the user's password");
  if (verdict == sip::DigestServer::Verdict::NeedsChallenge)
    sip_.respond(exchange, digest.challenge(request, self_.domain, sip_.newToken()), "the phone must prove who it is");
  return verdict == sip::DigestServer::Verdict::Authentic;
}

void Registrar::accept(const SipEndpoint::Exchange& exchange, const sip::Message& request, Msisdn user,
                       const char* reason) {
  sip::Message response = sip::makeResponse(request, 200);
  if (const Binding* binding = find(user)) {
    response.contact = binding->contact;
    response.contactParameters =
        fmt::format(";expires={}", (binding->expiresAt - node_.now()) / std::chrono::seconds(1));
    for (const std::string& hop : binding->path) response.headers.push_back({"Path", "<" + hop + ">"});
    // RFC 3608: wherever the user is, its requests pass through its home.
    if (self_.isIms)
      response.setHeader("Service-Route", "<" + sip_service::looseRouteTo(exchange.flow.local, "orig") + ">");
  }
  sip_.respond(exchange, response, reason);
}

Registrar::Change Registrar::bind(Msisdn user, const Flow& flow, const sip::Message& request,
                                  std::chrono::seconds lifetime) {
  Binding& binding = bindings_[user];
  const bool isSame = binding.contact == request.contact && binding.parameters == request.contactParameters;
  binding = {request.contact,     request.contactParameters, flow,         pathIn(request), request.callId,
             request.cseq.number, node_.now() + lifetime,    binding.state};
  binding.hasDataOff() ? machine_.take(binding.state, "REGISTER with data off")
                       : machine_.take(binding.state, "REGISTER");
  expiry_.start(binding.expiry, user.packed(), lifetime);
  count_.set(bindings_.size());
  return isSame ? Change::Refreshed : Change::Registered;
}

void Registrar::noteVisitor(const Flow& flow, const sip::Message& request, const sip::Message& response) {
  const Msisdn user = sip_service::userIn(request.to.uri);
  if (serves(user) || !node_.subscribers().find(user)) return;
  const std::chrono::seconds lifetime = lifetimeIn(response).value_or(std::chrono::seconds(0));
  if (lifetime.count() > 0 && namesContact(request.contact, response.contact))
    return void(bind(user, flow, request, lifetime));
  const Binding* known = find(user);
  if (known != nullptr && namesContact(request.contact, known->contact)) unbind(user, Change::Unregistered);
}

void Registrar::unbind(Msisdn user, Change change) {
  const auto gone = bindings_.take(user);
  count_.set(bindings_.size());
  if (!gone) return;
  change == Change::Expired ? machine_.takeFrom(gone->state, "binding expires")
                            : machine_.takeFrom(gone->state, "user leaves");
  if (serves(user)) announce(user, change, *gone);
}

void Registrar::announce(Msisdn user, Change change, const Binding& binding) {
  for (const Listener& listener : listeners_) listener(user, change, binding);
}

}  // namespace pushlab::sip_server
