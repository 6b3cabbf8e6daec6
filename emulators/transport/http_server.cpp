#include "emulators/transport/http_server.h"

namespace pushlab {
namespace {

const char* statusLine(unsigned status) {
  switch (status) {
    case 204: return "204 No Content";
    case 400: return "400 Bad Request";
    case 404: return "404 Not Found";
    case 405: return "405 Method Not Allowed";
    default: return http::reasonPhrase(status);
  }
}

}  // namespace

HttpServer::HttpServer(TcpStack& tcp) : tcp_(tcp) { tcp.listen(http::kPort, *this); }

void HttpServer::route(std::string_view method, std::string_view path, Handler handler) {
  routes_.push_back({method, path, std::move(handler)});
}

void HttpServer::respond(const Exchange& exchange, const http::Response& response, const char* name,
                         const char* reason) {
  tcp_.send(exchange.connection, http::encode(response), {name, reason, Protocol::Http});
}

void HttpServer::respond(const Exchange& exchange, unsigned status, const char* reason) {
  respond(exchange, {.status = status}, statusLine(status), reason);
}

void HttpServer::received(ConnectionId id, const Flow& flow, ByteView octets) {
  http::Parser& parser = clients_[id].parser;
  const Exchange exchange{id, flow.remote.address, flow.interface};
  const auto messages = parser.feed(octets);
  bool broken = parser.error().has_value();
  if (messages) {
    for (const http::Message& message : *messages) {
      const auto* request = std::get_if<http::Request>(&message);
      broken |= request == nullptr;
      if (request != nullptr) dispatch(exchange, *request);
    }
  }
  if (!broken) return;
  respond(exchange, 400, "the request could not be parsed");
  tcp_.close(id);
  clients_.erase(id);
}

void HttpServer::dispatch(const Exchange& exchange, const http::Request& request) {
  bool pathKnown = false;
  for (const Route& route : routes_) {
    if (!request.target.starts_with(route.path)) continue;
    if (request.method == route.method) return route.handler(exchange, request);
    pathKnown = true;
  }
  respond(exchange, pathKnown ? 405 : 404, "this server has nothing for that request");
}

}  // namespace pushlab
