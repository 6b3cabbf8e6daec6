#pragma once

#include "emulators/nodes/ue/isms/submissions.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab::ue {

/// The handset that is wired to the iSMS gateway, and sends short messages on its AT commands (TS 27.005).
class Modem final : private TcpUser {
 public:
  static constexpr Setting<Msisdn> kNumber{
      {.name = "modem",
       .help = "The handset that is the iSMS gateway's modem. Phones obey no other",
       .fallback = "447700900900",
       .clause = "Lin, Lo and Rao 2003, III"}};

  Modem(TcpStack& tcp, Submissions& submissions);

 private:
  struct Line {
    std::string input;
    /// The length of the TPDU that is to follow the prompt.
    std::optional<std::size_t> awaited;
  };

  void received(ConnectionId connection, const Flow& flow, ByteView octets) override;
  void closed(ConnectionId connection) override { lines_.erase(connection); }
  void send(ConnectionId connection, std::size_t length, std::string_view digits);
  void answer(ConnectionId connection, std::string_view text, const char* name, const char* reason,
              Role role = Role::Message);
  void refuse(ConnectionId connection, at::Failure failure, const char* reason);

  TcpStack& tcp_;
  Node& node_;
  Submissions& submissions_;
  const Msisdn& number_;
  Table<ConnectionId, Line> lines_;
  std::uint8_t lastReference_ = 0;
};

}  // namespace pushlab::ue
