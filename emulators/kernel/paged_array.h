#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <memory>
#include <vector>

namespace pushlab {

/// An array without an upper bound that takes memory a page at a time, where it is touched. Elements never move.
template <typename T>
class PagedArray {
 public:
  T& operator[](std::size_t index) {
    const std::size_t page = index / kPageSize;
    if (page >= pages_.size() || !pages_[page]) [[unlikely]] {
      addPage(page);
    }
    return (*pages_[page])[index % kPageSize];
  }

  /// Null where no page has been touched.
  const T* find(std::size_t index) const {
    const std::size_t page = index / kPageSize;
    return page < pages_.size() && pages_[page] ? &(*pages_[page])[index % kPageSize] : nullptr;
  }

 private:
  static constexpr std::size_t kPageSize = std::clamp<std::size_t>(std::bit_floor(16384 / sizeof(T)), 16, 256);

  void addPage(std::size_t page) {
    if (page >= pages_.size()) pages_.resize(page + 1);
    pages_[page] = std::make_unique<std::array<T, kPageSize>>();
  }

  std::vector<std::unique_ptr<std::array<T, kPageSize>>> pages_;
};

}  // namespace pushlab
