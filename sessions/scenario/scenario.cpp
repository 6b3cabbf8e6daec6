#include "sessions/scenario/scenario.h"

#include "sessions/scenario/includes.h"
#include "sessions/scenario/sections.h"
#include "sessions/scenario/yaml.h"

namespace pushlab {

bool MessagePattern::matches(const Frame& frame, const NetworkPlan& plan) const {
  return (!from || *from == plan[frame.from].node) && (!to || *to == plan[frame.to].node) &&
         equalIgnoringCase(message, frame.caption.message);
}

std::string MessagePattern::toString(const NetworkPlan& plan) const {
  return message + (from ? " from " + plan[*from].name : "") + (to ? " to " + plan[*to].name : "");
}

Checked<ScenarioPtr> readScenario(const ScenarioSource& source, const Overrides& overrides, NodeKinds kinds) try {
  auto scenario = std::make_shared<Scenario>();
  scenario->origin = source;
  scenario->overrides = overrides;

  Entry document = readWithIncludes(source);
  scenario->parameters = applyParameters(document, overrides);
  scenario->title = document.textOr("title", source.name);
  scenario->source = document.textOr("source");
  scenario->summary = document.textOr("summary");
  scenario->plan = readNetwork(document, kinds);
  scenario->subscribers = readSubscribers(document, scenario->plan, kinds);
  scenario->timeline = readTimeline(document["timeline"], scenario->plan, scenario->subscribers);
  scenario->faults = readFaults(document["faults"], scenario->plan);
  scenario->expectations = readExpectations(document["expect"], scenario->plan, scenario->parameters);
  scenario->lesson = readLesson(document["lesson"], scenario->plan);
  return scenario;
} catch (Mistake& mistake) {
  return tl::unexpected(std::move(mistake));
}

Checked<ScenarioPtr> loadScenario(const std::string& nameOrPath, const Overrides& overrides, NodeKinds kinds) {
  const auto source = findSource(nameOrPath);
  if (!source) return tl::unexpected(source.error());
  return readScenario(*source, overrides, kinds);
}

Checked<std::string> expandedYaml(const ScenarioSource& source) try {
  return toYaml(inReadingOrder(readStandalone(source)));
} catch (Mistake& mistake) {
  return tl::unexpected(std::move(mistake));
}

}  // namespace pushlab
