#include "sessions/machines/machine_catalogue.h"

#include <algorithm>

#include "emulators/base/text.h"
#include "sessions/scenario/mistake.h"

namespace pushlab {

std::string ListedMachine::kindNames() const {
  std::string names;
  for (const NodeKind* kind : kinds) names.append(names.empty() ? "" : ", ").append(kind->name);
  return names;
}

std::vector<ListedMachine> listMachines(std::span<const NodeKind* const> kinds) {
  std::vector<ListedMachine> listed;
  for (const NodeKind* kind : kinds) {
    for (const MachineSpec* spec : kind->machines) {
      const auto known = std::ranges::find(listed, spec, &ListedMachine::spec);
      (known != listed.end() ? *known : listed.emplace_back(ListedMachine{spec})).kinds.push_back(kind);
    }
  }
  return listed;
}

Result<std::vector<ListedMachine>> chooseMachines(std::span<const NodeKind* const> kinds, const std::string& subject,
                                                  const std::optional<std::string>& machine) {
  const auto kind =
      std::ranges::find_if(kinds, [&](const NodeKind* each) { return equalIgnoringCase(each->name, subject); });
  const bool isKind = kind != kinds.end();
  if (!isKind && machine) return failure(unknownName("kind of node", subject, namesOf(kinds)));
  std::vector<ListedMachine> chosen = listMachines(isKind ? std::span(kind, 1) : kinds);
  if (isKind && !machine) return chosen;

  const std::string& name = machine ? *machine : subject;
  Names known = isKind ? Names{} : namesOf(kinds);
  for (const ListedMachine& each : chosen) known.emplace_back(each.spec->name);
  std::erase_if(chosen, [&](const ListedMachine& each) { return !equalIgnoringCase(each.spec->name, name); });
  if (!chosen.empty()) return chosen;
  return failure(
      unknownName(isKind ? std::string((*kind)->name) + " machine" : "kind of node or machine", name, known));
}

}  // namespace pushlab
