#pragma once

#include <deque>

#include "emulators/codecs/internet/http.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab {

/// HTTP/1.1 requests, one at a time on each connection, with as many connections to a server as the load needs.
class HttpClient final : private TcpUser {
 public:
  static constexpr TimerSpec kTimeout{{.title = "HTTP wait",
                                       .name = "http_timeout",
                                       .fallback = "5min",
                                       .help = "How long to wait for an HTTP response",
                                       .sort = TimerText::Sort::Transport}};
  static SettingList settings() { return joined({{&kTimeout}, TcpStack::settings()}); }

  /// Further requests wait for a connection to fall idle.
  static constexpr std::size_t kMaxConnectionsToAServer = 256;

  enum class Connections { KeepOpen, CloseAfterUse };
  /// Gets null if no response came.
  using Completion = std::function<void(const http::Response*)>;

  HttpClient(TcpStack& tcp, Connections policy);

  /// Adds the Host header. The flow's local port is ignored.
  void request(const Flow& server, http::Request request, const Caption& caption, Completion done);
  void request(Endpoint server, http::Request request, const Caption& caption, Completion done) {
    this->request(tcp_.ip().flowTo(server, 0), std::move(request), caption, std::move(done));
  }

 private:
  struct Call {
    Bytes octets;
    Caption caption;
    SubscriberId subscriber{};
    Completion complete;
  };
  struct Pool {
    std::vector<ConnectionId> idle;
    std::size_t size = 0;
    std::deque<Call> waiting;
  };
  struct Connection {
    Flow server;
    http::Parser parser{http::Parser::kDefaultLimit};
    /// Set while a request is out.
    Completion complete;
    EventHandle timer;
  };

  void begin(const Flow& server, ByteView octets, const Caption& caption, Completion done);
  void resume(const Flow& server);
  void received(ConnectionId id, const Flow& flow, ByteView octets) override;
  void closed(ConnectionId id) override;
  void retire(ConnectionId id, const http::Response* response);

  TcpStack& tcp_;
  Node& node_;
  Connections policy_;
  Timer timer_;
  Table<Flow, Pool> pools_;
  Table<ConnectionId, Connection> connections_;
};

}  // namespace pushlab
