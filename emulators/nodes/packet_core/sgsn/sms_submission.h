#pragma once

#include "emulators/codecs/sms/cp.h"
#include "emulators/codecs/sms/rp.h"
#include "emulators/kernel/guarded_request.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/common/support/peers.h"
#include "emulators/nodes/packet_core/sgsn/mobiles.h"

namespace pushlab::sgsn {

struct SmsSubmissionStates {
  enum class State : std::uint8_t { Idle, Forwarding, Answering };
  using enum State;

  static constexpr MachineText<State> kText{.name = "SMS submission",
                                            .help = "A short message on its way from a phone",
                                            .clause = "TS 24.011 5.2.2.1",
                                            .states = {"idle", "awaiting the centre", "awaiting CP-ACK"},
                                            .passing = {Forwarding, Answering}};
  static constexpr auto kRules = rules<State>({
      {Idle, "message from the phone", Forwarding, "TS 23.040 10.2",
       "Only the SMS centre can accept a message, and only the HLR word of free memory, so it is passed on."},
      {{Forwarding, Answering},
       "CP-DATA repeated",
       kSame,
       "TS 24.011 5.3.2",
       "The phone has missed the CP-ACK, which is sent again."},
      {Forwarding, "centre has answered", Answering, "TS 24.011 6.3.1",
       "The phone is told whether the centre has the message."},
      {Answering, "TC1 expires", kSame, "TS 24.011 5.3.2", "The answer may have been lost, and is sent again."},
      {Answering, "CP-ACK", Idle, "TS 24.011 5.3.2", "The phone has the answer."},
      {Answering, "no answer", Idle, "TS 24.011 5.3.2", "The answer has been sent as often as it may be."},
      {{Forwarding, Answering},
       "broken off",
       Idle,
       "TS 24.011 5.3.4",
       "The phone has left, reported an error or begun another message."},
  });
};

/// Mobile-originated short messages, from the phone to Gd (TS 23.040 10.2, TS 24.011 5, 6).
class SmsSubmission final : public DetachListener {
 public:
  SmsSubmission(Node& node, Mobiles& mobiles, MapService& map);

  /// A CP message of a transaction that the phone began.
  void receive(SubscriberId subscriber, ByteView octets);
  void detached(SubscriberId subscriber, Cause /*cause*/) override { end(subscriber, "broken off"); }

 private:
  struct Submission {
    l3::TransactionId transaction;
    /// The RP-ACK or RP-ERROR, once there is one.
    Bytes cpData;
    Caption caption;
    [[no_unique_address]] Guard guard;
    Current<SmsSubmissionStates> state;
  };

  auto begin(SubscriberId subscriber, l3::TransactionId transaction, std::uint8_t reference, const char* success);
  void reportRoom(SubscriberId subscriber, l3::TransactionId transaction, std::uint8_t reference);
  void forward(SubscriberId subscriber, l3::TransactionId transaction, const rp::Data& data);
  void answer(SubscriberId subscriber, bool isRepeat);
  void end(SubscriberId subscriber, EventOf<SmsSubmissionStates> event);

  Node& node_;
  Mobiles& mobiles_;
  MapService& map_;
  const sccp::Address& hlr_ = hlrOf(node_);
  Machine<SmsSubmissionStates> machine_{node_};
  GuardedRequest<SubscriberId> cpData_;
  Table<SubscriberId, Submission> submissions_;
};

}  // namespace pushlab::sgsn
