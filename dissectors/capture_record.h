#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "emulators/base/bytes.h"
#include "emulators/base/ip_address.h"

// What is known of a frame in a capture file. It is plain data, so code that uses it need not link to Wireshark.
namespace pushlab {

/// What many records of a file share: their interface, link type and pseudo-header.
struct RecordForm {
  /// The interface's name, or else the link type's.
  std::string interface;
  /// False in the lab's own exports, which hold each packet once for every hop.
  bool foreign = true;
  /// Some formats have frames with no time.
  bool timed = true;
  int fileType = 0;
  /// libwiretap's own header, without the time and the lengths.
  Bytes header;
};

struct DecryptionSecret {
  std::uint32_t type = 0;
  Bytes octets;
};

/// All that the file says of a frame besides its octets. It points into the CaptureReader.
struct FileRecord {
  const RecordForm* form = nullptr;
  const char* comment = "";
  /// Those that the file gave just before this frame, if any.
  const std::vector<DecryptionSecret>* secrets = nullptr;
  std::int64_t seconds = 0;
  std::int32_t nanoseconds = 0;
  std::uint32_t lengthOnWire = 0;
};

/// One end of a frame, as its outermost header has it.
struct FrameEnd {
  IpAddress address;
  /// For a frame that has no IP address: a MAC address or a point code, say.
  std::string other;
  /// Zero if there is none.
  std::uint16_t port = 0;
};

/// What Wireshark's first pass makes of a frame. The texts last until the next frame is dissected.
struct FrameSummary {
  std::string_view protocol;
  std::string_view info;
  FrameEnd from;
  FrameEnd to;
  /// The end of the frame, from its outermost IP header on. Empty if it has none.
  ByteView packet;
  /// It carries one IP packet inside another.
  bool tunnelled = false;
};

}  // namespace pushlab
