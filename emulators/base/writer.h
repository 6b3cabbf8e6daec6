#pragma once

#include <cstring>
#include <memory>

#include "emulators/base/bytes.h"

namespace pushlab {

/// Big-endian writing into a buffer that holds a full-sized packet without allocating. Encoders return one by
/// value, and it converts to the ByteView that the next layer down takes as its payload. It is meant for the
/// stack: keep octets with copyOf().
class Writer {
 public:
  // A defaulted constructor would let `Writer{}` zero the buffer.
  Writer() {}
  Writer(Writer&& other) noexcept;
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;
  Writer& operator=(Writer&&) = delete;
  ~Writer() = default;

  // These keep the low bits of whatever they are given, so that packing fields needs no casts.
  [[gnu::always_inline]] void u8(std::uint64_t value) { store<1>(extend(1), value); }
  [[gnu::always_inline]] void u16(std::uint64_t value) { store<2>(extend(2), value); }
  [[gnu::always_inline]] void u24(std::uint64_t value) { store<3>(extend(3), value); }
  [[gnu::always_inline]] void u32(std::uint64_t value) { store<4>(extend(4), value); }
  [[gnu::always_inline]] void u64(std::uint64_t value) { store<8>(extend(8), value); }
  [[gnu::always_inline]] void octets(ByteView values) {
    if (!values.empty()) std::memcpy(extend(values.size()), values.data(), values.size());
  }
  [[gnu::always_inline]] void text(std::string_view characters) { octets(octetsOf(characters)); }
  void zeros(std::size_t count) { std::memset(extend(count), 0, count); }

  // For lengths and checksums, which are known only after what follows them is written.
  void setU8(std::size_t at, std::uint64_t value) { store<1>(data_ + at, value); }
  void setU16(std::size_t at, std::uint64_t value) { store<2>(data_ + at, value); }
  void setU32(std::size_t at, std::uint64_t value) { store<4>(data_ + at, value); }

  /// Appends room for `count` octets, which the caller fills.
  [[gnu::always_inline]] std::uint8_t* extend(std::size_t count) {
    if (count > capacity_ - size_) [[unlikely]] {
      grow(count);
    }
    size_ += count;
    return data_ + size_ - count;
  }

  std::uint8_t* data() { return data_; }
  std::size_t size() const { return size_; }
  ByteView view() const { return {data_, size_}; }
  operator ByteView() const { return view(); }

 private:
  static constexpr std::size_t kInlineCapacity = 1664;

  template <std::size_t Width>
  [[gnu::always_inline]] static void store(std::uint8_t* at, std::uint64_t value) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < Width; ++i) at[i] = static_cast<std::uint8_t>(value >> (8 * (Width - 1 - i)));
  }
  void grow(std::size_t extra);

  std::unique_ptr<std::uint8_t[]> spilled_;
  std::uint8_t* data_ = inline_;
  std::size_t size_ = 0;
  std::size_t capacity_ = kInlineCapacity;
  /// Last, so that a short message shares its cache lines with the fields above.
  std::uint8_t inline_[kInlineCapacity];
};

}  // namespace pushlab
