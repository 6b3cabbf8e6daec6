#include "sessions/verdict/message_watch.h"

#include <fmt/core.h>

#include <cstring>

#include "emulators/messages/registry.h"

namespace pushlab {
namespace {

std::string times(std::uint64_t count) {
  return count == 0 ? "never" : count == 1 ? "once" : count == 2 ? "twice" : fmt::format("{} times", count);
}

std::string describe(const FrameConditions& conditions) {
  std::string text = conditions.filter.empty() ? "" : " where " + conditions.filter;
  if (conditions.after) text += " after " + toString(conditions.after->time_since_epoch());
  if (conditions.before) text += " before " + toString(conditions.before->time_since_epoch());
  return conditions.count ? text + ", " + times(*conditions.count) : text;
}

}  // namespace

MessageWatch::MessageWatch(const Scenario& scenario, const Answers* answers) : plan_(scenario.plan) {
  const auto watchFor = [&](const FrameConditions& conditions) {
    const bool answered = answers != nullptr && !conditions.filter.empty();
    return Watch{.conditions = &conditions, .answer = answered ? &answers->at(conditions.filter) : nullptr};
  };
  for (const auto& sequence : scenario.expectations.sequences) {
    auto& steps = sequences_.emplace_back();
    for (const MessageExpectation& expected : sequence) steps.push_back({watchFor(expected.conditions), &expected});
  }
  for (const FrameConditions& conditions : scenario.expectations.frames) frames_.push_back(watchFor(conditions));
}

bool MessageWatch::Watch::accepts(const Frame& candidate, std::vector<bool> FilterMatches::*matches) const {
  if (conditions->after && candidate.sent < *conditions->after) return false;
  if (conditions->before && candidate.sent >= *conditions->before) return false;
  if (conditions->filter.empty()) return true;
  return answer != nullptr && answer->has_value() && (answer->value().*matches)[raw(candidate.id) - 1];
}

void MessageWatch::see(const Frame& frame) {
  for (Watch& watch : frames_) {
    if (watch.accepts(frame, &FilterMatches::frames) && ++watch.seen == 1) watch.frame = frame.id;
  }
  if (!isOriginal(frame)) return;
  for (auto& sequence : sequences_) follow(sequence, frame, std::strlen(frame.caption.message));
}

void MessageWatch::follow(std::vector<Step>& sequence, const Frame& frame, std::size_t nameLength) const {
  bool itsTurn = true;
  for (Step& step : sequence) {
    const MessagePattern& pattern = step.expected->pattern;
    const bool named = pattern.message.size() == nameLength && pattern.matches(frame, plan_);
    const bool matches = named && step.accepts(frame, &FilterMatches::packets);
    step.named += named;
    step.seen += matches;
    if (step.frame != FrameId::None) continue;
    if (matches && (itsTurn || !step.isOrdered())) {
      step.frame = frame.id;
      step.sent = frame.sent;
    }
    if (step.isOrdered()) itsTurn = false;
  }
}

ExpectationResult MessageWatch::Watch::checked(ExpectationResult result, bool blind) const {
  if (blind) return {.description = result.description, .actual = "not yet judged by Wireshark", .judged = false};
  if (answer != nullptr && !answer->has_value()) return {.description = result.description, .actual = answer->error()};
  return result;
}

ExpectationResult MessageWatch::resultOf(const Step& step, const Step* previous) const {
  const MessageExpectation& expected = *step.expected;
  const bool inOrder = !step.isOrdered() || step.frame != FrameId::None;
  ExpectationResult result{.description = expected.pattern.toString(plan_) + describe(expected.conditions),
                           .met = inOrder && step.seen == expected.conditions.count.value_or(step.seen),
                           .actual = step.named == 0 ? "not sent" : "sent " + times(step.named),
                           .frame = step.frame};
  if (step.seen != step.named) result.actual += fmt::format(", {} as described", times(step.seen));
  if (const auto doubt = step.named == 0 ? messages::doubtAbout(expected.pattern.message) : std::nullopt) {
    result.met = false;
    result.actual += ": " + *doubt;
  }
  if (previous == nullptr) return result;

  const std::string& earlier = previous->expected->pattern.message;
  if (!inOrder && step.seen > 0) result.actual += ", but not after " + earlier;
  if (expected.notBefore)
    result.description += fmt::format(", at least {} after {}", toString(*expected.notBefore), earlier);
  if (expected.within) result.description += fmt::format(", within {} of {}", toString(*expected.within), earlier);
  if (inOrder && (expected.within || expected.notBefore)) {
    const Duration gap = step.sent - previous->sent;
    result.met = result.met && gap <= expected.within.value_or(gap) && gap >= expected.notBefore.value_or(gap);
    result.actual += fmt::format(", {} after {}", toString(gap), earlier);
  }
  return result;
}

std::vector<ExpectationResult> MessageWatch::results() const {
  std::vector<ExpectationResult> results;
  for (const auto& sequence : sequences_) {
    const Step* previous = nullptr;
    // Until one message's place in the order is known, so is that of none after it.
    bool orderUnknown = false;
    for (const Step& step : sequence) {
      const bool blind = step.awaitsWireshark() || (orderUnknown && step.isOrdered());
      results.push_back(step.checked(resultOf(step, previous), blind));
      if (!step.isOrdered()) continue;
      previous = &step;
      orderUnknown = blind;
    }
  }
  for (const Watch& watch : frames_) {
    const auto& count = watch.conditions->count;
    results.push_back(watch.checked({.description = "a frame" + describe(*watch.conditions),
                                     .met = count ? watch.seen == *count : watch.seen > 0,
                                     .actual = watch.seen == 0 ? "not sent" : "sent " + times(watch.seen),
                                     .frame = watch.frame},
                                    watch.awaitsWireshark()));
  }
  return results;
}

}  // namespace pushlab
