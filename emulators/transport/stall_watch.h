#pragma once

#include "emulators/transport/tcp_stack.h"

namespace pushlab {

/// Gives up on real clients that keep a server waiting. Nodes never stall, so their connections are not timed.
class StallWatch {
 public:
  /// For a connection's first message, and for the rest of any that has begun.
  static constexpr std::chrono::seconds kMessageTime{20};
  static constexpr std::chrono::minutes kIdleTime{5};

  using Handler = std::function<void(ConnectionId, bool awaitedMessage)>;

  StallWatch(Node& node, Handler onStall)
      : node_(node),
        timer_(node, "Wait for the client", TimerText::Sort::Housekeeping, kMessageTime,
               [this, handle = std::move(onStall)](std::uint64_t id) {
                 const bool awaitedMessage = clients_[ConnectionId{id}].owesMessage;
                 forget(ConnectionId{id});
                 handle(ConnectionId{id}, awaitedMessage);
               }) {}

  void accepted(ConnectionId id, const Flow& flow) {
    if (node_.plan().isOutside(flow.remote.address)) timer_.start(clients_[id].timer, raw(id));
  }
  bool isOutside(ConnectionId id) { return !clients_.empty() && clients_.find(id) != nullptr; }

  void messageEnded(ConnectionId id) {
    if (!isOutside(id)) return;
    clients_[id].owesMessage = false;
    timer_.start(clients_[id].timer, raw(id), kIdleTime);
  }
  /// A client gains no time by sending the rest in drips.
  void messageBegun(ConnectionId id) {
    if (isOutside(id) && !std::exchange(clients_[id].owesMessage, true)) timer_.start(clients_[id].timer, raw(id));
  }
  void forget(ConnectionId id) { clients_.erase(id); }

 private:
  struct Client {
    bool owesMessage = true;
    EventHandle timer;
  };

  Node& node_;
  Timer timer_;
  Table<ConnectionId, Client> clients_;
};

}  // namespace pushlab
