#pragma once

#include <functional>

#include "emulators/codecs/sip/sip.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/transport/ip_stack.h"
#include "emulators/transport/sip/timers.h"

namespace pushlab::sip {

struct ServerStates {
  enum class State : std::uint8_t { None, Proceeding, Completed, Confirmed, Accepted };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "SIP server transaction",
      .help = "A request that has come in, and its responses",
      .clause = "RFC 3261 17.2",
      .states = {"Terminated", "Proceeding", "Completed", "Confirmed", "Accepted"},
      .passing = {Proceeding}};
  static constexpr auto kRules = rules<State>({
      {None, "request", Proceeding, "RFC 3261 17.2", "The request is new, and is passed up to be answered."},
      {{Proceeding, Completed},
       "request",
       kSame,
       "RFC 3261 17.2.2",
       "The request has come again, and gets the latest response, if there is one."},
      {{Confirmed, Accepted}, "request", kSame, "RFC 6026 7.1", "The INVITE has come again, and is absorbed."},
      {Proceeding, "provisional response", kSame, "RFC 3261 17.2.1",
       "The answer will take a while, and the sender is told."},
      {Proceeding, "final response", Completed, "RFC 3261 17.2.2",
       "The response is kept, in case the request comes again."},
      {Proceeding, "2xx to an INVITE", Accepted, "RFC 6026 7.1",
       "The session is accepted, and the callee repeats its 2xx until the ACK comes."},
      {Accepted, "2xx to an INVITE", kSame, "RFC 6026 7.1",
       "The callee has repeated its 2xx, which a proxy passes on."},
      {{Completed, Accepted}, "timer G", kSame, "RFC 3261 17.2.1", "No ACK has come, so the response is sent again."},
      {Completed, "ACK", Confirmed, "RFC 3261 17.2.1", "The refusal has arrived, and need not be repeated."},
      {{Confirmed, Accepted}, "ACK", kSame, "RFC 3261 13.3.1.4", "The response has arrived, and need not be repeated."},
      {{Completed, Accepted}, "no ACK", None, "RFC 3261 17.2.1", "Timer H has run out, so the caller counts as gone."},
      {Proceeding, "abandoned", None, "RFC 3261 17.2",
       "The host has lost its address, or the request needs no answer."},
      {{Completed, Confirmed, Accepted},
       "lingering ends",
       None,
       "RFC 3261 17.2.2",
       "No more repeats need to be absorbed."},
  });
};

/// Server transactions over UDP (RFC 3261 17.2), with the Accepted state of RFC 6026. It also repeats a user agent's
/// 2xx until the ACK comes (13.3.1.4).
class ServerTransactions {
 public:
  /// Only the author of a 2xx repeats it.
  enum class Author : std::uint8_t { Self, Other };

  ServerTransactions(IpStack& ip, Timing timing);

  /// RFC 3261 17.2.3. An ACK and a CANCEL find their INVITE by giving that as the method.
  static std::uint64_t keyOf(const Flow& flow, const Message& request, std::string_view method);

  /// Whether the request is new. A repeated one gets the latest response again.
  bool admit(std::uint64_t key, const Flow& flow, const Message& request);
  /// Returns true if the ACK is for a refusal, and so goes no further.
  bool absorbAck(std::uint64_t key);
  void respond(std::uint64_t key, const Message& response, const char* reason, Author author);
  /// The ACK of a 2xx has come.
  void confirm(std::uint64_t key);
  void abandon(std::uint64_t key);

  bool exists(std::uint64_t key) { return transactions_.find(key) != nullptr; }
  bool lacksResponse(std::uint64_t key);
  /// Calls the INVITE's `cancelled`, unless it has had its final response.
  void cancel(std::uint64_t key);
  void onCancel(std::uint64_t key, std::function<void()> cancelled);
  void onNoAck(std::uint64_t key, std::function<void()> unconfirmed);

 private:
  struct Transaction {
    Current<ServerStates> state;
    bool isInvite = false;
    Flow flow;
    /// The latest response.
    Bytes octets;
    Caption caption;
    std::function<void()> cancelled;
    std::function<void()> unconfirmed;
    Duration wait{};
    EventHandle repeat;
    EventHandle end;
  };

  void repeat(std::uint64_t key);
  void giveUp(std::uint64_t key);

  IpStack& ip_;
  Node& node_;
  Timing timing_;
  Machine<ServerStates> machine_{node_};
  Timer timerG_;
  Timer timerH_;
  Timer timerI_;
  Timer timerJ_;
  Timer timerL_;
  Table<std::uint64_t, Transaction> transactions_;
};

}  // namespace pushlab::sip
