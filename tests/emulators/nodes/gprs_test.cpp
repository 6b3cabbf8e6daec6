#include "tests/emulators/nodes/lab.h"

// Timer values and counts are those of TS 24.008 11.2.2 and 11.2.3, where each request is repeated four times.

namespace pushlab::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

constexpr const char* kPowerOn = "{at: 0s, ue: power-on}";
constexpr const char* kConnect = "{at: 1s, as: connect-and-push, text: Hi}";
constexpr const char* kOff = "user.start=off";
constexpr const char* kWithContext = "user.start=with-context";

TEST(Attach, IsRepeatedOnT3310ThenPausedByT3311AndAfterFiveFailuresByT3302) {
  Lab lab(kPowerOn, {kOff});
  lab.lose({"Attach Request"}, 25);
  lab.run(1h);
  Seconds expected;
  for (const double pause : {15, 15, 15, 15, 12 * 60}) expected.insert(expected.end(), {15, 15, 15, 15, 15 + pause});
  EXPECT_EQ(lab.gaps({"Attach Request"}), expected);
  EXPECT_TRUE(lab.phone().attached);
}

TEST(Attach, GivesUpThePtmsiAfterFiveFailures) {
  Lab lab("{at: 0s, ue: power-off}, {at: 1s, ue: power-on}");
  lab.lose({"Attach Request"}, 25);
  lab.run();
  EXPECT_THAT(lab.column("ue", "Handsets", "P-TMSI"), ElementsAre(""));
}

TEST(Attach, AcceptIsRepeatedOnT3350) {
  Lab lab(kPowerOn, {kOff});
  lab.lose({"Attach Complete"});
  lab.run();
  EXPECT_EQ(lab.gaps({"Attach Accept"}), Seconds(4, 6));
  EXPECT_TRUE(lab.phone().attached);
}

TEST(Attach, IsNotTriedAgainWithASimThatTheHlrDoesNotKnow) {
  Lab lab(kPowerOn, {kOff, "user.provisioned=off"});
  lab.run(1h);
  EXPECT_EQ(lab.count({"Attach Request"}), 1U);
  EXPECT_EQ(lab.count({"Attach Reject"}), 1U);
  EXPECT_FALSE(lab.phone().attached);
}

TEST(Attach, IsTriedAgainAfterARejectWhoseCauseIsNotDefined) {
  Lab lab(kPowerOn, {kOff, "user.provisioned=off"});
  lab.edit({"Attach Reject"}, [](Bytes& message) { message.at(2) = 1; });
  lab.run();
  EXPECT_EQ(lab.count({"Attach Request"}), 2U);
}

TEST(Attach, ThatCannotBeDecodedGetsGmmStatus) {
  Lab lab(kPowerOn, {kOff});
  lab.edit({"Attach Request"}, [](Bytes& message) { message.resize(4); });
  lab.run();
  EXPECT_EQ(lab.count({"GMM Status", "sgsn"}), 1U);
  EXPECT_TRUE(lab.phone().attached);
}

TEST(Attach, AtAnotherSgsnEndsTheContextThatWasLeftBehind) {
  Lab lab(
      "{at: 1s, ue: leave-coverage}, {at: 2s, ue: power-off}, {at: 3s, ue: move, to: sgsn2}, {at: 4s, ue: "
      "enter-coverage}, {at: 5s, ue: power-on}",
      {kWithContext});
  lab.run();
  EXPECT_EQ(lab.count({"Identity Request", "sgsn2"}), 1U);
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), IsEmpty());
}

TEST(Mobility, ReadyLasts44SecondsAndOnlyThenIsThePhonePaged) {
  Lab lab("{at: 0s, ue: power-on}, {at: 40s, as: send-sms, text: A}, {at: 100s, as: send-sms, text: B}", {kOff});
  lab.run();
  const double lastHeard = toSeconds(lab.frames({"CP-DATA (RP-ACK)"}).at(0).arrives);
  EXPECT_THAT(lab.timesOf("sgsn", "STANDBY"), ElementsAre(DoubleNear(lastHeard + 44, 1e-6)));
  EXPECT_GT(lab.first({"Paging"}), 100);
}

TEST(Mobility, PeriodicUpdatesFollowReadyBy54Minutes) {
  Lab lab(kPowerOn, {kOff});
  lab.run(3h);
  EXPECT_EQ(lab.gaps({"Routing Area Update Request"}), Seconds(2, 44 + 54 * 60));
  EXPECT_THAT(lab.timesOf("sgsn", "PPF: cleared"), IsEmpty());
}

