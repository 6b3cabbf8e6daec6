#include "emulators/nodes/push/proxy/services/pap_service.h"

#include <algorithm>
#include "emulators/kernel/hash_containers.h"
#include "emulators/nodes/common/push/pap_transport.h"

namespace pushlab::proxy {

namespace {

using pap::Code;
using pap::MessageState;

constexpr const char* kPushResponse = "PAP Push Response";
constexpr const char* kNoSuchPush = "the initiator has no such push";

pap::Address addressIn(const SubscriberBase& subscribers, const Push& push, Msisdn recipient) {
  const auto subscriber = push.byAlias ? subscribers.find(recipient) : std::nullopt;
  const std::string alias = subscriber ? aliasOf(subscribers, *subscriber) : "";
  return alias.empty() ? pap::PlmnAddress{recipient} : pap::userAddress(alias);
}

/// For a push that has not been delivered, the method is the one that was asked for.
std::optional<pap::UsedQuality> qualityOf(const Push& push, Outcome::Via via) {
  using Via = Outcome::Via;
  if (!push.namesQuality) return std::nullopt;
  const bool isConfirmed = via == Via::Nothing ? push.confirmed : via != Via::WspUnconfirmed;
  pap::UsedQuality quality{isConfirmed ? pap::DeliveryMethod::Confirmed : pap::DeliveryMethod::Unconfirmed};
  if (via != Via::Nothing) quality.bearer = via == Via::Sms ? pap_transport::kSmsBearer : pap_transport::kIpBearer;
  return quality;
}

/// How one recipient of a push stands: one of the two is given.
struct Standing {
  const Deliveries::Pending* pending = nullptr;
  const PushHistory::Entry* finished = nullptr;
};

}  // namespace

PapService::PapService(Node& node, HttpServer& http, const Initiators& initiators, Admission& admission,
                       Deliveries& deliveries, PushHistory& history, HttpPush& profiles, Courier& courier)
    : node_(node),
      http_(http),
      initiators_(initiators),
      admission_(admission),
      deliveries_(deliveries),
      history_(history),
      profiles_(profiles),
      courier_(courier) {
  http.routeForOutsideToo("POST", pap_transport::kPushTarget, std::bind_front(&PapService::receive, this));
}

void PapService::receive(const HttpServer::Exchange& exchange, const http::Request& request) {
  const auto initiator = initiators_.identify(
      http::parseBasicAuthorization(http::find(request.headers, "Authorization")), exchange.client);
  if (!initiator) {
    return http_.respond(exchange, {.status = 401, .headers = {{"WWW-Authenticate", R"(Basic realm="push")"}}},
                         "401 Unauthorized", "the initiator has no account with that password");
  }
  const auto parts = pap_transport::partsOf(request.headers, request.body);
  const Call call{exchange, *initiator, pap::versionOf(parts.front().body)};
  if (!call.version.isSupported()) {
    // WAP-247 9.3.
    constexpr const char* kReason = "the proxy speaks only versions 1 and 2 of PAP";
    return answer({exchange, *initiator, {1, 0}}, pap::BadMessageResponse{Code::VersionNotSupported, kReason},
                  kPushResponse, kReason);
  }
  const auto refuse = [&](const char* reason) {
    answer(call, pap::BadMessageResponse{.description = reason}, kPushResponse, reason);
  };
  const auto control = pap::fromXml(parts.front().body);
  if (!control) return refuse(control.error().what);

  std::visit(Overloaded{[&](const pap::PushMessage& push) {
                          parts.size() >= 2 ? submit(call, push, parts[1]) : refuse("the push-message has no content");
                        },
                        [&](const pap::Cancel& message) { cancel(call, message); },
                        [&](const pap::StatusQuery& message) { query(call, message); },
                        [&](const pap::CapabilitiesQuery& message) { query(call, message); },
                        [&](const auto&) { refuse("the document is not a request to a gateway"); }},
             *control);
}

void PapService::answer(const Call& call, const pap::Message& message, const char* name, const char* reason) {
  http_.respond(call.exchange, pap_transport::response(message, call.version), name, reason);
}

std::optional<Msisdn> PapService::resolve(const pap::Address& address) const {
  if (const auto* number = std::get_if<pap::PlmnAddress>(&address)) return number->msisdn;
  const auto subscriber = findAlias(node_.subscribers(), pap::userNameIn(address));
  return subscriber ? std::optional(node_.subscribers().msisdn(*subscriber)) : std::nullopt;
}

Admission::Verdict PapService::read(const pap::PushMessage& control, Push& push,
                                    std::vector<Msisdn>& recipients) const {
  for (const pap::Address& address : control.addresses) {
    const auto recipient = resolve(address);
    if (!recipient && pap::userNameIn(address).empty())
      return {Code::AddressError, "an address is neither a phone number nor a user's name"};
    if (!recipient) return {Code::AddressError, "no user has that name"};
    recipients.push_back(*recipient);
    push.byAlias |= !std::holds_alternative<pap::PlmnAddress>(address);
  }
  dropRepeats(recipients);

  push.confirmed = control.deliveryMethod != pap::DeliveryMethod::Unconfirmed;
  push.priority = control.priority;
  if (control.deliverAfter) push.notBefore = labTime(*control.deliverAfter);
  if (control.deliverBefore) push.deadline = labTime(*control.deliverBefore);
  push.namesQuality = control.hasQuality();
  if (control.networkRequired && !control.network.empty() && !equalIgnoringCase(control.network, "Any") &&
      !equalIgnoringCase(control.network, pap_transport::kNetwork))
    return {Code::RequiredNetworkNotAvailable, "the only network is GSM"};
  if (control.bearerRequired && !equalIgnoringCase(control.bearer, "Any")) {
    const bool bySms = equalIgnoringCase(control.bearer, pap_transport::kSmsBearer);
    if (!bySms && !equalIgnoringCase(control.bearer, pap_transport::kIpBearer))
      return {Code::RequiredBearerNotAvailable, "the only bearers are GPRS and SMS"};
    push.bearers = bySms ? Bearers::Sms : Bearers::Ip;
  }
  if (control.notifyUrl.empty()) return {};
  const auto url = http::parseUrl(control.notifyUrl);
  const auto server =
      url ? parseIpAddress(equalIgnoringCase(url->host, "localhost") ? "127.0.0.1" : url->host) : failure("");
  if (!server) return {Code::BadRequest, "results can go only to an http URL with an IP address"};
  push.notifyServer = {*server, url->port};
  push.notifyTarget = url->target;
  return {};
}

void PapService::submit(const Call& call, const pap::PushMessage& control, const multipart::Part& content) {
  const auto push = std::make_shared<Push>(Push{control.pushId, call.initiator});
  std::vector<Msisdn> recipients;
  const SharedPush old = history_.find(call.initiator, control.replacePushId);
  const auto body = multipart::decodedBody(content);
  push->application = http::find(content.headers, "X-Wap-Application-Id");
  push->version = call.version;

  Admission::Verdict verdict = read(control, *push, recipients);
  if (verdict.accepted() && !old && !control.replacePushId.empty() && control.replacePendingOnly)
    verdict = {Code::PushIdNotFound, "the push to replace is not known"};
  if (verdict.accepted() && !body)
    verdict = {Code::TransformationFailure, "the content's transfer encoding cannot be undone"};
  if (verdict.accepted()) verdict = admission_.examine(*push, content.contentType, *body);
  answer(call, pap::PushResponse{control.pushId, verdict.code, verdict.reason}, kPushResponse, verdict.reason);
  if (!verdict.accepted()) return;
  if (call.exchange.isOutside) {
    for (const Msisdn recipient : recipients) node_.tookPushFromOutside(recipient);
  }
  old ? replace(*old, push, std::move(recipients), control.replacePendingOnly) : admission_.start(push, recipients);
}

/// WAP-247 8.2.
void PapService::replace(const Push& old, const SharedPush& push, std::vector<Msisdn> recipients, bool pendingOnly) {
  const absl::flat_hash_set<Msisdn> addressed(recipients.begin(), recipients.end());
  absl::flat_hash_set<Msisdn> replaced;
  for (const Deliveries::Pending& pending : deliveries_.pendingOf(old)) {
    if (!pending.canBeStopped || !addressed.contains(pending.recipient)) continue;
    deliveries_.stop(pending.serial, {MessageState::Cancelled, Code::Ok, "a newer push has replaced it"});
    replaced.insert(pending.recipient);
  }
  const auto late = std::stable_partition(recipients.begin(), recipients.end(),
                                          [&](Msisdn user) { return !pendingOnly || replaced.contains(user); });
  const std::vector<Msisdn> skipped(late, recipients.end());
  recipients.erase(late, recipients.end());
  push->recipients = push->finished = static_cast<std::uint32_t>(skipped.size());
  admission_.start(push, recipients);
  for (const Msisdn user : skipped) {
    const Outcome outcome{MessageState::Rejected, Code::CancellationNotPossible,
                          "the push to replace was no longer pending"};
    node_.about(user);
    history_.record(push, user, outcome);
    report(push, user, outcome);
  }
}

template <typename Describe>
std::vector<pap::RecipientResult> PapService::resultsFor(const Push& push, const std::vector<pap::Address>& addresses,
                                                         Describe describe) {
  const std::vector<Deliveries::Pending> pending = deliveries_.pendingOf(push);
  const std::vector<PushHistory::Entry> finished = history_.outcomesOf(push);
  Table<Msisdn, Standing> standings;
  for (const Deliveries::Pending& each : pending) standings[each.recipient] = {.pending = &each};
  for (const PushHistory::Entry& each : finished) standings[each.recipient] = {.finished = &each};

  std::vector<pap::RecipientResult> results;
  const auto add = [&](pap::Address address, const Standing& standing) {
    results.emplace_back(describe(standing)).addresses = {std::move(address)};
  };
  if (addresses.empty())
    standings.forEach(
        [&](Msisdn user, const Standing& standing) { add(addressIn(node_.subscribers(), push, user), standing); });
  for (const pap::Address& address : addresses) {
    // An answer about a number would show whose name it is.
    const Msisdn user = resolve(address).value_or(Msisdn{});
    const bool isHidden = address.index() != addressIn(node_.subscribers(), push, user).index();
    add(address, isHidden ? Standing{} : standings.take(user).value_or(Standing{}));
  }
  return results;
}

void PapService::cancel(const Call& call, const pap::Cancel& request) {
  const SharedPush push = history_.find(call.initiator, request.pushId);
  std::vector<std::uint64_t> doomed;
  const auto describe = [&](const Standing& standing) -> pap::RecipientResult {
    if (standing.finished != nullptr)
      return {.code = Code::CancellationNotPossible, .description = standing.finished->outcome.description};
    if (standing.pending == nullptr) return {.code = Code::AddressNotFound};
    if (!standing.pending->canBeStopped)
      return {.code = Code::CancellationNotPossible, .description = standing.pending->state};
    doomed.push_back(standing.pending->serial);
    return {};
  };
  pap::CancelResponse response{request.pushId, {{.code = Code::PushIdNotFound}}};
  if (push) response.results = resultsFor(*push, request.addresses, describe);
  answer(call, response, "PAP Cancel Response",
         !push            ? kNoSuchPush
         : doomed.empty() ? "nothing is left to cancel"
                          : "what had not left the proxy is cancelled");
  for (const std::uint64_t serial : doomed)
    deliveries_.stop(serial, {MessageState::Cancelled, Code::Ok, "the initiator has cancelled it"});
}

void PapService::query(const Call& call, const pap::StatusQuery& request) {
  const SharedPush push = history_.find(call.initiator, request.pushId);
  const auto describe = [&](const Standing& standing) -> pap::RecipientResult {
    if (standing.pending != nullptr)
      return {{},
              Code::Accepted,
              standing.pending->state,
              MessageState::Pending,
              {},
              qualityOf(*push, Outcome::Via::Nothing)};
    if (standing.finished == nullptr) return {.code = Code::AddressNotFound, .state = MessageState::Unknown};
    const Outcome& outcome = standing.finished->outcome;
    return {{},
            outcome.code,
            outcome.description,
            outcome.state,
            calendarTime(standing.finished->time),
            qualityOf(*push, outcome.via)};
  };
  pap::StatusResponse response{request.pushId, {{.code = Code::PushIdNotFound, .state = MessageState::Unknown}}};
  if (push) response.results = resultsFor(*push, request.addresses, describe);
  answer(call, response, "PAP Status Query Response", push ? "this is how the push stands" : kNoSuchPush);
}

void PapService::query(const Call& call, const pap::CapabilitiesQuery& request) {
  constexpr const char* kName = "PAP Capabilities Query Response";
  const auto refuse = [&](Code code, const char* reason) {
    answer(call, pap::CapabilitiesResponse{request.queryId, request.address, code, reason}, kName, reason);
  };
  const auto user = resolve(request.address);
  if (!user || !node_.subscribers().find(*user)) return refuse(Code::AddressError, "there is no such user");
  const ccpp::Profile* known = profiles_.profileOf(*user);
  if (known == nullptr) return refuse(Code::CapabilitiesNotAvailable, "the phone has not given its profile yet");

  // The user's filter is no business of an initiator's.
  const ccpp::Profile profile{known->accept, known->largestPush};
  multipart::Entity entity = multipart::join(
      {{.contentType = std::string(pap::kContentType),
        .body = pap::toXmlIn(call.version, pap::CapabilitiesResponse{request.queryId, request.address})},
       {.contentType = std::string(ccpp::kContentType), .body = ccpp::toXml(profile)}});
  http_.respond(call.exchange, {202, {{"Content-Type", entity.contentType}}, std::move(entity.body)}, kName,
                "this is what the phone takes");
}

void PapService::report(const SharedPush& push, Msisdn recipient, const Outcome& outcome) {
  if (push->notifyServer.address.empty()) return;
  // The numbering plan outlives a restart, as the letter does.
  const auto write = [subscribers = &node_.subscribers(), push, recipient, outcome, time = calendarTime(node_.now())] {
    return http::Request{
        .target = push->notifyTarget,
        .headers = pap_transport::headers(),
        .body = pap::toXmlIn(push->version, pap::ResultNotification{push->id, addressIn(*subscribers, *push, recipient),
                                                                    outcome.state, outcome.code, outcome.description,
                                                                    time, qualityOf(*push, outcome.via)})};
  };
  courier_.post({push->notifyServer, recipient, write, "PAP Result Notification", outcome.description});
}

}  // namespace pushlab::proxy
