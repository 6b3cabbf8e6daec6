#pragma once

#include "emulators/transport/ip_stack.h"

namespace pushlab {

/// Remembers recent requests and what they were told, so that a repeated one starts nothing new.
class ResponseCache {
 public:
  explicit ResponseCache(IpStack& ip) : ip_(ip) {}

  /// Whether the request is new. A repeated one gets the same response again, if there is one yet. The key must tell
  /// apart requests with the same identifier: see Flow::fingerprint().
  bool admit(std::uint64_t key, const Flow& flow);

  void respond(std::uint64_t key, const Flow& flow, ByteView response, const Caption& caption);
  // For a fact that is to last as long as a request.
  void remember(std::uint64_t key) { current_.requests.emplace(key, 0); }
  bool remembers(std::uint64_t key) const {
    return current_.requests.contains(key) || previous_.requests.contains(key);
  }

 private:
  struct Response {
    Caption caption;
    std::size_t start = 0;
    std::size_t size = 0;
  };
  /// What came in during one period. It is forgotten all at once, which spares every request a timer and an allocation.
  struct Generation {
    /// One more than the response's index, or zero while there is none.
    absl::flat_hash_map<std::uint64_t, std::uint32_t> requests;
    std::vector<Response> responses;
    Bytes octets;
  };

  void age();
  bool repeat(const Generation& generation, std::uint64_t key, const Flow& flow);

  IpStack& ip_;
  Generation current_;
  Generation previous_;
  Time currentSince_;
};

}  // namespace pushlab
