#pragma once

#include "emulators/codecs/http.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab {

/// HTTP/1.1 on port 80. A client must wait for each response before its next request on that connection.
class HttpServer final : private TcpUser {
 public:
  /// A request that has come in. Keep it to answer later; if the client has gone by then, nothing is sent.
  struct Exchange {
    ConnectionId connection{};
    IpAddress client;
    /// The one on which it came in.
    std::uint32_t interface = 0;
  };
  using Handler = std::function<void(const Exchange&, const http::Request&)>;

  explicit HttpServer(TcpStack& tcp);

  /// For targets that begin with `path`.
  void route(std::string_view method, std::string_view path, Handler handler);

  /// `name` is what the response means to the application.
  void respond(const Exchange& exchange, const http::Response& response, const char* name, const char* reason);
  /// With no body, and named after its status.
  void respond(const Exchange& exchange, unsigned status, const char* reason);

 private:
  struct Client {
    http::Parser parser{http::Parser::kDefaultLimit};
  };
  struct Route {
    std::string_view method;
    std::string_view path;
    Handler handler;
  };

  void received(ConnectionId id, const Flow& flow, ByteView octets) override;
  void closed(ConnectionId id) override { clients_.erase(id); }
  void dispatch(const Exchange& exchange, const http::Request& request);

  TcpStack& tcp_;
  std::vector<Route> routes_;
  Table<ConnectionId, Client> clients_;
};

}  // namespace pushlab
