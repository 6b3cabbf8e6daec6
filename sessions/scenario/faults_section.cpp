#include <fmt/core.h>

#include <algorithm>

#include "sessions/scenario/limits.h"
#include "sessions/scenario/sections.h"

namespace pushlab {
namespace {

using Kind = Tampering::Kind;

constexpr std::array kKinds{Kind::Drop, Kind::Delay, Kind::Repeat, Kind::Edit};
constexpr Setting<Duration> kAfter{{.name = "after", .fallback = "0", .most = limits::kLatestStep}};
constexpr Setting<Duration> kBefore{{.name = "before", .most = limits::kLatestStep}};
constexpr Setting<Duration> kBy{{.name = "by", .least = "1us", .most = limits::kLongestDelay}};
constexpr Setting<std::int64_t> kOffset{{.name = "offset", .least = "0", .most = "65535"}};
constexpr Setting<std::int64_t> kReplacing{{.name = "replacing", .least = "0", .most = "65535"}};
constexpr Setting<bool> kRepair{{.name = "repair", .fallback = "on"}};

Kind kindOf(const Entry& fault) {
  const auto isGiven = [&](Kind kind) { return fault.find(toString(kind)) != nullptr; };
  if (std::ranges::count_if(kKinds, isGiven) != 1) {
    refuse(fault.place, "a fault needs one of drop, delay, repeat and edit, with a message, as in 'drop: Paging'");
  }
  return *std::ranges::find_if(kKinds, isGiven);
}

Bytes readOctets(const Entry& entry) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string digits = lowerCase(entry.text());
  std::erase_if(digits, [](char c) { return c == ' ' || c == ':' || c == '\n'; });
  if (digits.size() % 2 != 0 || digits.find_first_not_of(kDigits) != std::string::npos) {
    refuse(entry.place, "octets: write pairs of hexadecimal digits, such as 'c3' or '01 c3'");
  }
  return fromHex(digits);
}

OctetEdit readEdit(const Entry& fault) {
  Bytes octets = readOctets(fault.required("octets"));
  const auto offset = static_cast<std::size_t>(fault.get(kOffset));
  const std::size_t length =
      fault.find(kReplacing.name) != nullptr ? static_cast<std::size_t>(fault.get(kReplacing)) : octets.size();
  return {offset, length, std::move(octets), fault.get(kRepair)};
}

FaultRule readFault(const Entry& fault, const NetworkPlan& plan) {
  const Kind kind = kindOf(fault);
  Names keys{toString(kind), "from", "to", kOccurrence.name, kAfter.name, kBefore.name};
  if (kind == Kind::Delay) keys.push_back(kBy.name);
  if (kind == Kind::Edit) keys.insert(keys.end(), {kOffset.name, "octets", kReplacing.name, kRepair.name});
  fault.allowOnly(keys);

  FaultRule rule{.pattern = {.message = std::string(trimmed(fault[toString(kind)].text()))},
                 .after = Time(fault.get(kAfter)),
                 .what = {.kind = kind}};
  if (const Entry* from = fault.find("from")) rule.pattern.from = readNodeName(*from, plan);
  if (const Entry* to = fault.find("to")) rule.pattern.to = readNodeName(*to, plan);
  if (fault.find(kBefore.name) != nullptr) rule.before = Time(fault.get(kBefore));
  if (rule.before <= rule.after) refuse(fault[kBefore.name].place, "'before' must be later than 'after'");
  for (const Entry* number : fault[kOccurrence.name].items()) {
    rule.occurrences.push_back(static_cast<std::uint32_t>(std::get<std::int64_t>(number->parsedAs(kOccurrence))));
  }
  std::ranges::sort(rule.occurrences);
  if (kind == Kind::Delay) rule.what.delay = fault.get(kBy);
  if (kind == Kind::Edit) rule.what.edit = readEdit(fault);
  return rule;
}

}  // namespace

std::vector<FaultRule> readFaults(const Entry& faults, const NetworkPlan& plan) {
  std::vector<FaultRule> rules;
  for (const Entry* fault : faults.items()) {
    if (rules.size() == limits::kFaults) {
      refuse(fault->place, fmt::format("the scenario passes the limit of {} faults", limits::kFaults));
    }
    rules.push_back(readFault(*fault, plan));
  }
  return rules;
}

}  // namespace pushlab
