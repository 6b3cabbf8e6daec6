#include "emulators/transport/smtp_server.h"

#include "emulators/base/text.h"
#include "emulators/codecs/common/base64.h"

namespace pushlab {

namespace {

// RFC 5321 4.5.3.2.7.
constexpr std::chrono::minutes kIdleTime{5};
constexpr std::size_t kLongestLine = 12'288;
constexpr std::size_t kLongestMail = std::size_t{1} << 20U;

}  // namespace

SmtpServer::SmtpServer(TcpStack& tcp, Postmaster& postmaster)
    : tcp_(tcp),
      node_(tcp.ip().node()),
      postmaster_(postmaster),
      idle_(node_, "SMTP idle", TimerText::Sort::Housekeeping, kIdleTime,
            [this](std::uint64_t id) { hangUp(ConnectionId{id}, 421, "the client has been silent for too long"); }) {
  tcp.listen(smtp::kPort, *this);
  node_.addTable("SMTP sessions", {"Client", "Account", "Awaits", "Recipients"}, [this](StateWriter& out) {
    sessions_.visitWhile([&](ConnectionId, const Session& session) {
      return out.addForAll([&]() -> StateTable::Row {
        return {
            session.client.toString(), session.credentials ? session.credentials->name : "", session.state.name(),
            session.state != MailTransactionStates::Sender ? std::to_string(session.envelope.mailboxes.size()) : ""};
      });
    });
  });
  node_.addAudit([this](Audit& audit) {
    std::size_t unwatched = 0;
    sessions_.forEach([&](ConnectionId, const Session& session) { unwatched += session.timer.running() ? 0 : 1; });
    audit.expectNone(unwatched, "SMTP sessions would never time out");
  });
}

void SmtpServer::reply(ConnectionId id, unsigned code, const char* text) {
  tcp_.send(id, octetsOf(smtp::encode(smtp::Reply{code, text})), {"SMTP Reply", text, Protocol::Smtp});
}

void SmtpServer::hangUp(ConnectionId id, unsigned code, const char* text) {
  reply(id, code, text);
  tcp_.close(id);
  closed(id);
}

void SmtpServer::closed(ConnectionId id) {
  if (auto session = sessions_.take(id)) machine_.end(session->state, "broken off");
}

void SmtpServer::accepted(ConnectionId id, const Flow& flow) {
  Session& session = sessions_[id];
  session.client = flow.remote.address;
  idle_.start(session.timer, raw(id));
  tcp_.send(id, octetsOf(smtp::encode(smtp::Reply{220, node_.name() + ".example ESMTP"})),
            {"SMTP Reply", "the server speaks first", Protocol::Smtp});
}

void SmtpServer::received(ConnectionId id, const Flow& /*flow*/, ByteView octets) {
  Session* session = &sessions_[id];
  idle_.start(session->timer, raw(id));
  session->buffer += textOf(octets);
  while (const auto line = smtp::takeLine(session->buffer)) {
    session->state == MailTransactionStates::Text ? takeText(id, *session, *line)
                                                  : obey(id, *session, smtp::decodeCommand(*line));
    if ((session = sessions_.find(id)) == nullptr) return;
  }
  if (session->buffer.size() > kLongestLine) hangUp(id, 500, "the line is too long");
}

void SmtpServer::obey(ConnectionId id, Session& session, const smtp::Command& command) {
  const std::string& verb = command.verb;
  const auto path = smtp::pathIn(command.argument);
  if (verb == "quit") return hangUp(id, 221, "the session is over");
  if (verb == "noop") return reply(id, 250, "the server is there");
  if (verb == "auth") return authenticate(id, session, command.argument);
  if (verb == "ehlo" || verb == "helo" || verb == "rset") {
    machine_.end(session.state, "broken off");
    if (verb != "ehlo") return reply(id, 250, "the server is ready");
    const std::string lines =
        smtp::encode(smtp::Reply{250, node_.name() + ".example", true}) + smtp::encode(smtp::Reply{250, "AUTH PLAIN"});
    return tcp_.send(id, octetsOf(lines), {"SMTP Reply", "the server lists its extensions", Protocol::Smtp});
  }
  if (verb != "mail" && verb != "rcpt" && verb != "data") return reply(id, 500, "the command is not known");
  if ((session.state == MailTransactionStates::Sender) != (verb == "mail")) {
    machine_.unexpected(session.state, "command out of order");
    return reply(id, 503, "the command is out of order");
  }
  if (verb == "data") {
    if (session.envelope.mailboxes.empty()) return reply(id, 554, "there is no valid recipient");
    machine_.take(session.state, "DATA");
    return reply(id, 354, "the server waits for the message");
  }
  if (!path) return reply(id, 501, "the command has no address in angle brackets");
  if (verb == "mail") {
    auto sender = postmaster_.identify(session.credentials, session.client);
    if (!sender) return reply(id, 530, "authentication is required");
    machine_.take(session.state, "MAIL");
    session.envelope = Envelope{std::move(*sender)};
    return reply(id, 250, "the sender is accepted");
  }
  if (!postmaster_.hasMailbox(*path)) return reply(id, 550, "there is no such mailbox");
  if (session.envelope.mailboxes.size() == kMostMailboxes) return reply(id, 452, "there are too many recipients");
  machine_.take(session.state, "RCPT");
  session.envelope.mailboxes.push_back(*path);
  reply(id, 250, "the recipient is accepted");
}

/// RFC 4616: whom to act as, the name and the password, with zero octets between them.
void SmtpServer::authenticate(ConnectionId id, Session& session, std::string_view argument) {
  const smtp::Command mechanism = smtp::decodeCommand(argument);
  if (mechanism.verb != "plain") return reply(id, 504, "the only mechanism is PLAIN");
  const std::string message = base64::decode(mechanism.argument).value_or("");
  const auto fields = split(message, '\0');
  if (fields.size() != 3) return reply(id, 501, "the credentials must come with the command");
  const http::Credentials credentials{std::string(fields[1]), std::string(fields[2])};
  if (!postmaster_.identify(credentials, session.client))
    return reply(id, 535, "there is no account with that password");
  session.credentials = credentials;
  reply(id, 235, "the client is known");
}

void SmtpServer::takeText(ConnectionId id, Session& session, std::string_view line) {
  if (line != ".") {
    session.text.append(line.substr(line.starts_with('.') ? 1 : 0)).append("\r\n");
    if (session.text.size() > kLongestMail) hangUp(id, 552, "the message is above the limit of 1 MiB");
    return;
  }
  const auto message = smtp::decodeMail(session.text);
  const char* refusal = message ? postmaster_.deliver(session.envelope, *message) : message.error().what;
  session.text = std::string();
  machine_.take(session.state, "end of the message");
  refusal != nullptr ? reply(id, 554, refusal) : reply(id, 250, "the message is accepted for delivery");
}

}  // namespace pushlab
