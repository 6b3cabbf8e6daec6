#include <gmock/gmock.h>

#include "emulators/kernel/node_kind.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/explain/lesson_finder.h"
#include "sessions/labels/label.h"
#include "sessions/run/lab_session.h"
#include "sessions/run/traffic_history.h"
#include "sessions/support/printable.h"
#include "sessions/trace/ladder.h"

namespace pushlab {
namespace {

using namespace std::chrono_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// Four nodes in a row, between which a test sends what frames it likes.
class Rows : public testing::Test {
 protected:
  Rows() {
    for (const char* name : {"a", "b", "c", "d"}) {
      plan_.ports.push_back({.name = name, .node = static_cast<NodeId>(plan_.nodes.size())});
      plan_.nodes.push_back({.name = name, .kind = &kind_});
    }
  }

  void send(int from, int to, Caption caption, Frame::Fate fate = Frame::Fate::Arrives, SubscriberId about = {}) {
    recorder_.frameSent({.id = FrameId{recorder_.trace().frameCount() + 1},
                         .sent = now_,
                         .from = static_cast<PortId>(from),
                         .to = static_cast<PortId>(to),
                         .fate = fate,
                         .origin = {.subscriber = about},
                         .caption = caption});
  }
  void hop(int from, int to, std::uint64_t journey, Frame::Fate fate = Frame::Fate::Arrives) {
    send(from, to, {.message = "G-PDU", .role = Role::Hop, .journey = journey}, fate);
  }
  void timer(Happening::Kind kind, std::uint64_t id) {
    recorder_.happened({.kind = kind, .time = now_, .title = "T1", .timer = id});
  }

  /// Without the heads and the times.
  std::string ladder(ChartFilter filter = {}) const {
    const std::string text = textLadder(plan_, recorder_.trace(), std::move(filter));
    std::string lines;
    for (const std::string_view line : split(text, '\n')) {
      if (!line.empty() && line.find("time") == std::string_view::npos) lines += "\n" + std::string(line.substr(11));
    }
    return lines;
  }

