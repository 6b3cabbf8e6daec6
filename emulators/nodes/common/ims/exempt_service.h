#pragma once

#include <cstdint>

namespace pushlab {

/// A SIP service that may be exempt from 3GPP PS Data Off.
enum class ExemptService : std::uint8_t { Voice, Video, Messaging, Push, Sms, Ussd };

}  // namespace pushlab