TEST(Mobility, AnUpdateIsRepeatedOnT3330) {
  Lab lab("{at: 1s, ue: move, to: sgsn2}");
  lab.lose({"Routing Area Update Request"}, 5);
  lab.run();
  EXPECT_THAT(lab.gaps({"Routing Area Update Request"}), ElementsAre(15, 15, 15, 15, 30));
}

TEST(Mobility, ASilentPhoneIsNoLongerPagedThenDetachedAndAttachesWhenItIsBack) {
  Lab lab("{at: 0s, ue: leave-coverage}, {at: 59min, as: send-sms, text: Hi}, {at: 70min, ue: enter-coverage}",
          {kWithContext});
  lab.run();
  EXPECT_THAT(lab.timesOf("sgsn", "PPF: cleared"), ElementsAre((54 + 4) * 60));
  EXPECT_EQ(lab.count({"Paging"}), 0U);
  EXPECT_EQ(lab.first({"Delete PDP Context Request", "sgsn"}), (54 + 4 + 4) * 60);
  EXPECT_EQ(lab.count({"Routing Area Update Reject"}), 1U);
  EXPECT_THAT(lab.inbox(), ElementsAre("Hi"));
}

// TS 23.060 9.2.2.2.2: a silent phone does not change MNRG.
TEST(Paging, ThatIsNotAnsweredFailsThePush) {
  Lab lab(std::string("{at: 0s, ue: leave-coverage},") + kConnect);
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.gaps({"Paging"}), Seconds(2, 5));
  EXPECT_THAT(lab.column("sgsn", "MM contexts", "MNRG"), ElementsAre(""));
  EXPECT_EQ(lab.count({"PDU Notification Reject Request"}), 1U);
}

TEST(Paging, OfAPhoneThatIsSwitchedOffMeanwhileStillGetsTheServerAnAnswer) {
  Lab lab(kConnect + std::string(", {at: 3s, ue: power-off}"));
  lab.lose({"Paging"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"Paging"}), 1U);
  EXPECT_LT(lab.first({"Connection Response"}), 4);
}

TEST(Activation, IsRepeatedOnT3380AndThenGivenUp) {
  Lab lab("{at: 0s, ue: activate-context}");
  lab.lose({"Activate PDP Context Request"});
  lab.run();
  EXPECT_EQ(lab.gaps({"Activate PDP Context Request"}), Seconds(4, 30));
  EXPECT_THAT(lab.timesOf("ue", "PDP-INACTIVE"), ElementsAre(150));
}

TEST(Activation, WhoseAcceptIsLostMakesOneContext) {
  Lab lab("{at: 0s, ue: activate-context}");
  lab.lose({"Activate PDP Context Accept"}, 2);
  lab.run();
  EXPECT_EQ(lab.count({"Create PDP Context Request"}), 1U);
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), ElementsAre(lab.phone().address.toString()));
}

TEST(Activation, ThatThePhoneHasGivenUpIsEndedBySmStatus) {
  Lab lab("{at: 0s, ue: activate-context}", {"ue.t3380=100ms"});
  lab.disturb({"Create PDP Context Response"}, {.delay = 2s});
  lab.run();
  EXPECT_EQ(lab.count({"SM Status", "ran"}), 1U);
  EXPECT_THAT(lab.column("sgsn", "PDP contexts", "Address"), IsEmpty());
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), IsEmpty());
}

TEST(Activation, IsRejectedOnceThePoolIsUsedUp) {
  Lab lab("{at: 0s, ue: activate-context}", {"user.count=3", "ggsn.pool=10.0.0.0/30"});
  lab.run();
  EXPECT_THAT(lab.column("ue", "Handsets", "Address"), ElementsAre("10.0.0.1", "10.0.0.2", ""));
  EXPECT_EQ(lab.count({"Activate PDP Context Reject"}), 1U);
}

TEST(Activation, HoldsAPushThatOvertakesTheCreateResponse) {
  Lab lab(kConnect);
  lab.lose({"Create PDP Context Response"}, 1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
}

TEST(Activation, DropsWhatItHeldIfTheContextNeverComesUp) {
  Lab lab(kConnect);
  lab.lose({"Create PDP Context Response"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"SN-UNITDATA"}), 0U);
}

