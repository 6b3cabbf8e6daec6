#pragma once

#include <optional>
#include <string>
#include <vector>
#include "emulators/codecs/internet/http_auth.h"
#include "emulators/codecs/internet/smtp.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab {

struct MailTransactionStates {
  enum class State : std::uint8_t { Sender, Recipients, Text };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Mail transaction",
                                            .help = "What an SMTP session awaits from its client",
                                            .clause = "RFC 5321 3.3",
                                            .states = {"MAIL", "RCPT or DATA", "the message"}};
  static constexpr auto kRules = rules<State>({
      {Sender, "MAIL", Recipients, "RFC 5321 3.3", "The sender is accepted, and may name recipients."},
      {Recipients, "RCPT", kSame, "RFC 5321 3.3", "One more recipient is accepted."},
      {Recipients, "DATA", Text, "RFC 5321 3.3", "The envelope is complete, so the message may follow."},
      {Text, "end of the message", Sender, "RFC 5321 3.3",
       "The message is taken or refused as a whole, and another may begin."},
      {{Recipients, Text},
       "broken off",
       Sender,
       "RFC 5321 4.1.1.5",
       "The client has reset the transaction, or the session has ended."},
  });
};

/// Takes mail on port 25 (RFC 5321), with AUTH PLAIN (RFC 4954).
class SmtpServer final : private TcpUser {
 public:
  static constexpr std::size_t kMostMailboxes = 100;

  struct Envelope {
    /// As the postmaster has named the client.
    std::string sender;
    std::vector<std::string> mailboxes;
  };

  class Postmaster {
   public:
    virtual ~Postmaster() = default;
    /// Nothing if the client may not send.
    virtual std::optional<std::string> identify(const std::optional<http::Credentials>& credentials,
                                                IpAddress client) = 0;
    virtual bool hasMailbox(std::string_view mailbox) = 0;
    /// Returns why the message is refused, or null if it is taken.
    virtual const char* deliver(const Envelope& envelope, const multipart::Part& message) = 0;
  };

  SmtpServer(TcpStack& tcp, Postmaster& postmaster);

 private:
  struct Session {
    IpAddress client;
    std::string buffer;
    std::optional<http::Credentials> credentials;
    Current<MailTransactionStates> state;
    Envelope envelope;
    std::string text;
    EventHandle timer;
  };

  void accepted(ConnectionId id, const Flow& flow) override;
  void received(ConnectionId id, const Flow& flow, ByteView octets) override;
  void closed(ConnectionId id) override;
  void obey(ConnectionId id, Session& session, const smtp::Command& command);
  void authenticate(ConnectionId id, Session& session, std::string_view argument);
  void takeText(ConnectionId id, Session& session, std::string_view line);
  void reply(ConnectionId id, unsigned code, const char* text);
  void hangUp(ConnectionId id, unsigned code, const char* text);

  TcpStack& tcp_;
  Node& node_;
  Postmaster& postmaster_;
  Machine<MailTransactionStates> machine_{node_};
  Timer idle_;
  Table<ConnectionId, Session> sessions_;
};

}  // namespace pushlab
