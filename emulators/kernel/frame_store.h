#pragma once

#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

#include "emulators/base/bytes.h"

namespace pushlab {

/// The octets of the frames in flight on one link. They lie end to end in pages, which is the order in which they
/// will nearly always arrive, and a page is used again once its frames have.
class FrameStore {
 public:
  /// Returns a ticket for view() and release().
  std::uint64_t keep(ByteView octets) {
    if (pages_.empty() || pages_[current_].used + octets.size() > pages_[current_].octets.size())
      turnPage(octets.size());
    Page& page = pages_[current_];
    if (!octets.empty()) std::memcpy(page.octets.data() + page.used, octets.data(), octets.size());
    ++page.frames;
    const std::uint64_t offset = std::exchange(page.used, page.used + octets.size());
    return current_ << 2 * kSizeBits | offset << kSizeBits | octets.size();
  }

  /// It stays valid while other frames are kept.
  ByteView view(std::uint64_t ticket) const {
    return {pages_[ticket >> 2 * kSizeBits].octets.data() + (ticket >> kSizeBits & kSizeMask), ticket & kSizeMask};
  }

  void release(std::uint64_t ticket) {
    const std::size_t index = ticket >> 2 * kSizeBits;
    if (--pages_[index].frames > 0) return;
    pages_[index].used = 0;
    if (index != current_) vacant_.push_back(index);
  }

 private:
  /// Enough for any IP packet.
  static constexpr unsigned kSizeBits = 18;
  static constexpr std::uint64_t kSizeMask = (1U << kSizeBits) - 1;
  static constexpr std::size_t kPageSize = 4096;

  struct Page {
    Bytes octets;
    std::size_t used = 0;
    std::size_t frames = 0;
  };

  void turnPage(std::size_t room) {
    if (pages_.empty() || pages_[current_].frames > 0) {
      if (vacant_.empty()) {
        vacant_.push_back(pages_.size());
        pages_.emplace_back();
      }
      current_ = vacant_.back();
      vacant_.pop_back();
    }
    Bytes& octets = pages_[current_].octets;
    octets.resize(std::max({octets.size(), room, kPageSize}));
  }

  std::vector<Page> pages_;
  std::vector<std::size_t> vacant_;
  std::size_t current_ = 0;
};

}  // namespace pushlab