TEST(RequestedActivation, IsRepeatedOnT3385AndThenRejected) {
  Lab lab(kConnect);
  lab.lose({"Request PDP Context Activation"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.gaps({"Request PDP Context Activation"}), Seconds(4, 8));
  EXPECT_NEAR(lab.first({"PDU Notification Reject Request"}), lab.first({"Request PDP Context Activation"}) + 40, 1e-6);
}

TEST(RequestedActivation, ALateRejectDoesNotFailTheNextUsersAttempt) {
  // The first user cannot be paged, and word of that comes while the second is being paged.
  Lab lab(
      "{at: 0s, ue: leave-coverage, first: 1}, {at: 1s, as: connect-and-push, text: A, first: 1}, {at: 20s, as: "
      "connect-and-push, text: B, over: 1s}",
      {"user.count=2", "ggsn.activation_wait=10s", "sgsn.t3_response=1min", "as.wait_for_user=on"});
  lab.disturb({"PDU Notification Reject Request"}, {.delay = 6s}, 1);
  lab.disturb({"Request PDP Context Activation"}, {.delay = 3s});
  lab.run();
  EXPECT_EQ(lab.count({"Accounting-Request (Failed)"}), 1U);
  EXPECT_THAT(lab.inbox(1), ElementsAre("B"));
}

TEST(RequestedActivation, AsksTheHlrOnlyWhenTheCachedSgsnIsStale) {
  Lab fresh(kConnect, {"ggsn.sgsn_cache=on"});
  EXPECT_EQ(fresh.run().pushes.delivered, 1U);
  EXPECT_EQ(fresh.count({"Send Routing Info for GPRS"}), 0U);

  Lab stale("{at: 0s, ue: move, to: sgsn2}, {at: 9s, as: connect-and-push, text: Hi}", {"ggsn.sgsn_cache=on"});
  EXPECT_EQ(stale.run().pushes.delivered, 1U);
  EXPECT_LT(stale.first({"PDU Notification Request", "ggsn", "sgsn"}), stale.first({"Send Routing Info for GPRS"}));
  EXPECT_EQ(stale.count({"PDU Notification Request", "ggsn", "sgsn2"}), 1U);
}

TEST(Deactivation, ByThePhoneIsRepeatedOnT3390AndThenDoneLocally) {
  Lab lab("{at: 0s, ue: release-context}", {kWithContext});
  lab.lose({"Deactivate PDP Context Request"});
  lab.run();
  EXPECT_EQ(lab.gaps({"Deactivate PDP Context Request"}), Seconds(4, 8));
  EXPECT_THAT(lab.timesOf("ue", "PDP-INACTIVE"), ElementsAre(40));
}

TEST(Deactivation, OfAnIdleContextIsRepeatedOnT3395AndThenDoneLocally) {
  Lab lab("{at: 2min, lab: wait}", {kWithContext, "ggsn.idle_timeout=1min"});
  lab.lose({"Deactivate PDP Context Request"});
  lab.run();
  EXPECT_EQ(lab.first({"Delete PDP Context Request", "ggsn"}), 60);
  EXPECT_EQ(lab.gaps({"Deactivate PDP Context Request", "sgsn"}), Seconds(4, 8));
  EXPECT_THAT(lab.column("sgsn", "PDP contexts", "Address"), IsEmpty());
  EXPECT_THAT(lab.column("proxy", "Address cache", "Address"), IsEmpty());
}

TEST(Deactivation, FollowsAPushByReleaseAfter) {
  Lab lab("{at: 1s, as: push, text: Hi}", {"ue.release_after=20s"});
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_NEAR(lab.first({"Deactivate PDP Context Request"}), lab.timesOf("ue", "Shown to the user").at(0) + 20, 1e-6);
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), IsEmpty());
}

TEST(UserPlane, APhoneThatStartsWithAContextIsPushedToWithoutSignalling) {
  Lab lab("{at: 1s, as: push, text: Hi}", {kWithContext, "user.count=3"});
  EXPECT_EQ(lab.run().pushes.delivered, 3U);
  EXPECT_EQ(lab.count({"Notification Request"}) + lab.count({"Activate PDP Context Request"}), 0U);
}

TEST(UserPlane, AnErrorIndicationFromTheSgsnEndsTheGgsnsContext) {
  Lab lab("{at: 0s, ue: release-context}, {at: 30s, as: connect-and-push, text: Hi}", {kWithContext});
  lab.lose({"Delete PDP Context Request"});
  lab.run();
  EXPECT_EQ(lab.count({"Error Indication", "sgsn"}), 1U);
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), IsEmpty());
  EXPECT_EQ(lab.count({"Address Update"}), 1U);
}

TEST(UserPlane, AnErrorIndicationFromTheGgsnMakesThePhoneOpenANewContext) {
  Lab lab("{at: 80s, as: send-sms, text: Hi, link: on}, {at: 100s, lab: wait}",
          {kWithContext, "ggsn.idle_timeout=1min", "ue.click_rate=1"});
  lab.lose({"Delete PDP Context Request"});
  lab.session().runUntil(Time(100s));
  EXPECT_EQ(lab.count({"Error Indication", "ggsn"}), 1U);
  EXPECT_EQ(lab.phone().address.toString(), "10.0.0.2");
}

