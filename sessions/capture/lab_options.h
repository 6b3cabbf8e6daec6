#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "emulators/kernel/frame.h"
#include "emulators/kernel/network_plan.h"
#include "emulators/kernel/subscribers.h"

// The custom options of the lab's pcapng files. With the comments, they let a capture be charted as its run was.
namespace pushlab {

/// RFC 5612 sets it aside for examples.
inline constexpr std::uint32_t kLabEnterprise = 32473;

/// A frame's option: one octet of protocol, one of role and flags, six of journey, four of cause and four of
/// subscriber. The last two are left off where they are not needed. Numbers start with their lowest octet.
struct FrameTag {
  using Octets = std::array<std::uint8_t, 16>;

  Protocol protocol = Protocol::Ip;
  Role role = Role::Message;
  /// The file lacks some of the run's frames before this one.
  bool afterGap = false;
  std::uint64_t journey = 0;
  /// How many frames earlier a hop's cause is; zero if that is not known.
  std::uint32_t causeDistance = 0;
  /// Only in a file that lists its subscribers.
  SubscriberId subscriber = SubscriberId::None;

  ByteView write(Octets& room) const {
    room[0] = raw(protocol);
    room[1] = static_cast<std::uint8_t>(raw(role) | (afterGap ? kAfterGap : 0U));
    // A journey's values differ in a few bits anywhere, which the product spreads over its upper octets.
    const std::uint64_t shortened = journey * 0x9e37'79b9'7f4a'7c15U >> 16U;
    for (unsigned i = 0; i < 6; ++i) room[2 + i] = static_cast<std::uint8_t>(shortened >> 8 * i);
    for (unsigned i = 0; i < 4; ++i) room[8 + i] = static_cast<std::uint8_t>(causeDistance >> 8 * i);
    for (unsigned i = 0; i < 4; ++i) room[12 + i] = static_cast<std::uint8_t>(raw(subscriber) >> 8 * i);
    return {room.data(), subscriber != SubscriberId::None ? room.size() : role == Role::Hop ? 12 : 8};
  }
  static std::optional<FrameTag> read(ByteView octets);

 private:
  static constexpr unsigned kAfterGap = 0x80;
};

/// How a frame's comment ends, as " [lost]". Empty for a frame that arrives as it was sent.
constexpr std::string_view commentEnding(Frame::Fate fate) {
  switch (fate) {
    case Frame::Fate::Lost: return " [lost]";
    case Frame::Fate::Altered: return " [altered on the link]";
    case Frame::Fate::Repeated: return " [repeated by the link]";
    case Frame::Fate::Arrives: break;
  }
  return "";
}

struct ListedNode {
  std::string name;
  std::string kind;
  std::string title;
};

/// The section's option: a line for each node, in the order of the lifelines, with tabs between its three parts.
std::string listNodes(const NetworkPlan& plan);
std::vector<ListedNode> readNodeList(ByteView octets);

/// The option's further lines: each group's first IMSI, first MSISDN and size. Empty for one subscriber, whose
/// messages need no telling apart, and for more groups than an option holds.
std::string listSubscribers(const SubscriberBase& subscribers);
SubscriberBase readSubscriberList(ByteView octets);

}  // namespace pushlab
