#include "emulators/transport/smtp_client.h"

#include <utility>
#include "emulators/codecs/common/base64.h"

namespace pushlab {

namespace {

// RFC 5321 4.5.3.2.
constexpr std::chrono::minutes kReplyWait{5};

}  // namespace

SmtpClient::SmtpClient(TcpStack& tcp)
    : tcp_(tcp),
      node_(tcp.ip().node()),
      timer_(node_, "SMTP reply", TimerText::Sort::Transport, kReplyWait, [this](std::uint64_t id) {
        node_.setback("No response", "the SMTP server is silent");
        tcp_.abort(ConnectionId{id});
        closed(ConnectionId{id});
      }) {
  node_.addAudit([this](Audit& audit) { audit.expectNone(sessions_.size(), "SMTP sessions are open"); });
}

void SmtpClient::send(IpAddress server, const Mail& mail, Completion done) {
  const ConnectionId id = tcp_.connect(tcp_.ip().flowTo({server, smtp::kPort}, 0), *this);
  Session& session = sessions_[id] = {.taken = std::vector<bool>(mail.mailboxes.size()), .done = std::move(done)};
  machine_.take(session.state, "mail to send");
  const auto line = [](const char* verb, std::string argument) {
    return smtp::encode(smtp::Command{verb, std::move(argument)});
  };
  std::deque<Step>& steps = session.steps;
  steps.emplace_back();
  steps.push_back({line("EHLO", node_.name() + ".example"), "SMTP EHLO", "the client introduces itself"});
  if (const auto& account = mail.credentials) {
    steps.push_back({line("AUTH", "PLAIN " + base64::encode('\0' + account->name + '\0' + account->password)),
                     "SMTP AUTH", "the client has an account"});
  }
  steps.push_back({line("MAIL", "FROM:<" + mail.sender + '>'), "SMTP MAIL", "there is a mail to send"});
  for (const std::string& mailbox : mail.mailboxes)
    steps.push_back({line("RCPT", "TO:<" + mailbox + '>'), "SMTP RCPT", "this is a recipient", true});
  steps.push_back({line("DATA", ""), "SMTP DATA", "the envelope is complete"});
  steps.push_back({smtp::encodeMail(mail.message), "SMTP Message", "the server is ready for the content"});
  timer_.start(session.timer, raw(id));
}

void SmtpClient::received(ConnectionId id, const Flow& /*flow*/, ByteView octets) {
  Session& session = sessions_[id];
  session.buffer += textOf(octets);
  while (const auto line = smtp::takeLine(session.buffer)) {
    const auto reply = smtp::decodeReply(*line);
    if (reply && reply->continues) continue;
    if (session.state == MailClientStates::Quitting) {
      tcp_.close(id);
      return closed(id);
    }
    proceed(id, session, reply && reply->code < 400);
  }
}

void SmtpClient::proceed(ConnectionId id, Session& session, bool accepted) {
  const bool wasMailbox = session.steps.front().isMailbox;
  if (wasMailbox) session.taken[session.mailboxesAnswered++] = accepted;
  session.steps.pop_front();
  timer_.start(session.timer, raw(id));
  if (!session.steps.empty() && (accepted || wasMailbox)) {
    machine_.take(session.state, "reply");
    const Step& step = session.steps.front();
    return tcp_.send(id, octetsOf(step.octets), {step.name, step.reason, Protocol::Smtp});
  }
  machine_.take(session.state, "last reply");
  tcp_.send(id, octetsOf(smtp::encode(smtp::Command{"QUIT"})),
            {"SMTP QUIT", accepted ? "there is no more mail" : "the server has refused", Protocol::Smtp});
  conclude(session, accepted);
}

void SmtpClient::conclude(Session& session, bool accepted) {
  if (!accepted) session.taken.assign(session.taken.size(), false);
  if (session.done) std::exchange(session.done, {})(session.taken);
}

void SmtpClient::closed(ConnectionId id) {
  auto session = sessions_.take(id);
  if (!session) return;
  machine_.take(session->state, "connection ends");
  conclude(*session, false);
}

}  // namespace pushlab
