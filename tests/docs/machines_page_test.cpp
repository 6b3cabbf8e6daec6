#include <fmt/core.h>
#include <gtest/gtest.h>

#include "emulators/nodes/catalogue.h"
#include "sessions/machines/machine_catalogue.h"
#include "tests/docs/generated_file.h"

namespace pushlab {
namespace {

std::string machineSection(const ListedMachine& machine) {
  const MachineSpec& spec = *machine.spec;
  std::string text = fmt::format("\n### {}\n\n{} ({}). ", spec.name, spec.help, spec.clause);
  if (machine.kinds.size() > 1) text += fmt::format("Run by {}. ", machine.kindNames());
  text += fmt::format("Initial state: *{}*.\n\n", spec.states.front());
  text += "| From | Event | To | Clause | Reason |\n| --- | --- | --- | --- | --- |\n";
  // A rule that holds in several states has one row, as it has in the source.
  const auto restOf = [](const Transition& each) {
    return fmt::format("{} | {} | {} | {} |\n", each.event, each.changesState() ? each.to : "*stays*", each.clause,
                       each.reason);
  };
  std::string from;
  for (std::size_t i = 0; i < spec.transitions.size(); ++i) {
    from.append(from.empty() ? "" : ", ").append(spec.transitions[i].from);
    const std::string rest = restOf(spec.transitions[i]);
    if (i + 1 < spec.transitions.size() && restOf(spec.transitions[i + 1]) == rest) continue;
    text += fmt::format("| {} | {}", std::exchange(from, {}), rest);
  }
  return text;
}

std::string machinesPage() {
  std::string page =
      "# State machines\n\nThis page is made from the tables that the nodes run. `pushlab machines KIND MACHINE -o "
      "FILE` draws\none, and the console's [Machines tab](console.md#state-machines) follows it through a run.\n";
  const std::vector<ListedMachine> machines = listMachines(nodeKinds());
  for (const NodeKind* kind : nodeKinds()) {
    std::string own;
    std::string borrowed;
    for (const ListedMachine& machine : machines) {
      if (std::ranges::count(machine.kinds, kind) == 0) continue;
      if (machine.kinds.size() == 1) own += machineSection(machine);
      if (machine.kinds.size() > 1) borrowed.append(borrowed.empty() ? "" : ", ").append(machine.spec->name);
    }
    if (!kind->machines.empty()) page += fmt::format("\n## `{}`\n", kind->name);
    if (!borrowed.empty())
      page += fmt::format("\n[Shared with other kinds](#machines-of-several-kinds): {}.\n", borrowed);
    page += own;
  }
  page += "\n## Machines of several kinds\n";
  for (const ListedMachine& machine : machines) {
    if (machine.kinds.size() > 1) page += machineSection(machine);
  }
  return page;
}

TEST(Docs, TheMachinesPageIsCurrent) { expectCurrent("docs/machines.md", machinesPage()); }

}  // namespace
}  // namespace pushlab
