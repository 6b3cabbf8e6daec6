#pragma once

#include "emulators/kernel/machine_table.h"
#include "emulators/kernel/node.h"

namespace pushlab {

template <typename Declared>
class Machine;

/// A record's state. It is as small as the enum, and only the machine can change it.
template <typename Declared>
class Current {
 public:
  using State = typename Declared::State;

  constexpr Current() = default;
  /// For what a scenario's subscribers start with.
  static constexpr Current startingAs(State state) {
    Current current;
    current.state_ = state;
    return current;
  }

  constexpr operator State() const { return state_; }
  const char* name() const { return Declared::kText.states[static_cast<std::size_t>(state_)]; }

 private:
  friend class Machine<Declared>;

  State state_{};
};

/// One of a table's events, written as its name. A name that the table lacks does not compile.
template <typename Declared>
class EventOf {
 public:
  consteval EventOf(const char* name) : index_(MachineTable<Declared>::indexOf(name)) {}

 private:
  friend class Machine<Declared>;

  std::uint8_t index_;
};

/// Runs one table for any number of records. A procedure takes the transition first and then acts, so that observers
/// can tell which transition sent a frame.
template <typename Declared>
class Machine {
 public:
  using State = typename Declared::State;
  using Event = EventOf<Declared>;

  explicit Machine(Node& node) : Machine(node, Declared::kText.marked) {}
  /// For a second use of a table, which a chart is to mark differently.
  Machine(Node& node, States<State> marked) : node_(node), marked_(marked) { node.checkDescribed(Compiled::kSpec); }

  /// Returns false, having counted and shown it, if the state does not expect the event.
  bool take(Current<Declared>& current, Event event) {
    const auto from = static_cast<std::size_t>(current.state_);
    const auto step = Compiled::kSteps[event.index_][from];
    if (step.number == 0) [[unlikely]] {
      unexpected(current, Declared::kRules[event.index_].event);
      return false;
    }
    current.state_ = static_cast<State>(step.to);
    if (node_.watched()) node_.took(Compiled::kSpec, Compiled::kTransitions[step.number - 1U], marked_.has(step.to));
    return true;
  }
  /// The same for a state that is not stored, because it follows from whether a record exists.
  bool takeFrom(State from, Event event) {
    auto current = Current<Declared>::startingAs(from);
    return take(current, event);
  }
  /// The same for an event that ends whatever is under way, and so is none while the state is the first.
  void end(Current<Declared>& current, Event event) {
    if (current != State{}) take(current, event);
  }

  /// For something that no row of the table has, such as a message of the wrong kind. `what` is a literal.
  void unexpected(State state, const char* what) {
    node_.unexpected(Compiled::kSpec, Compiled::kSpec.states[static_cast<std::size_t>(state)], what);
  }
  /// The same where there is no record, as for an answer that comes late.
  void stray(const char* what) { unexpected(State{}, what); }

 private:
  using Compiled = MachineTable<Declared>;

  Node& node_;
  States<State> marked_;
};

}  // namespace pushlab
