#pragma once

#include "emulators/codecs/internet/http.h"
#include "emulators/codecs/internet/multipart.h"
#include "emulators/codecs/wap/pap.h"

// PAP over HTTP (WAP-247).
namespace pushlab::pap_transport {

inline constexpr std::string_view kPushTarget = "/pap";
inline constexpr std::string_view kResultTarget = "/results";

// As WAP-259 appendix C names them.
inline constexpr std::string_view kSmsBearer = "SMS";
inline constexpr std::string_view kIpBearer = "GPRS";
inline constexpr std::string_view kNetwork = "GSM";

inline http::Headers headers() { return {{"Content-Type", std::string(pap::kContentType)}}; }

/// HTTP says 202 whatever becomes of the request: the PAP code tells.
inline http::Response response(const pap::Message& message, pap::Version version = {}) {
  return {202, headers(), pap::toXmlIn(version, message)};
}

/// The control document first. A body that is not multipart is that document alone.
inline std::vector<multipart::Part> partsOf(const http::Headers& headers, const std::string& body) {
  auto parts = multipart::split(http::find(headers, "Content-Type"), body);
  if (!parts || parts->empty()) return {{.body = body}};
  return std::move(*parts);
}

/// The document in `xml`, if it is of that type.
template <typename Document>
std::optional<Document> read(std::string_view xml) {
  auto message = pap::fromXml(xml);
  auto* document = message ? std::get_if<Document>(&*message) : nullptr;
  if (document == nullptr) return std::nullopt;
  return std::move(*document);
}

}  // namespace pushlab::pap_transport