TEST(UserPlane, APacketForAnAddressWithNoContextGetsIcmpUnreachable) {
  Lab lab("{at: 0s, ue: release-context}, {at: 9s, as: connect-and-push, text: Hi}",
          {kWithContext, "ggsn.accounting=none"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"Destination Unreachable", "ggsn", "as"}), 1U);
}

TEST(ChangeOfSgsn, MovesTheMmContextAndTheOldSgsnForgets) {
  Lab lab("{at: 1s, ue: move, to: sgsn2}, {at: 9s, as: send-sms, text: Hi}");
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"Attach Request"}) + lab.count({"Update PDP Context Request"}), 0U);
  EXPECT_THAT(lab.column("sgsn", "MM contexts", "IMSI"), IsEmpty());
  EXPECT_THAT(lab.column("hlr", "Subscribers", "SGSN address"), ElementsAre("192.0.2.11"));
}

TEST(ChangeOfSgsn, KeepsTheContextWorkingWhicheverOneFrameIsLost) {
  const ScenarioPtr scenario = wholeNetwork(
      "{at: 1s, ue: move, to: sgsn2}, {at: 60s, as: push, text: Hi}, {at: 90s, lab: wait}", {kWithContext});
  const std::uint64_t frames = Lab(scenario, 1).run().frames;
  for (std::uint64_t lost = 0; lost <= frames; ++lost) {
    SCOPED_TRACE(lost);
    Lab lab(scenario, 1);
    lab.tamper([&](const Frame& frame, Fault& fault) { fault.lose = raw(frame.id) == lost; });
    lab.run();
    ASSERT_THAT(lab.phone().inbox, SizeIs(1));
    EXPECT_STREQ(lab.phone().inbox[0].bearer, "WAP push");
    EXPECT_EQ(lab.phone().address.toString(), "10.0.0.1");
    EXPECT_THAT(lab.column("sgsn", "PDP contexts", "IMSI"), IsEmpty());
    EXPECT_THAT(lab.column("ggsn", "PDP contexts", "SGSN"), ElementsAre("192.0.2.11"));
    EXPECT_TRUE(lost != 0 || lab.count({"Delete PDP Context Request"}) == 0);
  }
}

TEST(ChangeOfSgsn, EndsInAnAttachIfTheOldSgsnDoesNotAnswer) {
  Lab lab("{at: 1s, ue: move, to: sgsn2}", {kWithContext});
  lab.lose({"SGSN Context Response"});
  lab.run();
  EXPECT_TRUE(lab.phone().attached);
  EXPECT_EQ(lab.count({"Attach Complete", "ran2"}), 1U);
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), IsEmpty());
}

TEST(ChangeOfSgsn, LeavesAPhoneReachableThatTurnsBackHalfWay) {
  Lab lab("{at: 1s, ue: move, to: sgsn2}, {at: 1200ms, ue: move, to: sgsn}, {at: 5min, as: send-sms, text: Hi}",
          {kWithContext});
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_THAT(lab.column("sgsn2", "MM contexts", "IMSI"), IsEmpty());
}

TEST(ChangeOfSgsn, TakesNoContextsThatComeAfterThePhoneHasAttachedAfresh) {
  Lab lab("{at: 1s, ue: move, to: sgsn2}, {at: 2s, ue: power-off}, {at: 3s, ue: power-on}", {kWithContext});
  lab.disturb({"SGSN Context Response"}, {.delay = 8s});
  lab.run();
  EXPECT_THAT(lab.column("sgsn2", "PDP contexts", "Address"), IsEmpty());
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), IsEmpty());
}

TEST(Hlr, AnswersAtItsCapacityAndRefusesWhatItsQueueCannotHold) {
  Lab lab("{at: 1s, as: send-sms, text: Hi}", {"user.count=10", "hlr.capacity=2", "hlr.queue_limit=3"});
  EXPECT_EQ(lab.run().pushes.delivered, 4U);
  EXPECT_EQ(lab.gaps({"Send Routing Info for SM Ack"}), Seconds(3, 0.5));
  EXPECT_EQ(lab.count({"MAP Error", "hlr"}), 6U);
  EXPECT_EQ(lab.run(10min).pushes.delivered, 10U);
}

TEST(Hlr, IsNotOverloadedByANodeThatPacesItsQueries) {
  Lab lab("{at: 1s, as: push, text: Hi}", {"user.count=10", "hlr.capacity=2", "hlr.queue_limit=1", "ggsn.hlr_rate=2"});
  EXPECT_EQ(lab.run().pushes.delivered, 10U);
  EXPECT_EQ(lab.count({"MAP Error"}), 0U);
  EXPECT_EQ(lab.gaps({"Send Routing Info for GPRS"}).back(), 0.5);
}

}  // namespace
}  // namespace pushlab::test
