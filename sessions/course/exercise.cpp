#include "sessions/course/exercise.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <set>

#include "emulators/kernel/operations.h"
#include "emulators/messages/registry.h"
#include "sessions/scenario/limits.h"
#include "sessions/scenario/material.h"
#include "sessions/scenario/sections.h"
#include "sessions/scenario/yaml.h"

namespace pushlab {
namespace {

constexpr Setting<Duration> kWithin{{.name = "within", .most = limits::kLatestStep}};

std::uint64_t countIn(const Entry& entry) {
  const Setting<std::int64_t> count{{.name = entry.name, .least = "0"}};
  return static_cast<std::uint64_t>(std::get<std::int64_t>(entry.parsedAs(count)));
}

Goal readGoal(const Entry& section) {
  section.allowOnly({"pushes", "within", "at-most", "at-least"});
  Goal goal;
  for (const Entry& given : section["pushes"].members()) {
    goal.pushes.push_back({lookUp(kPushFigures, given.name, "figure", given.place), countIn(given)});
  }
  if (section.find(kWithin.name) != nullptr) goal.within = section.get(kWithin);
  for (const bool isUpper : {true, false}) {
    for (const Entry& given : section[isUpper ? "at-most" : "at-least"].members()) {
      if (const auto doubt = messages::doubtAbout(given.name)) refuse(given.place, *doubt);
      goal.bounds.push_back({given.name, countIn(given), isUpper});
    }
  }
  if (goal.pushes.empty() && !goal.within && goal.bounds.empty()) {
    refuse(section.place, "the goal asks for nothing; give it 'pushes', 'within', 'at-most' or 'at-least'");
  }
  return goal;
}

/// The rules of may-change under which a dial falls.
std::vector<std::string> rulesCovering(const Dial& dial) {
  const std::string owner = lowerCase(dial.owner);
  std::vector<std::string> rules{owner + "." + dial.setting, owner + ".*"};
  if (dial.isTimer) rules.append_range(std::array<std::string, 2>{owner + ".timers", "timers"});
  return rules;
}

std::vector<std::string> readRuleList(const Entry& list, std::string_view what, const std::set<std::string>& known) {
  std::vector<std::string> rules;
  for (const Entry* item : list.items()) {
    rules.push_back(lowerCase(trimmed(item->text())));
    if (!known.contains(rules.back()))
      refuse(item->place, unknownName(what, item->text(), {known.begin(), known.end()}));
  }
  return rules;
}

Rules readRules(const Entry& document, const Scenario& scenario) {
  std::set<std::string> settings;
  for (const Dial& dial : dialsOf(scenario)) settings.insert_range(rulesCovering(dial));
  std::set<std::string> additions{"links"};
  for (const NodePlan& node : scenario.plan.nodes) {
    for (const Action* action : joined<Action>({node.kind->actions, operation::all()})) {
      additions.insert(node.name + "." + std::string(action->name));
    }
  }
  Rules rules{readRuleList(document["may-change"], "setting", settings),
              readRuleList(document["may-add"], "action", additions)};
  if (rules.mayChange.empty() && rules.mayAdd.empty()) {
    refuse(document.place, "the exercise lets nothing be changed; give it 'may-change' or 'may-add'");
  }
  return rules;
}

}  // namespace

bool Rules::allow(const Dial& dial) const {
  return std::ranges::any_of(rulesCovering(dial),
                             [&](const std::string& rule) { return std::ranges::contains(mayChange, rule); });
}

std::vector<std::string> Rules::phrases() const {
  std::vector<std::string> phrases;
  for (const std::string& rule : mayChange) {
    const std::string owner = rule.substr(0, rule.find('.'));
    phrases.push_back(rule == "timers"            ? "Change any node's timers"
                      : rule.ends_with(".timers") ? "Change the timers of " + owner
                      : rule.ends_with(".*")      ? "Change any setting of " + owner
                                                  : "Change " + rule);
  }
  for (const std::string& rule : mayAdd) {
    const std::size_t dot = rule.find('.');
    phrases.push_back(rule == "links" ? "Add links"
                                      : fmt::format("Add steps '{}: {}'", rule.substr(0, dot), rule.substr(dot + 1)));
  }
  return phrases;
}

Checked<ExercisePtr> readExercise(const ScenarioSource& document, NodeKinds kinds) {
  Warnings warnings;
  try {
    Entry top = parseYaml(document.text, document.path, warnings);
    top.reportTo(warnings);
    if (materialOf(document) != Material::Exercise) {
      refuse({document.path}, "this is not an exercise, which has the keys 'exercise', 'goal' and 'scenario'");
    }
    top.allowOnly({"exercise", "task", "goal", "may-change", "may-add", "scenario", "hints", "solution"});
    for (const std::string_view key : {"exercise", "task"}) top.required(key).text();
    const auto scenario =
        scenarioIn(document).and_then([&](const ScenarioSource& source) { return readScenario(source, {}, kinds); });
    if (!scenario) return std::unexpected(scenario.error());

    Exercise exercise{.name = document.name,
                      .title = top.textOr("exercise"),
                      .task = top.textOr("task"),
                      .scenario = *scenario,
                      .goal = readGoal(top.required("goal")),
                      .rules = readRules(top, **scenario),
                      .solution = top.textOr("solution")};
    for (const Entry* hint : top["hints"].items()) {
      hint->warnIfCutOff();
      exercise.hints.emplace_back(trimmed(hint->text()));
    }
    exercise.warnings = warnings.lines();
    exercise.warnings.append_range((*scenario)->warnings);
    return std::make_shared<const Exercise>(std::move(exercise));
  } catch (const Mistake& mistake) {
    return std::unexpected(warnings.behind(mistake));
  }
}

Checked<ExercisePtr> loadExercise(const std::string& nameOrPath, NodeKinds kinds) {
  return findDocument(nameOrPath, Material::Exercise).and_then([&](const ScenarioSource& document) {
    return readExercise(document, kinds);
  });
}

}  // namespace pushlab
