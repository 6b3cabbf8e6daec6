#include <algorithm>

#include "emulators/messages/registry.h"
#include "sessions/scenario/limits.h"
#include "sessions/scenario/sections.h"

namespace pushlab {
namespace {

constexpr Setting<std::int64_t> kCount{{.name = "count", .least = "0"}};
constexpr Setting<bool> kAgreement{{.name = "agreement", .fallback = "false"}};
constexpr Setting<bool> kNever{{.name = "never", .fallback = "false"}};

std::optional<Duration> readDuration(const Entry& entry, std::string_view key) {
  if (entry.find(key) == nullptr) return std::nullopt;
  return entry.get(Setting<Duration>{{.name = key, .most = limits::kLatestStep}});
}

bool isMadeOf(std::string_view text, std::string_view letters) {
  return !text.empty() && lowerCase(text).find_first_not_of(letters) == std::string::npos;
}

/// Numbers, addresses and octets stand bare in a display filter. Anything else is a string.
std::string filterValue(const std::string& value) {
  const bool numeric = isMadeOf(value, "0123456789abcdefx.:/-") &&
                       (isMadeOf(value.substr(0, 1), "0123456789-") || value.find(':') != std::string::npos) &&
                       value.find("..") == std::string::npos && value != "-";
  if (numeric || value == "true" || value == "false") return value;
  std::string quoted = "\"";
  for (const char letter : value) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    quoted += letter == '\n' ? "\\n" : std::string(1, letter);
  }
  return quoted + '"';
}

std::string readFilter(const Entry& entry) {
  std::string filter;
  for (const Entry& field : entry["fields"].members()) {
    if (!isMadeOf(field.name, "abcdefghijklmnopqrstuvwxyz0123456789._-")) {
      refuse(field.place, "'" + field.name + "' is not the name of a Wireshark field; a whole filter goes in 'where'");
    }
    field.warnIfCutOff();
    filter += (filter.empty() ? "" : " && ") + field.name + " == " + filterValue(field.text());
  }
  const Entry* where = entry.find("where");
  if (where == nullptr) return filter;
  const std::string text(trimmed(where->text()));
  where->warnIfCutOff();
  if (text.empty()) refuse(where->place, "where: the filter is empty");
  return filter.empty() ? text : filter + " && (" + text + ")";
}

FrameConditions readConditions(const Entry& entry) {
  FrameConditions conditions{.filter = readFilter(entry), .place = entry.place};
  if (const auto after = readDuration(entry, "after")) conditions.after = Time(*after);
  if (const auto before = readDuration(entry, "before")) conditions.before = Time(*before);
  if (conditions.before && *conditions.before <= conditions.after.value_or(Time())) {
    refuse(entry.place, "no frame can be sent between 'after' and 'before'");
  }
  if (entry.find("count") != nullptr) conditions.count = static_cast<std::uint64_t>(entry.get(kCount));
  if (entry.get(kNever)) {
    if (conditions.count) refuse(entry.place, "give 'count' or 'never', not both");
    conditions.count = 0;
  }
  return conditions;
}

std::vector<MessageExpectation> readSequence(const Entry& messages, const NetworkPlan& plan) {
  std::vector<MessageExpectation> sequence;
  bool hasPrevious = false;
  for (const Entry* entry : messages.items()) {
    entry->allowOnly(
        {"message", "from", "to", "count", "never", "where", "fields", "after", "before", "within", "not-before"});
    const MessageExpectation expected{readPattern(*entry, plan), readConditions(*entry), readDuration(*entry, "within"),
                                      readDuration(*entry, "not-before")};
    const bool ordered = expected.conditions.count != 0;
    if (expected.within || expected.notBefore) {
      if (!ordered)
        refuse(entry->place, "a message that is never sent takes 'after' and 'before', not 'within' or 'not-before'");
      if (!hasPrevious)
        refuse(entry->place, "'within' and 'not-before' count from the previous message, and there is none");
    }
    if (expected.within && expected.notBefore > expected.within)
      refuse(entry->place, "'not-before' is longer than 'within'");
    hasPrevious |= ordered;
    sequence.push_back(expected);
  }
  return sequence;
}

void readBlock(const Entry& block, const NetworkPlan& plan, Expectations& expectations) {
  expectations.agreement |= block.get(kAgreement);
  block["pushes"].allowOnly(namesOf(kPushFigures));
  for (const PushFigure& figure : kPushFigures) {
    if (const Entry* given = block["pushes"].find(figure.name)) {
      expectations.pushes.push_back(
          {figure, static_cast<std::uint64_t>(std::get<std::int64_t>(given->parsedAs(kCount)))});
    }
  }
  std::vector<MessageExpectation> sequence = readSequence(block["messages"], plan);
  if (!sequence.empty()) expectations.sequences.push_back(std::move(sequence));
  for (const Entry* entry : block["frames"].items()) {
    entry->allowOnly({"where", "fields", "count", "never", "after", "before"});
    expectations.frames.push_back(readConditions(*entry));
    if (expectations.frames.back().filter.empty())
      refuse(entry->place, "an entry of 'frames' needs 'where' or 'fields'");
  }
}

}  // namespace

MessagePattern readPattern(const Entry& entry, const NetworkPlan& plan, std::string_view key) {
  MessagePattern pattern;
  if (!key.empty()) pattern.message = trimmed(entry.required(key).text());
  if (!key.empty() && pattern.message.empty()) refuse(entry.place, std::string(key) + ": the name is empty");
  if (const Entry* from = entry.find("from")) pattern.from = readNodeName(*from, plan);
  if (const Entry* to = entry.find("to")) pattern.to = readNodeName(*to, plan);
  return pattern;
}

Expectations readExpectations(const Entry& expect, const NetworkPlan& plan, const std::vector<Parameter>& parameters) {
  Expectations expectations;
  // A block that does not apply is still read, so that its mistakes do not wait for the day that it does.
  Expectations unused;
  for (const Entry* block : expect.items()) {
    block->allowOnly({"when", "pushes", "messages", "frames", kAgreement.name});
    readBlock(*block, plan, applies((*block)["when"], parameters) ? expectations : unused);
  }
  return expectations;
}

}  // namespace pushlab
