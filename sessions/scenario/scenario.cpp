#include "sessions/scenario/scenario.h"

#include "sessions/scenario/includes.h"
#include "sessions/scenario/sections.h"
#include "sessions/scenario/yaml.h"

namespace pushlab {
namespace {

enum class Until { Rest, Settled };
constexpr Setting<Until> kUntil{{.name = "until", .fallback = "rest", .choices = "rest|settled"}};

void readSections(const Entry& document, Scenario& scenario) {
  scenario.title = document.textOr("title", scenario.origin.name);
  scenario.source = document.textOr("source");
  scenario.summary = document.textOr("summary");
  scenario.plan = readNetwork(document, scenario.kinds);
  scenario.subscribers = readSubscribers(document, scenario.plan, scenario.kinds);
  scenario.timeline = readTimeline(document["timeline"], scenario.plan, scenario.subscribers);
  scenario.settles = document.get(kUntil) == Until::Settled;
  scenario.losses = readLosses(document["losses"], scenario.plan);
  scenario.faults = readFaults(document["faults"], scenario.plan);
  scenario.expectations = readExpectations(document["expect"], scenario.plan, scenario.parameters);
  scenario.lesson = readLesson(document["lesson"], scenario.plan, scenario.parameters);
  scenario.phases = readPhases(document["phases"]);
  scenario.headings = readHeadings(document["headings"]);
}

}  // namespace

bool MessagePattern::matches(const Frame& frame, const NetworkPlan& plan) const {
  return (!from || *from == plan[frame.from].node) && (!to || *to == plan[frame.to].node) &&
         (message.empty() || equalIgnoringCase(message, frame.caption.message));
}

std::string MessagePattern::toString(const NetworkPlan& plan) const {
  return message + (from ? " from " + plan[*from].name : "") + (to ? " to " + plan[*to].name : "");
}

Checked<ScenarioPtr> readScenario(const ScenarioSource& source, const Overrides& overrides, NodeKinds kinds) {
  auto scenario = std::make_shared<Scenario>();
  scenario->origin = source;
  scenario->overrides = overrides;
  scenario->kinds.assign(kinds.begin(), kinds.end());
  Warnings warnings;
  try {
    Entry document = readWithIncludes(source, kinds, warnings);
    scenario->parameters = applyParameters(document, overrides);
    document.reportTo(warnings);
    readSections(document, *scenario);
  } catch (const Mistake& mistake) {
    return std::unexpected(warnings.behind(mistake));
  }
  scenario->warnings = warnings.lines();
  return scenario;
}

Checked<ScenarioPtr> loadScenario(const std::string& nameOrPath, const Overrides& overrides, NodeKinds kinds) {
  const auto source = findSource(nameOrPath);
  if (!source) return std::unexpected(source.error());
  return readScenario(*source, overrides, kinds);
}

Checked<std::string> expandedYaml(const ScenarioSource& source, NodeKinds kinds) try {
  return toYaml(inReadingOrder(readStandalone(source, kinds)));
} catch (Mistake& mistake) {
  return std::unexpected(std::move(mistake));
}

}  // namespace pushlab
