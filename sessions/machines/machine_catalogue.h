#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emulators/base/result.h"
#include "emulators/kernel/node_kind.h"

namespace pushlab {

/// A machine, with the kinds of node that run it.
struct ListedMachine {
  const MachineSpec* spec = nullptr;
  std::vector<const NodeKind*> kinds;

  /// As "sgsn, hlr".
  std::string kindNames() const;
};

/// Each machine once, in the order in which the kinds first name it.
std::vector<ListedMachine> listMachines(std::span<const NodeKind* const> kinds);

/// Those of a kind, one of them, or all that have a name, in any case. `subject` may be a machine's name only where no
/// `machine` follows it.
Result<std::vector<ListedMachine>> chooseMachines(std::span<const NodeKind* const> kinds, const std::string& subject,
                                                  const std::optional<std::string>& machine);

}  // namespace pushlab
