#include <gmock/gmock.h>

#include "emulators/nodes/catalogue.h"
#include "sessions/run/lab_session.h"
#include "sessions/verdict/push_ledger.h"

namespace pushlab {
namespace {

using namespace std::chrono_literals;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr SubscriberId kAda{0};
constexpr SubscriberId kBob{1};
constexpr Msisdn kAdasNumber{447'700'900'001, 12};

class Ledger : public testing::Test {
 protected:
  Ledger() {
    EXPECT_TRUE(subscribers_.add({.firstImsi = {1'010'000'000'001, 15}, .firstMsisdn = kAdasNumber, .count = 2}, {}));
  }

  PushRef submit(SubscriberId to, std::string_view text, std::optional<PushResult> result = std::nullopt) {
    const PushRef push{.serial = ++serial_, .recipient = to};
    ledger_.submitted({}, push, text);
    if (result) ledger_.concluded({}, push, *result);
    return push;
  }
  PushLedger::Balance balance(const std::vector<HeldPush>& held = {}) { return ledger_.balance(held, subscribers_); }

  PushLedger ledger_;
  SubscriberBase subscribers_;
  std::uint32_t serial_ = 0;
};

TEST_F(Ledger, ShowingsGoToTheOldestPushAndThenCountAsDuplicates) {
  submit(kAda, "hi", PushResult::Confirmed);
  submit(kAda, "hi", PushResult::Confirmed);
  for (const auto time : {1s, 2s, 3s}) ledger_.shown(Time(time), kAda, "hi");
  EXPECT_EQ(balance().figures, (PushFigures{.submitted = 2, .delivered = 2, .duplicated = 1}));
  EXPECT_EQ(ledger_.records()[0].shown, Time(1s));
  EXPECT_THAT(textsOf(balance().violations), IsEmpty());
}

TEST_F(Ledger, APushShownToAnotherUserIsMisdeliveredAndNotAlsoFailed) {
  submit(kAda, "secret", PushResult::Confirmed);
  ledger_.shown({}, kBob, "secret");
  EXPECT_EQ(balance().figures, (PushFigures{.submitted = 1, .misdelivered = 1}));
}

TEST_F(Ledger, OnlyAPushHeldForDeliveryIsPending) {
  submit(kAda, "hi");
  EXPECT_EQ(balance({{kAdasNumber}}).figures, (PushFigures{.submitted = 1, .pending = 1}));
  const auto reporting = balance({{kAdasNumber, HeldPush::Purpose::Report}});
  EXPECT_EQ(reporting.figures, (PushFigures{.submitted = 1, .failed = 1}));
  EXPECT_THAT(textsOf(reporting.violations), IsEmpty());
  EXPECT_THAT(textsOf(balance().violations), ElementsAre(HasSubstr("no outcome")));
}

TEST_F(Ledger, AFalseOrSecondConclusionIsAViolation) {
  ledger_.concluded({}, submit(kAda, "hi", PushResult::Confirmed), PushResult::Failed);
  EXPECT_THAT(textsOf(balance().violations),
              ElementsAre(HasSubstr("confirmed but never shown"), HasSubstr("concluded twice")));
}

TEST_F(Ledger, AConfirmedRepeatOfAFailedTextIsNoViolation) {
  submit(kAda, "hi", PushResult::Failed);
  submit(kAda, "hi", PushResult::Confirmed);
  ledger_.shown({}, kAda, "hi");
  EXPECT_EQ(balance().figures, (PushFigures{.submitted = 2, .delivered = 1, .failed = 1}));
  EXPECT_THAT(textsOf(balance().violations), IsEmpty());
}

const std::string kAttach = "include: networks/gprs\ntimeline: [{at: 0s, ue: power-on}]\n";

std::vector<bool> outcomesOf(const std::string& messages, const Interceptor& interceptor = {}) {
  const auto session = openSession(kAttach + "expect: {messages: [" + messages + "]}", nodeKinds());
  if (interceptor) session->simulation().network().intercept(interceptor);
  session->runToRest();
  std::vector<bool> met;
  for (const ExpectationResult& result : session->report().expectations) met.push_back(result.met);
  return met;
}

TEST(Expectations, MessagesMustComeInOrderBetweenTheRightNodes) {
  EXPECT_THAT(outcomesOf("{message: Attach Request, from: ue}, {message: Attach Accept, to: ue}"),
              ElementsAre(true, true));
  EXPECT_THAT(outcomesOf("{message: Attach Accept}, {message: Attach Request}"), ElementsAre(true, false));
  EXPECT_THAT(outcomesOf("{message: Attach Request, from: sgsn}"), ElementsAre(false));
  EXPECT_THAT(outcomesOf("{message: Attach Request}, {message: Attach Request}"), ElementsAre(true, false));
}

TEST(Expectations, CountsLeaveOutRetransmissionsAndRepeats) {
  EXPECT_THAT(outcomesOf("{message: Paging, count: 0}, {message: Attach Accept, count: 2}"), ElementsAre(true, false));
  const auto mistreat = [](const Frame& frame, Fault& fault) {
    fault.lose = raw(frame.id) == 1;
    fault.repeat = raw(frame.id) == 2;
  };
  EXPECT_THAT(outcomesOf("{message: Attach Request, count: 1}", mistreat), ElementsAre(true));
}

TEST(Invariants, ARunThatIsNotAtRestOrShowsAStrayPushFails) {
  const auto session = openSession(kAttach, nodeKinds());
  session->stepToFrame();
  EXPECT_THAT(textsOf(session->report().violations), ElementsAre(HasSubstr("not come to rest")));
  EXPECT_TRUE(session->runToRest());
  EXPECT_TRUE(session->report().passed());
  session->simulation().observers().pushes.front()->shown(session->now(), kAda, "from nowhere");
  EXPECT_THAT(textsOf(session->report().violations), Contains("pushes misdelivered: 1"));
  EXPECT_FALSE(session->report().passed());
}

std::vector<std::pair<Time, Bytes>> framesOf(const Trace& trace) {
  std::vector<std::pair<Time, Bytes>> frames;
  trace.forEachFrame([&](const Frame& frame) { frames.emplace_back(frame.sent, copyOf(frame.octets)); });
  return frames;
}

TEST(LabSession, ReplayRebuildsAnyMomentOfARunWithInterventions) {
  const auto original = openSession("mnrg-presence", nodeKinds(), {"loss=0.1"}, 5);
  const auto& timeline = original->scenario().timeline;
  original->runUntil(Time(4s));
  original->intervene(timeline.back().stimulus);
  original->runUntil(Time(10'300ms));
  const Moment midway = original->moment();
  const Trace snapshot = original->trace();
  original->intervene(timeline.front().stimulus);
  original->runToRest();
  original->runUntil(original->now() + 1min);
  original->intervene(timeline[1].stimulus);
  original->runToRest();

  LabSession replay(original->sharedScenario(), 5, original->interventions());
  replay.startRecording();
  replay.runTo(midway);
  EXPECT_EQ(replay.moment(), midway);
  EXPECT_EQ(framesOf(replay.trace()), framesOf(snapshot));
  replay.runToRest();
  EXPECT_GT(replay.trace().frameCount(), snapshot.frameCount());
  EXPECT_EQ(framesOf(replay.trace()), framesOf(original->trace()));
}

TEST(LabSession, WatchingDoesNotChangeARun) {
  const auto watched = openSession("nrca-connectionless", nodeKinds(), {"loss=0.2"}, 3);
  LabSession unwatched(watched->sharedScenario(), 3);
  watched->runToRest();
  unwatched.runToRest();
  EXPECT_EQ(toJson(unwatched.report()), toJson(watched->report()));
  EXPECT_EQ(unwatched.trace().frameCount(), 0);
}

}  // namespace
}  // namespace pushlab
