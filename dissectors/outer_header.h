#pragma once

#include <epan/packet_info.h>

#include "dissectors/capture_record.h"

namespace pushlab::wireshark {

/// Internal to dissectors/: finds the ends of a frame. Wireshark's own are those of the innermost packet, so this
/// listens to every IP header that it meets in a pass with taps.
class OuterHeader {
 public:
  OuterHeader();
  OuterHeader(const OuterHeader&) = delete;
  OuterHeader& operator=(const OuterHeader&) = delete;
  ~OuterHeader();

  void expect(ByteView frame);
  /// Fills in all but the texts, after the pass.
  void describe(const packet_info& dissected, FrameSummary& summary) const;

 private:
  void hear(const address& source, const address& destination);

  ByteView frame_;
  unsigned headers_ = 0;
  std::size_t offset_ = 0;
  IpAddress source_;
  IpAddress destination_;
};

}  // namespace pushlab::wireshark
