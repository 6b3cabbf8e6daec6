#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace pushlab {

struct Transition {
  const char* from = "";
  const char* event = "";
  const char* to = "";
  const char* clause = "";
  /// Why the node does this, in whole sentences.
  const char* reason = "";

  bool changesState() const { return std::string_view(from) != to; }
};

/// A state machine as text, for whoever lists, draws or follows it. state_machine.h makes it from a procedure's table.
struct MachineSpec {
  /// No two machines of one kind of node share it.
  const char* name = "";
  const char* help = "";
  const char* clause = "";
  /// A record begins in the first, and is in it when there is no record.
  std::span<const char* const> states;
  std::span<const Transition> transitions;
  /// A bit for each state that nothing is in once a run has come to rest.
  std::uint32_t passing = 0;
};

using MachineList = std::vector<const MachineSpec*>;

/// An event that has come in a state whose table has no row for it.
struct UnexpectedEvent {
  const char* machine = "";
  const char* state = "";
  const char* event = "";
  std::uint64_t count = 0;
};

}  // namespace pushlab
