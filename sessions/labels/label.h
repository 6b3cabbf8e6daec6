#pragma once

#include <string>

#include "emulators/base/bytes.h"

namespace pushlab {

/// The few values that matter in an IP packet's innermost message, as one printable line such as
/// "IMSI 001010000000001, APN push". It is empty if there are none, or the packet does not decode.
std::string keyValues(ByteView packet);

}  // namespace pushlab
