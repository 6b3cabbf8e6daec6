#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>
#include "emulators/codecs/internet/http_auth.h"
#include "emulators/codecs/internet/smtp.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab {

struct MailClientStates {
  enum class State : std::uint8_t { Idle, Sending, Quitting };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Mail submission",
                                            .help = "One mail, on a connection of its own",
                                            .clause = "RFC 5321 3.3",
                                            .states = {"idle", "sending", "quitting"},
                                            .passing = {Sending, Quitting}};
  static constexpr auto kRules = rules<State>({
      {Idle, "mail to send", Sending, "RFC 5321 3.1",
       "The server speaks first, and each command waits for the last one's reply."},
      {Sending, "reply", kSame, "RFC 5321 3.3", "The server has answered, so the next part is sent."},
      {Sending, "last reply", Quitting, "RFC 5321 3.8",
       "The server has taken or refused the mail, so the session is ended."},
      {{Sending, Quitting}, "connection ends", Idle, "RFC 5321 3.8", "The server has said goodbye, or is gone."},
  });
};

/// Sends each mail on a connection of its own (RFC 5321).
class SmtpClient final : private TcpUser {
 public:
  struct Mail {
    std::optional<http::Credentials> credentials;
    std::string sender;
    std::vector<std::string> mailboxes;
    multipart::Part message;
  };
  /// Gets, for each mailbox, whether the server has taken the mail.
  using Completion = std::function<void(const std::vector<bool>&)>;

  explicit SmtpClient(TcpStack& tcp);

  void send(IpAddress server, const Mail& mail, Completion done);

 private:
  struct Step {
    std::string octets;
    const char* name = "";
    const char* reason = "";
    /// Only the refusal of a mailbox lets the rest go on.
    bool isMailbox = false;
  };
  struct Session {
    std::string buffer;
    /// The first awaits its reply. The session begins with one that sends nothing, for the greeting.
    std::deque<Step> steps;
    std::vector<bool> taken;
    std::size_t mailboxesAnswered = 0;
    Completion done;
    Current<MailClientStates> state;
    EventHandle timer;
  };

  void received(ConnectionId id, const Flow& flow, ByteView octets) override;
  void closed(ConnectionId id) override;
  void proceed(ConnectionId id, Session& session, bool accepted);
  static void conclude(Session& session, bool accepted);

  TcpStack& tcp_;
  Node& node_;
  Machine<MailClientStates> machine_{node_};
  Timer timer_;
  Table<ConnectionId, Session> sessions_;
};

}  // namespace pushlab
