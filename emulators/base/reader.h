#pragma once

#include <optional>
#include <type_traits>
#include <utility>

#include "emulators/base/bytes.h"
#include "emulators/base/layout.h"
#include "emulators/base/result.h"

namespace pushlab {

/// Bounds-checked, big-endian reading. The first failure sticks and later reads give zeros, so a decoder
/// reads straight through and asks once, with finish(). Inlining is forced so that a Reader can live in registers.
///
/// Read a length with length() and what it counts with takeCounted(), and an edit of the message can repair it.
class Reader {
 public:
  explicit Reader(ByteView octets, Layout* layout = nullptr) : rest_(octets), layout_(layout) {}
  /// A reader for part of these octets, which adds to the same layout.
  [[gnu::always_inline]] Reader within(ByteView part) const { return Reader(part, layout_); }
  Layout* layout() const { return layout_; }

  [[gnu::always_inline]] std::uint8_t u8() { return number<std::uint8_t, 1>(); }
  [[gnu::always_inline]] std::uint16_t u16() { return number<std::uint16_t, 2>(); }
  [[gnu::always_inline]] std::uint32_t u24() { return number<std::uint32_t, 3>(); }
  [[gnu::always_inline]] std::uint32_t u32() { return number<std::uint32_t, 4>(); }
  [[gnu::always_inline]] std::uint64_t u64() { return number<std::uint64_t, 8>(); }
  std::uint8_t peek() const { return rest_.empty() ? 0 : rest_.front(); }

  [[gnu::always_inline]] ByteView take(std::size_t count) {
    if (count > rest_.size()) {
      fail(DecodeError::Kind::Truncated, "the message is cut short");
      return {};
    }
    const ByteView taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }
  ByteView takeRest() { return take(rest_.size()); }
  [[gnu::always_inline]] void skip(std::size_t count) { take(count); }

  template <std::size_t Width>
  [[gnu::always_inline]] LengthField length() {
    const ByteView octets = take(Width);
    return {octets, numberIn<Width>(octets)};
  }
  /// `header` is the number of octets that the length counts and that have been read. With a layout, a value that is
  /// cut short, as in a first fragment, is taken as far as it goes.
  [[gnu::always_inline]] ByteView takeCounted(const LengthField& length, const char* owner, std::size_t header = 0) {
    if (layout_ == nullptr) [[likely]] {
      return take(length.value - header);
    }
    const ByteView value = take(std::min(length.value - header, rest_.size()));
    layout_->noteLength(length.octets, length.form, value, header, owner);
    return value;
  }
  /// For a length whose value is not simply the next to be taken.
  [[gnu::always_inline]] void noteLength(const LengthField& length, ByteView covered, const char* owner) const {
    if (layout_ != nullptr) layout_->noteLength(length.octets, length.form, covered, 0, owner);
  }
  /// The `count` octets that round off `value` and its header.
  [[gnu::always_inline]] void skipPadding(std::size_t count, ByteView value, std::size_t header) {
    const ByteView padding = take(count);
    if (layout_ != nullptr) layout_->notePadding(padding, value, header);
  }

  ByteView rest() const { return rest_; }
  std::size_t remaining() const { return rest_.size(); }
  bool atEnd() const { return rest_.empty(); }
  bool ok() const { return error_.what == nullptr; }

  [[gnu::always_inline]] void fail(DecodeError::Kind kind, const char* what) {
    if (ok()) error_ = DecodeError{kind, what};
    rest_ = {};
  }
  /// With a layout, a wrong value is let through. So where reading on would be unsafe, use fail().
  [[gnu::always_inline]] void require(bool condition, const char* what) {
    if (!condition && layout_ == nullptr) fail(DecodeError::Kind::Invalid, what);
  }
  /// Takes on the failure, if any, of a reader that was given part of these octets.
  void adopt(const Reader& inner) {
    if (!inner.ok()) fail(inner.error_.kind, inner.error_.what);
  }

  template <typename T>
  [[gnu::always_inline]] Decoded<std::remove_cvref_t<T>> finish(T&& value) const {
    if (!ok()) return std::unexpected(error_);
    return std::forward<T>(value);
  }

 private:
  template <std::size_t Width>
  [[gnu::always_inline]] static std::uint64_t numberIn(ByteView octets) {
    if (octets.size() != Width) return 0;
    std::uint64_t value = 0;
#pragma GCC unroll 8
    for (std::size_t i = 0; i < Width; ++i) value = value << 8U | octets[i];
    return value;
  }
  template <typename T, std::size_t Width>
  [[gnu::always_inline]] T number() {
    return static_cast<T>(numberIn<Width>(take(Width)));
  }

  ByteView rest_;
  Layout* layout_;
  DecodeError error_{DecodeError::Kind::Invalid, nullptr};
};

}  // namespace pushlab
