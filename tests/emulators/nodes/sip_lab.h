#pragma once

#include "tests/emulators/nodes/capture.h"
#include "tests/emulators/nodes/variants.h"

namespace pushlab::test {

inline constexpr const char* kPushAt10 = "{at: 10s, as: push, text: Hi}";

/// A network in which the phones have their contexts from the start, and so register at once.
inline ScenarioPtr sipNetwork(const std::string& timeline, Overrides overrides = {}, const std::string& more = {},
                              const std::string& includes = "networks/ims") {
  overrides.insert(overrides.begin(), "user.start=with-context");
  return compose(includes, timeline, overrides, more);
}

/// The PAP code of each of the proxy's results.
inline Texts resultCodes(const Lab& lab) {
  Texts codes = lab.column("proxy", "Outcomes", "Code");
  for (std::string& code : codes) code.resize(4);
  return codes;
}

}  // namespace pushlab::test
