#pragma once

#include <string_view>

namespace pushlab {

/// The text of pushlab.lua, which teaches Wireshark the lab's own messages: `wireshark -X lua_script:FILE`.
std::string_view luaDissector();

}  // namespace pushlab
