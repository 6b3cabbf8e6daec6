#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "emulators/kernel/frame.h"
#include "emulators/kernel/network_plan.h"

// The custom options of the lab's pcapng files. With the comments, they let a capture be charted as its run was.
namespace pushlab {

/// RFC 5612 sets it aside for examples.
inline constexpr std::uint32_t kLabEnterprise = 32473;

/// A frame's option: one octet of protocol, one of role and flags, six of journey and, for a hop, four of cause.
/// Numbers start with their lowest octet.
struct FrameTag {
  using Octets = std::array<std::uint8_t, 12>;

  Protocol protocol = Protocol::Ip;
  Role role = Role::Message;
  /// The file lacks some of the run's frames before this one.
  bool afterGap = false;
  std::uint64_t journey = 0;
  /// How many frames earlier a hop's cause is; zero if that is not known.
  std::uint32_t causeDistance = 0;

  ByteView write(Octets& room) const {
    room[0] = raw(protocol);
    room[1] = static_cast<std::uint8_t>(raw(role) | (afterGap ? kAfterGap : 0U));
    // A journey's values differ in a few bits anywhere, which the product spreads over its upper octets.
    const std::uint64_t shortened = journey * 0x9e37'79b9'7f4a'7c15U >> 16U;
    for (unsigned i = 0; i < 6; ++i) room[2 + i] = static_cast<std::uint8_t>(shortened >> 8 * i);
    for (unsigned i = 0; i < 4; ++i) room[8 + i] = static_cast<std::uint8_t>(causeDistance >> 8 * i);
    return {room.data(), role == Role::Hop ? room.size() : 8};
  }
  static std::optional<FrameTag> read(ByteView octets);

 private:
  static constexpr unsigned kAfterGap = 0x80;
};

struct ListedNode {
  std::string name;
  std::string kind;
  std::string title;
};

/// The section's option: a line for each node, in the order of the lifelines, with tabs between its three parts.
std::string listNodes(const NetworkPlan& plan);
std::vector<ListedNode> readNodeList(ByteView octets);

}  // namespace pushlab
