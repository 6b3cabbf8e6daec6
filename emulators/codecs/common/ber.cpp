#include "emulators/codecs/common/ber.h"

#include <cstring>

namespace pushlab::ber {
namespace {

constexpr std::uint8_t kIndefinite = 0x80;

[[gnu::always_inline]] inline unsigned readTag(Reader& in) {
  const unsigned tag = in.u8();
  if ((tag & 0x1fU) == 0x1f) {
    while (in.u8() >= 0x80) {
    }
  }
  return tag;
}

[[gnu::always_inline]] inline std::optional<std::size_t> readLength(Reader& in) {
  const std::uint8_t first = in.u8();
  if (first < kIndefinite) return first;
  if (first == kIndefinite) return std::nullopt;
  in.require(first <= 0x84, "a BER length has more than four octets");
  std::size_t length = 0;
  for (const std::uint8_t octet : in.take(first & 0x7fU)) length = length << 8U | octet;
  return length;
}

// Counts open elements in place of recursing, so that no nesting can exhaust the stack.
ByteView readToEndOfContents(Reader& in) {
  Reader ahead = in;
  for (std::size_t open = 1; open != 0 && ahead.ok();) {
    const unsigned tag = readTag(ahead);
    const auto length = readLength(ahead);
    if (!length) {
      ++open;
    } else if (tag == 0 && *length == 0) {
      --open;
    } else {
      ahead.skip(*length);
    }
  }
  in.adopt(ahead);
  if (!in.ok()) return {};
  const ByteView contents = in.take(in.remaining() - ahead.remaining() - 2);
  in.skip(2);
  return contents;
}

}  // namespace

tlv::Element read(Reader& in) {
  const unsigned tag = readTag(in);
  const auto length = readLength(in);
  return {tag, length ? in.take(*length) : readToEndOfContents(in)};
}

void noteLengths(ByteView elements, Layout& layout) {
  constexpr unsigned kConstructed = 0x20;
  std::vector<ByteView> pending{elements};
  while (!pending.empty()) {
    Reader in(pending.back(), &layout);
    pending.pop_back();
    while (!in.atEnd()) {
      const unsigned tag = readTag(in);
      const ByteView start = in.rest();
      const auto length = readLength(in);
      if (!length || !in.ok()) break;
      const LengthField field{start.first(start.size() - in.remaining()), *length, LengthForm::Ber};
      const ByteView contents = in.takeCounted(field, "a BER element");
      if ((tag & kConstructed) != 0) pending.push_back(contents);
    }
  }
}

ByteView expect(Reader& in, unsigned tag, const char* complaint) {
  if (in.peek() != tag) in.fail(DecodeError::Kind::MissingElement, complaint);
  return read(in).value;
}

tlv::Elements children(Reader& message, ByteView contents) { return {message, contents, read}; }

std::uint8_t smallInteger(Reader& message, ByteView contents) {
  const bool fits = (contents.size() == 1 && contents[0] < 0x80) || (contents.size() == 2 && contents[0] == 0);
  message.require(fits, "a BER integer is not between 0 and 255");
  return fits ? contents.back() : 0;
}

void closeLength(Writer& out, std::size_t lengthAt) {
  const std::size_t length = out.size() - lengthAt - 1;
  if (length < kIndefinite) return out.setU8(lengthAt, length);
  const std::size_t width = length > 0xffff ? 4 : length > 0xff ? 2 : 1;
  out.extend(width);
  std::uint8_t* contents = out.data() + lengthAt + 1;
  std::memmove(contents + width, contents, length);
  out.setU8(lengthAt, kIndefinite | width);
  for (std::size_t i = 0; i < width; ++i) out.setU8(lengthAt + width - i, length >> (8 * i));
}

void write(Writer& out, unsigned tag, ByteView contents) {
  nest(out, tag, [&] { out.octets(contents); });
}

void writeInteger(Writer& out, unsigned tag, std::uint8_t value) {
  nest(out, tag, [&] { value < 0x80 ? out.u8(value) : out.u16(value); });
}

}  // namespace pushlab::ber
