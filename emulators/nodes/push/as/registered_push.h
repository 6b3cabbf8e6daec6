#pragma once

#include <vector>
#include "emulators/kernel/state_machine.h"
#include "emulators/nodes/push/as/push_book.h"
#include "emulators/transport/sip/sip_endpoint.h"

namespace pushlab::as {

struct WaitingPushStates {
  enum class State : std::uint8_t { None, Waiting };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Push on registration",
                                            .help = "Pushes for a user who has not registered",
                                            .clause = "TR 23.974 6.4.1.2",
                                            .states = {"none waiting", "waiting for the user"},
                                            .marked = {Waiting}};
  static constexpr auto kRules = rules<State>({
      {None, "push to send", Waiting, "TR 23.974 6.4.1.2",
       "The phone has told the server of no address, so the push is kept."},
      {Waiting, "push to send", kSame, "TR 23.974 6.4.1.2",
       "The push waits with the others, and all may wait as long as it may."},
      {Waiting, "phone registers", None, "TR 23.974 6.4.1.2", "The server has the address, so the pushes go."},
      {Waiting, "validity ends", None, "TR 23.974 6.4.1.2", "The pushes have failed."},
  });
};

/// Terminal-based presence: takes the phones' own registrations, and keeps each push until its user has one
/// (TR 23.974 6.4.1.2).
class RegisteredPush {
 public:
  static const Action& action();

  RegisteredPush(IpStack& ip, PushBook& book);

 private:
  struct Registration {
    IpAddress address;
    Time expiresAt;
  };

  struct Wait {
    std::vector<Copy> copies;
    /// It counts from the latest push.
    Time deadline;
    EventHandle validity;
  };

  /// A phone would not register again after the server's restart.
  struct Stored {
    Table<Msisdn, Registration> registrations;
    Table<Msisdn, Wait> waits;
  };

  void push(Copy copy);
  void receive(const SipEndpoint::Exchange& exchange, const sip::Message& request);
  void forget(IpAddress address);
  void giveUp(std::uint64_t user);
  void describe();

  IpStack& ip_;
  Node& node_;
  PushBook& book_;
  SipEndpoint sip_;
  Machine<WaitingPushStates> machine_{node_};
  Timer validity_;
  Table<Msisdn, Registration>& registrations_ = node_.stored<Stored>().registrations;
  Table<Msisdn, Wait>& waits_ = node_.stored<Stored>().waits;
};

}  // namespace pushlab::as
