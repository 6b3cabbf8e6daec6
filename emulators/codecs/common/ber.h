#pragma once

#include <cstdint>
#include <optional>

#include "emulators/codecs/common/tlv.h"

/// The Basic Encoding Rules (ITU-T X.690). A tag is its identifier octet; one of several octets is read but matches
/// none.
namespace pushlab::ber {

inline constexpr unsigned kBoolean = 0x01;
inline constexpr unsigned kInteger = 0x02;
inline constexpr unsigned kOctetString = 0x04;
inline constexpr unsigned kNull = 0x05;
inline constexpr unsigned kObjectId = 0x06;
inline constexpr unsigned kEnumerated = 0x0a;
inline constexpr unsigned kExternal = 0x28;
inline constexpr unsigned kSequence = 0x30;

// Context-specific tags.
constexpr unsigned primitive(unsigned number) { return 0x80U | number; }
constexpr unsigned constructed(unsigned number) { return 0xa0U | number; }

/// Accepts the short, long and indefinite forms of length.
tlv::Element read(Reader& in);
/// Those of these elements and of all within them. BER shows its own structure, so no decoder has to tell of it.
void noteLengths(ByteView elements, Layout& layout);
/// The contents of the next element, which must have this tag.
ByteView expect(Reader& in, unsigned tag, const char* complaint);
tlv::Elements children(Reader& message, ByteView contents);
/// The contents of an INTEGER or ENUMERATED from 0 to 255.
std::uint8_t smallInteger(Reader& message, ByteView contents);

/// Sets the length octet at `lengthAt` to cover all that follows it, making room for the long form if need be.
void closeLength(Writer& out, std::size_t lengthAt);

template <typename WriteContents>
void nest(Writer& out, unsigned tag, WriteContents writeContents) {
  out.u16(tag << 8U);
  const std::size_t lengthAt = out.size() - 1;
  writeContents();
  closeLength(out, lengthAt);
}

void write(Writer& out, unsigned tag, ByteView contents = {});
void writeInteger(Writer& out, unsigned tag, std::uint8_t value);

}  // namespace pushlab::ber
