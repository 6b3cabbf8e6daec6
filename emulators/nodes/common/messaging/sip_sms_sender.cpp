#include "emulators/nodes/common/messaging/sip_sms_sender.h"

#include "emulators/nodes/common/messaging/sip_sms.h"

namespace pushlab {

SipSmsSender::SipSmsSender(IpStack& ip, SmsSender::Handler handler)
    : node_(ip.node()),
      handler_(std::move(handler)),
      smsc_(node_.derived([this] { return node_.peer(SmsSender::kSmsc).value_or(Peer{}); })),
      sip_(ip, std::bind_front(&SipSmsSender::receive, this), SipEndpoint::Port::Dynamic),
      reportTimer_(node_, SmsSender::kReceiptWait, [this](std::uint64_t) { failAll(); }) {
  node_.addAudit(
      [this](Audit& audit) { audit.expectNone(stored_.queue.size(), "short messages wait for the SIP session"); });
  node_.onRestart([this] {
    reportTimer_.start(reportWait_);
    failQueue();
  });
}

void SipSmsSender::send(std::uint64_t token, Msisdn to, const std::vector<tp::UserData>& parts, const char* reason) {
  const std::uint64_t id = ++stored_.lastSubmission;
  Submission& submission = stored_.submissions[id] = {token, to};
  for (const tp::UserData& part : parts) {
    const std::uint8_t reference = ++stored_.lastReference;
    if (stored_.parts.find({to, reference}) != nullptr) {
      node_.setback("SMS not sent", "its reference is still in use for that recipient");
      return conclude(id, SmsSender::Outcome::Failed);
    }
    stored_.parts[{to, reference}] = id;
    submission.references.push_back(reference);
    stored_.queue.push_back({id, copyOf(tp::encode(tp::Submit{reference, to.toString(), true, part})), reason});
  }
  reportTimer_.start(reportWait_);
  proceed();
}

void SipSmsSender::proceed() {
  if (state_ != SipSubmissionStates::Idle && state_ != SipSubmissionStates::Fresh) return;
  while (!stored_.queue.empty() && stored_.submissions.find(stored_.queue.front().submission) == nullptr)
    stored_.queue.pop_front();
  if (stored_.queue.empty()) return;
  node_.about(stored_.submissions[stored_.queue.front().submission].recipient);
  if (stored_.session) return submit();
  machine_.take(state_, "session needed");
  const Flow flow = sip_.flowTo(smsc_.address);
  sip::Message request{
      .method = "INVITE",
      .requestUri = sip::uriOf("smsc", flow.remote),
      .from = {sip::uriOf(node_.setting(SmsSender::kOriginator).toString(), flow.local), sip_.newToken()},
      .to = {sip::uriOf("smsc", flow.remote)},
      .callId = sip_.newToken(),
      .contact = sip::uriOf(node_.name(), flow.local)};
  sip_sms::describeSession(request, flow.local);
  invite(std::move(request), true);
}

void SipSmsSender::invite(sip::Message request, bool mayBeChallenged) {
  const Flow flow = sip_.flowTo(smsc_.address);
  const auto acknowledge = [this, flow, request](const sip::Message& response, bool isRepeat) {
    sip::Dialog dialog = sip::Dialog::asClient(flow, request);
    dialog.establish(response);
    sip_.acknowledge(dialog.flow, dialog.request("ACK"), "the session with the SMS centre is set up", isRepeat);
    return dialog;
  };
  const auto answered = [this, request, mayBeChallenged, acknowledge](const sip::Message* response) mutable {
    if (response != nullptr && response->status == 401 && mayBeChallenged && digest_.learn(*response)) {
      ++request.cseq.number;
      digest_.authorize(request, {node_.name(), node_.setting(SmsSender::kPassword)}, sip_.newToken());
      return invite(std::move(request), false);
    }
    if (response == nullptr || !response->isSuccess()) {
      machine_.take(state_, "not accepted");
      return failQueue();
    }
    machine_.take(state_, "centre accepts");
    stored_.session = acknowledge(*response, false);
    proceed();
  };
  sip_.request(
      flow, std::move(request),
      mayBeChallenged ? "there is no session with the SMS centre yet" : "the centre has asked for proof of the account",
      answered, [acknowledge](const sip::Message& response) {
        if (response.isSuccess()) acknowledge(response, true);
      });
}

/// With no answer, nobody can tell whether the centre took it. It counts as failed, as it does with SMPP.
void SipSmsSender::submit() {
  machine_.take(state_, "message to submit");
  const Unsent& unsent = stored_.queue.front();
  sip::Dialog& session = *stored_.session;
  const auto reference = static_cast<std::uint8_t>(session.localSequence);
  sip_.request(session.flow, sip_sms::carry(session, {LinkDirection::Uplink, reference, smsc_.number, unsent.tpdu}),
               unsent.reason, [this, submission = unsent.submission](const sip::Message* response) {
                 const bool wasFirst = state_ == SipSubmissionStates::SubmittingFirst;
                 machine_.take(state_, "submission ends");
                 const bool isUnknown = response != nullptr && (response->status == 481 || response->status == 500);
                 if (isUnknown || response == nullptr) stored_.session.reset();
                 if (wasFirst || !isUnknown) {
                   stored_.queue.pop_front();
                   if (response == nullptr || !response->isSuccess()) conclude(submission, SmsSender::Outcome::Failed);
                 }
                 proceed();
               });
}

/// A report may still come in a session that this end has given up.
void SipSmsSender::receive(const SipEndpoint::Exchange& exchange, const sip::Message& request) {
  if (request.method != "MESSAGE" || exchange.flow.remote.address != smsc_.address)
    return sip_.refuse(exchange, request);
  const auto report = tp::decodeStatusReport(sip_sms::tpduIn(request));
  if (!report) return sip_.respond(exchange, request, 415, "it holds no status report");
  sip_.respond(exchange, request, 200, "the status report has been taken");
  const auto id = stored_.parts.take({parseMsisdn(report->recipient).value_or(Msisdn{}), report->reference});
  if (!id) return;
  std::vector<std::uint8_t>& awaited = stored_.submissions[*id].references;
  std::erase(awaited, report->reference);
  if (report->status != tp::Status::Received)
    return conclude(
        *id, report->status == tp::Status::ValidityExpired ? SmsSender::Outcome::Expired : SmsSender::Outcome::Failed);
  if (awaited.empty()) conclude(*id, SmsSender::Outcome::Delivered);
}

void SipSmsSender::conclude(std::uint64_t submission, SmsSender::Outcome outcome) {
  const auto ended = stored_.submissions.take(submission);
  if (!ended) return;
  for (const std::uint8_t reference : ended->references) stored_.parts.erase({ended->recipient, reference});
  if (stored_.submissions.empty()) reportWait_.stop();
  node_.about(ended->recipient);
  handler_(ended->token, outcome);
}

void SipSmsSender::failQueue() {
  for (const Unsent& unsent : std::exchange(stored_.queue, {})) conclude(unsent.submission, SmsSender::Outcome::Failed);
}

void SipSmsSender::failAll() {
  std::vector<std::uint64_t> all;
  stored_.submissions.forEach([&](std::uint64_t id, const Submission&) { all.push_back(id); });
  for (const std::uint64_t id : all) conclude(id, SmsSender::Outcome::Failed);
}

}  // namespace pushlab
