#pragma once

#include <functional>
#include "emulators/kernel/state_machine.h"
#include "emulators/kernel/timer.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/transport/tcp_stack.h"

namespace pushlab {

struct PolicyLinkStates {
  enum class State : std::uint8_t { Closed, Greeting, Ready };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Policy link",
                                            .help = "The connection to a PDF or a PCRF",
                                            .clause = "RFC 3588 5.6",
                                            .states = {"closed", "greeting", "ready"}};
  static constexpr auto kRules = rules<State>({
      {Closed, "something to report", Greeting, "RFC 3588 5.3",
       "Nothing else may be sent until the server has accepted the greeting."},
      {Greeting, "server accepts", Ready, "RFC 3588 5.3", "What has waited can now be sent."},
      {{Greeting, Ready},
       "connection ends",
       Closed,
       "RFC 3588 5.6",
       "The server forgets all that came on the connection, so the next one starts afresh."},
  });
};

/// A connection that a node keeps to the server that a setting names, for as long as it has something to say.
class PeerLink {
 public:
  static constexpr TimerSpec kRetry{{.title = "Reconnection",
                                     .name = "reconnect_after",
                                     .fallback = "10s",
                                     .help = "The pause before it connects to the PDF again",
                                     .sort = TimerText::Sort::Background}};

  struct Owner {
    std::function<bool()> hasWork;
    std::function<ConnectionId(IpAddress server)> connect;
    /// Must lead to closed().
    std::function<void(ConnectionId)> abort;
  };

  PeerLink(Node& node, const Setting<NodeName>& server, Owner owner)
      : owner_(std::move(owner)),
        machine_(node),
        server_(addressOf(node, server)),
        retry_(node, kRetry, [this](std::uint64_t) { open(); }) {
    // The starting state may be work already, but nothing can be sent until the run has begun.
    if (isWanted()) retry_.start(wait_, 0, Duration::zero());
    node.onSettingsChange([this] {
      if (state_ != PolicyLinkStates::Closed && connectedTo_ != server_) owner_.abort(connection_);
      open();
    });
  }

  bool isWanted() const { return !server_.empty(); }
  bool isReady() const { return state_ == PolicyLinkStates::Ready; }
  ConnectionId connection() const { return connection_; }

  void open() {
    if (state_ != PolicyLinkStates::Closed || !isWanted() || !owner_.hasWork()) return;
    machine_.take(state_, "something to report");
    wait_.stop();
    connectedTo_ = server_;
    connection_ = owner_.connect(server_);
  }

  /// The server has accepted the greeting.
  void greeted() { machine_.take(state_, "server accepts"); }

  void closed() {
    connection_ = ConnectionId::None;
    machine_.take(state_, "connection ends");
    retry_.start(wait_);
  }

 private:
  Owner owner_;
  Machine<PolicyLinkStates> machine_;
  const IpAddress& server_;
  Timer retry_;
  EventHandle wait_;
  IpAddress connectedTo_;
  ConnectionId connection_ = ConnectionId::None;
  Current<PolicyLinkStates> state_;
};

}  // namespace pushlab
