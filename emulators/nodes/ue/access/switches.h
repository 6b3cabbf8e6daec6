#pragma once

#include <vector>
#include "emulators/kernel/node_kind.h"
#include "emulators/kernel/state_machine.h"

namespace pushlab::ue {

struct PowerStates {
  enum class State : std::uint8_t { Off, On };
  using enum State;

  static constexpr MachineText<State> kText{
      .name = "Power", .help = "A phone's power switch", .clause = "TS 24.008 4.2.1.1", .states = {"off", "on"}};
  static constexpr auto kRules = rules<State>({
      {Off, "switched on", On, "TS 24.008 4.2.1.1",
       "The phone looks for a network, and registers with each domain that it has."},
      {On, "switched off", Off, "TS 24.008 4.7.4.1.1",
       "The phone takes its leave, if it has coverage, and waits for no answer."},
  });
};

struct CoverageStates {
  enum class State : std::uint8_t { In, Out };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Coverage",
                                            .help = "Whether a phone can hear a cell",
                                            .clause = "TS 24.008 4.2.1.2",
                                            .states = {"in coverage", "out of coverage"},
                                            .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {In, "leaves coverage", Out, "TR 23.974 7.2.4.1",
       "The phone can neither hear nor send, and the network is not told."},
      {Out, "enters coverage", In, "TS 24.008 4.2.1.2", "The phone catches up with whatever has fallen due."},
  });
};

/// Whether each handset is on and in coverage, which all its accesses share, and the user's ways of changing that.
class Switches {
 public:
  class Listener {
   public:
    virtual ~Listener() = default;
    virtual void switchedOn(SubscriberId subscriber) = 0;
    /// It can still send. The last listener to have come hears it first.
    virtual void switchingOff(SubscriberId subscriber) = 0;
    virtual void switchedOff(SubscriberId /*subscriber*/) {}
    virtual void coverageChanged(SubscriberId subscriber) = 0;
    /// For each phone that was on when the node restarted, and so has had no time to detach.
    virtual void restarted(SubscriberId subscriber) { switchedOn(subscriber); }
  };

  static std::vector<const Action*> actions();

  explicit Switches(Node& node);

  void addListener(Listener& listener) { listeners_.push_back(&listener); }
  bool isOn(SubscriberId subscriber) const { return handsets_[raw(subscriber)].power == PowerStates::On; }
  bool isInCoverage(SubscriberId subscriber) const { return handsets_[raw(subscriber)].coverage == CoverageStates::In; }
  bool isOnAir(SubscriberId subscriber) const { return isOn(subscriber) && isInCoverage(subscriber); }

 private:
  struct Handset {
    Current<PowerStates> power;
    Current<CoverageStates> coverage;
  };

  struct Stored {
    std::vector<Handset> handsets;
  };

  void switchOn(SubscriberId subscriber);
  void switchOff(SubscriberId subscriber);
  void setCoverage(SubscriberId subscriber, bool inCoverage);
  void powerCycle();

  Node& node_;
  Machine<PowerStates> power_{node_};
  Machine<CoverageStates> coverage_{node_};
  std::vector<Handset>& handsets_ = node_.stored<Stored>().handsets;
  std::vector<Listener*> listeners_;
};

}  // namespace pushlab::ue
