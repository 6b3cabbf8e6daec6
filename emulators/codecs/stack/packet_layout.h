#pragma once

#include "emulators/base/layout.h"

namespace pushlab {

/// The lengths, padding and checksums of an IP packet, through any tunnels and as far as it can be read. Each comes
/// before those that it depends on. docs/wire.md lists the layers.
std::vector<DerivedField> derivedFieldsOf(ByteView packet);

}  // namespace pushlab
