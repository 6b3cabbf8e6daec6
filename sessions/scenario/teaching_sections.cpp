#include <fmt/core.h>

#include <algorithm>

#include "emulators/messages/registry.h"
#include "sessions/scenario/limits.h"
#include "sessions/scenario/sections.h"

namespace pushlab {
namespace {

constexpr Setting<LessonEntry::Outcome> kLessonOutcome{
    {.name = "outcome", .fallback = "as-written", .choices = "as-written|success|refusal|any"}};
constexpr Setting<Duration> kPhaseStart{{.name = "at", .most = limits::kLatestStep}};

bool isShared(const Entry& entry) { return entry.place.source.starts_with("lessons/"); }

/// A shared lesson may speak of a node that this network lacks. Such an entry could never match.
bool namesAbsentNode(const Entry& entry, const NetworkPlan& plan) {
  const auto absent = [&](std::string_view key) {
    return entry.find(key) != nullptr && !plan.findNode(entry[key].text());
  };
  return isShared(entry) && (absent("from") || absent("to"));
}

LessonEntry readEntry(const Entry& entry, const NetworkPlan& plan) {
  const bool isNote = entry.find("note") != nullptr;
  if (isNote && entry.find("text") != nullptr) refuse(entry.place, "an entry has 'text' or 'note', but not both");
  const Entry& words = entry.required(isNote ? "note" : "text");
  words.warnIfCutOff();
  const bool byTransition = entry.find("transition") != nullptr && entry.find("message") == nullptr;
  LessonEntry lesson{
      .pattern = readPattern(entry, plan, byTransition ? "" : "message"),
      .occurrence = entry.find("occurrence") != nullptr ? static_cast<std::uint32_t>(entry.get(kOccurrence)) : 0,
      .outcome = entry.get(kLessonOutcome),
      .transition = std::string(trimmed(entry.textOr("transition"))),
      .values = entry.textOr("values"),
      .without = entry.textOr("without"),
      .isNote = isNote,
      .clause = entry.textOr("clause"),
      .text = std::string(trimmed(words.text())),
      .speaker = std::string(trimmed(entry.textOr("speaker")))};
  for (const Entry* field : entry["fields"].items()) lesson.fields.emplace_back(trimmed(field->text()));
  if (const auto doubt = byTransition ? std::nullopt : messages::doubtAbout(lesson.pattern.message))
    entry.warn("this lesson will never be shown: " + *doubt);
  // A shared one may be for a kind of node that this network lacks.
  if (const auto doubt = entry.find("transition") == nullptr || isShared(entry)
                             ? std::nullopt
                             : doubtAboutTransition(lesson.transition, plan, lesson.pattern.from))
    entry.warn("this lesson will never be shown: " + *doubt);
  return lesson;
}

}  // namespace

bool namesTransition(std::string_view name, std::string_view machine, const Transition& transition) {
  return equalIgnoringCase(name, transition.event) ||
         equalIgnoringCase(name, fmt::format("{}: {}", machine, transition.event));
}

std::optional<std::string> doubtAboutTransition(std::string_view name, const NetworkPlan& plan,
                                                std::optional<NodeId> node) {
  Names events;
  for (const NodePlan& each : plan.nodes) {
    if (node && &each != &plan[*node]) continue;
    for (const MachineSpec* machine : each.kind->machines) {
      for (const Transition& transition : machine->transitions) {
        if (namesTransition(name, machine->name, transition)) return std::nullopt;
        events.emplace_back(transition.event);
      }
    }
  }
  const std::string offer = offerNames(name, events);
  return fmt::format("unknown transition '{}'; {}", name,
                     offer.ends_with('?') ? offer : "'pushlab machines' lists them");
}

std::vector<LessonEntry> readLesson(const Entry& lesson, const NetworkPlan& plan,
                                    const std::vector<Parameter>& parameters) {
  std::vector<LessonEntry> entries;
  for (const Entry* entry : lesson.items()) {
    entry->allowOnly({"message", "from", "to", "occurrence", "outcome", "transition", "values", "without", "when",
                      "clause", "text", "note", "speaker", "fields"});
    if (namesAbsentNode(*entry, plan)) continue;
    LessonEntry read = readEntry(*entry, plan);
    if (applies((*entry)["when"], parameters)) entries.push_back(std::move(read));
  }
  return entries;
}

std::vector<Phase> readPhases(const Entry& phases) {
  std::vector<Phase> read;
  for (const Entry* entry : phases.items()) {
    entry->allowOnly({"at", "name"});
    if (read.size() == limits::kPhases)
      refuse(entry->place, fmt::format("the scenario passes the limit of {} phases", limits::kPhases));
    read.push_back({Time(entry->get(kPhaseStart)), std::string(trimmed(entry->required("name").text()))});
  }
  std::ranges::stable_sort(read, {}, &Phase::at);
  return read;
}

Headings readHeadings(const Entry& headings) {
  Headings read;
  for (const Entry& heading : headings.members()) {
    const auto known = std::ranges::find_if(kHeadings, std::bind_front(equalIgnoringCase, heading.name));
    if (known == kHeadings.end())
      refuse(heading.place, unknownName("heading", heading.name, {kHeadings.begin(), kHeadings.end()}));
    read.set(*known, heading.text());
  }
  return read;
}

}  // namespace pushlab
