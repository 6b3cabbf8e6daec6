#pragma once

#include <functional>
#include <memory>

#include "emulators/codecs/sip/sip.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/ip_stack.h"
#include "emulators/transport/sip/timers.h"

namespace pushlab::sip {

struct ClientStates {
  enum class State : std::uint8_t { None, Trying, Proceeding, Completed, Accepted };
  using enum State;

  static constexpr MachineText<State> kText{.name = "SIP client transaction",
                                            .help = "A request and its responses",
                                            .clause = "RFC 3261 17.1",
                                            .states = {"Terminated", "Trying", "Proceeding", "Completed", "Accepted"},
                                            .passing = {Trying, Proceeding}};
  static constexpr auto kRules = rules<State>({
      {None, "request to send", Trying, "RFC 3261 17.1",
       "UDP may lose the request, so it is repeated until a response comes."},
      {{Trying, Proceeding},
       "timer A or E",
       kSame,
       "RFC 3261 17.1.2.2",
       "No final response has come, so the request is sent again."},
      {{Trying, Proceeding},
       "provisional response",
       Proceeding,
       "RFC 3261 17.1.1.2",
       "The request has arrived, and its answer will take a while."},
      {{Trying, Proceeding},
       "final response",
       Completed,
       "RFC 3261 17.1.2.2",
       "The request is answered, and the transaction lingers to absorb repeats."},
      {Completed, "final response", kSame, "RFC 3261 17.1.1.2",
       "The response has come again. A refusal of an INVITE gets its ACK again."},
      {{Trying, Proceeding},
       "2xx to an INVITE",
       Accepted,
       "RFC 6026 7.2",
       "The session is accepted, and the ACK is the user agent's to send."},
      {Accepted, "2xx to an INVITE", kSame, "RFC 6026 7.2",
       "The ACK was lost, so the user agent is given the 2xx again."},
      {{Trying, Proceeding},
       "no response",
       None,
       "RFC 3261 17.1.2.2",
       "Timer B or F has run out, or the network says that the peer is not there."},
      {{Trying, Proceeding},
       "abandoned",
       None,
       "RFC 3261 17.1",
       "Whoever sent the request no longer wants its answer."},
      {{Completed, Accepted}, "lingering ends", None, "RFC 3261 17.1.2.2", "No more repeats need to be absorbed."},
  });
};

/// Client transactions over UDP (RFC 3261 17.1), with the Accepted state of RFC 6026, and CANCEL (9.1).
class ClientTransactions {
 public:
  using Completion = std::function<void(const Message*)>;
  using Progress = std::function<void(const Message&)>;

  ClientTransactions(IpStack& ip, Timing timing);

  /// The request has its Via already. Returns the transaction's key.
  std::uint64_t start(const Flow& flow, const Message& request, const char* reason, Completion done, Progress progress);
  void receive(const Flow& flow, const Message& response);
  void cancel(std::uint64_t key, const char* reason);
  void abandon(std::uint64_t key);
  IpAddress peerOf(std::uint64_t key) { return transactions_.find(key)->flow.remote.address; }
  /// A transport error ends all that are still being repeated on the flow (17.1.4).
  void fail(const Flow& flow);

 private:
  struct Transaction {
    Current<ClientStates> state;
    Flow flow;
    /// What is repeated: the request, and later its ACK.
    Bytes octets;
    Caption caption;
    Completion done;
    Progress progress;
    /// Only for an INVITE, from which its ACK and its CANCEL are made.
    std::unique_ptr<Message> invite;
    /// Not null once it is to be cancelled.
    const char* cancelReason = nullptr;
    Duration wait{};
    EventHandle repeat;
    EventHandle end;
  };

  void repeat(std::uint64_t key);
  void timeOut(std::uint64_t key);
  void proceed(std::uint64_t key, Transaction& transaction, const Message& response, bool isFirst);
  void complete(std::uint64_t key, Transaction& transaction, const Message& response);
  void sendCancel(std::uint64_t key, Transaction& transaction);
  void resend(Transaction& transaction);

  IpStack& ip_;
  Node& node_;
  Timing timing_;
  Machine<ClientStates> machine_{node_};
  Timer timerA_;
  Timer timerB_;
  Timer timerC_;
  Timer timerD_;
  Timer timerE_;
  Timer timerF_;
  Timer timerK_;
  Timer timerM_;
  Table<std::uint64_t, Transaction> transactions_;
};

}  // namespace pushlab::sip
