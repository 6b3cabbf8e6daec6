#pragma once

#include "emulators/codecs/circuit/at.h"
#include "emulators/codecs/sms/cp.h"
#include "emulators/codecs/sms/rp.h"
#include "emulators/kernel/guarded_request.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/ue/access/services.h"
#include "emulators/nodes/ue/gprs/mobility.h"

namespace pushlab::ue {

struct SubmissionStates {
  enum class State : std::uint8_t { Idle, AwaitingCpAck, AwaitingRpAck };
  using enum State;

  static constexpr MachineText<State> kText{.name = "SMS submission",
                                            .help = "A short message that the phone sends",
                                            .clause = "TS 24.011 5.2.1.1",
                                            .states = {"idle", "awaiting CP-ACK", "awaiting RP-ACK"},
                                            .passing = {AwaitingCpAck, AwaitingRpAck}};
  static constexpr auto kRules = rules<State>({
      {Idle, "message to send", AwaitingCpAck, "TS 24.011 5.3.2", "The message goes to the SGSN in a CP-DATA."},
      {AwaitingCpAck, "TC1 expires", kSame, "TS 24.011 5.3.2", "The CP-DATA may have been lost, and is sent again."},
      {AwaitingCpAck, "CP-DATA acknowledged", AwaitingRpAck, "TS 24.011 5.3.2",
       "The SGSN has the message, but the centre has yet to accept it."},
      {AwaitingRpAck, "CP-DATA acknowledged", kSame, "TS 24.011 5.3.2", "The SGSN has acknowledged a repeat."},
      {AwaitingRpAck, "RP-ACK", Idle, "TS 24.011 6.3.1", "The SMS centre has the message."},
      {{AwaitingCpAck, AwaitingRpAck},
       "fails",
       Idle,
       "TS 24.011 6.3.1",
       "The network has refused or not answered, or the phone is detached."},
  });
};

/// Mobile-originated short messages (TS 24.011 5, 6), one at a time for each handset.
class SmsSubmissions final : public SmsSubmitter, private AttachListener {
 public:
  static constexpr TimerSpec kTr1m{{.title = "TR1M",
                                    .name = "tr1m",
                                    .fallback = "40s",
                                    .help = "How long a phone waits for the RP-ACK of a message that it has sent",
                                    .clause = "TS 24.011 6.3, 10"}};
  SmsSubmissions(Node& node, Mobility& mobility);

  bool isBusy(SubscriberId subscriber) override { return transfers_.find(subscriber) != nullptr; }
  void submit(SubscriberId subscriber, const at::Pdu& pdu, Completion done) override;
  void reportRoom(SubscriberId subscriber, Completion done) override;
  /// A CP message of a transaction that the phone began.
  void receive(SubscriberId subscriber, ByteView octets);
  void detached(SubscriberId subscriber) override { finish(subscriber, at::Failure::NoNetworkService); }

 private:
  struct Transfer {
    l3::TransactionId transaction;
    Bytes cpData;
    Completion done;
    Caption caption;
    [[no_unique_address]] Guard guard;
    Current<SubmissionStates> state;
    EventHandle rpTimer;
  };

  void begin(SubscriberId subscriber, const rp::Message& message, const Caption& caption, Completion done);
  void timeOut(SubscriberId subscriber) { finish(subscriber, at::Failure::NetworkTimeout); }
  void finish(SubscriberId subscriber, std::optional<at::Failure> failure);

  Node& node_;
  Mobility& mobility_;
  Machine<SubmissionStates> machine_{node_};
  GuardedRequest<SubscriberId> cpData_;
  Timer tr1m_;
  Table<SubscriberId, Transfer> transfers_;
  std::uint8_t lastTransaction_ = 0;
  std::uint8_t lastReference_ = 0;
};

}  // namespace pushlab::ue
