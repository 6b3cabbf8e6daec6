#include <algorithm>

#include "sessions/scenario/sections.h"

namespace pushlab {
namespace {

constexpr Setting<std::int64_t> kCount{{.name = "count", .least = "0"}};
constexpr Setting<std::int64_t> kOccurrence{{.name = "occurrence", .least = "1", .most = "1000000000"}};

MessagePattern readPattern(const Entry& entry, const NetworkPlan& plan) {
  MessagePattern pattern{.message = std::string(trimmed(entry.required("message").text()))};
  if (const Entry* from = entry.find("from")) pattern.from = readNodeName(*from, plan);
  if (const Entry* to = entry.find("to")) pattern.to = readNodeName(*to, plan);
  return pattern;
}

template <typename T>
bool equalAs(std::string_view a, std::string_view b) {
  constexpr Setting<T> kSpec{{}};
  const Result<Value> first = kSpec.parse(a);
  const Result<Value> second = kSpec.parse(b);
  return first && second && std::get<T>(*first) == std::get<T>(*second);
}

/// So that `on` is `true`, `0` is `0.0` and `60s` is `1min`.
bool meanTheSame(std::string_view a, std::string_view b) {
  return equalIgnoringCase(trimmed(a), trimmed(b)) || equalAs<bool>(a, b) || equalAs<double>(a, b) ||
         equalAs<Duration>(a, b);
}

bool applies(const Entry& when, const std::vector<Parameter>& parameters) {
  bool all = true;
  for (const Entry& condition : when.members()) {
    all &= meanTheSame(lookUp(parameters, condition.name, "parameter", condition.place).value, condition.text());
  }
  return all;
}

void readBlock(const Entry& block, const NetworkPlan& plan, Expectations& expectations) {
  block["pushes"].allowOnly(namesOf(kPushFigures));
  for (const PushFigure& figure : kPushFigures) {
    if (const Entry* given = block["pushes"].find(figure.name)) {
      expectations.pushes.push_back(
          {figure, static_cast<std::uint64_t>(std::get<std::int64_t>(given->parsedAs(kCount)))});
    }
  }
  std::vector<MessageExpectation> sequence;
  for (const Entry* entry : block["messages"].items()) {
    entry->allowOnly({"message", "from", "to", "count"});
    sequence.push_back({readPattern(*entry, plan)});
    if (entry->find("count") != nullptr) sequence.back().count = static_cast<std::uint64_t>(entry->get(kCount));
  }
  if (!sequence.empty()) expectations.sequences.push_back(std::move(sequence));
}

/// A shared lesson may speak of a node that this network lacks. Such an entry could never match.
bool namesAbsentNode(const Entry& entry, const NetworkPlan& plan) {
  const auto absent = [&](std::string_view key) {
    return entry.find(key) != nullptr && !plan.findNode(entry[key].text());
  };
  return entry.place.source.starts_with("lessons/") && (absent("from") || absent("to"));
}

}  // namespace

Expectations readExpectations(const Entry& expect, const NetworkPlan& plan, const std::vector<Parameter>& parameters) {
  Expectations expectations;
  // A block that does not apply is still read, so that its mistakes do not wait for the day that it does.
  Expectations unused;
  for (const Entry* block : expect.items()) {
    block->allowOnly({"when", "pushes", "messages"});
    readBlock(*block, plan, applies((*block)["when"], parameters) ? expectations : unused);
  }
  return expectations;
}

std::vector<LessonEntry> readLesson(const Entry& lesson, const NetworkPlan& plan) {
  std::vector<LessonEntry> entries;
  for (const Entry* entry : lesson.items()) {
    entry->allowOnly({"message", "from", "to", "occurrence", "clause", "text"});
    if (namesAbsentNode(*entry, plan)) continue;
    entries.push_back(
        {.pattern = readPattern(*entry, plan),
         .occurrence = entry->find("occurrence") != nullptr ? static_cast<std::uint32_t>(entry->get(kOccurrence)) : 0,
         .clause = entry->textOr("clause"),
         .text = std::string(trimmed(entry->required("text").text()))});
  }
  return entries;
}

}  // namespace pushlab
