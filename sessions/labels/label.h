#pragma once

#include <string>

#include "emulators/base/bytes.h"
#include "emulators/kernel/frame.h"

namespace pushlab {

/// The few values that matter in an IP packet's innermost message, as one printable line such as
/// "IMSI 001010000000001, APN push". It is empty if there are none, or the packet does not decode.
std::string keyValues(ByteView packet);

/// Whether the message that the caption names, with these octets, is a refusal or an error.
bool isRefusal(const Caption& caption, ByteView packet);

}  // namespace pushlab
