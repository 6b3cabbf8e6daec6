#pragma once

#include "dissectors/dissection.h"

struct epan_dissect;

// Internal to dissectors/.
namespace pushlab::wireshark {

/// Copies the fields, data sources and expert messages out of a finished dissection.
Dissection readTree(epan_dissect& dissected);

}  // namespace pushlab::wireshark
