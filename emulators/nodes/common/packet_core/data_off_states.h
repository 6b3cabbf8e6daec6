#pragma once

#include "emulators/kernel/state_machine.h"

namespace pushlab {

struct DataOffStates {
  enum class State : std::uint8_t { Deactivated, Activated };
  using enum State;

  static constexpr MachineText<State> kText{.name = "Data Off",
                                            .help = "What a node in the network knows of a phone's mobile data switch",
                                            .clause = "PS Data Off study 6.4.1",
                                            .states = {"deactivated", "activated"},
                                            .marked = States<State>::all()};
  static constexpr auto kRules = rules<State>({
      {Deactivated, "data is off", Activated, "PS Data Off study 6.4.1",
       "The user wants no data but for the exempt services, which the P-GW must see to."},
      {Activated, "data is on", Deactivated, "PS Data Off study 6.4.1",
       "The user wants data again, so the restrictions go."},
  });
};

/// The status is a value that messages carry, so its holder keeps it, and tells the machine of each new one.
inline void follow(Machine<DataOffStates>& machine, bool wasOff, bool isOff) {
  if (isOff && !wasOff) machine.takeFrom(DataOffStates::Deactivated, "data is off");
  if (wasOff && !isOff) machine.takeFrom(DataOffStates::Activated, "data is on");
}

}  // namespace pushlab
