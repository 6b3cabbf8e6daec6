#include "emulators/codecs/internet/header_lines.h"

#include <algorithm>

#include "emulators/base/layout.h"
#include "emulators/base/text.h"

namespace pushlab {

void writeWord(Writer& out, std::string_view word, std::string_view reserved) {
  constexpr std::string_view kHex = "0123456789ABCDEF";
  const auto isLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '-'; };
  if (std::ranges::all_of(word, isLetter)) return out.text(word);
  for (const std::uint8_t octet : octetsOf(word)) {
    if (octet > ' ' && octet <= '~' && reserved.find(static_cast<char>(octet)) == std::string_view::npos) {
      out.u8(octet);
      continue;
    }
    out.text("%");
    out.text(kHex.substr(octet >> 4U, 1));
    out.text(kHex.substr(octet & 0xfU, 1));
  }
}

void writeHeaderLine(Writer& out, std::string_view name, std::string_view value) {
  writeWord(out, name, "\"(),/:;<=>?@[\\]{}");
  out.text(": ");
  std::ranges::replace_copy_if(
      octetsOf(value), out.extend(value.size()), [](std::uint8_t octet) { return octet < ' ' || octet == 0x7f; },
      std::uint8_t{' '});
  out.text("\r\n");
}

bool isFraming(const http::Header& header) {
  return equalIgnoringCase(header.name, "Content-Length") || equalIgnoringCase(header.name, "Transfer-Encoding");
}

void noteContentLength(ByteView message, Layout& layout) {
  constexpr std::string_view kHeader = "\r\ncontent-length:";
  constexpr std::string_view kEndOfHead = "\r\n\r\n";
  const std::string_view text = textOf(message);
  const std::size_t headEnd = text.find(kEndOfHead);
  if (headEnd == std::string_view::npos) return;
  const std::size_t header = lowerCase(text.substr(0, headEnd)).find(kHeader);
  if (header == std::string::npos) return;
  const std::size_t first = text.find_first_not_of(' ', header + kHeader.size());
  const ByteView digits = message.subspan(first, text.find_first_not_of("0123456789", first) - first);
  layout.noteLength(digits, LengthForm::Decimal, message.subspan(headEnd + kEndOfHead.size()), 0, "the body");
}

}  // namespace pushlab
