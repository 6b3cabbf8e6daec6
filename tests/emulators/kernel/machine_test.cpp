#include <fmt/core.h>
#include <gmock/gmock.h>

#include "emulators/kernel/guarded_request.h"
#include "emulators/kernel/simulation.h"
#include "emulators/kernel/state_machine.h"

namespace pushlab::machine_test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;

struct BellStates {
  enum class State : std::uint8_t { Quiet, Ringing, Open };
  using enum State;
  static constexpr MachineText<State> kText{
      .name = "Bell", .states = {"quiet", "ringing", "open"}, .passing = {Ringing}, .marked = {Open}};
  static constexpr auto kRules = rules<State>({
      {Quiet, "visitor comes", Ringing, "1", "The visitor rings."},
      {Ringing, "nobody comes", kSame, "2", "The visitor rings again."},
      {Ringing, "door opens", Open, "3", "The visitor goes in."},
      {{Ringing, Open}, "visitor leaves", Quiet, "4", "It is over."},
  });
};
static_assert(sizeof(Current<BellStates>) == sizeof(BellStates::State));
static_assert(!std::is_assignable_v<Current<BellStates>&, BellStates::State>);

constexpr TimerSpec kPatience{{.title = "Patience", .name = "patience", .fallback = "5s"}};

struct Visitor : Node {
  Visitor(Simulation& simulation, NodeId id) : Node(simulation, id) { latest = this; }
  void receive(PortId /*port*/, ByteView /*packet*/) override {}

  void ring() {
    machine.take(state, "visitor comes");
    ringing.start(0);
  }

  static inline Visitor* latest = nullptr;
  Machine<BellStates> machine{*this};
  Current<BellStates> state;
  Guard guard;
  std::int64_t rings = 3;
  std::vector<std::pair<Time, bool>> rung;
  GuardedRequest<int> ringing{*this,
                              kPatience,
                              rings,
                              {.guard = [this](int) -> Guard& { return guard; },
                               .send = [this](int, bool isRepeat) { rung.emplace_back(now(), isRepeat); },
                               .expired = [this](int) { machine.take(state, "nobody comes"); },
                               .giveUp = [this](int) { machine.take(state, "visitor leaves"); }}};
};

struct Diary : NodeObserver {
  void happened(const Happening& happening) override {
    if (const Transition* taken = happening.transition) {
      lines.push_back(fmt::format("{} > {}{}", taken->from, taken->to, happening.transport ? "" : ", marked"));
    } else if (happening.kind == Happening::Kind::Note) {
      lines.push_back(fmt::format("{}: {}", happening.title, happening.detail));
    }
  }
  std::vector<std::string> lines;
};

struct Machines : testing::Test {
  Visitor& start() {
    simulation.emplace(plan, subscribers, 1);
    simulation->observers().nodes.push_back(&diary);
    return *Visitor::latest;
  }
  void runToRest() {
    while (!simulation->atRest()) simulation->step();
  }

  NodeKind kind{
      .name = "visitor", .settings = {&kPatience}, .machines = machinesOf<BellStates>(), .make = makeNode<Visitor>};
  NetworkPlan plan{.nodes = {{.name = "a", .kind = &kind}}, .ports = {{"a", IpAddress::v4(1), NodeId{0}}}};
  SubscriberBase subscribers;
  Diary diary;
  std::optional<Simulation> simulation;
};

TEST_F(Machines, ARuleForSeveralStatesIsATransitionForEach) {
  std::vector<std::string> rows;
  for (const Transition& row : kind.machines.front()->transitions)
    rows.push_back(fmt::format("{}, {}, {}", row.from, row.event, row.to));
  EXPECT_THAT(
      rows, ElementsAre("quiet, visitor comes, ringing", "ringing, nobody comes, ringing", "ringing, door opens, open",
                        "ringing, visitor leaves, quiet", "open, visitor leaves, quiet"));
}

TEST_F(Machines, AnEventThatTheStateDoesNotExpectIsCountedAndShownAndChangesNothing) {
  Visitor& visitor = start();
  EXPECT_FALSE(visitor.machine.take(visitor.state, "door opens"));
  EXPECT_FALSE(visitor.machine.take(visitor.state, "door opens"));
  EXPECT_EQ(visitor.state, BellStates::Quiet);
  ASSERT_EQ(visitor.unexpectedEvents().size(), 1);
  EXPECT_EQ(visitor.unexpectedEvents().front().count, 2);
  EXPECT_THAT(diary.lines, testing::Each("Not expected: door opens (Bell: quiet)"));
  EXPECT_EQ(diary.lines.size(), 2);
}

TEST_F(Machines, ANodeCannotRunAMachineThatItsDescriptionLeavesOut) {
  kind.machines.clear();
  EXPECT_THROW(start(), std::logic_error);
}

TEST_F(Machines, AGuardedRequestIsRepeatedAndThenGivenUp) {
  Visitor& visitor = start();
  visitor.ring();
  runToRest();
  EXPECT_THAT(visitor.rung,
              ElementsAre(std::pair(Time(0s), false), std::pair(Time(5s), true), std::pair(Time(10s), true)));
  EXPECT_EQ(simulation->now(), Time(15s));
  EXPECT_THAT(diary.lines, ElementsAre("quiet > ringing", "ringing > ringing", "ringing > ringing", "ringing > quiet"));
}

TEST_F(Machines, AnAnswerEndsAGuardedRequest) {
  Visitor& visitor = start();
  visitor.ring();
  visitor.machine.take(visitor.state, "door opens");
  visitor.guard.timer.stop();
  runToRest();
  EXPECT_EQ(visitor.rung.size(), 1);
  EXPECT_THAT(diary.lines, ElementsAre("quiet > ringing", "ringing > open, marked"));
}

}  // namespace
}  // namespace pushlab::machine_test
