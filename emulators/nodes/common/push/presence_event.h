#pragma once

#include <string>

#include "emulators/nodes/common/users/user_records.h"

// What a presence server and its watchers agree on (RFC 3856).
namespace pushlab::presence_event {

inline constexpr std::string_view kPackage = "presence";
inline constexpr std::chrono::seconds kDefaultExpiry{3600};
/// The note of a "closed" document that says that an activation has failed, and not just that there is no address.
inline constexpr std::string_view kUnreachableNote = "unreachable";
inline constexpr std::string_view kAttachedNote = "attached";

inline std::string uriOf(std::string_view user) {
  return std::string("sip:").append(user).append("@").append(user_records::kUserZone);
}

}  // namespace pushlab::presence_event
