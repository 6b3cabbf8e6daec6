#pragma once

#include <cstddef>

#include "emulators/base/bytes.h"
#include "emulators/base/result.h"

namespace pushlab {

/// Puts `octets` in place of `length` octets of an IP packet.
struct OctetEdit {
  std::size_t offset = 0;
  std::size_t length = 0;
  Bytes octets;
  /// Whether the lengths and checksums around the change follow it.
  bool repair = true;

  bool operator==(const OctetEdit&) const = default;
};

/// A length or a checksum that the edit itself changes is left as it was set, and one that was wrong stays wrong.
/// Octets that are inserted at the end of an element join it. Fails if the range lies outside the packet, or if a
/// length no longer fits its field. docs/wire.md lists what is repaired.
Result<Bytes> applyEdit(ByteView packet, const OctetEdit& edit);

/// The smallest single edit, without repair, that turns `before` into `after`.
OctetEdit differenceOf(ByteView before, ByteView after);

}  // namespace pushlab
