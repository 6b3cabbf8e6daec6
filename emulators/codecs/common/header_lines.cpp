#include "emulators/codecs/common/header_lines.h"

#include "emulators/base/text.h"

namespace pushlab {

void writeWord(Writer& out, std::string_view word, std::string_view reserved) {
  constexpr std::string_view kHex = "0123456789ABCDEF";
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
  for (const std::uint8_t octet : octetsOf(value)) out.u8(octet < ' ' || octet == 0x7f ? std::uint8_t{' '} : octet);
  out.text("\r\n");
}

bool isFraming(const http::Header& header) {
  return equalIgnoringCase(header.name, "Content-Length") || equalIgnoringCase(header.name, "Transfer-Encoding");
}

}  // namespace pushlab
