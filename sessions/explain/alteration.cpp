#include "sessions/explain/alteration.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <ranges>

#include "emulators/base/text.h"
#include "emulators/codecs/stack/packet_layout.h"
#include "sessions/labels/label.h"

namespace pushlab {
namespace {

/// The values of one label that the other lacks.
std::string onlyIn(std::string_view label, std::string_view other) {
  const auto valuesOf = [](std::string_view line) {
    return line | std::views::split(std::string_view(", ")) | std::ranges::to<std::vector<std::string>>();
  };
  std::vector<std::string> values = valuesOf(label);
  std::erase_if(values, [others = valuesOf(other)](const auto& value) { return std::ranges::contains(others, value); });
  return fmt::format("{}", fmt::join(values, ", "));
}

std::string shortHex(ByteView octets) {
  constexpr std::size_t kLongest = 12;
  if (octets.empty()) return "nothing";
  return toHex(octets.first(std::min(octets.size(), kLongest))) + (octets.size() > kLongest ? "…" : "");
}

/// From the first octet that differs to the last, in the old packet. `ignored` are left out.
OctetRange differingPart(ByteView before, ByteView after, const std::vector<DerivedField>& ignored) {
  const auto isSame = [&](std::size_t old, std::size_t present) {
    return before[old] == after[present] || std::ranges::any_of(ignored, [&](const DerivedField& derived) {
             return old >= derived.field.begin && old < derived.field.end;
           });
  };
  const std::size_t shorter = std::min(before.size(), after.size());
  std::size_t head = 0;
  while (head < shorter && isSame(head, head)) ++head;
  std::size_t tail = 0;
  while (head + tail < shorter && isSame(before.size() - 1 - tail, after.size() - 1 - tail)) ++tail;
  return {head, before.size() - tail};
}

}  // namespace

std::string describeAlteration(ByteView before, ByteView after) {
  if (before.empty()) return "It was altered on the link.";
  if (std::ranges::equal(before, after)) return "It was edited on the link, with no change.";
  const std::string was = onlyIn(keyValues(before), keyValues(after));
  const std::string is = onlyIn(keyValues(after), keyValues(before));
  if (!was.empty() && !is.empty()) return fmt::format("It was altered on the link: “{}” became “{}”.", was, is);

  OctetRange part = differingPart(before, after, derivedFieldsOf(before));
  if (part.size() == 0 && before.size() == after.size()) part = differingPart(before, after, {});
  return fmt::format("It was altered on the link: at octet {}, {} became {}.", part.begin, shortHex(part.of(before)),
                     shortHex(after.subspan(part.begin, after.size() + part.size() - before.size())));
}

}  // namespace pushlab
