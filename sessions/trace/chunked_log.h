#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <vector>

namespace pushlab {

/// An append-only list whose elements never move or change. A copy shares them, and another thread may read the copy
/// while the original grows. Only the original may be appended to.
template <typename T>
class ChunkedLog {
 public:
  std::size_t size() const { return size_; }
  const T& operator[](std::size_t index) const { return (*chunks_[index / kChunkSize])[index % kChunkSize]; }

  void append(const T& value) {
    if (size_ % kChunkSize == 0) chunks_.push_back(std::make_shared<Chunk>());
    (*chunks_.back())[size_++ % kChunkSize] = value;
  }

 private:
  static constexpr std::size_t kChunkSize = 2048;
  using Chunk = std::array<T, kChunkSize>;

  std::vector<std::shared_ptr<Chunk>> chunks_;
  std::size_t size_ = 0;
};

}  // namespace pushlab
