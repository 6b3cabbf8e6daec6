#pragma once

#include "emulators/nodes/smsc/store_and_forward.h"
#include "emulators/transport/smpp_links.h"

namespace pushlab::smsc {

/// Takes messages from SMPP clients, and returns their receipts.
class SmppServer {
 public:
  static constexpr Setting<std::string> kPassword{{.name = "smpp_password",
                                                   .help = "The password that its clients must bind with",
                                                   .fallback = "lab",
                                                   .most = "8"}};

  SmppServer(TcpStack& tcp, StoreAndForward& store);

  /// Sends the receipt, if one was asked for, now or when its account next binds.
  void report(const ShortMessage& message, smpp::MessageState state);

 private:
  struct Session {
    std::string account;
    smpp::BindMode mode{};
  };
  struct Receipt {
    std::string account;
    Msisdn recipient;
    smpp::Address sender;
    smpp::Receipt content;
  };

  struct Stored {
    Table<std::uint32_t, Receipt> receipts;
    std::uint64_t lastId = 0;
  };

  void receive(ConnectionId connection, const smpp::Pdu& pdu);
  void bind(ConnectionId connection, std::uint32_t sequence, const smpp::Bind& bind);
  void submit(ConnectionId connection, std::uint32_t sequence, const smpp::ShortMessage& submitted);
  tl::expected<ShortMessage, smpp::Status> accept(ConnectionId connection, const smpp::ShortMessage& submitted);
  void send(std::uint32_t sequence);

  Node& node_;
  StoreAndForward& store_;
  const std::string& password_;
  SmppLinks links_;
  Table<ConnectionId, Session> sessions_;
  /// The latest session of each account that can receive.
  Table<std::string, ConnectionId> receivers_;
  Table<std::uint32_t, Receipt>& receipts_ = node_.stored<Stored>().receipts;
  std::uint64_t& lastId_ = node_.stored<Stored>().lastId;
};

}  // namespace pushlab::smsc
