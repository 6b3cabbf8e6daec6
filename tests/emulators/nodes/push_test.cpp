#include "tests/emulators/nodes/lab.h"

namespace pushlab::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

constexpr const char* kSms = "{at: 1s, as: send-sms, text: Hi}";
constexpr const char* kSmsToAbsentPhone = "{at: 0s, ue: power-off}, {at: 1s, as: send-sms, text: Hi}";

/// What the server has heard of its only push.
std::string resultAtServer(const Lab& lab) {
  for (const char* result : {"Confirmed", "Sent unconfirmed", "Failed"}) {
    if (lab.column("as", "Pushes", result).at(0) == "1") return result;
  }
  return "nothing";
}

TEST(Sms, CpDataIsRepeatedOnTc1AndTheCentreTriesAgainLater) {
  Lab lab(kSms);
  // TS 24.011 5.3.2.1 allows three retransmissions at most.
  lab.lose({"CP-DATA (SMS-DELIVER)"}, 4);
  EXPECT_EQ(lab.run().pushes.pending, 1U);
  EXPECT_EQ(lab.gaps({"CP-DATA (SMS-DELIVER)"}), Seconds(3, 8));
  EXPECT_EQ(lab.run(5min).pushes.delivered, 1U);
}

TEST(Sms, IsShownOnceWhenTr1nRunsOutAndItIsSentAgain) {
  Lab lab(kSms);
  lab.lose({"CP-DATA (RP-ACK)"}, 4);
  lab.run(5min);
  EXPECT_NEAR(lab.first({"MAP Error"}), lab.first({"CP-DATA (SMS-DELIVER)"}) + 40, 1e-6);
  EXPECT_EQ(lab.count({"MT Forward SM"}), 2U);
  EXPECT_THAT(lab.inbox(), ElementsAre("Hi"));
  EXPECT_EQ(resultAtServer(lab), "Confirmed");
}

TEST(Sms, ToAnAbsentPhoneSetsMnrgAndWaitingDataUntilItIsBack) {
  Lab lab(kSmsToAbsentPhone + std::string(", {at: 2min, ue: power-on}"));
  lab.session().runUntil(Time(1min));
  EXPECT_THAT(lab.column("sgsn", "MM contexts", "MNRG"), ElementsAre("set"));
  EXPECT_THAT(lab.column("hlr", "Waiting data", "Service centres"), ElementsAre(testing::Ne("")));
  EXPECT_THAT(lab.column("smsc", "Stored messages", "State"), ElementsAre("waiting for an alert"));
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_THAT(lab.column("sgsn", "MM contexts", "MNRG"), ElementsAre(""));
  EXPECT_THAT(lab.column("hlr", "Waiting data", "MNRG"), IsEmpty());
  EXPECT_THAT(lab.column("smsc", "Stored messages", "State"), IsEmpty());
}

TEST(Sms, IsRetriedUntilItsValidityEndsAndThenReportedAsFailed) {
  Lab lab(kSmsToAbsentPhone + std::string(", {at: 3h, ue: power-on}"), {"smsc.validity=100min"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"MT Forward SM"}), 4U);
  EXPECT_NEAR(lab.first({"deliver_sm"}), lab.first({"submit_sm_resp"}) + 100 * 60, 1e-6);
  EXPECT_EQ(resultAtServer(lab), "Failed");
}

TEST(Sms, ToAnUnknownNumberFailsAtOnce) {
  Lab lab(kSms, {"user.start=off", "user.provisioned=off"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(resultAtServer(lab), "Failed");
}

TEST(Sms, IsNotSubmittedWithAWrongPassword) {
  Lab lab(kSms, {"as.smpp_password=wrong"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"bind_transceiver_resp"}), 1U);
  EXPECT_EQ(lab.count({"submit_sm"}), 0U);
}

TEST(Sms, AtANewSgsnIsNotTakenForARepeatOfOneAtTheOld) {
  Lab lab("{at: 1s, as: send-sms, text: A}, {at: 3s, ue: move, to: sgsn2}, {at: 6s, as: send-sms, text: B}");
  lab.lose({"CP-ACK", "sgsn"});
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("A", "B"));
}

TEST(Sms, WithTheSameTextTwiceIsShownTwice) {
  Lab lab(kSms + std::string(",") + kSms);
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("Hi", "Hi"));
}

