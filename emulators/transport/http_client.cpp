#include "emulators/transport/http_client.h"

namespace pushlab {

HttpClient::HttpClient(TcpStack& tcp, Connections policy)
    : tcp_(tcp), node_(tcp.ip().node()), policy_(policy), timer_(node_, kTimeout, [this](std::uint64_t id) {
        node_.setback("No response", "the HTTP request has timed out");
        tcp_.abort(ConnectionId{id});
        retire(ConnectionId{id}, nullptr);
      }) {}

void HttpClient::request(const Flow& server, http::Request request, const Caption& caption, Completion done) {
  request.headers.insert(request.headers.begin(), {"Host", http::hostOf(server.remote.address)});
  const Writer octets = http::encode(request);
  Pool& pool = pools_[server];
  if (pool.waiting.empty() && (!pool.idle.empty() || pool.size < kMaxConnectionsToAServer)) {
    return begin(server, octets, caption, std::move(done));
  }
  pool.waiting.push_back({copyOf(octets), caption, node_.concerned(), std::move(done)});
}

void HttpClient::begin(const Flow& server, ByteView octets, const Caption& caption, Completion done) {
  Pool& pool = pools_[server];
  if (pool.idle.empty()) {
    ++pool.size;
    pool.idle.push_back(tcp_.connect(server, *this));
  }
  const ConnectionId id = pool.idle.back();
  pool.idle.pop_back();
  Connection& connection = connections_[id];
  connection.server = server;
  connection.complete = std::move(done);
  timer_.start(connection.timer, raw(id));
  tcp_.send(id, octets, caption);
}

/// A connection has fallen idle or gone, so the next request in line can start.
void HttpClient::resume(const Flow& server) {
  Pool& pool = pools_[server];
  if (pool.waiting.empty()) {
    if (pool.size == 0) pools_.erase(server);
    return;
  }
  Call call = std::move(pool.waiting.front());
  pool.waiting.pop_front();
  const Node::TurnTo turn(node_, call.subscriber);
  begin(server, call.octets, call.caption, std::move(call.complete));
}

void HttpClient::received(ConnectionId id, const Flow& /*flow*/, ByteView octets) {
  Connection& connection = connections_[id];
  const auto messages = connection.parser.feed(octets);
  if (messages && messages->empty()) return;
  const auto* response = messages ? std::get_if<http::Response>(&messages->front()) : nullptr;
  if (response == nullptr || !connection.timer.running()) {
    node_.setback("Message discarded", "it is not the HTTP response that was due");
    tcp_.abort(id);
    return retire(id, nullptr);
  }
  if (policy_ == Connections::CloseAfterUse) {
    tcp_.close(id);
    return retire(id, response);
  }
  const Completion complete = std::exchange(connection.complete, {});
  connection.timer.stop();
  pools_[connection.server].idle.push_back(id);
  resume(connection.server);
  if (complete) complete(response);
}

void HttpClient::closed(ConnectionId id) { retire(id, nullptr); }

void HttpClient::retire(ConnectionId id, const http::Response* response) {
  auto connection = connections_.take(id);
  if (!connection) return;
  connection->timer.stop();
  Pool& pool = pools_[connection->server];
  --pool.size;
  std::erase(pool.idle, id);
  resume(connection->server);
  if (connection->complete) connection->complete(response);
}

}  // namespace pushlab
