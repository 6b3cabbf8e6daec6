#pragma once

#include "emulators/codecs/gprs/l3.h"
#include "emulators/kernel/guarded_request.h"
#include "emulators/kernel/table.h"
#include "emulators/nodes/ue/access/access.h"
#include "emulators/nodes/ue/gprs/mobility.h"

namespace pushlab::ue {

struct SmsDeliveryStates {
  enum class State : std::uint8_t { Idle, Answering };
  using enum State;

  static constexpr MachineText<State> kText{.name = "SMS delivery",
                                            .help = "A short message that has come to the phone",
                                            .clause = "TS 24.011 5.2.1.2",
                                            .states = {"idle", "awaiting CP-ACK"},
                                            .passing = {Answering}};
  static constexpr auto kRules = rules<State>({
      {{Idle, Answering},
       "message arrives",
       Answering,
       "TS 24.011 6.3.1",
       "The phone says whether it has stored the message."},
      {Answering, "CP-DATA repeated", kSame, "TS 24.011 5.3.2",
       "The network has missed the CP-ACK, which is sent again."},
      {Answering, "TC1 expires", kSame, "TS 24.011 5.3.2", "The answer may have been lost, and is sent again."},
      {Answering, "acknowledged", Idle, "TS 24.011 5.3.2", "The network has the answer, or has ended the transfer."},
      {Answering, "given up", Idle, "TS 24.011 5.3.4",
       "The answer has been sent as often as it may be, or the phone has left that SGSN."},
  });
};

/// Carries mobile-terminated short messages, and their answers, over Gb (TS 24.011 5).
class SmsDeliveries final : private AttachListener {
 public:
  SmsDeliveries(Node& node, Mobility& mobility, const Access& access);

  void receive(SubscriberId subscriber, ByteView octets);

 private:
  /// An RP-ACK or RP-ERROR that waits for its CP-ACK.
  struct Reply {
    [[no_unique_address]] Guard guard;
    Current<SmsDeliveryStates> state;
    l3::TransactionId transaction;
    Bytes cpData;
    const char* name = "";
    const char* reason = "";
    /// Under another P-TMSI the phone faces another SGSN, which may use the same identifiers for another message.
    std::optional<Ptmsi> ptmsi;
  };

  void detached(SubscriberId subscriber) override { end(subscriber, "given up"); }
  void receiveData(SubscriberId subscriber, l3::TransactionId transaction, ByteView rpMessage);
  void end(SubscriberId subscriber, EventOf<SmsDeliveryStates> event);

  Node& node_;
  Mobility& mobility_;
  const Access& access_;
  Machine<SmsDeliveryStates> machine_{node_};
  GuardedRequest<SubscriberId> cpData_;
  Table<SubscriberId, Reply> replies_;
};

}  // namespace pushlab::ue
