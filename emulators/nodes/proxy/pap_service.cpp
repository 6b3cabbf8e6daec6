#include "emulators/nodes/proxy/pap_service.h"

#include "emulators/codecs/multipart.h"
#include "emulators/codecs/si.h"
#include "emulators/nodes/common/pap_transport.h"

namespace pushlab::proxy {
namespace {

/// Leaves room for the WSP, WTP, UDP and IP headers in one packet.
constexpr std::size_t kLongestContent = 65'000;

std::optional<Bytes> compile(const multipart::Part& content) {
  const std::string type = http::mediaType(content.contentType);
  if (type == si::kWbxmlContentType) return copyOf(octetsOf(content.body));
  if (type != si::kXmlContentType) return std::nullopt;
  const auto indication = si::fromXml(content.body);
  if (!indication) return std::nullopt;
  return si::toWbxml(*indication);
}

}  // namespace

PapService::PapService(Node& node, HttpServer& http, Deliveries& deliveries, Courier& courier)
    : node_(node), http_(http), deliveries_(deliveries), courier_(courier) {
  http.route("POST", pap_transport::kPushTarget, std::bind_front(&PapService::submit, this));
}

void PapService::respond(const HttpServer::Exchange& exchange, const pap::Message& response, const char* reason) {
  http_.respond(exchange, pap_transport::response(response), "PAP Push Response", reason);
}

void PapService::submit(const HttpServer::Exchange& exchange, const http::Request& request) {
  const auto parts = multipart::split(http::find(request.headers, "Content-Type"), request.body);
  const auto control =
      parts && parts->size() >= 2 ? pap_transport::read<pap::PushMessage>(parts->front().body) : std::nullopt;
  if (!control) {
    constexpr const char* kReason = "the request is not a push-message with content";
    return respond(exchange, pap::BadMessageResponse{.description = kReason}, kReason);
  }
  const auto answer = [&](pap::Code code, const char* reason) {
    respond(exchange, pap::PushResponse{control->pushId, code, reason}, reason);
  };
  const auto isNumber = [](const pap::Address& address) { return std::holds_alternative<pap::PlmnAddress>(address); };
  if (!std::ranges::all_of(control->addresses, isNumber))
    return answer(pap::Code::AddressError, "an address is not a phone number");
  auto content = compile((*parts)[1]);
  if (!content) return answer(pap::Code::TransformationFailure, "the content is not a Service Indication");
  if (content->size() > kLongestContent)
    return answer(pap::Code::NotPossible, "the content does not fit in one packet");

  Push push{control->pushId, std::move(*content), control->deliveryMethod != pap::DeliveryMethod::Unconfirmed};
  if (!control->notifyUrl.empty()) {
    const auto url = http::parseUrl(control->notifyUrl);
    const auto server = url ? parseIpAddress(url->host) : failure("");
    if (!server) return answer(pap::Code::BadRequest, "results can go only to an http URL with an IP address");
    push.notifyServer = {*server, url->port};
    push.notifyTarget = url->target;
  }
  answer(pap::Code::Accepted, "the push is accepted for processing");
  const auto shared = std::make_shared<const Push>(std::move(push));
  for (const pap::Address& address : control->addresses) {
    const Msisdn recipient = std::get<pap::PlmnAddress>(address).msisdn;
    node_.about(recipient);
    deliveries_.start(shared, recipient);
  }
}

void PapService::report(const std::shared_ptr<const Push>& push, Msisdn recipient, const Deliveries::Outcome& outcome) {
  if (push->notifyServer.address.empty()) return;
  const auto write = [push, recipient, outcome, time = calendarTime(node_.now())] {
    return http::Request{
        .target = push->notifyTarget,
        .headers = pap_transport::headers(),
        .body = pap::toXml(pap::ResultNotification{push->id, pap::PlmnAddress{recipient}, outcome.state, outcome.code,
                                                   outcome.description, time})};
  };
  courier_.post({push->notifyServer, recipient, write, "PAP Result Notification", outcome.description});
}

}  // namespace pushlab::proxy
