#pragma once

#include "emulators/codecs/ip/tcp.h"
#include "emulators/transport/ip_stack.h"
#include "emulators/transport/sliding_window.h"
#include "emulators/transport/tcp_states.h"

namespace pushlab {

/// Never used twice, so it is safe to keep after the connection has gone.
enum class ConnectionId : std::uint64_t { None = 0 };

class TcpUser {
 public:
  virtual ~TcpUser() = default;
  /// A listener's new connection, for a protocol in which it speaks first. Data may be sent at once.
  virtual void accepted(ConnectionId /*connection*/, const Flow& /*flow*/) {}
  virtual void received(ConnectionId connection, const Flow& flow, ByteView octets) = 0;
  /// The peer has closed or reset the connection, or it has timed out. Not called after the user's own close or abort.
  virtual void closed(ConnectionId connection) = 0;
};

/// TCP with handshakes, cumulative and delayed acknowledgements, reordering and retransmission. It has a fixed
/// window and a fixed first timeout, and no congestion control or half-close.
class TcpStack {
 public:
  static constexpr TimerSpec kRto{{.title = "TCP RTO",
                                   .name = "tcp_rto",
                                   .fallback = "1s",
                                   .help = "TCP's first retransmission timeout, which doubles with each try",
                                   .clause = "RFC 6298 2.1",
                                   .sort = TimerText::Sort::Transport}};
  static constexpr TimerSpec kKeepAlive{
      {.title = "TCP keep-alive",
       .name = "tcp_keep_alive",
       .fallback = "2h",
       .help = "How long a TCP connection may be silent before the peer is asked whether it still has it; 0 for ever",
       .clause = "RFC 1122 4.2.3.6",
       .sort = TimerText::Sort::Housekeeping,
       .least = "0"}};
  /// To listen on every port.
  static constexpr std::uint16_t kAnyPort = 0;
  static SettingList settings() { return {&kRto, &kKeepAlive}; }

  /// A node with a second IP stack gives the TCP on each a number of its own.
  explicit TcpStack(IpStack& ip, unsigned instance = 0);

  IpStack& ip() const { return ip_; }
  void listen(std::uint16_t port, TcpUser& user) { listeners_.emplace_back(port, &user); }
  /// Chooses the local port. Data may be sent at once.
  ConnectionId connect(Flow flow, TcpUser& user);
  /// Keeps the local port. An earlier connection between the same ends is reset.
  ConnectionId connectFrom(const Flow& flow, TcpUser& user);

  // These do nothing on a connection that has gone. Each send() starts a new segment.
  void send(ConnectionId id, ByteView octets, const Caption& caption);
  void close(ConnectionId id);
  void abort(ConnectionId id);

 private:
  using Segments = SendWindow<tcp::Flags>;

  struct Connection {
    ConnectionId id{};
    Flow flow;
    /// Null once either side has closed.
    TcpUser* user = nullptr;
    Current<TcpStates> state;
    std::optional<std::uint32_t> peerFin;
    std::uint16_t peerWindow = 0;
    std::uint16_t segmentSize = 0;
    Segments outgoing;
    ReceiveWindow incoming;
    EventHandle retransmissionTimer;
    EventHandle acknowledgementTimer;
    EventHandle keepAliveTimer;
    Time lastHeard;

    bool isSynchronised() const { return state >= TcpStates::SynReceived; }
    bool isEstablished() const { return state >= TcpStates::Established; }
    bool hasPeerClosed() const { return state >= TcpStates::LastAck; }
  };

  /// As an operating system's do, the sockets outlive the program just long enough to be reset.
  struct Sockets {
    Table<Flow, Connection> connections;
    std::uint32_t portsUsed = 0;
  };

  void resetLeftovers();
  Connection* find(ConnectionId id);
  Connection& open(const Flow& flow, TcpUser& user, const char* synName, const char* reason);
  void queue(Connection& connection, ByteView octets, tcp::Flags flags, const Caption& caption);
  void finish(Connection& connection);
  void drop(Connection& connection, EventOf<TcpStates> event);

  void receive(Flow flow, ByteView octets);
  void receiveUnknown(const Flow& flow, const tcp::Segment& segment);
  static void synchronise(Connection& connection, const tcp::Segment& syn);
  void takeAcknowledgement(Connection& connection, const tcp::Segment& segment);
  void takeData(Connection& connection, const tcp::Segment& segment);
  void deliver(ConnectionId id, ByteView octets);

  void flush(Connection& connection);
  void transmit(Connection& connection, const Segments::Item& item);
  void acknowledge(Connection& connection);
  void emit(const Flow& flow, tcp::Segment segment, const Caption& caption);
  void retransmit(Connection& connection);
  void keepAlive(Connection& connection);

  IpStack& ip_;
  Sockets& sockets_;
  std::vector<std::pair<std::uint16_t, TcpUser*>> listeners_;
  Machine<TcpStates> machine_{ip_.node()};
  Timer retransmissionTimer_;
  Timer acknowledgementTimer_;
  Timer keepAliveTimer_;
  Table<Flow, Connection>& connections_ = sockets_.connections;
  std::uint64_t connectionsOpened_ = 0;
  std::uint32_t& portsUsed_ = sockets_.portsUsed;
};

}  // namespace pushlab
