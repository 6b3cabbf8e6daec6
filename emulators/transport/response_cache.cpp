#include "emulators/transport/response_cache.h"

namespace pushlab {
namespace {

// A request is remembered for between one and two of these. One is as long as a packet is taken to live (RFC
// 9293 3.4.2).
constexpr std::chrono::seconds kPeriod{120};

}  // namespace

void ResponseCache::age() {
  const auto periods = (ip_.node().now() - currentSince_) / kPeriod;
  currentSince_ += periods * kPeriod;
  for (auto turns = std::min<std::int64_t>(periods, 2); turns > 0; --turns) {
    std::swap(current_, previous_);
    current_.requests.clear();
    current_.requests.reserve(previous_.requests.size());
    current_.responses.clear();
    current_.octets.clear();
  }
}

bool ResponseCache::admit(std::uint64_t key, const Flow& flow) {
  age();
  previous_.requests.prefetch(key);
  if (repeat(current_, key, flow) || repeat(previous_, key, flow)) return false;
  current_.requests.emplace(key, 0);
  return true;
}

bool ResponseCache::repeat(const Generation& generation, std::uint64_t key, const Flow& flow) {
  const auto known = generation.requests.find(key);
  if (known == generation.requests.end()) return false;
  if (known->second == 0) {
    ip_.node().note("Repeated request ignored", "the first is still being handled");
    return true;
  }
  const Response& response = generation.responses[known->second - 1];
  ip_.sendUdp(flow, ByteView(generation.octets).subspan(response.start, response.size), response.caption);
  return true;
}

void ResponseCache::respond(std::uint64_t key, const Flow& flow, ByteView response, const Caption& caption) {
  ip_.sendUdp(flow, response, caption);
  age();
  current_.responses.push_back({caption, current_.octets.size(), response.size()});
  current_.responses.back().caption.retransmission = true;
  current_.octets.insert(current_.octets.end(), response.begin(), response.end());
  current_.requests[key] = static_cast<std::uint32_t>(current_.responses.size());
}

}  // namespace pushlab
