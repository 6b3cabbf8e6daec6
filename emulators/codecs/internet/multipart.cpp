#include "emulators/codecs/internet/multipart.h"

#include <fmt/core.h>

#include <algorithm>

#include "emulators/base/text.h"
#include "emulators/codecs/common/base64.h"
#include "emulators/codecs/internet/header_lines.h"

namespace pushlab::multipart {
namespace {

constexpr std::size_t kLongestBoundary = 70;
constexpr std::size_t kNowhere = std::string_view::npos;

// Lines may end in a bare line feed, as they do from clients that read their parts from files.
std::string_view takeLine(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

// Later tries depend on the content, so that no content can be made to defeat many of them.
std::string chooseBoundary(const std::vector<std::string>& parts) {
  std::string boundary = "pushlab-boundary";
  std::uint64_t seed = 0;
  while (std::ranges::any_of(parts, [&](const std::string& part) { return part.find(boundary) != kNowhere; })) {
    for (const std::string& part : parts) seed = fingerprint(octetsOf(part), seed + 1);
    boundary = fmt::format("pushlab-{:016x}", seed);
  }
  return boundary;
}

}  // namespace

Decoded<Part> readPart(std::string_view text) {
  Part part;
  for (std::string_view line = takeLine(text); !line.empty(); line = takeLine(text)) {
    const std::size_t colon = line.find(':');
    if ((line.front() == ' ' || line.front() == '\t') && !part.headers.empty()) {
      part.headers.back().value.append(" ").append(trimmed(line));
    } else if (colon != kNowhere) {
      part.headers.push_back(
          {std::string(trimmed(line.substr(0, colon))), std::string(trimmed(line.substr(colon + 1)))});
    } else {
      return undecodable(DecodeError::Kind::Invalid, "a header line of a part has no colon");
    }
  }
  part.contentType = http::find(part.headers, "Content-Type");
  std::erase_if(part.headers,
                [](const http::Header& header) { return equalIgnoringCase(header.name, "Content-Type"); });
  part.body = text;
  return part;
}

std::string writePart(const Part& part) {
  Writer out;
  if (!part.contentType.empty()) writeHeaderLine(out, "Content-Type", part.contentType);
  for (const http::Header& header : part.headers) writeHeaderLine(out, header.name, header.value);
  out.text("\r\n");
  return std::string(textOf(out)).append(part.body);
}

std::optional<std::string> decodedBody(const Part& part) {
  const std::string encoding = lowerCase(http::find(part.headers, "Content-Transfer-Encoding"));
  if (encoding == "base64") return base64::decode(part.body);
  if (encoding.empty() || encoding == "7bit" || encoding == "8bit" || encoding == "binary") return part.body;
  return std::nullopt;
}

Entity join(const std::vector<Part>& parts) {
  std::vector<std::string> written;
  written.reserve(parts.size());
  for (const Part& part : parts) written.push_back(writePart(part));
  const std::string boundary = chooseBoundary(written);
  Writer rootType;
  if (!parts.empty()) writeWord(rootType, http::mediaType(parts.front().contentType), "\"\\");

  Entity entity{.contentType = fmt::format("multipart/related; boundary={}; type=\"{}\"", boundary, textOf(rootType))};
  for (const std::string& part : written) entity.body += fmt::format("--{}\r\n{}\r\n", boundary, part);
  entity.body += fmt::format("--{}--\r\n", boundary);
  return entity;
}

Decoded<std::vector<Part>> split(std::string_view contentType, std::string_view body) {
  if (!http::mediaType(contentType).starts_with("multipart/"))
    return undecodable(DecodeError::Kind::UnknownMessage, "the content type is not multipart");
  const std::string boundary = http::parameter(contentType, "boundary");
  if (boundary.empty()) return undecodable(DecodeError::Kind::MissingElement, "the content type names no boundary");
  if (boundary.size() > kLongestBoundary)
    return undecodable(DecodeError::Kind::Invalid, "the boundary is longer than 70 characters");

  const std::string delimiter = "--" + boundary;
  std::vector<Part> parts;
  std::size_t partStart = kNowhere;
  for (std::string_view rest = body; !rest.empty();) {
    const std::size_t lineStart = body.size() - rest.size();
    const std::string_view line = takeLine(rest);
    if (!line.starts_with(delimiter)) continue;
    const std::string_view ending = trimmed(line.substr(delimiter.size()));
    if (!ending.empty() && ending != "--") continue;
    if (partStart != kNowhere) {
      // The line break before a delimiter belongs to it.
      std::string_view text = body.substr(partStart, lineStart - partStart);
      text.remove_suffix(text.ends_with("\r\n") ? 2 : text.ends_with('\n') ? 1 : 0);
      auto part = readPart(text);
      if (!part) return std::unexpected(part.error());
      parts.push_back(std::move(*part));
    }
    if (ending == "--") return parts;
    partStart = body.size() - rest.size();
  }
  return undecodable(DecodeError::Kind::Truncated, "the multipart body has no closing boundary");
}

}  // namespace pushlab::multipart
