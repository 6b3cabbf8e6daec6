#pragma once

#include <cstdint>

#include "emulators/base/identities.h"

namespace pushlab {

// Positions in the lists of the NetworkPlan and the SubscriberBase.
enum class NodeId : std::uint16_t {};
enum class PortId : std::uint16_t {};
enum class LinkId : std::uint16_t {};
enum class SubscriberId : std::uint32_t { None = 0xffff'ffff };

/// Frames are numbered from 1 as they are sent, as Wireshark numbers them.
enum class FrameId : std::uint32_t { None = 0 };

/// What led to an event, and whom it concerns. It is there for observers: no node may act on it.
struct Origin {
  FrameId frame = FrameId::None;
  SubscriberId subscriber = SubscriberId::None;
};

}  // namespace pushlab
