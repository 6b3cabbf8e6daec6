#pragma once

#include <array>
#include <concepts>
#include <optional>
#include <stdexcept>

#include "emulators/kernel/machine_spec.h"

// How a procedure declares its state machine. It writes a struct with an enum `State`, a `kText` and `kRules`:
//
//   struct LampStates {
//     enum class State : std::uint8_t { Dark, Lit };
//     using enum State;
//     static constexpr MachineText<State> kText{.name = "Lamp", ..., .states = {"dark", "lit"}};
//     static constexpr auto kRules = rules<State>({{Dark, "switched on", Lit, "the clause", "The reason."}, ...});
//   };
//
// A table that has two rows for one state and event, or a state that no row leads to, does not compile.
namespace pushlab {

inline constexpr std::size_t kMostStates = 12;

/// A set of one machine's states.
template <typename State>
class States {
 public:
  constexpr States(std::same_as<State> auto... states) : bits_((0U | ... | (1U << static_cast<unsigned>(states)))) {}
  static constexpr States all() {
    States every;
    every.bits_ = ~0U;
    return every;
  }

  constexpr bool has(std::size_t index) const { return (bits_ >> index & 1U) != 0; }
  constexpr std::uint32_t bits() const { return bits_; }

 private:
  std::uint32_t bits_;
};

template <typename State>
struct MachineText {
  const char* name = "";
  const char* help = "";
  const char* clause = "";
  /// In the order of the enum.
  std::array<const char*, kMostStates> states{};
  /// Those that nothing is in once a run has come to rest.
  States<State> passing{};
  /// Those that a chart marks on the lifeline. It shows the others with transport detail.
  States<State> marked{};
};

/// In place of a rule's next state.
inline constexpr std::nullopt_t kSame = std::nullopt;

/// One transition for each of the states in `from`.
template <typename State>
struct Rule {
  States<State> from;
  const char* event;
  std::optional<State> to;
  const char* clause;
  const char* reason;
};

template <typename State, std::size_t Count>
constexpr std::array<Rule<State>, Count> rules(const Rule<State> (&written)[Count]) {
  return std::to_array(written);
}

/// What the compiler works out from a table.
template <typename Declared>
struct MachineTable {
  static constexpr std::size_t kStateCount = [] {
    std::size_t count = 0;
    while (count < kMostStates && Declared::kText.states[count] != nullptr) ++count;
    return count;
  }();

  /// An event goes by the first rule that has it.
  static constexpr std::uint8_t indexOf(std::string_view event) {
    for (std::size_t i = 0; i < Declared::kRules.size(); ++i) {
      if (event == Declared::kRules[i].event) return static_cast<std::uint8_t>(i);
    }
    throw std::logic_error("the table has no such event");
  }

  /// Calls `visit(rule, from, to)` for each transition, in the table's order.
  template <typename Visit>
  static constexpr void forEach(Visit visit) {
    for (const auto& rule : Declared::kRules) {
      for (std::size_t from = 0; from < kMostStates; ++from) {
        if (rule.from.has(from)) visit(rule, from, rule.to ? static_cast<std::size_t>(*rule.to) : from);
      }
    }
  }

  static constexpr auto kTransitions = [] {
    constexpr std::size_t kCount = [] {
      std::size_t count = 0;
      forEach([&](const auto&, std::size_t, std::size_t) { ++count; });
      return count;
    }();
    static_assert(kCount < 0xff);
    std::array<Transition, kCount> all{};
    std::size_t next = 0;
    std::uint32_t reached = 1;
    forEach([&](const auto& rule, std::size_t from, std::size_t to) {
      if (from >= kStateCount || to >= kStateCount) throw std::logic_error("a state has no name");
      all[next++] = {Declared::kText.states[from], rule.event, Declared::kText.states[to], rule.clause, rule.reason};
      if (from != to) reached |= 1U << to;
    });
    if (reached + 1 != 1U << kStateCount) throw std::logic_error("no rule leads to one of the states");
    return all;
  }();

  struct Step {
    /// Its place in kTransitions, plus one; zero if the state does not expect the event.
    std::uint8_t number = 0;
    std::uint8_t to = 0;
  };

  /// By event, then by state.
  static constexpr auto kSteps = [] {
    std::array<std::array<Step, kStateCount>, Declared::kRules.size()> steps{};
    std::uint8_t number = 0;
    forEach([&](const auto& rule, std::size_t from, std::size_t to) {
      Step& step = steps[indexOf(rule.event)][from];
      if (step.number != 0) throw std::logic_error("two rules have the same state and event");
      step = {++number, static_cast<std::uint8_t>(to)};
    });
    return steps;
  }();

  static constexpr MachineSpec kSpec{.name = Declared::kText.name,
                                     .help = Declared::kText.help,
                                     .clause = Declared::kText.clause,
                                     .states = {Declared::kText.states.data(), kStateCount},
                                     .transitions = kTransitions,
                                     .passing = Declared::kText.passing.bits()};
};

/// For a node's description.
template <typename... Declared>
MachineList machinesOf() {
  return {&MachineTable<Declared>::kSpec...};
}

}  // namespace pushlab
