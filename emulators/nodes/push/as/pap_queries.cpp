#include "emulators/nodes/push/as/pap_queries.h"

#include "emulators/codecs/wap/ccpp.h"
#include "emulators/kernel/hash_containers.h"
#include "emulators/nodes/common/push/pap_transport.h"

namespace pushlab::as {

namespace {

constexpr Setting<std::int64_t> kPush{{.name = "push",
                                       .help = "The push's number at this server, from 1; 0 for the latest",
                                       .fallback = "0",
                                       .least = "0",
                                       .most = "1000000000"}};

const Action kCancel{"cancel-push", "Cancel a push", "Ask the proxy to drop a push that it has not sent yet", {&kPush}};
const Action kStatus{"query-push", "Query a push", "Ask the proxy how a push stands", {&kPush}};
const Action kCapabilities{"query-capabilities", "Query capabilities", "Ask the proxy what the user's phone takes"};

}  // namespace

std::vector<const Action*> PapQueries::actions() { return {&kCancel, &kStatus, &kCapabilities}; }

PapQueries::PapQueries(Node& node, PapClient& client, PushBook& book, PapAnswers& answers)
    : node_(node), client_(client), book_(book), answers_(answers) {
  node.on(kCancel, [this](const Stimulus& stimulus) {
    followUp<pap::Cancel, pap::CancelResponse>(
        stimulus, "cancel", {"PAP Cancel", "the server no longer wants the push delivered", Protocol::Http});
  });
  node.on(kStatus, [this](const Stimulus& stimulus) {
    followUp<pap::StatusQuery, pap::StatusResponse>(
        stimulus, "status query", {"PAP Status Query", "the server wants to know how the push stands", Protocol::Http});
  });
  node.onEach(kCapabilities, [this](SubscriberId user, const Settings&) { askCapabilities(user); });
}

/// A cancelled push is concluded by its result notification, like any other.
template <typename Request, typename Response>
void PapQueries::followUp(const Stimulus& stimulus, const char* operation, const Caption& caption) {
  const auto number = static_cast<std::uint32_t>(stimulus.arguments[kPush]);
  const PushBook::Push* push = book_.find(number != 0 ? number : book_.size());
  if (push == nullptr) return node_.setback("Request not sent", "the server has made no such push");
  absl::flat_hash_set<SubscriberId> chosen;
  stimulus.subscribers.forEach([&](SubscriberId user) { chosen.insert(user); });

  bool hasAsked = false;
  PapClient::forEachBatch(push->recipients, [&](std::uint32_t batch, const std::vector<SubscriberId>& recipients) {
    Request request{client_.pushId(push->serial, batch)};
    for (const SubscriberId user : recipients) {
      if (chosen.contains(user)) request.addresses.push_back(client_.addressOf(user));
    }
    if (request.addresses.empty()) return;
    hasAsked = true;
    client_.request(request, nullptr, caption, [this, operation, id = request.pushId](const http::Response* response) {
      const auto answer = response != nullptr ? pap_transport::read<Response>(response->body) : std::nullopt;
      if (!answer) return answers_.addFailure(operation, id, response);
      for (const pap::RecipientResult& result : answer->results) {
        const auto user = result.addresses.empty() ? std::nullopt : client_.subscriberAt(result.addresses.front());
        const std::string state = result.state ? std::string(", ") + toString(*result.state) : "";
        answers_.add({operation, id, user.value_or(SubscriberId::None), PapAnswers::spell(result.code) + state,
                      result.description});
      }
    });
  });
  if (!hasAsked) node_.setback("Request not sent", "the push was for none of these users");
}

void PapQueries::askCapabilities(SubscriberId user) {
  static constexpr const char* kOperation = "capabilities query";
  client_.request(pap::CapabilitiesQuery{.address = client_.addressOf(user)}, nullptr,
                  {"PAP Capabilities Query", "the server wants to know what the phone takes", Protocol::Http},
                  [this, user](const http::Response* response) {
                    if (response == nullptr) return answers_.addFailure(kOperation, "", response);
                    const auto parts = pap_transport::partsOf(response->headers, response->body);
                    const auto answer = pap_transport::read<pap::CapabilitiesResponse>(parts.front().body);
                    if (!answer) return answers_.addFailure(kOperation, "", response);
                    std::string detail = answer->description;
                    if (const auto profile = ccpp::fromXml(parts.back().body)) {
                      detail = profile->accept.empty() ? "*/*" : listCell(profile->accept, std::identity());
                      if (profile->largestPush != 0) detail += fmt::format("; up to {} octets", profile->largestPush);
                    }
                    answers_.add({kOperation, "", user, PapAnswers::spell(answer->code), std::move(detail)});
                  });
}

}  // namespace pushlab::as
