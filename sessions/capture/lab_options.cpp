#include "sessions/capture/lab_options.h"

#include <ranges>

#include "emulators/base/text.h"
#include "sessions/support/printable.h"
#include "sessions/trace/lifelines.h"

namespace pushlab {

std::optional<FrameTag> FrameTag::read(ByteView octets) {
  if (octets.size() < 8 || (octets[1] & ~kAfterGap) > raw(Role::Hop)) return std::nullopt;
  FrameTag tag{.role = static_cast<Role>(octets[1] & ~kAfterGap), .afterGap = (octets[1] & kAfterGap) != 0};
  if (*toString(static_cast<Protocol>(octets[0])) != '\0') tag.protocol = static_cast<Protocol>(octets[0]);
  for (unsigned i = 0; i < 6; ++i) tag.journey |= std::uint64_t{octets[2 + i]} << 8 * i;
  for (unsigned i = 0; i < 4 && 8 + i < octets.size(); ++i) tag.causeDistance |= std::uint32_t{octets[8 + i]} << 8 * i;
  if (octets.size() < Octets().size()) return tag;
  std::uint32_t subscriber = 0;
  for (unsigned i = 0; i < 4; ++i) subscriber |= std::uint32_t{octets[12 + i]} << 8 * i;
  tag.subscriber = static_cast<SubscriberId>(subscriber);
  return tag;
}

std::string listNodes(const NetworkPlan& plan) {
  // So the list stays within the length of an option.
  constexpr std::size_t kLongest = 80;
  std::string list;
  const Lifelines lifelines(plan);
  for (const auto& [id, node] : std::views::enumerate(plan.nodes)) {
    list += printable(node.name, kLongest) + '\t' + std::string(node.kind->name) + '\t' +
            printable(lifelines.title(static_cast<NodeId>(id)), kLongest) + '\n';
  }
  return list;
}

std::vector<ListedNode> readNodeList(ByteView octets) {
  std::vector<ListedNode> nodes;
  for (const std::string_view line : split(textOf(octets), '\n')) {
    const auto parts = split(line, '\t');
    if (parts.size() < 3 || nodes.size() == NetworkPlan::kMaxNodes) continue;
    nodes.push_back({printable(parts[0]), printable(parts[1]), printable(parts[2])});
  }
  return nodes;
}

std::string listSubscribers(const SubscriberBase& subscribers) {
  constexpr std::size_t kMostGroups = 1'000;
  std::string list;
  if (subscribers.size() < 2 || subscribers.groups().size() > kMostGroups) return list;
  for (const SubscriberGroup& group : subscribers.groups())
    list += group.firstImsi.toString() + ' ' + group.firstMsisdn.toString() + ' ' + std::to_string(group.count) + '\n';
  return list;
}

SubscriberBase readSubscriberList(ByteView octets) {
  SubscriberBase subscribers;
  for (const std::string_view line : split(textOf(octets), '\n')) {
    const auto words = split(line, ' ');
    if (words.size() != 3 || line.find('\t') != std::string_view::npos) continue;
    const auto imsi = parseImsi(words[0]);
    const auto msisdn = parseMsisdn(words[1]);
    const std::uint32_t count = parseInteger<std::uint32_t>(words[2]).value_or(0);
    if (!imsi || !msisdn || !subscribers.add({.firstImsi = *imsi, .firstMsisdn = *msisdn, .count = count}, {}))
      return {};
  }
  return subscribers;
}

}  // namespace pushlab
