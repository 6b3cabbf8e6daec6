#include "emulators/nodes/push/as/pap_client.h"

#include <fmt/core.h>
#include "emulators/nodes/common/push/pap_transport.h"
#include "emulators/nodes/common/users/terminals.h"

namespace pushlab::as {

void PapClient::request(const pap::Message& control, const multipart::Part* content, const Caption& caption,
                        Completion done) {
  if (proxy_.address.empty()) {
    node_.setback("Request not sent", "there is no proxy");
    return done(nullptr);
  }
  multipart::Entity entity{std::string(pap::kContentType), pap::toXml(control)};
  if (content != nullptr)
    entity = multipart::join({{.contentType = entity.contentType, .body = entity.body}, *content});
  http::Request request{.target = std::string(pap_transport::kPushTarget),
                        .headers = {{"Content-Type", entity.contentType}},
                        .body = std::move(entity.body)};
  if (const auto account = Account::of(node_))
    request.headers.push_back({"Authorization", http::basicAuthorization(*account)});
  http_.request(proxy_, std::move(request), caption, std::move(done));
}

std::string PapClient::pushId(std::uint32_t serial, std::uint32_t batch) const {
  return fmt::format("{}.{}@{}.example", serial, batch, node_.name());
}

std::uint32_t PapClient::serialIn(std::string_view pushId) {
  return parseInteger<std::uint32_t>(pushId.substr(0, pushId.find('.'))).value_or(0);
}

void PapClient::forEachBatch(const Selection& recipients,
                             const std::function<void(std::uint32_t, std::vector<SubscriberId>)>& visit) {
  std::vector<SubscriberId> batch;
  std::uint32_t number = 0;
  recipients.forEach([&](SubscriberId recipient) {
    batch.push_back(recipient);
    if (batch.size() == kRecipientsInARequest) visit(++number, std::exchange(batch, {}));
  });
  if (!batch.empty()) visit(++number, std::move(batch));
}

pap::Address PapClient::addressOf(SubscriberId subscriber) const {
  const std::string alias = aliasOf(node_.subscribers(), subscriber);
  return alias.empty() ? pap::PlmnAddress{node_.subscribers().msisdn(subscriber)} : pap::userAddress(alias);
}

std::optional<SubscriberId> PapClient::subscriberAt(const pap::Address& address) const {
  const auto* number = std::get_if<pap::PlmnAddress>(&address);
  return number != nullptr ? node_.subscribers().find(number->msisdn)
                           : findAlias(node_.subscribers(), pap::userNameIn(address));
}

}  // namespace pushlab::as
