#include "emulators/nodes/lte/pgw/policy_client.h"

#include <fmt/core.h>

#include "emulators/nodes/common/support/peers.h"

namespace pushlab::pgw {

using diameter::Command;
using diameter::RequestType;

PolicyClient::PolicyClient(IpStack& ip)
    : node_(ip.node()),
      pcrf_(addressOf(node_, kPcrf)),
      tcp_(ip),
      gx_(
          tcp_, [this](ConnectionId, const diameter::Message& message) { receive(message); },
          [this](ConnectionId) { closed(); }, diameter::kGx),
      // Giving the whole connection up keeps both sides' view of the rules the same.
      tx_(node_, kTx, [this](std::uint64_t) { gx_.abort(connection_); }) {
  node_.onSettingsChange([this] {
    if (connection_ != ConnectionId::None && connectedTo_ != pcrf_) gx_.abort(connection_);
  });
  node_.addAudit([this](Audit& audit) { audit.expectNone(questions_.size(), "Gx requests await an answer"); });
}

void PolicyClient::ask(Session& session, std::optional<bool> dataOff, Completion done) {
  diameter::Message request{.command = Command::CreditControl,
                            .credit = diameter::CreditControl{.type = RequestType::Update, .dataOff = dataOff}};
  const bool opens = !isKnown(session);
  if (opens) {
    session.policy = {fmt::format("{};{};{}", gx_.identity(), node_.restarts(), ++sessionsOpened_), 0, connections_};
    request.framedAddress = session.address;
    request.credit = {.imsi = session.imsi, .apn = session.apn, .dataOff = dataOff};
  }
  request.sessionId = session.policy.id;
  request.credit->number = session.policy.requests++;
  Question& question = questions_[{request.sessionId, request.credit->number}] = {node_.concerned(), std::move(done)};
  tx_.start(question.tx);
  send(std::move(request),
       opens ? "the PCRF decides the rules of each PDN connection" : "the phone's Data Off status has changed");
}

void PolicyClient::terminate(Session& session) {
  if (!isKnown(session)) return;
  send({.command = Command::CreditControl,
        .sessionId = session.policy.id,
        .terminationCause = diameter::TerminationCause::Logout,
        .credit = diameter::CreditControl{RequestType::Termination, session.policy.requests++}},
       "the PDN connection is gone");
}

void PolicyClient::send(diameter::Message request, const char* reason) {
  if (link_ == PolicyLinkStates::Ready) return gx_.request(connection_, std::move(request), reason);
  unsent_.push_back({std::move(request), reason, node_.concerned()});
  if (link_ == PolicyLinkStates::Greeting) return;
  machine_.take(link_, "something to report");
  connectedTo_ = pcrf_;
  connection_ = gx_.connect(pcrf_);
}

void PolicyClient::receive(const diameter::Message& message) {
  if (message.isRequest)
    return gx_.answer(connection_, message, diameter::ResultCode::CommandUnsupported, "this P-GW does not take it");
  const bool succeeded = message.result == diameter::ResultCode::Success;
  if (message.command == Command::CapabilitiesExchange && succeeded) {
    machine_.take(link_, "server accepts");
    for (Unsent& unsent : std::exchange(unsent_, {})) {
      const Node::TurnTo turn(node_, unsent.subscriber);
      send(std::move(unsent.message), unsent.reason);
    }
  } else if (auto question =
                 message.credit ? questions_.take({message.sessionId, message.credit->number}) : std::nullopt) {
    node_.about(question->subscriber);
    question->tx.stop();
    question->done(succeeded ? &*message.credit : nullptr);
  }
}

void PolicyClient::closed() {
  connection_ = ConnectionId::None;
  machine_.take(link_, "connection ends");
  ++connections_;
  unsent_.clear();
  std::exchange(questions_, {}).forEach([this](const auto& /*key*/, const Question& question) {
    const Node::TurnTo turn(node_, question.subscriber);
    question.done(nullptr);
  });
}

}  // namespace pushlab::pgw
