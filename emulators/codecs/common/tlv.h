#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "emulators/base/reader.h"
#include "emulators/base/writer.h"

/// Type-length-value elements, in each protocol's dialect.
namespace pushlab::tlv {

/// How the size of an element's value is known.
struct Shape {
  enum Kind : std::uint8_t {
    Fixed,
    Length8,
    Length16,
    /// One octet with its top bit set, or two without (TS 48.016 10.1.2).
    Extensible,
    /// The element cannot be skipped.
    Unknown,
  };
  Kind kind = Length8;
  std::uint8_t fixedSize = 0;
};

template <Shape::Kind Kind>
constexpr Shape always(unsigned /*tag*/) {
  return {Kind};
}

struct Format {
  Shape (*shapeOf)(unsigned tag) = always<Shape::Length8>;
  bool wideTag = false;
  bool lengthCoversHeader = false;
  bool paddedToFour = false;
  /// What an error message calls one of them.
  const char* element = "an element";
};

inline constexpr Format kPlain;
/// SCTP chunks and parameters, and M3UA parameters.
inline constexpr Format kSigtran{
    .shapeOf = always<Shape::Length16>, .wideTag = true, .lengthCoversHeader = true, .paddedToFour = true};

struct Element {
  unsigned tag = 0;
  ByteView value;
};

constexpr std::size_t paddingFor(std::size_t size) { return (4 - size % 4) % 4; }

[[gnu::always_inline]] inline LengthField readExtensibleLength(Reader& in) {
  if (in.peek() < 0x80) {
    const LengthField length = in.length<2>();
    return {length.octets, length.value, LengthForm::Extensible};
  }
  const LengthField length = in.length<1>();
  return {length.octets, length.value & 0x7fU, LengthForm::Extensible};
}

template <const Format& Dialect>
[[gnu::always_inline]] inline Element read(Reader& in) {
  const unsigned tag = Dialect.wideTag ? in.u16() : in.u8();
  const Shape shape = Dialect.shapeOf(tag);
  LengthField length;
  switch (shape.kind) {
    case Shape::Fixed: return {tag, in.take(shape.fixedSize)};
    case Shape::Length8: length = in.length<1>(); break;
    case Shape::Length16: length = in.length<2>(); break;
    case Shape::Extensible: length = readExtensibleLength(in); break;
    case Shape::Unknown: in.fail(DecodeError::Kind::Invalid, "an element of unknown type has no length"); break;
  }
  const std::size_t header = Dialect.lengthCoversHeader ? (Dialect.wideTag ? 2 : 1) + length.octets.size() : 0;
  in.require(length.value >= header, "an element is shorter than its own header");
  const ByteView value = in.takeCounted(length, Dialect.element, header);
  if constexpr (Dialect.paddedToFour) in.skipPadding(std::min(paddingFor(value.size()), in.remaining()), value, header);
  return {tag, value};
}

/// Makes the value of one element from whatever `writeValue` appends. Not for extensible lengths past 127.
template <const Format& Dialect, typename WriteValue>
void nest(Writer& out, unsigned tag, WriteValue writeValue) {
  const std::size_t start = out.size();
  Dialect.wideTag ? out.u16(tag) : out.u8(tag);
  const Shape::Kind kind = Dialect.shapeOf(tag).kind;
  const std::size_t lengthAt = out.size();
  if (kind != Shape::Fixed) out.extend(kind == Shape::Length16 ? 2 : 1);
  const std::size_t valueAt = out.size();
  writeValue();
  const std::size_t length = out.size() - (Dialect.lengthCoversHeader ? start : valueAt);
  if (kind == Shape::Length16) out.setU16(lengthAt, length);
  if (kind == Shape::Length8) out.setU8(lengthAt, length);
  if (kind == Shape::Extensible) out.setU8(lengthAt, 0x80U | length);
  if constexpr (Dialect.paddedToFour) out.zeros(paddingFor(length));
}

template <const Format& Dialect>
void write(Writer& out, unsigned tag, ByteView value) {
  if (Dialect.shapeOf(tag).kind == Shape::Extensible && value.size() > 0x7f) {
    out.u8(tag);
    out.u16(value.size());
    return out.octets(value);
  }
  nest<Dialect>(out, tag, [&] { out.octets(value); });
}

/// An integer or enumeration, as wide as its type.
template <const Format& Dialect, typename Number>
void writeNumber(Writer& out, unsigned tag, Number value) {
  static_assert(sizeof value <= 4);
  const auto number = static_cast<std::uint32_t>(value);
  nest<Dialect>(out, tag, [&] {
    sizeof value == 1 ? out.u8(number) : sizeof value == 2 ? out.u16(number) : out.u32(number);
  });
}

template <const Format& Dialect, typename Number>
void writeNumber(Writer& out, unsigned tag, std::optional<Number> value) {
  if (value) writeNumber<Dialect>(out, tag, *value);
}

// A length octet and a value, with no type.

[[gnu::always_inline]] inline ByteView readLv(Reader& in, const char* owner = "an element") {
  return in.takeCounted(in.length<1>(), owner);
}

template <typename WriteValue>
void nestLv(Writer& out, WriteValue writeValue) {
  const std::size_t lengthAt = out.size();
  out.u8(0);
  writeValue();
  out.setU8(lengthAt, out.size() - lengthAt - 1);
}

inline void writeLv(Writer& out, ByteView value) {
  out.u8(value.size());
  out.octets(value);
}

/// An index of a run of elements, so that they can come in any order and among unknown ones.
/// Whatever is wrong with them fails the message's reader.
class Elements {
 public:
  template <typename ReadElement>
  Elements(Reader& message, ByteView octets, ReadElement readElement) : message_(message) {
    // The loop is compiled twice, so that the usual one never tests for a layout.
    message.layout() == nullptr ? index(Reader(octets), readElement) : indexWithLayout(octets, readElement);
  }

