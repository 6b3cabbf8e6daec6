#include "emulators/transport/response_cache.h"

namespace pushlab {
namespace {

// Longer than any of the protocols goes on repeating a request with its default timers.
constexpr std::chrono::seconds kMemory{60};

}  // namespace

ResponseCache::ResponseCache(IpStack& ip)
    : ip_(ip), timer_(ip.node(), "Response cache", TimerText::Sort::Housekeeping, kMemory, [this](std::uint64_t key) {
        entries_.erase(key);
      }) {}

bool ResponseCache::admit(std::uint64_t key, const Flow& flow) {
  Entry& entry = entries_[key];
  const bool isNew = !entry.timer.running();
  timer_.start(entry.timer, key);
  if (isNew) return true;
  if (entry.response.empty()) {
    ip_.node().note("Repeated request ignored", "the first is still being handled");
  } else {
    ip_.sendUdp(flow, entry.response, entry.caption);
  }
  return false;
}

void ResponseCache::respond(std::uint64_t key, const Flow& flow, ByteView response, const Caption& caption) {
  ip_.sendUdp(flow, response, caption);
  if (Entry* entry = entries_.find(key)) {
    entry->response = copyOf(response);
    entry->caption = caption;
    entry->caption.retransmission = true;
  }
}

}  // namespace pushlab
