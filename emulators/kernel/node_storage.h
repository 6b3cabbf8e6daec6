#pragma once

#include <deque>
#include <map>
#include <memory>
#include <typeindex>

#include "emulators/kernel/inspection.h"
#include "emulators/kernel/machine_spec.h"
#include "emulators/kernel/settings.h"

namespace pushlab {

/// All of a node that outlives a restart.
struct NodeStorage {
  Settings settings;
  std::uint32_t restarts = 0;
  std::deque<Gauge> gauges;
  std::vector<UnexpectedEvent> unexpected;
  /// What its procedures keep: see Node::stored().
  std::map<std::type_index, std::shared_ptr<void>> records;
};

}  // namespace pushlab