  /// The value of the first element with this tag, after `skipped` others.
  std::optional<ByteView> find(unsigned tag, std::size_t skipped = 0) const {
    for (std::size_t i = 0; i < count_; ++i) {
      if (entries_[i].tag == tag && skipped-- == 0) return ByteView(entries_[i].data, entries_[i].size);
    }
    return std::nullopt;
  }
  bool has(unsigned tag) const { return find(tag).has_value(); }
  /// No octets if the element is absent.
  ByteView valueOf(unsigned tag, std::size_t skipped = 0) const { return find(tag, skipped).value_or(ByteView{}); }

  ByteView need(unsigned tag, const char* complaint, std::size_t skipped = 0) const {
    const auto value = find(tag, skipped);
    if (!value) message_.fail(DecodeError::Kind::MissingElement, complaint);
    return value.value_or(ByteView{});
  }

  template <typename Number>
  std::optional<Number> findNumber(unsigned tag) const {
    const auto value = find(tag);
    if (!value) return std::nullopt;
    return toNumber<Number>(*value);
  }
  template <typename Number>
  Number needNumber(unsigned tag, const char* complaint) const {
    return toNumber<Number>(need(tag, complaint));
  }

  Reader& message() const { return message_; }

 private:
  static constexpr std::size_t kCapacity = 128;

  // Trivial, so that the index is not cleared for every message.
  struct Entry {
    const std::uint8_t* data;
    std::uint32_t size;
    unsigned tag;
  };

  template <typename ReadElement>
  [[gnu::always_inline]] void index(Reader in, ReadElement readElement) {
    while (!in.atEnd()) {
      const Element element = readElement(in);
      if (count_ == kCapacity) in.fail(DecodeError::Kind::Invalid, "the message has more than 128 elements");
      if (in.ok())
        entries_[count_++] = {element.value.data(), static_cast<std::uint32_t>(element.value.size()), element.tag};
    }
    message_.adopt(in);
  }
  template <typename ReadElement>
  [[gnu::cold, gnu::noinline]] void indexWithLayout(ByteView octets, ReadElement readElement) {
    index(message_.within(octets), readElement);
  }

  template <typename Number>
  Number toNumber(ByteView value) const {
    message_.require(value.size() == sizeof(Number), "a numeric element has the wrong length");
    std::uint32_t number = 0;
    for (const std::uint8_t octet : value) number = number << 8U | octet;
    return static_cast<Number>(number);
  }

  Reader& message_;
  std::array<Entry, kCapacity> entries_;
  std::size_t count_ = 0;
};

/// Takes all that is left of a message as elements.
template <const Format& Dialect>
Elements readAll(Reader& in) {
  return {in, in.takeRest(), [](Reader & rest) __attribute__((always_inline)){return read<Dialect>(rest);
}
};  // namespace pushlab::tlv
}

}  // namespace pushlab::tlv
