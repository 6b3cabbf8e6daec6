#pragma once

#include <string_view>

#include "emulators/base/writer.h"
#include "emulators/codecs/internet/http.h"

// The text lines that HTTP, MIME and SIP share. Nothing that they are given can end a line or a field early.

namespace pushlab {

/// A method, URI or header name. Spaces, control characters, non-ASCII octets and `reserved` are percent-encoded.
void writeWord(Writer& out, std::string_view word, std::string_view reserved = {});
/// Control characters in the value become spaces.
void writeHeaderLine(Writer& out, std::string_view name, std::string_view value);

/// Content-Length or Transfer-Encoding.
bool isFraming(const http::Header& header);

/// The libraries that parse HTTP and SIP do not say where a header is. The body need not be whole.
void noteContentLength(ByteView message, Layout& layout);

}  // namespace pushlab
