#pragma once

#include <span>

#include "emulators/kernel/node_kind.h"

namespace pushlab {

/// Every kind of node that a scenario can use.
std::span<const NodeKind* const> nodeKinds();

}  // namespace pushlab
