#pragma once

#include <algorithm>
#include <bit>

#include "emulators/base/reader.h"
#include "emulators/base/writer.h"

/// The aligned variant of the packed encoding rules (X.691), for values that are shorter than 16,384 octets.
namespace pushlab::per {

inline constexpr std::size_t kTwoOctetLength = 0x8000;

class Encoder {
 public:
  /// A bit-field, which begins wherever the last one ended.
  void bits(std::uint64_t value, unsigned count) {
    while (count-- > 0) {
      if (free_ == 0) {
        out_.u8(0);
        free_ = 8;
      }
      out_.data()[out_.size() - 1] |= static_cast<std::uint8_t>((value >> count & 1U) << --free_);
    }
  }
  /// The start of an extensible SEQUENCE or CHOICE, with none of its `optionals` and no extension.
  void plainSequence(unsigned optionals = 1) { bits(0, 1 + optionals); }
  /// Pads to an octet boundary, for whatever is written to the result.
  Writer& aligned() {
    free_ = 0;
    return out_;
  }
  /// An INTEGER whose range is above 65,536: its count of octets in `countBits`, then those octets (11.5.7.4).
  void wideInteger(std::uint64_t value, unsigned countBits) {
    const unsigned count = std::max(1U, static_cast<unsigned>(std::bit_width(value) + 7) / 8);
    bits(count - 1, countBits);
    aligned();
    bits(value, 8 * count);
  }
  /// An unconstrained OCTET STRING, or an open type.
  void counted(ByteView octets) {
    octets.size() < 0x80 ? aligned().u8(octets.size()) : aligned().u16(kTwoOctetLength | octets.size());
    out_.octets(octets);
  }
  template <typename Encode>
  void openType(Encode encode) {
    Encoder inner;
    encode(inner);
    counted(inner.aligned());
  }

 private:
  Writer out_;
  unsigned free_ = 0;
};

/// The mirror of Encoder. Whatever is wrong fails the reader.
class Decoder {
 public:
  explicit Decoder(ByteView octets, Layout* layout = nullptr) : in_(octets, layout) {}

  std::uint32_t bits(unsigned count) {
    std::uint32_t value = 0;
    while (count-- > 0) {
      if (left_ == 0) {
        octet_ = in_.u8();
        left_ = 8;
      }
      value = value << 1U | (octet_ >> --left_ & 1U);
    }
    return value;
  }
  void plainSequence(unsigned optionals = 1) {
    in_.require(bits(1 + optionals) == 0, "an element has an extension or an option that the lab does not know");
  }
  Reader& aligned() {
    left_ = 0;
    return in_;
  }
  std::uint32_t wideInteger(unsigned countBits) {
    const unsigned count = bits(countBits) + 1;
    aligned();
    return bits(8 * count);
  }
  ByteView counted() {
    const bool isShort = aligned().peek() < 0x80;
    const LengthField length = isShort ? in_.length<1>() : in_.length<2>();
    return in_.takeCounted({length.octets, length.value - (isShort ? 0 : kTwoOctetLength), LengthForm::Per},
                           "a PER element");
  }
  template <typename Decode>
  void openType(Decode decode) {
    Decoder inner(counted(), in_.layout());
    decode(inner);
    in_.adopt(inner.in_);
  }
  void require(bool condition, const char* what) { in_.require(condition, what); }

 private:
  Reader in_;
  unsigned octet_ = 0;
  unsigned left_ = 0;
};

}  // namespace pushlab::per
