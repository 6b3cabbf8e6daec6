#include "emulators/nodes/packet_core/pdf/bearers.h"

namespace pushlab::pdf {

using cops::Operation;

Bearers::Bearers(TcpStack& tcp, Handlers handlers)
    : node_(tcp.ip().node()),
      handlers_(std::move(handlers)),
      streams_(tcp, {cops::kPort, cops::kHeaderSize, cops::lengthOf}, std::bind_front(&Bearers::receive, this),
               std::bind_front(&Bearers::closed, this)) {
  streams_.listen();
  node_.addTable("Bearers", {"Address", "Handle"}, [this](StateWriter& out) {
    byAddress_.visitWhile([&](IpAddress address, const Key& key) {
      return out.addForAll([&]() -> StateTable::Row { return {address.toString(), std::to_string(key.second)}; });
    });
  });
}

void Bearers::receive(ConnectionId connection, ByteView octets) {
  const auto message = cops::decode(octets);
  if (!message) return node_.discard(message.error());
  const Key key{connection, message->handle};
  switch (message->operation) {
    case Operation::ClientOpen:
      return send(connection, {Operation::ClientAccept}, "the PDF will take this GGSN's requests");
    case Operation::Request:
      remove(key, Loss::Deleted);
      bearers_[key] = message->address;
      byAddress_[message->address] = key;
      send(connection, {Operation::Decision, message->handle}, "the bearer is allowed");
      return handlers_.installed(message->address);
    case Operation::DeleteRequestState: return remove(key, Loss::Deleted);
    case Operation::ReportState: return;
    default: return node_.setback("Message discarded", "a PDP does not take it");
  }
}

void Bearers::send(ConnectionId connection, const cops::Message& message, const char* reason) {
  streams_.send(connection, cops::encode(message), {toString(message.operation), reason, Protocol::Cops});
}

void Bearers::remove(const Key& key, Loss loss) {
  const auto address = bearers_.take(key);
  const Key* latest = address ? byAddress_.find(*address) : nullptr;
  if (latest == nullptr || *latest != key) return;
  byAddress_.erase(*address);
  handlers_.lost(*address, loss);
}

void Bearers::closed(ConnectionId connection) {
  std::vector<Key> doomed;
  bearers_.forEach([&](const Key& key, IpAddress) {
    if (key.first == connection) doomed.push_back(key);
  });
  for (const Key& key : doomed) remove(key, Loss::ConnectionLost);
}

}  // namespace pushlab::pdf
