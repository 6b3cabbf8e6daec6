#pragma once

#include <cstdint>
#include <optional>
#include <variant>

#include "emulators/base/bytes.h"
#include "emulators/base/result.h"
#include "emulators/base/writer.h"

// What all codecs share. A ByteView or string_view in a message owns nothing: after decoding it points into the
// input, and for encoding it must outlive the call. Where a field has a limit, keeping to it is the caller's part.
// A decoder that takes a Layout notes its lengths and checksums there, for editing.

namespace pushlab {

class Layout;

/// Uplink is from the mobile station to the network.
enum class LinkDirection : std::uint8_t { Uplink, Downlink };

/// The standard's name for whichever message a variant holds.
template <typename... Messages>
const char* nameOf(const std::variant<Messages...>& message) {
  return std::visit([](const auto& held) { return held.kName; }, message);
}

}  // namespace pushlab
