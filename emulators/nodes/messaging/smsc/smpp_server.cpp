#include "emulators/nodes/messaging/smsc/smpp_server.h"

#include "emulators/nodes/common/users/terminals.h"

namespace pushlab::smsc {

using smpp::Status;

namespace {

/// SMPP 3.4 5.2.19 gives 1 to ASCII and 3 to Latin-1, which the air interface lacks.
void recodeForTheAir(ShortMessage& message, std::uint8_t dataCoding) {
  if (dataCoding == 2) message.coding = tp::Coding::Octets;
  if (dataCoding != 1 && dataCoding != 3) return;
  Bytes wide;
  for (const std::uint8_t octet : message.body) wide.insert(wide.end(), {0, octet});
  sms::Text text = sms::encodeText(sms::decodeText(tp::Coding::Ucs2, wide)).value_or(sms::Text{tp::Coding::Ucs2, wide});
  message.coding = text.coding;
  message.body = std::move(text.body);
}

}  // namespace

SmppServer::SmppServer(TcpStack& tcp, StoreAndForward& store)
    : node_(tcp.ip().node()),
      store_(store),
      password_(node_.live(kPassword)),
      accounts_(node_.derived([this] { return itemsOf(node_.setting(kAccounts)); })),
      screening_(node_),
      links_(tcp, std::bind_front(&SmppServer::receive, this), [this](ConnectionId connection) {
        const auto session = sessions_.take(connection);
        if (session && receivers_[session->account] == connection) receivers_.erase(session->account);
      }) {
  links_.listen();
  store.reportTo(*this);
  node_.addBeliefs(Tier::Elsewhere, [this](BeliefWriter& out) {
    alerts_.forEach([&](Msisdn user, const auto& /*alerts*/) { out.absent(user, "a client's wish for an alert"); });
  });
  node_.addAudit([this](Audit& audit) {
    receipts_.forEach([&](std::uint32_t, const Receipt& receipt) {
      audit.held.push_back({receipt.recipient, HeldPush::Purpose::Report});
    });
  });
}

void SmppServer::receive(ConnectionId connection, const smpp::Pdu& pdu) {
  std::visit(Overloaded{
                 [&](const smpp::Bind& request) { bind(connection, pdu.sequence, request); },
                 [&](const smpp::SubmitSm& request) { submit(connection, pdu.sequence, request.message); },
                 [&](const smpp::DeliverSmResp&) { receipts_.erase(pdu.sequence); },
                 [&](const smpp::GenericNack&) { receipts_.erase(pdu.sequence); },
                 [&](const smpp::DeliverSm&) {
                   links_.send(connection, {pdu.sequence, Status::InvalidCommandId, smpp::GenericNack{}},
                               "a client does not send it");
                 },
                 [&](const auto&) { node_.note("Response discarded", "no request awaits it"); },
             },
             pdu.message);
}

void SmppServer::bind(ConnectionId connection, std::uint32_t sequence, const smpp::Bind& bind) {
  const auto respond = [&](Status status, const char* reason) {
    links_.send(connection, {sequence, status, smpp::BindResp{bind.mode, "smsc"}}, reason);
  };
  if (sessions_.find(connection) != nullptr) return respond(Status::AlreadyBound, "the session is bound already");
  if (!accounts_.empty() && std::ranges::count(accounts_, bind.systemId) == 0)
    return respond(Status::InvalidSystemId, "there is no such account");
  if (bind.password != password_) return respond(Status::InvalidPassword, "the password is wrong");
  sessions_[connection] = {bind.systemId, bind.mode};
  respond(Status::Ok, "the account is accepted");
  if (bind.mode == smpp::BindMode::Transmitter) return;

  // What went to an earlier session and was never answered may not have arrived.
  receivers_[bind.systemId] = connection;
  std::vector<std::uint32_t> owed;
  receipts_.forEach([&](std::uint32_t number, const Receipt& receipt) {
    if (receipt.account == bind.systemId) owed.push_back(number);
  });
  for (const std::uint32_t number : owed) send(number);
  std::vector<Msisdn> users;
  alerts_.forEach([&](Msisdn user, const auto& /*alerts*/) { users.push_back(user); });
  for (const Msisdn user : users) sendAlerts(user);
}

std::expected<ShortMessage, Status> SmppServer::accept(ConnectionId connection, const smpp::ShortMessage& submitted) {
  const Session* session = sessions_.find(connection);
  if (session == nullptr || session->mode == smpp::BindMode::Receiver)
    return std::unexpected(Status::IncorrectBindStatus);
  const auto recipient = parseMsisdn(submitted.destination.value);
  if (!recipient) return std::unexpected(Status::InvalidDestinationAddress);

  const auto content = (submitted.esmClass & smpp::kEsmUserDataHeader) != 0
                           ? tp::decodeHeader(submitted.userData)
                           : tp::HeadedBody{.body = submitted.userData};
  if (!content) return std::unexpected(Status::InvalidEsmClass);
  ShortMessage message{.account = session->account,
                       .source = submitted.source,
                       .recipient = *recipient,
                       .coding = tp::codingOf(submitted.dataCoding),
                       .header = content->header,
                       .body = copyOf(content->body),
                       .registeredDelivery = submitted.registeredDelivery,
                       .submitted = calendarTime(node_.now()),
                       .wantsAlert = submitted.wantsAlert};
  if (submitted.destinationPort) message.header.ports = {*submitted.destinationPort, submitted.sourcePort.value_or(0)};
  if (submitted.sarTotal != 0) {
    if (submitted.sarPart == 0 || submitted.sarPart > submitted.sarTotal)
      return std::unexpected(Status::InvalidOptionalPart);
    message.header.concatenation = {submitted.sarReference, submitted.sarTotal, submitted.sarPart};
  }
  recodeForTheAir(message, submitted.dataCoding);
  if (message.source.value.starts_with('+')) message.source.value.erase(0, 1);
  if (links_.isOutside(connection) && store_.size() >= kFullStore) return std::unexpected(Status::MessageQueueFull);
  if (!screening_.passes(message, links_.peerOf(connection))) return std::unexpected(Status::SubmitFailed);
  if (!message.parts()) return std::unexpected(Status::InvalidMessageLength);
  message.id = store_.newId();
  return message;
}

void SmppServer::submit(ConnectionId connection, std::uint32_t sequence, const smpp::ShortMessage& submitted) {
  auto message = accept(connection, submitted);
  if (!message)
    return links_.send(connection, {sequence, message.error(), smpp::SubmitSmResp{}}, "the message is refused");
  node_.about(message->recipient);
  const auto& concatenation = message->header.concatenation;
  if (links_.isOutside(connection) && (!concatenation || concatenation->part == 1))
    node_.tookPushFromOutside(message->recipient);
  links_.send(connection, {sequence, Status::Ok, smpp::SubmitSmResp{std::to_string(message->id)}},
              "the message is stored");
  std::optional<Duration> validity;
  if (submitted.validity) {
    validity = std::visit(Overloaded{[](Duration period) { return period; },
                                     [&](CalendarTime end) { return Duration(end - message->submitted); }},
                          *submitted.validity);
  }
  store_.store(std::move(*message), validity);
}

void SmppServer::givenBack(const ShortMessage& message) {
  std::vector<Alert>& alerts = alerts_[message.recipient];
  if (std::ranges::count(alerts, message.account, &Alert::account) == 0)
    machine_.take(alerts.emplace_back(Alert{message.account, message.source}).state, "message given back");
  report(message, smpp::MessageState::Undeliverable, true);
}

void SmppServer::userIsBack(Msisdn user) {
  std::vector<Alert>* alerts = alerts_.find(user);
  if (alerts == nullptr) return;
  for (Alert& alert : *alerts) machine_.take(alert.state, "user is back");
  sendAlerts(user);
}

void SmppServer::sendAlerts(Msisdn user) {
  const Node::TurnTo turn(node_, node_.subscribers().find(user).value_or(SubscriberId::None));
  std::erase_if(alerts_[user], [&](const Alert& alert) {
    const ConnectionId* connection = receivers_.find(alert.account);
    if (alert.state != SmppAlertStates::Due || connection == nullptr) return false;
    machine_.takeFrom(alert.state, "client is told");
    links_.send(*connection,
                {.sequence = links_.nextSequence(),
                 .message = smpp::AlertNotification{{.value = user.toString()}, alert.client}},
                "a user whom the client could not reach is back");
    return true;
  });
  if (alerts_[user].empty()) alerts_.erase(user);
}

void SmppServer::report(const ShortMessage& message, smpp::MessageState state, bool alertFollows) {
  // SMPP 3.4 5.2.17: 1 asks for every outcome, and 2 for failures.
  const unsigned wanted = message.registeredDelivery & 3U;
  if (wanted != 1 && (wanted != 2 || state == smpp::MessageState::Delivered)) return;
  const std::uint32_t sequence = links_.nextSequence();
  receipts_[sequence] = {message.account,
                         message.recipient,
                         message.source,
                         {std::to_string(message.id), message.submitted, calendarTime(node_.now()), state},
                         alertFollows};
  send(sequence);
}

void SmppServer::send(std::uint32_t sequence) {
  const Receipt& receipt = receipts_[sequence];
  const ConnectionId* connection = receivers_.find(receipt.account);
  if (connection == nullptr) return;
  node_.about(receipt.recipient);
  const std::string text = smpp::toText(receipt.content);
  links_.send(*connection,
              {.sequence = sequence,
               .message = smpp::DeliverSm{{.source = {.value = receipt.recipient.toString()},
                                           .destination = receipt.sender,
                                           .esmClass = smpp::kEsmDeliveryReceipt,
                                           .userData = octetsOf(text),
                                           .receiptedMessageId = receipt.content.messageId,
                                           .messageState = receipt.content.state,
                                           .alertFollows = receipt.alertFollows}}},
              "the sender has asked for a receipt");
}

}  // namespace pushlab::smsc
