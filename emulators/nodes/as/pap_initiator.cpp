#include "emulators/nodes/as/pap_initiator.h"

#include <fmt/core.h>
#include <utility>

#include "emulators/codecs/multipart.h"
#include "emulators/nodes/common/pap_transport.h"

namespace pushlab::as {
namespace {

/// Keeps a request to about 70 kB.
constexpr std::size_t kRecipientsInARequest = 1000;

constexpr Setting<bool> kConfirmed{
    {.name = "confirmed", .help = "Have the phone confirm the push", .fallback = "on", .clause = "TR 23.974 7.5.8"}};

}  // namespace

const Action& PapInitiator::action() {
  static const Action action{"push",
                             "Through the proxy (PAP)",
                             "Hand the push to the proxy, which finds the user and reports back",
                             {&PushBook::kText, &PushBook::kSize, &PushBook::kLink, &kConfirmed},
                             Action::Effect::Push};
  return action;
}

PapInitiator::PapInitiator(Node& node, HttpClient& client, HttpServer& server, PushBook& book, const Endpoint& proxy)
    : node_(node), client_(client), server_(server), book_(book), proxy_(proxy) {
  node.on(action(), std::bind_front(&PapInitiator::submit, this));
  server.route("POST", pap_transport::kResultTarget, std::bind_front(&PapInitiator::takeResult, this));
  node.onRestart([this] { std::exchange(unanswered_, {}).forEach(std::bind_front(&PapInitiator::fail, this)); });
}

void PapInitiator::fail(std::uint64_t request, const std::vector<SubscriberId>& recipients) {
  const auto serial = static_cast<std::uint32_t>(request >> 32U);
  for (const SubscriberId recipient : recipients) book_.conclude({serial, recipient}, PushResult::Failed);
}

void PapInitiator::submit(const Stimulus& stimulus) {
  const PushBook::Push& push = book_.open(stimulus);
  const bool confirmed = stimulus.arguments[kConfirmed];
  successes_[push.serial] = confirmed ? PushResult::Confirmed : PushResult::SentUnconfirmed;
  std::vector<SubscriberId> recipients;
  std::uint32_t batches = 0;
  stimulus.subscribers.forEach([&](SubscriberId recipient) {
    recipients.push_back(recipient);
    if (recipients.size() == kRecipientsInARequest)
      submitBatch(push, confirmed, ++batches, std::exchange(recipients, {}));
  });
  if (!recipients.empty()) submitBatch(push, confirmed, ++batches, std::move(recipients));
}

void PapInitiator::submitBatch(const PushBook::Push& push, bool confirmed, std::uint32_t batch,
                               std::vector<SubscriberId> recipients) {
  node_.about(recipients.size() == 1 ? recipients.front() : SubscriberId::None);
  pap::PushMessage control{
      .pushId = fmt::format("{}.{}@{}.example", push.serial, batch, node_.name()),
      .notifyUrl = fmt::format("http://{}{}", node_.self().address.toString(), pap_transport::kResultTarget),
      .deliveryMethod = confirmed ? pap::DeliveryMethod::Confirmed : pap::DeliveryMethod::Unconfirmed};
  for (const SubscriberId recipient : recipients)
    control.addresses.emplace_back(pap::PlmnAddress{node_.subscribers().msisdn(recipient)});

  const std::uint64_t request = std::uint64_t{push.serial} << 32U | batch;
  unanswered_[request] = std::move(recipients);
  auto answered = [this, request](const http::Response* response) {
    const auto submitted = unanswered_.take(request);
    const auto answer = response != nullptr ? pap_transport::read<pap::PushResponse>(response->body) : std::nullopt;
    if (!answer || answer->code != pap::Code::Accepted) fail(request, *submitted);
  };
  if (proxy_.address.empty()) {
    node_.note("Push not sent", "there is no proxy");
    return answered(nullptr);
  }
  multipart::Entity entity =
      multipart::join({{.contentType = std::string(pap::kContentType), .body = pap::toXml(control)},
                       {.contentType = std::string(si::kXmlContentType), .body = si::toXml(push.content)}});
  client_.request(proxy_,
                  {.target = std::string(pap_transport::kPushTarget),
                   .headers = {{"Content-Type", entity.contentType}},
                   .body = std::move(entity.body)},
                  {"PAP Push", "the server has something to push", Protocol::Http}, std::move(answered));
}

void PapInitiator::takeResult(const HttpServer::Exchange& exchange, const http::Request& request) {
  const auto result = pap_transport::read<pap::ResultNotification>(request.body);
  if (!result) return server_.respond(exchange, 400, "the request is not a result notification");
  const std::string_view id = result->pushId;
  const std::uint32_t serial = parseInteger<std::uint32_t>(id.substr(0, id.find('.'))).value_or(0);
  const auto* address = std::get_if<pap::PlmnAddress>(&result->address);
  const auto recipient = address != nullptr ? node_.subscribers().find(address->msisdn) : std::nullopt;
  const PushResult* success = successes_.find(serial);
  const bool isKnown = success != nullptr && recipient;
  server_.respond(exchange,
                  pap_transport::response(pap::ResultNotificationResponse{
                      result->pushId, result->address, isKnown ? pap::Code::Ok : pap::Code::PushIdNotFound}),
                  "PAP Result Notification Response",
                  isKnown ? "the result has been taken" : "the server made no such push");
  if (!isKnown || result->state == pap::MessageState::Pending) return;
  book_.conclude({serial, *recipient}, result->state == pap::MessageState::Delivered ? *success : PushResult::Failed);
}

}  // namespace pushlab::as
