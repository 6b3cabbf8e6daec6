#pragma once

#include "emulators/base/layout.h"

namespace pushlab {

template <auto Read, typename... Arguments>
[[gnu::cold, gnu::noinline]] auto readWithLayout(Arguments... arguments) {
  return Read(arguments...);
}

/// Calls `Read(arguments..., layout)`, which must be always_inline. It is compiled twice, so that a decoder which every
/// frame passes tests for a layout once, and not at each length.
template <auto Read, typename... Arguments>
[[gnu::always_inline]] inline auto readWithOptionalLayout(Layout* layout, Arguments... arguments) {
  if (layout != nullptr) return readWithLayout<Read>(arguments..., layout);
  return Read(arguments..., nullptr);
}

}  // namespace pushlab
