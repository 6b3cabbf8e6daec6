#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

// GMM and EMM number their causes alike (TS 24.008 10.5.5.14, TS 24.301 9.9.3.9).
namespace pushlab::ue {

/// The SIM, the handset, the network or the area is refused. The lab has no other network or area to select.
inline bool barsThePhone(auto cause) {
  return std::ranges::contains(std::to_array<std::uint8_t>({3, 6, 7, 8, 11, 12, 13, 14, 15}),
                               static_cast<std::uint8_t>(cause));
}

/// The network could not read the request, so the same one again would fare no better (TS 24.301 5.5.1.2.6 d).
inline bool isProtocolError(auto cause) {
  return std::ranges::contains(std::to_array<std::uint8_t>({95, 96, 97, 99, 111}), static_cast<std::uint8_t>(cause));
}

}  // namespace pushlab::ue