  NodeKind kind_{.name = "plain"};
  NetworkPlan plan_;
  TraceRecorder recorder_;
  Time now_;
};

TEST_F(Rows, HopsExtendTheirArrowEvenWhenAnotherMessageComesBetween) {
  send(0, 1, {.message = "Push", .journey = 7});
  hop(1, 2, 7);
  hop(1, 2, 7);
  send(1, 0, {.message = "Other", .retransmission = true});
  hop(2, 3, 7);
  EXPECT_EQ(ladder(), R"(
|-----o-----o---->|  Push
|<----|     |     |  Other  [retransmission])");
}

TEST_F(Rows, NoRowEndsAtAHiddenNodeButOneMayPassIt) {
  send(0, 1, {.message = "Push", .journey = 7});
  hop(1, 2, 7);
  hop(2, 3, 7);
  send(1, 0, {.message = "Other"});
  EXPECT_EQ(ladder({.hiddenNodes = 0b0010}), "\n|-----o-----o---->|  Push");
  EXPECT_EQ(ladder({.hiddenNodes = 0b1001}), "\n|     |---->|     |  Push");
  EXPECT_EQ(ladder({.hiddenNodes = 0b1110}), "");
}

TEST_F(Rows, AMessageShowsIfAnyHopMatchesAndRowsWaitForTheMatches) {
  send(1, 0, {.message = "Other"});
  send(0, 1, {.message = "Push", .journey = 7});
  timer(Happening::Kind::TimerExpired, 1);
  hop(1, 2, 7, Frame::Fate::Altered);
  const auto matches = std::make_shared<std::vector<bool>>(2, false);
  ChartRows rows(plan_, {.frames = matches});
  EXPECT_FALSE(rows.catchUp(recorder_.trace()));
  EXPECT_TRUE(rows.waitsForMatches(recorder_.trace()));
  EXPECT_EQ(rows.size(), 0);
  matches->push_back(true);
  EXPECT_TRUE(rows.catchUp(recorder_.trace()));
  ASSERT_EQ(rows.size(), 1);
  EXPECT_EQ(rows[0].frame, FrameId{2});
  EXPECT_EQ(ladder({.frames = matches}), "\n|-----o---->|     |  Push  [altered]");
}

TEST_F(Rows, TransportStaysFoldedUnlessItIsLostOrAskedFor) {
  send(0, 1, {.message = "SYN", .role = Role::Transport, .journey = 1});
  hop(1, 2, 1);
  hop(2, 3, 1, Frame::Fate::Lost);
  EXPECT_EQ(ladder(), "\n|     |     |----x|  SYN  [lost]");
  EXPECT_EQ(ladder({.transport = true}), R"(
|---->|     |     |  SYN
|     |---->|     |  G-PDU
|     |     |----x|  G-PDU  [lost])");
}

TEST_F(Rows, AReusedJourneyNumberBelongsToTheLatestPacket) {
  send(0, 1, {.message = "Old", .journey = 1});
  now_ += 90s;
  send(3, 2, {.message = "New", .journey = 1});
  hop(2, 1, 1);
  EXPECT_EQ(ladder(), R"(
|---->|     |     |  Old
:     :     :     :  1 min 30 s later
|     |<----o-----|  New)");
}

TEST_F(Rows, OneSubscriberCanBeFollowed) {
  send(0, 1, {.message = "Theirs"}, Frame::Fate::Arrives, SubscriberId{1});
  send(0, 1, {.message = "Mine"}, Frame::Fate::Arrives, SubscriberId{2});
  EXPECT_EQ(ladder({.subscriber = SubscriberId{2}}), "\n|---->|     |     |  Mine");
}

TEST_F(Rows, ARestartedTimerIsOneBar) {
  timer(Happening::Kind::TimerStarted, 1);
  send(0, 1, {.message = "Request"});
  timer(Happening::Kind::TimerStopped, 1);
  timer(Happening::Kind::TimerStarted, 2);
  now_ += 1s;
  timer(Happening::Kind::TimerExpired, 2);
  ChartRows rows(plan_);
  while (!rows.catchUp(recorder_.trace(), 1)) {
  }
  const auto bars = rows.bars(NodeId{0}, 0, 0, rows.size());
  ASSERT_EQ(bars.size(), 1);
  EXPECT_EQ(std::tuple(bars[0].firstRow, bars[0].endRow, bars[0].expired), std::tuple(0, 2, true));
  EXPECT_THAT(ladder(), HasSubstr("(T1 expired)"));
}

TEST_F(Rows, ASnapshotKeepsItsFramesWhileTheTraceGrows) {
  const auto sendNumbered = [&](std::uint32_t count) {
    while (recorder_.trace().frameCount() < count) {
      const std::string text = std::to_string(recorder_.trace().frameCount() + 1) + std::string(200, ' ');
      recorder_.frameSent({.id = FrameId{recorder_.trace().frameCount() + 1}, .octets = octetsOf(text)});
    }
  };
  sendNumbered(3000);
  const Trace snapshot = recorder_.trace();
  sendNumbered(9000);
  recorder_ = {};
  ASSERT_EQ(snapshot.frameCount(), 3000);
  snapshot.forEachFrame(
      [](const Frame& frame) { ASSERT_EQ(trimmed(textOf(frame.octets)), std::to_string(raw(frame.id))); });
}

TEST_F(Rows, TrafficKeepsItsTotalsAsItsBinsWiden) {
  plan_.links = {{.name = "Gi"}, {.name = "Gn"}, {.name = "Gi"}};
  TrafficHistory traffic(plan_);
  traffic.frameSent({.sent = Time(1ms), .link = LinkId{0}});
  traffic.frameSent({.sent = Time(2ms), .link = LinkId{2}});
  traffic.frameSent({.sent = Time(1h), .link = LinkId{1}});
  EXPECT_EQ(traffic.counts(0)[0], 2);
  EXPECT_EQ(traffic.counts(1).at(1h / traffic.binWidth()), 1);
}

std::string ladderOf(const std::string& scenario, const Overrides& overrides) {
  const auto session = openSession(scenario, nodeKinds(), overrides);
  session->runToRest();
  return textLadder(session->scenario().plan, session->trace());
}

TEST(Labels, ShowTheValuesThatAreOnTheWire) {
  const Overrides mine{"imsi=262019876543210", "msisdn=447700900123", "apn=news", "text=你好\n\"x\""};
  EXPECT_THAT(ladderOf("nrca-connectionless", mine),
              AllOf(HasSubstr("Send Routing Info for GPRS  IMSI 262019876543210"), HasSubstr("APN news"),
                    HasSubstr("PAP Push  MSISDN 447700900123"), HasSubstr("WSP ConfirmedPush  \"你好\\n\"x\"\"")));
  EXPECT_THAT(ladderOf("sms-push", mine),
              AllOf(HasSubstr("submit_sm  to 447700900123, \"你好"), HasSubstr("CP-DATA (SMS-DELIVER)  \"你好")));
}

TEST(Labels, AFrameThatIsCutShortHasNone) {
  const auto session = openSession("nrca-presence-server", nodeKinds());
  session->runToRest();
  session->trace().forEachFrame(
      [](const Frame& frame) { EXPECT_EQ(keyValues(frame.octets.first(frame.octets.size() - 1)), ""); });
}

TEST(Printable, LeavesNothingThatSteersATerminal) {
  EXPECT_EQ(printable("a\x1b[2J\n\xc2\x9b\xff"), "a\\u001b[2J\\n\\u009b\ufffd");
  EXPECT_EQ(printable("你好世界", 2), "你好…");
}

TEST(Lessons, TheFirstEntryThatFitsWinsAndHopsShareIt) {
  const auto session = openSession("nrca-dedicated", nodeKinds());
  session->runToRest();
  LessonFinder finder(session->sharedScenario());
  std::vector<const LessonEntry*> lessons;
  session->trace().forEachFrame([&](const Frame& frame) {
    const Frame start = session->trace().frame(session->trace().journeyStart(frame.id));
    if (start.caption.message == std::string_view("WSP Push"))
      lessons.push_back(finder.find(session->trace(), frame.id));
  });
  const LessonEntry* second = &session->scenario().lesson.front();
  const auto general = AllOf(Not(second), testing::NotNull());
  EXPECT_THAT(lessons, testing::ElementsAre(general, general, general, second, second, second));
}

}  // namespace
}  // namespace pushlab
