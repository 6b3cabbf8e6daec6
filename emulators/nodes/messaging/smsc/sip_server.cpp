#include "emulators/nodes/messaging/smsc/sip_server.h"

#include "emulators/nodes/common/messaging/sip_sms.h"
#include "emulators/nodes/messaging/smsc/smpp_server.h"

namespace pushlab::smsc {

SipServer::SipServer(IpStack& ip, StoreAndForward& store)
    : node_(ip.node()),
      store_(store),
      screening_(node_),
      sip_(ip, std::bind_front(&SipServer::receive, this)),
      retry_(node_, StoreAndForward::kRetry, [this](std::uint64_t slot) { report(progress_.keyAt(slot)); }) {
  store.reportSipTo(std::bind_front(&SipServer::ended, this));
  node_.addAudit([this](Audit& audit) {
    clients_.forEach([&](const std::string&, const Client& client) {
      for (const tp::StatusReport& owed : client.reports)
        audit.held.push_back({parseMsisdn(owed.recipient).value_or(Msisdn{}), HeldPush::Purpose::Report});
    });
  });
  node_.onRestart([this] { clients_.forEach([this](const std::string& account, const Client&) { report(account); }); });
}

void SipServer::receive(const SipEndpoint::Exchange& exchange, const sip::Message& request) {
  const std::string account = exchange.flow.remote.address.toString();
  if (request.method == "INVITE" && request.to.tag.empty()) return open(account, exchange, request);
  Client* client = clients_.find(account);
  if (client == nullptr || !sip_sms::isIn(client->session, exchange.flow, request))
    return sip_.refuse(exchange, request);
  if (request.method == "ACK") {
    sip_.confirm(progress_[account].invite);
    return report(account);
  }
  if (request.method != "MESSAGE") return sip_.respond(exchange, request, 405, "the session carries only MESSAGE");
  if (!client->session.admit(request)) return sip_.respond(exchange, request, 500, "a later request has overtaken it");
  submit(account, exchange, request);
}

void SipServer::open(const std::string& account, const SipEndpoint::Exchange& exchange, const sip::Message& invite) {
  Progress& progress = progress_[account];
  const http::Credentials credentials{std::string(sip::userOf(invite.contact)), node_.setting(SmppServer::kPassword)};
  const auto verdict = progress.digest.check(invite, credentials);
  if (verdict == sip::DigestServer::Verdict::WrongPassword)
    return sip_.respond(exchange, invite, 403, "the password is wrong");
  if (verdict == sip::DigestServer::Verdict::NeedsChallenge)
    return sip_.respond(exchange, progress.digest.challenge(invite, "smsc.example", sip_.newToken()),
                        "the client must prove its account");
  progress.invite = exchange;
  const sip::Dialog& session = clients_[account].session =
      sip::Dialog::asServer(exchange.flow, invite, sip_.newToken(), sip_.contact(exchange.flow));
  sip::Message response = session.response(invite, 200);
  sip_sms::describeSession(response, exchange.flow.local);
  sip_.respond(exchange, response, "the account is accepted");
}

void SipServer::submit(const std::string& account, const SipEndpoint::Exchange& exchange, const sip::Message& request) {
  const auto tpdu = tp::decodeSubmit(sip_sms::tpduIn(request));
  if (!tpdu) return sip_.respond(exchange, request, 415, "it holds no SMS-SUBMIT");
  auto message = submitted(*tpdu, parseMsisdn(sip::userOf(request.from.uri)).value_or(Msisdn{}), node_.now());
  if (!message) return sip_.respond(exchange, request, 404, "the destination is no phone number");
  if (!screening_.passes(*message, exchange.flow.remote.address))
    return sip_.respond(exchange, request, 403, "the message is refused");
  node_.about(message->recipient);
  sip_.respond(exchange, request, 202, "the message is stored");
  message->id = store_.newId();
  message->account = account;
  message->access = ShortMessage::Access::Sip;
  message->registeredDelivery = tpdu->wantsStatusReport ? 1 : 0;
  store_.store(std::move(*message), std::nullopt);
}

void SipServer::ended(const ShortMessage& message, smpp::MessageState state) {
  if (message.registeredDelivery == 0) return;
  const tp::Status status = state == smpp::MessageState::Delivered ? tp::Status::Received
                            : state == smpp::MessageState::Expired ? tp::Status::ValidityExpired
                                                                   : tp::Status::NotObtainable;
  clients_[message.account].reports.push_back(
      {message.reference, message.recipient.toString(), message.submitted, calendarTime(node_.now()), status});
  report(message.account);
}

void SipServer::report(const std::string& account) {
  Client& client = clients_[account];
  if (client.reports.empty() || progress_[account].state == StatusReportStates::Reporting) return;
  const tp::StatusReport& next = client.reports.front();
  const Node::TurnTo turn(
      node_, node_.subscribers().find(parseMsisdn(next.recipient).value_or(Msisdn{})).value_or(SubscriberId::None));
  machine_.take(progress_[account].state, "report to send");
  sip_.request(
      client.session.flow,
      sip_sms::carry(client.session, {LinkDirection::Downlink, next.reference, node_.self().number, tp::encode(next)}),
      "the sender has asked for a status report", [this, account](const sip::Message* response) {
        Progress& progress = progress_[account];
        response != nullptr ? machine_.take(progress.state, "client answers")
                            : machine_.take(progress.state, "no answer");
        if (response == nullptr) return retry_.start(progress.retry, progress_.ensure(account));
        clients_[account].reports.pop_front();
        report(account);
      });
}

}  // namespace pushlab::smsc
