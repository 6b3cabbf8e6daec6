#pragma once

#include "emulators/codecs/http.h"
#include "emulators/codecs/pap.h"

// PAP over HTTP (WAP-247).
namespace pushlab::pap_transport {

inline constexpr std::string_view kPushTarget = "/pap";
inline constexpr std::string_view kResultTarget = "/results";

inline http::Headers headers() { return {{"Content-Type", std::string(pap::kContentType)}}; }

/// HTTP says 202 whatever becomes of the request: the PAP code tells.
inline http::Response response(const pap::Message& message) { return {202, headers(), pap::toXml(message)}; }

/// The document in `xml`, if it is of that type.
template <typename Document>
std::optional<Document> read(std::string_view xml) {
  auto message = pap::fromXml(xml);
  auto* document = message ? std::get_if<Document>(&*message) : nullptr;
  if (document == nullptr) return std::nullopt;
  return std::move(*document);
}

}  // namespace pushlab::pap_transport
