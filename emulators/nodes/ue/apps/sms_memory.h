#pragma once

#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/ue/access/access.h"
#include "emulators/transport/retries.h"

namespace pushlab::ue {

struct MemoryStates {
  enum class State : std::uint8_t { Room, Full, Refusing, Owing };
  using enum State;
  static constexpr MachineText<State> kText{
      .name = "SMS memory",
      .help = "Whether a phone has room for a short message, and whether the network knows",
      .clause = "TS 23.040 3.2.6",
      .states = {"has room", "full", "full, and has refused one", "has room to report"},
      .marked = {Room, Full}};
  static constexpr auto kRules = rules<State>({
      {Room, "fills up", Full, "TS 23.040 3.2.6", "There is no room for another message."},
      {Owing, "fills up", Refusing, "TS 23.040 3.2.6", "The room has gone again before the network heard of it."},
      {{Full, Refusing},
       "message arrives",
       Refusing,
       "TS 23.040 10.1",
       "The message is refused, and the phone remembers that a centre waits."},
      {Full, "message deleted", Room, "TS 23.040 10.3", "Nothing was refused, so nobody need be told."},
      {Refusing, "message deleted", Owing, "TS 23.040 10.3", "A centre waits for room, so the network is told."},
      {Owing, "network knows", Room, "TS 24.011 6.3.3", "The HLR will alert the centres that wait."},
  });
};

/// The store for short messages, which the user can let fill up (TS 23.040 3.2.6, 10.3).
class SmsMemory {
 public:
  static std::vector<const Action*> actions() {
    static const Action fill{"fill-memory", "Fill the SMS memory", "The phone has no room for short messages"};
    static const Action free{"delete-message", "Delete a message", "The user makes room for short messages"};
    return {&fill, &free};
  }

  SmsMemory(Node& node, Access& access) : node_(node), access_(access) {
    node.onEach(*actions().front(), [this](SubscriberId user, const Settings&) {
      if (!isFull(user)) machine_.take(states_[user], "fills up");
    });
    node.onEach(*actions().back(), [this](SubscriberId user, const Settings&) {
      if (!isFull(user)) return;
      machine_.take(states_[user], "message deleted");
      report(user, 1);
    });
    node.onRestart([this] { states_.forEach([this](SubscriberId user, const auto& /*state*/) { report(user, 1); }); });
  }

  bool refuses(SubscriberId user) { return isFull(user) && machine_.take(states_[user], "message arrives"); }

 private:
  struct Stored {
    Table<SubscriberId, Current<MemoryStates>> states;
  };

  bool isFull(SubscriberId user) {
    const auto* state = states_.empty() ? nullptr : states_.find(user);
    return state != nullptr && (*state == MemoryStates::Full || *state == MemoryStates::Refusing);
  }

  void report(SubscriberId user, unsigned attempt) {
    SmsSubmitter* submitter = states_[user] == MemoryStates::Owing ? access_.smsSubmitter() : nullptr;
    if (submitter == nullptr) return;
    node_.about(user);
    const auto done = [this, user, attempt](std::optional<at::Failure> failure) {
      if (states_[user] != MemoryStates::Owing) return;
      failure ? retries_.later(attempt, [=, this] { report(user, attempt + 1); })
              : machine_.take(states_[user], "network knows");
    };
    submitter->isBusy(user) ? done(at::Failure::NetworkTimeout) : submitter->reportRoom(user, done);
  }

  Node& node_;
  Access& access_;
  Machine<MemoryStates> machine_{node_};
  Retries retries_{node_};
  Table<SubscriberId, Current<MemoryStates>>& states_ = node_.stored<Stored>().states;
};

}  // namespace pushlab::ue
