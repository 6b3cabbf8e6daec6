#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/transport/sip/dialog.h"
#include "emulators/transport/sip/sip_endpoint.h"

namespace pushlab::sip {

struct SessionStates {
  enum class State : std::uint8_t { None, Inviting, Offered, Accepted, Established };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "SIP session",
      .help = "A session, from INVITE to BYE",
      .clause = "RFC 3261 13",
      .states = {"none", "inviting", "offered", "awaiting the ACK", "established"},
      .passing = {Inviting, Offered, Accepted}};
  static constexpr auto kRules = rules<State>({
      {None, "invite", Inviting, "RFC 3261 13.2.1", "This end wants a session, and makes its offer."},
      {Inviting, "2xx", Established, "RFC 3261 13.2.2.4", "The callee has accepted, and the ACK completes the set-up."},
      {Inviting, "not accepted", None, "RFC 3261 13.2.2.3",
       "The INVITE has been refused, cancelled or left unanswered."},
      {None, "INVITE", Offered, "RFC 3261 13.3.1", "The other end wants a session."},
      {Offered, "accept", Accepted, "RFC 3261 13.3.1.4", "This end gives its answer, and awaits the ACK."},
      {Offered, "decline", None, "RFC 3261 13.3.1.3",
       "This end does not take the session, or the caller has cancelled."},
      {Accepted, "ACK", Established, "RFC 3261 13.3.1.4", "The caller has the answer."},
      {Established, "ACK", kSame, "RFC 3261 13.3.1.4", "The caller has acknowledged a repeat."},
      {{Accepted, Established},
       "hang up",
       None,
       "RFC 3261 15.1.1",
       "This end has finished, or has never had the ACK, and says BYE."},
      {{Inviting, Offered, Accepted, Established}, "BYE", None, "RFC 3261 15.1.2", "The other end has finished."},
      {{Inviting, Offered, Accepted, Established},
       "address lost",
       None,
       "RFC 3261 13",
       "The host has lost its address, so it cannot even say BYE."},
  });
};

/// A user agent's sessions, from INVITE to BYE (RFC 3261 13, 15). A session is never modified: a re-INVITE gets 488.
class Calls {
 public:
  using Id = std::uint64_t;

  class Listener {
   public:
    virtual ~Listener() = default;
    /// If not, it hears only of the INVITEs that are given to receiveInvite().
    virtual bool looksAtEachInvite() const { return true; }
    /// It must lead to accept() or reject(), at once or later. Returns false if this end takes no such calls.
    virtual bool invited(Id /*call*/, const Flow& /*flow*/, const Message& /*invite*/) { return false; }
    virtual void ringing(Id /*call*/) {}
    /// For the caller `message` is the 2xx, which has been acknowledged. For the callee it is the ACK.
    virtual void established(Id call, const Message& message) = 0;
    /// Comes just before ended().
    virtual void tookBye(Id /*call*/, const Message& /*bye*/) {}
    /// The call has ended, but not by reject(), hangUp() or drop(). The status is that of the refusal, 408 if an
    /// answer or an ACK never came, 487 after a CANCEL, and 200 after a BYE.
    virtual void ended(Id call, unsigned status) = 0;
  };

  /// `table` is the title of its state table.
  Calls(SipEndpoint& sip, Listener& listener, const char* table = "SIP sessions");

  /// The request has its URIs, its offer and any other headers. It is given a Contact if it has none.
  Id invite(const Flow& flow, Message request, const char* reason);

  /// Returns what the listener's invited() does.
  bool receiveInvite(const SipEndpoint::Exchange& exchange, const Message& request);

  // For a call that has come in. `contact` is empty for the node's own.
  void ring(Id id, const char* reason, std::string contact = {});
  void accept(Id id, std::string sdp, const char* reason, std::string contact = {});
  void reject(Id id, unsigned status, const char* reason);

  /// With CANCEL, 603 or BYE, as the call's state asks.
  void hangUp(Id id, const char* reason);
  /// For a call that is established: a BYE with a body.
  void hangUpWith(Id id, std::string_view contentType, std::string body, const char* reason);
  /// Without a word, as when the host has lost its address.
  void drop(Id id);

 private:
  struct Call {
    Current<SessionStates> state;
    Dialog dialog;
    SipEndpoint::Ticket ticket = 0;
    SipEndpoint::Exchange exchange;
    /// The INVITE that has come in, or the ACK that has gone out.
    Message message;
    /// Not null if it is to end as soon as it may.
    const char* parting = nullptr;
  };

  bool claim(const SipEndpoint::Exchange& exchange, const Message& request);
  void receiveAck(Id id, Call& call, const Message& ack);
  void answered(Id id, const Message* response);
  void progressed(Id id, const Message& response);
  void sendBye(Id id, const char* reason);
  void end(Id id, EventOf<SessionStates> event, unsigned status);
  Call* offered(Id id, std::string contact = {});

  SipEndpoint& sip_;
  Listener& listener_;
  Machine<SessionStates> machine_{sip_.node()};
  Table<Id, Call> calls_;
};

}  // namespace pushlab::sip
