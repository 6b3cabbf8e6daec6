// The abnormal cases of TS 24.008, TS 24.301 and TS 29.060 that no single fault of an exploration leads to.
#include "tests/emulators/nodes/variants.h"

namespace pushlab::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::IsEmpty;

/// A reject is its protocol, its type and its cause.
std::function<void(Bytes&)> withCause(const std::string& start, char from, int to) {
  return replacing(start + from, start + static_cast<char>(to));
}

struct Pause {
  int cause;
  /// Zero for ever.
  double seconds;
};

// T3311 is 15 s, and T3302 12 minutes.
TEST(AbnormalCases, TheCauseOfAnAttachRejectSaysWhenAGprsPhoneTriesAgain) {
  for (const auto [cause, seconds] : {Pause{3, 0}, {14, 0}, {17, 15}, {96, 720}, {111, 720}}) {
    Lab lab(compose("networks/gprs", "{at: 1s, ue: power-on}, {at: 20min, lab: wait}", {"user.provisioned=off"}), 1);
    lab.edit({"Attach Reject"}, withCause("\x08\x04", 8, cause));
    lab.run();
    const Seconds gaps = lab.gaps({"Attach Request"});
    EXPECT_NEAR(gaps.empty() ? 0 : gaps.front(), seconds, 1) << cause;
  }
}

// T3411 is 10 s, and T3402 12 minutes.
TEST(AbnormalCases, TheCauseOfAnAttachRejectSaysWhenAnLtePhoneTriesAgain) {
  for (const auto [cause, seconds] : {Pause{3, 0}, {11, 0}, {17, 10}, {95, 720}}) {
    Lab lab(compose("networks/lte", "{at: 1s, ue: power-on}, {at: 20min, lab: wait}", {"user.provisioned=off"}), 1);
    lab.edit({"Attach Reject"}, withCause("\x07\x44", 8, cause));
    lab.run();
    const Seconds gaps = lab.gaps({"Attach Request"});
    EXPECT_NEAR(gaps.empty() ? 0 : gaps.front(), seconds, 1) << cause;
  }
}

TEST(AbnormalCases, AnUpdateThatIsRefusedForNowIsTriedAgainAndOneThatBarsThePhoneIsNot) {
  for (const auto [cause, seconds] : {Pause{3, 0}, {17, 10}, {111, 720}}) {
    Lab lab(compose("networks/lte", "{at: 2min, mme: restart}, {at: 3min, ue: data-off}, {at: 20min, lab: wait}",
                    {"user.start=attached"}),
            1);
    lab.edit({"Tracking Area Update Reject"}, withCause("\x07\x4b", 9, cause));
    lab.run();
    const Seconds gaps = lab.gaps({"Tracking Area Update Request"});
    EXPECT_NEAR(gaps.empty() ? 0 : gaps.front(), seconds, 1) << cause;
    EXPECT_EQ(lab.count({"Attach Request"}), seconds == 0 ? 1U : 2U) << cause;
  }
}

TEST(AbnormalCases, AServiceRejectCanBarThePhone) {
  Lab lab(compose("networks/lte", "{at: 2min, mme: restart}, {at: 3min, ue: connect-pdn}, {at: 20min, lab: wait}",
                  {"user.start=attached"}),
          1);
  lab.edit({"Service Reject"}, withCause("\x07\x4e", 9, 7));
  lab.run();
  EXPECT_EQ(lab.timesOf("ue", "DEREGISTERED.NO-IMSI").size(), 1U);
  EXPECT_EQ(lab.count({"Attach Request"}), 1U);
}

// TS 24.301 5.5.2.2.4 c.
TEST(AbnormalCases, AnLtePhoneSendsItsDetachRequestFiveTimes) {
  Lab lab(compose("networks/lte", "{at: 1s, ue: release-context}", {"user.start=attached", "ue.t3421=1s"}), 1);
  lab.tamper([](const Frame& frame, Fault& fault) {
    if (frame.caption.message == std::string_view("Detach Request"))
      fault.replacement = withPayloadChanged(frame.octets, replacing("\x07\x45", "\x07\x7f"));
  });
  lab.run();
  EXPECT_THAT(lab.gaps({"Detach Request"}), ElementsAre(1, 1, 1, 1));
}

// TS 24.301 5.5.1.2.7 g.
TEST(AbnormalCases, AnUpdateBeforeAttachCompleteIsRefused) {
  Lab lab(compose("networks/lte", "{at: 1s, ue: data-off}, {at: 2s, ue: data-on}", {"user.start=attached"}), 1);
  lab.edit({"Attach Complete"}, replacing("\x07\x43", "\x07\x7f"));
  lab.run();
  EXPECT_EQ(lab.count({"Tracking Area Update Reject"}), 1U);
  EXPECT_THAT(lab.column("pgw", "PDN connections", "APN"), ElementsAre("internet"));
}

// TS 24.008 4.7.3.1.5 g.
TEST(AbnormalCases, ADetachWithNoReattachEndsAnAttach) {
  Lab lab(compose("networks/gprs", "{at: 1s, ue: power-on}"), 1);
  lab.edit({"Attach Accept"}, [](Bytes& message) { message = {0x08, 0x05, 0x02}; });
  lab.run();
  EXPECT_EQ(lab.count({"Detach Accept"}), 1U);
  EXPECT_EQ(lab.count({"Attach Request"}), 1U);
}

// TS 29.060 7.3.5.
TEST(AbnormalCases, TheSgsnIgnoresADeleteOfTheLastContextWithNoTeardown) {
  Lab lab("{at: 1s, ue: activate-context}, {at: 5s, ggsn: end-context}");
  lab.edit({"Delete PDP Context Request"}, [](Bytes& message) {
    ASSERT_EQ(message.at(12), 19);
    message.at(13) = 0xfe;
  });
  lab.run();
  EXPECT_THAT(lab.first({"Deactivate PDP Context Request"}), DoubleNear(8, 0.1));
}

TEST(AbnormalCases, ADeleteThatOvertakesTheCreateResponseWins) {
  Lab lab("{at: 1s, ue: activate-context}, {at: 1.5s, ggsn: end-context}");
  lab.disturb({"Create PDP Context Response"}, {.delay = 2s}, 1);
  lab.run();
  EXPECT_EQ(lab.count({"Activate PDP Context Reject"}), 1U);
  for (const char* node : {"sgsn", "ggsn"}) EXPECT_THAT(lab.column(node, "PDP contexts", "IMSI"), IsEmpty()) << node;
}

}  // namespace
}  // namespace pushlab::test
