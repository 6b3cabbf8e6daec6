#pragma once

#include <string>

#include "emulators/base/result.h"

namespace pushlab {

/// Installs the Lua dissector and the profile "pushlab" for this user, and touches nothing else of Wireshark's. Gives
/// a sentence that says where they went, and how to use them.
Result<std::string> setUpWireshark();

}  // namespace pushlab
