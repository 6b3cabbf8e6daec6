#include "emulators/codecs/http.h"

#include <http_parser.h>

#include "emulators/base/text.h"
#include "emulators/codecs/common/header_lines.h"

namespace pushlab::http {
namespace {

void writeHeadersAndBody(Writer& out, const Headers& headers, std::string_view body, bool statesLength) {
  for (const Header& header : headers) {
    if (!isFraming(header)) writeHeaderLine(out, header.name, header.value);
  }
  if (statesLength) writeHeaderLine(out, "Content-Length", std::to_string(body.size()));
  out.text("\r\n");
  if (statesLength) out.text(body);
}

/// Removes a token or a quoted string, and all else up to the next parameter.
std::string takeParameterValue(std::string_view& rest) {
  std::string value;
  rest = trimmed(rest);
  if (rest.starts_with('"')) {
    std::size_t at = 1;
    for (; at < rest.size() && rest[at] != '"'; ++at) {
      if (rest[at] == '\\' && at + 1 < rest.size()) ++at;
      value += rest[at];
    }
    rest.remove_prefix(at);
  } else {
    value = trimmed(rest.substr(0, rest.find(';')));
  }
  rest.remove_prefix(std::min(rest.find(';'), rest.size()));
  return value;
}

}  // namespace

std::string_view find(const Headers& headers, std::string_view name) {
  for (const Header& header : headers) {
    if (equalIgnoringCase(header.name, name)) return header.value;
  }
  return {};
}

std::string mediaType(std::string_view contentType) {
  return lowerCase(trimmed(contentType.substr(0, contentType.find(';'))));
}

std::string parameter(std::string_view value, std::string_view name) {
  value.remove_prefix(std::min(value.find(';'), value.size()));
  while (!value.empty()) {
    value.remove_prefix(1);
    const std::string_view key = value.substr(0, value.find_first_of("=;"));
    value.remove_prefix(key.size());
    if (!value.starts_with('=')) continue;
    value.remove_prefix(1);
    std::string found = takeParameterValue(value);
    if (equalIgnoringCase(trimmed(key), name)) return found;
  }
  return {};
}

const char* reasonPhrase(unsigned status) {
  constexpr unsigned kHighestKnown = HTTP_STATUS_NETWORK_AUTHENTICATION_REQUIRED;
  const char* phrase = status <= kHighestKnown ? http_status_str(static_cast<http_status>(status)) : "<";
  return *phrase == '<' ? "Unknown" : phrase;
}

Writer encode(const Request& request) {
  Writer out;
  writeWord(out, request.method);
  out.text(" ");
  writeWord(out, request.target);
  out.text(" HTTP/1.1\r\n");
  writeHeadersAndBody(out, request.headers, request.body,
                      !request.body.empty() || request.method == "POST" || request.method == "PUT");
  return out;
}

Writer encode(const Response& response) {
  Writer out;
  out.text("HTTP/1.1 ");
  out.text(std::to_string(response.status));
  out.text(" ");
  out.text(reasonPhrase(response.status));
  out.text("\r\n");
  const bool mayHaveBody = response.status >= HTTP_STATUS_OK && response.status != HTTP_STATUS_NO_CONTENT &&
                           response.status != HTTP_STATUS_NOT_MODIFIED;
  writeHeadersAndBody(out, response.headers, response.body, mayHaveBody);
  return out;
}

std::string hostOf(IpAddress address) { return address.isV4() ? address.toString() : '[' + address.toString() + ']'; }

std::string percentEncoded(std::string_view text) {
  Writer out;
  writeWord(out, text, "%/?#");
  return std::string(textOf(out));
}

std::string percentDecoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const Bytes octet = text[at] == '%' ? fromHex(text.substr(at + 1, 2)) : Bytes{};
    decoded += octet.empty() ? text[at] : static_cast<char>(octet[0]);
    at += 2 * octet.size();
  }
  return decoded;
}

Decoded<Url> parseUrl(std::string_view text) {
  http_parser_url parts{};
  // The parser keeps offsets in 16 bits.
  if (text.size() > 0xffff || !equalIgnoringCase(text.substr(0, 7), "http://") ||
      http_parser_parse_url(text.data(), text.size(), 0, &parts) != 0) {
    return undecodable(DecodeError::Kind::Invalid, "the URL is not an absolute http URL");
  }
  const auto part = [&](http_parser_url_fields field) {
    return text.substr(parts.field_data[field].off, parts.field_data[field].len);
  };
  Url url{.host = std::string(part(UF_HOST))};
  if (!part(UF_PORT).empty()) url.port = parts.port;
  if (!part(UF_PATH).empty()) url.target = part(UF_PATH);
  if (!part(UF_QUERY).empty()) url.target.append("?").append(part(UF_QUERY));
  return url;
}

}  // namespace pushlab::http
