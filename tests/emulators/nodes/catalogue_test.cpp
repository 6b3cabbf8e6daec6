#include "sessions/explain/lesson_finder.h"
#include "tests/emulators/nodes/capture.h"
#include "tests/emulators/nodes/known_messages.h"

// What every bundled scenario owes its users.
namespace pushlab::test {
namespace {

class Catalogue : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Each, Catalogue, testing::ValuesIn(everyScenario()), scenarioTestName);

TEST_P(Catalogue, PassesAndIsCleanInWireshark) {
  Lab lab(bundled(GetParam()), 1);
  const Report report = lab.runAndJudge();
  EXPECT_TRUE(report.passed()) << toText(report);
  EXPECT_FALSE(report.expectations.empty());
  EXPECT_THAT(Capture(lab).values({"_ws.malformed"}), testing::IsEmpty());
}

TEST_P(Catalogue, SendsOnlyKnownMessagesAndWiresharkKnowsEach) {
  Lab lab(bundled(GetParam()), 1);
  lab.run();
  EXPECT_THAT(KnownMessages(lab).misfits(), testing::IsEmpty());
}

TEST_P(Catalogue, HasALessonForEveryMessage) {
  Lab lab(bundled(GetParam()), 1);
  lab.run();
  LessonFinder lessons(lab.session().sharedScenario());
  std::set<std::string> without;
  for (const Frame& frame : lab.frames()) {
    if (frame.caption.role != Role::Transport && frame.caption.role != Role::Hop &&
        lessons.find(lab.session().trace(), frame.id) == nullptr)
      without.insert(frame.caption.message);
  }
  EXPECT_THAT(without, testing::IsEmpty());
}

TEST_P(Catalogue, RepeatsExactlyWhenPausedHalfWay) {
  Lab whole(bundled(GetParam()), 1);
  whole.run();
  const std::vector<Frame> frames = whole.frames();
  Lab again(bundled(GetParam()), 1);
  again.session().runUntil(frames[frames.size() / 2].sent);
  again.run();
  const auto same = [](const Frame& a, const Frame& b) {
    return a.sent == b.sent && std::ranges::equal(a.octets, b.octets);
  };
  EXPECT_TRUE(std::ranges::equal(frames, again.frames(), same));
}

}  // namespace
}  // namespace pushlab::test
