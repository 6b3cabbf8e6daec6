#pragma once

#include <string>

#include "emulators/base/bytes.h"

namespace pushlab {

/// What a link has changed in a packet, as a sentence with the old and the new value: by its label if that shows it,
/// and otherwise by its octets, leaving out the lengths and checksums that only follow.
std::string describeAlteration(ByteView before, ByteView after);

}  // namespace pushlab
