#pragma once

#include "sessions/machines/machine_catalogue.h"

namespace pushlab {

/// A line for each machine, under its kind. Those that several kinds share come last.
std::string toIndex(const std::vector<ListedMachine>& machines);
/// Every transition with its clause and its reason.
std::string toTables(const std::vector<ListedMachine>& machines);
/// A shared machine has an entry for each of its kinds.
std::string toJson(const std::vector<ListedMachine>& machines);

}  // namespace pushlab
