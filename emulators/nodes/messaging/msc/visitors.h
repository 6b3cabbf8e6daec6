#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/messaging/msc/channels.h"
#include "emulators/transport/map_service.h"

namespace pushlab::msc {

struct VisitorStates {
  enum class State : std::uint8_t { Unknown, Attached, Detached };
  using enum State;

  static constexpr MachineText<State> kText{.name = "VLR",
                                            .help = "Whether a phone is registered here, and switched on",
                                            .clause = "TS 24.008 4.4",
                                            .states = {"no record", "IMSI attached", "IMSI detached"},
                                            .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Unknown, "HLR accepts", Attached, "TS 24.008 4.4.4.6",
       "The HLR has this MSC on record, and has given it the subscription."},
      {Detached, "phone is heard", Attached, "TS 24.008 4.4.3", "The phone is on again."},
      {Attached, "phone is heard", kSame, "TS 24.008 4.4.4.6", "The phone is still here."},
      {Attached, "IMSI detach", Detached, "TS 24.008 4.3.4.2",
       "The phone is off, so calls and messages are refused without paging."},
      {{Unknown, Detached}, "IMSI detach", kSame, "TS 24.008 4.3.4.2", "The phone did not count as on."},
  });
};

struct MnrfStates {
  enum class State : std::uint8_t { Cleared, Set };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "MNRF",
      .help = "Mobile not reachable flag: whether the HLR is to hear when the phone is back",
      .clause = "TS 23.040 3.2.6",
      .states = {"cleared", "set"},
      .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Cleared, "message fails", Set, "TS 23.040 3.2.6",
       "A short message has not reached the phone, and its centre will wait at the HLR."},
      {Set, "message fails", kSame, "TS 23.040 3.2.6", "The HLR is to hear of the phone already."},
      {Set, "phone is heard", Cleared, "TS 23.040 10.3", "The phone is back, so the HLR is told with Ready for SM."},
  });
};

/// The VLR: who is registered here and who is switched on (TS 24.008 4.3.4, 4.4; TS 29.002 19.1.1).
class Visitors final : private Channels::Service {
 public:
  struct Visitor {
    Current<VisitorStates> state;
    Current<MnrfStates> mnrf;

    bool isAttached() const { return state == VisitorStates::Attached; }
  };

  Visitors(Node& node, MapService& map, Channels& channels);

  /// Null for anyone whom the HLR has not placed here.
  Visitor* find(SubscriberId subscriber) { return visitors_.find(subscriber); }
  void heardFrom(SubscriberId subscriber);
  void setMnrf(Visitor& visitor) { mnrf_.take(visitor.mnrf, "message fails"); }

 private:
  struct Stored {
    Table<SubscriberId, Visitor> visitors;
  };

  void update(SubscriberId subscriber, std::uint16_t lac);
  void accept(SubscriberId subscriber, std::uint16_t lac);
  void lost(SubscriberId subscriber, Channels::Loss /*loss*/) override { updating_.erase(subscriber); }

  Node& node_;
  MapService& map_;
  Channels& channels_;
  const sccp::Address& hlr_;
  Machine<VisitorStates> machine_{node_};
  Machine<MnrfStates> mnrf_{node_};
  Table<SubscriberId, Visitor>& visitors_ = node_.stored<Stored>().visitors;
  /// The location area of each phone that waits for the HLR.
  Table<SubscriberId, std::uint16_t> updating_;
};

}  // namespace pushlab::msc
