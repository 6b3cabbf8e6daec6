#pragma once

#include "tests/emulators/nodes/lab.h"

namespace pushlab::test {

inline constexpr const char* kOnLine = "user.start=with-context";
inline constexpr const char* kNoNrca = "proxy.without_address=sms";
inline constexpr const char* kByHttp = "user.over_the_air=http";

inline Texts codes(const Lab& lab) { return lab.column("proxy", "Outcomes", "Code"); }

}  // namespace pushlab::test
