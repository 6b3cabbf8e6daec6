// What every declared state machine owes its readers, and what a run tells of them.
#include <fmt/core.h>

#include <map>
#include <set>

#include "emulators/nodes/catalogue.h"
#include "tests/emulators/nodes/lab.h"

namespace pushlab::test {
namespace {

TEST(DeclaredMachines, HaveNamesOfTheirOwnAndAClauseAndAReasonForEachTransition) {
  for (const NodeKind* kind : nodeKinds()) {
    std::set<std::string_view> names;
    for (const MachineSpec* machine : kind->machines) {
      SCOPED_TRACE(fmt::format("{}: {}", kind->name, machine->name));
      EXPECT_TRUE(names.insert(machine->name).second);
      EXPECT_STRNE(machine->help, "");
      EXPECT_STRNE(machine->clause, "");
      for (const Transition& transition : machine->transitions) {
        EXPECT_STRNE(transition.clause, "") << transition.event;
        EXPECT_THAT(transition.reason, testing::MatchesRegex("[A-Z0-9i].+ .+\\.")) << transition.event;
      }
    }
  }
}

TEST(DeclaredMachines, TheRequestedActivationReportsEachStep) {
  Lab lab(bundled("nrca-dedicated"), 1);
  lab.run();
  const NodeId ggsn = lab.session().scenario().plan.findNode("ggsn").value();
  Texts steps;
  const auto& happenings = lab.session().trace().happenings();
  for (std::size_t i = 0; i < happenings.size(); ++i) {
    if (happenings[i].node == ggsn && std::string_view(happenings[i].title) == "Requested activation")
      steps.emplace_back(happenings[i].transition->to);
  }
  EXPECT_THAT(steps, testing::ElementsAre("asking the HLR", "notifying the SGSN", "awaiting the context", "idle"));
}

TEST(DeclaredMachines, ALateAnswerIsCountedInTheReportAndInTheNodesState) {
  Lab lab("{at: 1s, ue: activate-context}, {at: 2s, ue: release-context}");
  lab.disturb({"Activate PDP Context Accept"}, {.delay = 5s}, 1);
  const Report report = lab.run();
  EXPECT_THAT(toText(report), testing::HasSubstr("Not expected at ue"));
  EXPECT_THAT(lab.column("ue", "Unexpected events", "Event"), testing::ElementsAre("Activate PDP Context Accept"));
}

class Undisturbed : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Each, Undisturbed, testing::ValuesIn(everyScenario()), scenarioTestName);

/// A state that changed behind its machine's back would be entered more often than it is left.
TEST_P(Undisturbed, MeetsNothingUnexpectedAndLeavesEveryPassingState) {
  Lab lab(bundled(GetParam()), 1);
  EXPECT_THAT(lab.run().unexpected, testing::IsEmpty());
  std::map<std::tuple<NodeId, std::string_view, std::string_view>, int> occupants;
  const auto& happenings = lab.session().trace().happenings();
  for (std::size_t i = 0; i < happenings.size(); ++i) {
    const TracedHappening& happening = happenings[i];
    if (std::string_view(happening.title) == Happening::kRestarted)
      std::erase_if(occupants, [&](const auto& entry) { return std::get<NodeId>(entry.first) == happening.node; });
    if (happening.transition == nullptr) continue;
    --occupants[{happening.node, happening.title, happening.transition->from}];
    ++occupants[{happening.node, happening.title, happening.transition->to}];
  }
  const NetworkPlan& plan = lab.session().scenario().plan;
  for (std::size_t node = 0; node < plan.nodes.size(); ++node) {
    for (const MachineSpec* machine : plan.nodes[node].kind->machines) {
      for (std::size_t state = 0; state < machine->states.size(); ++state) {
        if ((machine->passing >> state & 1U) == 0) continue;
        EXPECT_EQ((occupants[{static_cast<NodeId>(node), machine->name, machine->states[state]}]), 0)
            << plan.nodes[node].name << ", " << machine->name << ": " << machine->states[state];
      }
    }
  }
}

}  // namespace
}  // namespace pushlab::test
