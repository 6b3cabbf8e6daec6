#include "sessions/verdict/field_judge.h"

#include <algorithm>

#include "sessions/verdict/message_watch.h"

namespace pushlab {
namespace {

Result<FilterMatches> ask(const Matcher& matcher, const std::string& filter, const Trace& trace, std::uint32_t frames) {
  auto matched = matcher(filter);
  if (!matched) return failure("the filter could not be applied: " + matched.error());
  if (matched->size() < frames) return failure("the filter was not applied to every frame");
  FilterMatches matches{std::move(*matched), std::vector<bool>(frames)};
  for (std::uint32_t number = 1; number <= frames; ++number) {
    if (matches.frames[number - 1]) matches.packets[raw(trace.journeyStart(FrameId{number})) - 1] = true;
  }
  return matches;
}

}  // namespace

std::vector<const FrameConditions*> filtersOf(const Scenario& scenario) {
  std::vector<const FrameConditions*> filters;
  for (const auto& sequence : scenario.expectations.sequences) {
    for (const MessageExpectation& expected : sequence) {
      if (!expected.conditions.filter.empty()) filters.push_back(&expected.conditions);
    }
  }
  for (const FrameConditions& conditions : scenario.expectations.frames) filters.push_back(&conditions);
  return filters;
}

void judgeFields(Report& report, const Scenario& scenario, const Trace& trace, const Matcher& matcher) {
  if (std::ranges::all_of(report.expectations, &ExpectationResult::judged) || trace.frameCount() < report.frames)
    return;
  const auto frames = static_cast<std::uint32_t>(report.frames);
  MessageWatch::Answers answers;
  for (const FrameConditions* conditions : filtersOf(scenario)) {
    const std::string& filter = conditions->filter;
    if (!answers.contains(filter)) answers.emplace(filter, ask(matcher, filter, trace, frames));
  }
  MessageWatch watch(scenario, &answers);
  for (std::uint32_t number = 1; number <= frames; ++number) watch.see(trace.frame(FrameId{number}));

  // A report lists these last.
  const std::vector<ExpectationResult> results = watch.results();
  if (results.size() <= report.expectations.size()) std::ranges::copy_backward(results, report.expectations.end());
}

}  // namespace pushlab
