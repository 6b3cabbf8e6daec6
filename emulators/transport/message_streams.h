#pragma once

#include <functional>
#include "emulators/transport/tcp_stack.h"

namespace pushlab {

/// Messages whose header gives their length, on TCP connections.
class MessageStreams final : private TcpUser {
 public:
  struct Framing {
    std::uint16_t port;
    std::size_t headerSize;
    std::size_t (*lengthOf)(ByteView header);
  };

  using Handler = std::function<void(ConnectionId, ByteView message)>;
  using CloseHandler = std::function<void(ConnectionId)>;

  /// A connection on which a message has an impossible length is reset, and `onClose` is called.
  MessageStreams(TcpStack& tcp, Framing framing, Handler onMessage, CloseHandler onClose)
      : tcp_(tcp), framing_(framing), onMessage_(std::move(onMessage)), onClose_(std::move(onClose)) {}

  Node& node() const { return tcp_.ip().node(); }
  void listen() { tcp_.listen(framing_.port, *this); }
  ConnectionId connect(IpAddress server) { return tcp_.connect(tcp_.ip().flowTo({server, framing_.port}, 0), *this); }
  void send(ConnectionId connection, ByteView message, const Caption& caption) {
    tcp_.send(connection, message, caption);
  }
  /// Not from within the message handler. The close handler is called.
  void abort(ConnectionId connection);

 private:
  void received(ConnectionId connection, const Flow& flow, ByteView octets) override;
  void closed(ConnectionId connection) override;

  TcpStack& tcp_;
  Framing framing_;
  Handler onMessage_;
  CloseHandler onClose_;
  /// The start of a message whose end has yet to come.
  Table<ConnectionId, Bytes> partials_;
};

}  // namespace pushlab
