#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab {

struct TcpStates {
  enum class State : std::uint8_t { Closed, SynSent, SynReceived, Established, FinWait, LastAck, Closing };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "TCP",
      .help = "A connection, with no half-close and no TIME-WAIT",
      .clause = "RFC 9293 3.3.2",
      .states = {"CLOSED", "SYN-SENT", "SYN-RECEIVED", "ESTABLISHED", "FIN-WAIT", "LAST-ACK", "CLOSING"}};
  static constexpr auto kRules = rules<State>({
      {Closed, "connect", SynSent, "RFC 9293 3.5",
       "The node has something to say, and offers its first sequence number."},
      {Closed, "SYN", SynReceived, "RFC 9293 3.5", "A service listens on the port, so the connection is accepted."},
      {SynSent, "SYN, ACK", Established, "RFC 9293 3.5", "Both first sequence numbers are known, so data can flow."},
      {SynReceived, "ACK", Established, "RFC 9293 3.5", "The peer has this end's sequence number, so data can flow."},
      {Established, "close", FinWait, "RFC 9293 3.6", "This end has no more to send."},
      {Established, "FIN", LastAck, "RFC 9293 3.6", "The peer has finished, so this end finishes too."},
      {FinWait, "FIN", Closing, "RFC 9293 3.6", "Both ends have finished."},
      {{LastAck, Closing}, "all acknowledged", Closed, "RFC 9293 3.6", "Nothing is left to repeat."},
      {{SynSent, SynReceived, Established, FinWait, LastAck},
       "RST",
       Closed,
       "RFC 9293 3.5.3",
       "The peer has no such connection, or has given it up."},
      {{SynSent, SynReceived, Established, FinWait, LastAck, Closing},
       "given up",
       Closed,
       "RFC 9293 3.10.5",
       "The peer does not acknowledge, or this end has aborted or restarted."},
  });
};

}  // namespace pushlab
