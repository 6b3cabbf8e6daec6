#pragma once

#include "emulators/transport/ip_stack.h"

namespace pushlab {

/// Remembers recent requests and what they were told, so that a repeated one starts nothing new.
class ResponseCache {
 public:
  explicit ResponseCache(IpStack& ip);

  /// Whether the request is new. A repeated one gets the same response again, if there is one yet. The key must tell
  /// apart requests with the same identifier: see Flow::fingerprint().
  bool admit(std::uint64_t key, const Flow& flow);

  void respond(std::uint64_t key, const Flow& flow, ByteView response, const Caption& caption);

 private:
  struct Entry {
    Bytes response;
    Caption caption;
    EventHandle timer;
  };

  IpStack& ip_;
  Timer timer_;
  Table<std::uint64_t, Entry> entries_;
};

}  // namespace pushlab
