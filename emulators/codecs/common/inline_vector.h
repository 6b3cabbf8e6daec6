#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>

namespace pushlab {

/// A short list that never allocates. It is a contiguous range, so a list of octets converts to a ByteView.
template <typename T, std::size_t Capacity>
class InlineVector {
 public:
  using value_type = T;
  using const_iterator = const T*;
  static constexpr std::size_t kCapacity = Capacity;

  constexpr InlineVector() = default;
  template <typename... Items>
  requires(sizeof...(Items) >= 1 && sizeof...(Items) <= Capacity &&
           (std::is_convertible_v<Items, T> && ...)) constexpr InlineVector(Items... items)
      : items_{static_cast<T>(items)...}, size_(sizeof...(Items)) {}

  /// False, with nothing added, if there is no room.
  constexpr bool add(const T& item) {
    if (size_ == Capacity) return false;
    items_[size_++] = item;
    return true;
  }
  /// False, with nothing changed, if there is no room.
  template <typename Range>
  constexpr bool assign(const Range& items) {
    if (items.size() > Capacity) return false;
    std::copy(items.begin(), items.end(), items_.begin());
    size_ = items.size();
    return true;
  }

  constexpr const T* data() const { return items_.data(); }
  constexpr const T* begin() const { return data(); }
  constexpr const T* end() const { return data() + size_; }
  constexpr const T& operator[](std::size_t index) const { return items_[index]; }
  constexpr std::size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }

  constexpr bool operator==(const InlineVector& other) const {
    return std::equal(begin(), end(), other.begin(), other.end());
  }

 private:
  std::array<T, Capacity> items_{};
  std::size_t size_ = 0;
};

}  // namespace pushlab
