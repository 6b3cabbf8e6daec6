#pragma once

#include "emulators/codecs/sms/cp.h"
#include "emulators/kernel/guarded_request.h"
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/packet_core/sgsn/mobiles.h"

namespace pushlab::sgsn {

struct SmsRelayStates {
  enum class State : std::uint8_t { Idle, Reaching, AwaitingCpAck, AwaitingRpAck };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "SMS delivery",
      .help = "A short message on its way to a phone",
      .clause = "TS 24.011 5.2.2.2",
      .states = {"idle", "finding the phone", "awaiting CP-ACK", "awaiting RP-ACK"},
      .passing = {Reaching, AwaitingCpAck, AwaitingRpAck}};
  static constexpr auto kRules = rules<State>({
      {Idle, "message from the centre", Reaching, "TS 23.040 10.1",
       "The SGSN knows the user, and needs the phone's cell."},
      {Reaching, "phone is reached", AwaitingCpAck, "TS 24.011 5.3.2", "The message goes to the phone in a CP-DATA."},
      {Reaching, "phone is absent", Idle, "TS 23.040 3.3.1",
       "The phone has detached or does not answer paging, so the centre is told to keep the message."},
      {AwaitingCpAck, "TC1 expires", Reaching, "TS 24.011 5.3.2",
       "The CP-DATA may have been lost, and is to be sent again."},
      {AwaitingCpAck, "CP-DATA acknowledged", AwaitingRpAck, "TS 24.011 5.3.2",
       "The CP-DATA has arrived, but the phone has yet to say that it has stored the message."},
      {AwaitingRpAck, "CP-DATA acknowledged", kSame, "TS 24.011 5.3.2", "The phone has acknowledged a repeat."},
      {AwaitingRpAck, "RP-ACK", Idle, "TS 24.011 6.3.1", "The phone has the message, and the centre is told."},
      {AwaitingRpAck, "phone refuses", Idle, "TS 24.011 6.3.1",
       "The phone has not taken the message, and the centre is told."},
      {{Reaching, AwaitingCpAck, AwaitingRpAck},
       "time runs out",
       Idle,
       "TS 24.011 6.3.1",
       "The phone has not acknowledged the message, so the delivery has failed."},
      {{Reaching, AwaitingCpAck, AwaitingRpAck},
       "phone leaves",
       Idle,
       "TS 24.011 5.3.4",
       "The phone is no longer attached here, so the delivery has failed."},
  });
};

/// Mobile-terminated short messages, from Gd to the phone (TS 23.040 10.1, TS 24.011 5, 6).
class SmsRelay final : public DetachListener {
 public:
  static constexpr TimerSpec kTr1n{{.title = "TR1N",
                                    .name = "tr1n",
                                    .fallback = "40s",
                                    .help = "How long to wait for the phone's RP-ACK",
                                    .clause = "TS 24.011 6.3, 10"}};
  static SettingList settings() { return {&gprs::kTc1, &kTr1n}; }

  SmsRelay(Node& node, Mobiles& mobiles, MapService& map);

  void receive(SubscriberId subscriber, ByteView octets);
  void detached(SubscriberId subscriber, Cause cause) override;

 private:
  using Event = EventOf<SmsRelayStates>;

  struct Transfer {
    MapService::Invocation invocation;
    l3::TransactionId transaction;
    std::uint8_t reference = 0;
    Bytes cpData;
    [[no_unique_address]] Guard guard;
    Current<SmsRelayStates> state;
    EventHandle rpTimer;
  };

  void forward(const MapService::Invocation& invocation, const map::MtForwardSm& message);
  void reach(SubscriberId subscriber);
  void receiveReply(SubscriberId subscriber, Transfer& transfer, ByteView rpMessage);
  void timeOut(SubscriberId subscriber);
  void failAbsent(SubscriberId subscriber, Event event, map::AbsentDiagnostic diagnostic, const char* reason);
  void fail(SubscriberId subscriber, Event event, const map::Error& error, const char* reason);

  Node& node_;
  Mobiles& mobiles_;
  MapService& map_;
  Machine<SmsRelayStates> machine_{node_};
  GuardedRequest<SubscriberId> cpData_;
  Timer tr1n_;
  Table<SubscriberId, Transfer> transfers_;
  std::uint8_t lastReference_ = 0;
};

}  // namespace pushlab::sgsn
