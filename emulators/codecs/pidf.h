#pragma once

#include <string>
#include <string_view>

#include "emulators/base/ip_address.h"
#include "emulators/codecs/codec.h"

/// A presence document with one tuple (RFC 3863).
namespace pushlab::pidf {

inline constexpr std::string_view kContentType = "application/pidf+xml";

struct Presence {
  std::string entity;
  bool open = false;
  /// The host of the contact URI; empty if there is none or it is not an address.
  IpAddress contact;
  /// Left out when empty.
  std::string note;

  bool operator==(const Presence&) const = default;
};

std::string toXml(const Presence& presence);
Decoded<Presence> fromXml(std::string_view xml);

}  // namespace pushlab::pidf
