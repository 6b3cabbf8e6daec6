#pragma once

#include <string>
#include <string_view>

#include "emulators/codecs/common/codec.h"

/// The document of USSD over IMS (TS 24.390).
namespace pushlab::ussd {

inline constexpr std::string_view kContentType = "application/vnd.3gpp.ussd+xml";
inline constexpr std::string_view kPackage = "g.3gpp.ussd";

std::string toXml(std::string_view text);
/// Gives the string.
Decoded<std::string> fromXml(std::string_view xml);

}  // namespace pushlab::ussd
