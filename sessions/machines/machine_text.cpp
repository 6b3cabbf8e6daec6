#include "sessions/machines/machine_text.h"

#include <fmt/format.h>

#include <algorithm>

#include "emulators/base/text.h"
#include "sessions/verdict/json.h"

namespace pushlab {
namespace {

std::string indentedParagraph(std::string_view text, std::size_t indent) {
  constexpr std::size_t kColumns = 100;
  std::string lines;
  std::string line;
  for (const std::string_view word : split(text, ' ')) {
    if (!line.empty() && indent + line.size() + word.size() >= kColumns) {
      lines += std::string(indent, ' ') + std::exchange(line, {}) + "\n";
    }
    line.append(line.empty() ? "" : " ").append(word);
  }
  return lines + std::string(indent, ' ') + line + "\n";
}

std::string transitionTable(const ListedMachine& machine) {
  const MachineSpec& spec = *machine.spec;
  const auto moveOf = [](const Transition& transition) {
    return fmt::format("{} {}", transition.event,
                       transition.changesState() ? std::string("-> ") + transition.to : "(stays)");
  };
  std::size_t width = 0;
  for (const Transition& transition : spec.transitions) width = std::max(width, moveOf(transition).size());

  std::string text = fmt::format("{} ({}), {}\n{}.\n", spec.name, machine.kindNames(), spec.clause, spec.help);
  for (const std::string_view state : spec.states) {
    text += fmt::format("\n  {}{}:\n", state, state == spec.states.front() ? " (initial)" : "");
    for (const Transition& transition : spec.transitions) {
      if (transition.from != state) continue;
      text += fmt::format("    {:{}}  {}\n", moveOf(transition), width, transition.clause) +
              indentedParagraph(transition.reason, 8);
    }
  }
  return text;
}

Json machineObject(const NodeKind& kind, const MachineSpec& spec) {
  Json json{{"node", kind.name}, {"name", spec.name}, {"help", spec.help}, {"clause", spec.clause}};
  for (const char* state : spec.states) json["states"].push_back(state);
  for (const Transition& each : spec.transitions) {
    json["transitions"].push_back({{"from", each.from},
                                   {"event", each.event},
                                   {"to", each.to},
                                   {"clause", each.clause},
                                   {"reason", each.reason}});
  }
  return json;
}

}  // namespace

std::string toIndex(const std::vector<ListedMachine>& machines) {
  std::size_t width = 0;
  for (const ListedMachine& machine : machines) width = std::max(width, std::string_view(machine.spec->name).size());
  std::string own;
  std::string shared;
  const NodeKind* kind = nullptr;
  for (const ListedMachine& machine : machines) {
    const std::string line = fmt::format("  {:{}}  {}\n", machine.spec->name, width, machine.spec->help);
    if (machine.kinds.size() > 1) {
      shared += line + indentedParagraph("in " + machine.kindNames(), width + 6);
      continue;
    }
    if (std::exchange(kind, machine.kinds.front()) != machine.kinds.front()) {
      own += fmt::format("{}{}:\n", own.empty() ? "" : "\n", kind->name);
    }
    own += line;
  }
  return shared.empty() ? own : own + "\nseveral kinds:\n" + shared;
}

std::string toTables(const std::vector<ListedMachine>& machines) {
  std::string text;
  for (const ListedMachine& machine : machines) text += (text.empty() ? "" : "\n\n") + transitionTable(machine);
  return text;
}

std::string toJson(const std::vector<ListedMachine>& machines) {
  Json all = Json::array();
  for (const ListedMachine& machine : machines) {
    for (const NodeKind* kind : machine.kinds) all.push_back(machineObject(*kind, *machine.spec));
  }
  return lineOf({{"machines", all}});
}

}  // namespace pushlab