TEST(Sms, WhoseReceiptCannotBeReadIsGivenUpByTheProxy) {
  Lab lab(kPush, {"proxy.without_address=sms"});
  lab.edit({"deliver_sm"}, [](Bytes& pdu) { pdu.at(7) = 0x7f; });
  lab.run(3 * 24h);
  EXPECT_THAT(lab.column("proxy", "Deliveries", "State"), IsEmpty());
  EXPECT_EQ(lab.count({"PAP Result Notification"}), 1U);
}

TEST(Push, WhoseResultCannotBeReadIsGivenUpByTheServer) {
  Lab lab(kPush);
  lab.edit({"PAP Result Notification"}, replacing("<pap", "<pop"));
  lab.run(4 * 24h);
  EXPECT_EQ(resultAtServer(lab), "Failed");
}

TEST(Push, ToAnUnknownBarredOrRefusingUserFailsWithoutAnSms) {
  const std::vector<std::pair<Overrides, std::size_t>> pagingsByUser{{{"user.start=off", "user.provisioned=off"}, 0},
                                                                     {{"user.push_allowed=off"}, 0},
                                                                     {{"ue.accept_activation=off"}, 1}};
  for (const auto& [user, pagings] : pagingsByUser) {
    for (const char* push : {kPush, "{at: 1s, as: connect-and-push, text: Hi}"}) {
      SCOPED_TRACE(user.back() + push);
      Lab lab(push, user);
      EXPECT_EQ(lab.run().pushes.failed, 1U);
      EXPECT_EQ(resultAtServer(lab), "Failed");
      EXPECT_EQ(lab.count({"Paging"}), pagings);
      EXPECT_EQ(lab.count({"submit_sm"}), 0U);
    }
  }
}

TEST(Push, FallsBackToSmsWhenNoAddressIsLeft) {
  Lab lab(kPush, {"user.count=3", "ggsn.pool=10.0.0.0/30"});
  EXPECT_EQ(lab.run().pushes.delivered, 3U);
  EXPECT_STREQ(lab.phone(2).inbox.at(0).bearer, "WAP push by SMS");
}

TEST(Push, IsShownOnceWhenOnlyItsConfirmationIsLostAndItFallsBackToSms) {
  Lab lab(kPush, {"user.start=with-context"});
  lab.lose({"WTP Ack"});
  lab.run();
  EXPECT_EQ(lab.count({"MT Forward SM Ack"}), 1U);
  EXPECT_THAT(lab.inbox(), ElementsAre("Hi"));
  EXPECT_EQ(resultAtServer(lab), "Confirmed");
}

TEST(Push, ThroughAPresenceServerFailsWhenThePhoneIsOff) {
  Lab lab(std::string("{at: 0s, ue: power-off},") + kPush,
          {"proxy.without_address=presence", "ggsn.accounting=presence", "proxy.smsc=none"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_LT(lab.first({"PAP Result Notification"}), 3);
}

TEST(DedicatedPush, WaitsForAnAbsentUserOnlyForItsValidity) {
  Lab lab("{at: 0s, ue: power-off}, {at: 1s, as: connect-and-push, text: Hi}",
          {"as.wait_for_user=on", "as.validity=1h"});
  EXPECT_EQ(lab.run().pushes.pending, 1U);
  EXPECT_THAT(lab.column("hlr", "Waiting data", "GGSNs"), ElementsAre(testing::Ne("")));
  EXPECT_EQ(lab.run(61min).pushes.failed, 1U);
}

TEST(DedicatedPush, DoesNotUseAnAddressWhoseReleaseHasOvertakenIt) {
  Lab lab("{at: 1s, as: connect-and-push, text: Hi}, {at: 3s, ue: release-context}");
  lab.lose({"Connection Response"}, 3);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"Destination Unreachable"}), 0U);
}

TEST(Click, FetchesThePageAfterAnSmsOrAWapPush) {
  for (const std::string method : {"send-sms", "push", "connect-and-push"}) {
    SCOPED_TRACE(method);
    Lab lab("{at: 1s, as: " + method + ", text: Hi, link: on, size: 3000}", {"ue.click_rate=1"});
    lab.run();
    EXPECT_EQ(lab.phone().inbox.at(0).link, "http://203.0.113.10/pages/1");
    EXPECT_EQ(lab.count({"Activate PDP Context Request"}), 1U);
    EXPECT_THAT(lab.timesOf("ue", "Page shown"), SizeIs(1));
  }
}

}  // namespace
}  // namespace pushlab::test
