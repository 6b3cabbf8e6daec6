#include "emulators/transport/http_server.h"

namespace pushlab {
namespace {

const char* statusLine(unsigned status) {
  switch (status) {
    case 204: return "204 No Content";
    case 400: return "400 Bad Request";
    case 404: return "404 Not Found";
    case 405: return "405 Method Not Allowed";
    case 408: return "408 Request Timeout";
    case 413: return "413 Content Too Large";
    default: return http::reasonPhrase(status);
  }
}

}  // namespace

HttpServer::HttpServer(TcpStack& tcp) : tcp_(tcp) { tcp.listen(http::kPort, *this); }

void HttpServer::route(std::string_view method, std::string_view path, Handler handler) {
  routes_.push_back({method, path, std::move(handler)});
}

void HttpServer::routeForOutsideToo(std::string_view method, std::string_view path, Handler handler) {
  routes_.push_back({method, path, std::move(handler), true});
}

void HttpServer::respond(const Exchange& exchange, const http::Response& response, const char* name,
                         const char* reason) {
  tcp_.send(exchange.connection, http::encode(response), {name, reason, Protocol::Http});
  if (!exchange.isLast) return;
  tcp_.close(exchange.connection);
  closed(exchange.connection);
}

void HttpServer::respond(const Exchange& exchange, unsigned status, const char* reason) {
  respond(exchange, {.status = status}, statusLine(status), reason);
}

void HttpServer::closed(ConnectionId id) {
  clients_.erase(id);
  stalls_.forget(id);
}

void HttpServer::giveUpOn(ConnectionId id, bool awaitedMessage) {
  if (awaitedMessage) return respond({.connection = id, .isLast = true}, 408, "no whole request has come in time");
  tcp_.close(id);
  closed(id);
}

void HttpServer::received(ConnectionId id, const Flow& flow, ByteView octets) {
  http::Parser& parser = clients_[id].parser;
  const auto messages = parser.feed(octets).value_or(std::vector<http::Message>{});
  const std::optional<DecodeError> error = parser.error();
  Exchange exchange{id, flow.remote.address, flow.interface, stalls_.isOutside(id)};
  messages.empty() ? stalls_.messageBegun(id) : stalls_.messageEnded(id);
  bool broken = error.has_value();
  for (const http::Message& message : messages) {
    const auto* request = std::get_if<http::Request>(&message);
    broken |= request == nullptr;
    if (request == nullptr) continue;
    exchange.isLast = exchange.isOutside && equalIgnoringCase(http::find(request->headers, "Connection"), "close");
    dispatch(exchange, *request);
  }
  if (!broken) return;
  exchange.isLast = true;
  if (error && error->what == http::Parser::kTooLarge) return respond(exchange, 413, error->what);
  respond(exchange, 400, "the request could not be parsed");
}

void HttpServer::dispatch(const Exchange& exchange, const http::Request& request) {
  bool pathKnown = false;
  for (const Route& route : routes_) {
    if (!request.target.starts_with(route.path) || (exchange.isOutside && !route.servesOutside)) continue;
    if (request.method == route.method) return route.handler(exchange, request);
    pathKnown = true;
  }
  respond(exchange, pathKnown ? 405 : 404, "this server has nothing for that request");
}

}  // namespace pushlab
