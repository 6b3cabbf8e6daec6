#pragma once

#include "dissectors/dissection.h"

struct field_info;

// Internal to dissectors/.
namespace pushlab::wireshark {

/// Fills in what it takes to edit the field.
void describeType(field_info& info, Field& field);

}  // namespace pushlab::wireshark
