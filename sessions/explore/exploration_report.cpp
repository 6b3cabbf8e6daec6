#include "sessions/explore/exploration_report.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "emulators/base/text.h"
#include "sessions/file/as_scenario.h"
#include "sessions/support/printable.h"
#include "sessions/verdict/json.h"
#include "sessions/verdict/junit.h"

namespace pushlab::explore {
namespace {

constexpr std::array<std::string_view, 3> kJudgements{"safety", "agreement", "recovery"};
constexpr const char* kCannotProbe = "no fresh push arrives even with no fault";

std::string_view judgementOf(BadEnd end) {
  return kJudgements[end == BadEnd::NoRecovery ? 2 : end == BadEnd::Disagreement ? 1 : 0];
}

std::vector<std::string> faultsOf(const Finding& finding) {
  std::vector<std::string> texts;
  for (const Disturbance& fault : finding.faults) texts.push_back(describe(fault, finding.trials->scenario()));
  return texts;
}

std::string causeOf(const Finding& finding) {
  return finding.faults.empty() ? "with no fault" : fmt::format("{}", fmt::join(faultsOf(finding), ", then "));
}

std::string counted(std::uint64_t count, std::string_view what) {
  return fmt::format("{} {}{}", count, what, count == 1 ? "" : "s");
}

/// Calls `visit(kind, machine, transition)` once for each transition that the scenarios' nodes declare.
void forEachDeclared(const ExplorationResult& result, auto visit) {
  absl::flat_hash_set<const MachineSpec*> seen;
  for (const ScenarioFigures& figures : result.scenarios) {
    for (const NodePlan& node : figures.trials->scenario().plan.nodes) {
      for (const MachineSpec* machine : node.kind->machines) {
        if (!seen.insert(machine).second) continue;
        for (const Transition& transition : machine->transitions) visit(*node.kind, *machine, transition);
      }
    }
  }
}

Json coverageOf(const ExplorationResult& result) {
  Json left = Json::array();
  forEachDeclared(result, [&](const NodeKind& kind, const MachineSpec& machine, const Transition& transition) {
    if (result.taken.contains(&transition)) return;
    left.push_back(
        {{"node", kind.name}, {"machine", machine.name}, {"from", transition.from}, {"event", transition.event}});
  });
  return {{"taken", result.taken.size()}, {"declared", result.taken.size() + left.size()}, {"not_taken", left}};
}

}  // namespace

std::string_view toString(BadEnd end) { return split(kBadEndNames, '|')[raw(end)]; }

std::string toText(const ExplorationResult& result) {
  std::string text;
  for (const ScenarioFigures& figures : result.scenarios) {
    text += fmt::format("{}: {}, {} with a violation\n", printable(figures.trials->scenario().origin.name),
                        counted(figures.runs, "run"), figures.violations);
    if (!figures.trials->canProbe()) text += fmt::format("  Recovery is not judged: {}.\n", kCannotProbe);
    for (const Finding& finding : result.findings) {
      if (finding.trials != figures.trials) continue;
      const DeclaredLoss* loss = finding.ending.declared;
      text += fmt::format("  {}  {}: {} ({})\n        First: {}\n", loss != nullptr ? "loss" : "FAIL",
                          judgementOf(finding.ending.end), printable(finding.ending.what),
                          counted(finding.count, "run"), printable(causeOf(finding)));
      if (loss != nullptr) text += fmt::format("        {} ({})\n", printable(loss->text), printable(loss->clause));
    }
  }
  const Json coverage = coverageOf(result);
  return text + fmt::format(
                    "\nTransitions: {} taken, of the {} that these nodes declare\nVerdict: {} ({} at depth {}, {} with "
                    "a violation)\n",
                    coverage["taken"].get<std::size_t>(), coverage["declared"].get<std::size_t>(),
                    result.violations() == 0 ? "pass" : "fail", counted(result.runs(), "run"), result.depth,
                    result.violations());
}

std::string toJson(const ExplorationResult& result) {
  Json json{{"verdict", result.violations() == 0 ? "pass" : "fail"},
            {"depth", result.depth},
            {"runs", result.runs()},
            {"violations", result.violations()},
            {"findings", Json::array()}};
  for (const Finding& finding : result.findings) {
    const DeclaredLoss* loss = finding.ending.declared;
    json["findings"].push_back(
        {{"scenario", finding.trials->scenario().origin.name},
         {"judgement", judgementOf(finding.ending.end)},
         {"kind", toString(finding.ending.end)},
         {"what", finding.ending.what},
         {"count", finding.count},
         {"faults", faultsOf(finding)},
         {"violation", loss == nullptr},
         {"declared", loss != nullptr ? Json{{"clause", loss->clause}, {"text", loss->text}} : Json()}});
  }
  for (const ScenarioFigures& figures : result.scenarios) {
    json["scenarios"].push_back({{"name", figures.trials->scenario().origin.name},
                                 {"runs", figures.runs},
                                 {"violations", figures.violations},
                                 {"recovery_judged", figures.trials->canProbe()}});
  }
  json["coverage"] = coverageOf(result);
  return lineOf(json);
}

std::string toJunit(const ExplorationResult& result) {
  std::vector<JunitSuite> suites;
  for (const ScenarioFigures& figures : result.scenarios) {
    JunitGroup group{"exploration"};
    for (const std::string_view judgement : kJudgements) {
      ExpectationResult& test = group.cases.emplace_back(ExpectationResult{std::string(judgement), true});
      for (const Finding& finding : result.findings) {
        if (finding.trials != figures.trials || finding.ending.declared != nullptr ||
            judgementOf(finding.ending.end) != judgement)
          continue;
        test.actual += fmt::format("{}{} ({})", test.met ? "" : "; ", finding.ending.what, causeOf(finding));
        test.met = false;
      }
    }
    if (!figures.trials->canProbe()) {
      group.skipped.emplace_back(group.cases.back().description, kCannotProbe);
      group.cases.pop_back();
    }
    suites.push_back({figures.trials->scenario().origin.name,
                      {{"depth", std::to_string(result.depth)}, {"runs", std::to_string(figures.runs)}},
                      {std::move(group)}});
  }
  return toJunit(suites);
}

Checked<std::string> asScenario(const Finding& finding) {
  const Trials& trials = *finding.trials;
  const BadEnd end = finding.ending.end;
  const TrialResult result = trials.run(finding.faults);
  History history;
  for (const Disturbance& fault : finding.faults) addTo(history, fault);
  if (end != BadEnd::Crash) history.interventions.push_back({{.time = result.quiet}, {}});

  Demands demands{.agreement = end == BadEnd::Disagreement, .settles = end != BadEnd::Disagreement};
  if (demands.settles) {
    for (const TimelineStep& step : result.probes) history.interventions.push_back({{.time = step.at}, step.stimulus});
    demands.pushes = {.delivered = result.pushes.delivered + (end == BadEnd::NoRecovery ? result.missed : 0),
                      .duplicated = end == BadEnd::Duplicate ? 0 : result.pushes.duplicated,
                      .misdelivered = end == BadEnd::WrongPhone ? 0 : result.pushes.misdelivered};
  }
  const std::string heading =
      fmt::format("# {}: {}.\n# {}.\n", judgementOf(end), printable(finding.ending.what), printable(causeOf(finding)));
  return asScenario(trials.scenario(), trials.seed(), history, {}, trials.record(finding.faults), demands)
      .transform([&](const std::string& yaml) { return heading + yaml; });
}

}  // namespace pushlab::explore
