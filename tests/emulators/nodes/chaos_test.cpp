#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <iostream>

#include "emulators/kernel/operations.h"
#include "emulators/messages/registry.h"
#include "sessions/trace/ladder.h"
#include "tests/emulators/nodes/lab.h"

// Every bundled scenario, with all that can go wrong at once. scripts/soak runs it for 1,000 seeds under the
// sanitisers.
namespace pushlab::test {
namespace {

/// Prints the command that repeats a run if the process dies in it: by a crash, a sanitiser's abort or a hang.
class LastWords {
 public:
  explicit LastWords(const std::string& command) {
    constexpr unsigned kLongestSeconds = 120;
    line() = "To repeat it: " + command + "\n";
    for (const int signal : {SIGABRT, SIGALRM}) std::signal(signal, speak);
    // A sanitiser reports these itself, and then aborts.
    for (const int signal : {SIGSEGV, SIGFPE}) {
      struct sigaction present {};
      if (sigaction(signal, nullptr, &present) == 0 && present.sa_handler == SIG_DFL) std::signal(signal, speak);
    }
    ::alarm(kLongestSeconds);
  }
  LastWords(const LastWords&) = delete;
  LastWords& operator=(const LastWords&) = delete;
  ~LastWords() {
    ::alarm(0);
    line().clear();
  }

  static std::string& line() {
    static std::string text;
    return text;
  }

 private:
  static void speak(int signal) {
    std::ignore = ::write(STDERR_FILENO, line().data(), line().size());
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
};

/// Whatever a phone can be told to do with no more said, and a move to each area.
std::vector<Stimulus> phoneActions(const NetworkPlan& plan) {
  std::vector<Stimulus> actions;
  const NodeId ue = plan.findNode("ue").value();
  for (const Action* action : plan[ue].kind->actions) {
    const auto hasDefault = [](const SettingSpec* spec) { return !spec->fallback.empty(); };
    if (std::ranges::all_of(action->arguments, hasDefault)) actions.push_back({ue, action});
    for (const NodePlan& node : plan.nodes) {
      if (action->name != "move" || node.kind->name != "sgsn") continue;
      EXPECT_TRUE(actions.emplace_back(Stimulus{ue, action}).arguments.set(*action->arguments.front(), node.name));
    }
  }
  return actions;
}

void disturbFrames(Lab& lab, Random& random, Time until, bool& hasForged) {
  const auto level = [&](double most) { return random.chance(0.6) ? random.fraction() * most : 0; };
  lab.tamper([&random, &hasForged, until, loss = level(0.2), repeat = level(0.2), late = level(0.3), flip = level(0.05),
              forge = level(0.05)](const Frame& frame, Fault& fault) {
    if (frame.sent > until) return;
    const auto damage = [&](Bytes& octets) {
      octets[random.below(octets.size())] ^= static_cast<std::uint8_t>(1U << random.below(8));
    };
    fault.lose |= random.chance(loss);
    fault.repeat |= random.chance(repeat);
    if (random.chance(late)) fault.delay += Duration(random.below(2'000'000));
    if (random.chance(flip)) damage(fault.replacement.emplace(copyOf(frame.octets)));
    // This one has good checksums, so it reaches the decoders.
    if (!random.chance(forge)) return;
    fault.replacement = withPayloadChanged(frame.octets, damage);
    hasForged |= fault.replacement && !fault.lose;
  });
}

Texts violationsUnderChaos(const ScenarioPtr& scenario, const std::vector<Frame>& usual, std::uint64_t seed,
                           bool show) {
  Random random(seed);
  Lab lab(scenario, seed);
  if (!show) lab.session().stopRecording();
  bool hasForged = false;
  disturbFrames(lab, random, usual.back().sent + 10min, hasForged);
  lab.tamper([](const Frame& frame, Fault&) {
    if (messages::find(frame.caption) == nullptr)
      ADD_FAILURE() << frame.caption.message << " is no known message of " << toString(frame.caption.protocol);
  });
  const std::vector<Stimulus> actions = phoneActions(scenario->plan);
  for (std::uint64_t left = random.below(6); left > 0; --left) {
    Stimulus stimulus = actions[random.below(actions.size())];
    stimulus.subscribers = {static_cast<SubscriberId>(random.below(scenario->subscribers.size()))};
    if (random.chance(0.4))
      stimulus = {static_cast<NodeId>(random.below(scenario->plan.nodes.size())), &operation::kRestart};
    // Just after some frame is where either does most harm.
    lab.session().simulation().schedule(usual[random.below(usual.size())].sent + Duration(random.below(200'000)),
                                        stimulus);
  }
  lab.session().runToRest();
  // A restart or a forged message can destroy the news of a push. Its server then gives up by itself, after days.
  const auto lacksOutcome = [](const std::string& violation) {
    return violation.starts_with("pushes with no outcome");
  };
  if (std::ranges::any_of(textsOf(lab.session().report().violations), lacksOutcome)) {
    lab.session().runUntil(usual.back().sent + 73h);
    lab.session().runToRest();
  }
  if (show) std::cout << textLadder(scenario->plan, lab.session().trace());
  std::vector<Violation> violations = lab.session().report().violations;
  const auto isDeclared = [&](BadEnd end) { return std::ranges::contains(scenario->losses, end, &DeclaredLoss::end); };
  std::erase_if(violations, [&](const Violation& violation) {
    // A forged text, number or id rightly counts as a push gone astray.
    if (violation.kind == Violation::Kind::Duplicate) return hasForged || isDeclared(BadEnd::Duplicate);
    if (violation.kind == Violation::Kind::WrongPhone) return hasForged || isDeclared(BadEnd::WrongPhone);
    return hasForged && violation.what.starts_with("pushes confirmed but never shown");
  });
  return textsOf(violations);
}

class Chaos : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Each, Chaos, testing::ValuesIn(everyScenario()), scenarioTestName);

TEST_P(Chaos, LeavesNoLeakAndNoPushWithoutAnOutcome) {
  const ScenarioPtr scenario = bundled(GetParam());
  Lab undisturbed(scenario, 1);
  undisturbed.run();
  const std::vector<Frame> usual = undisturbed.frames();
  const char* chosen = std::getenv("PUSHLAB_SEED");
  const std::uint64_t first = chosen != nullptr ? std::stoull(chosen) : 1;
  const std::string test = testing::UnitTest::GetInstance()->current_test_info()->name();
  for (std::uint64_t seed = first; seed <= (chosen != nullptr ? first : seeds(20)); ++seed) {
    const LastWords repeat(
        fmt::format("PUSHLAB_SEED={} {} --gtest_filter='*Chaos.{}'", seed, program_invocation_name, test));
    ASSERT_EQ(violationsUnderChaos(scenario, usual, seed, chosen != nullptr), Texts{}) << LastWords::line();
  }
}

}  // namespace
}  // namespace pushlab::test
