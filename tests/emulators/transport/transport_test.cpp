#include "tests/emulators/nodes/lab.h"

namespace pushlab::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

constexpr const char* kActivate = "{at: 0s, ue: activate-context}";
constexpr const char* kPush = "{at: 1s, as: push, text: Hi}";
constexpr const char* kSms = "{at: 1s, as: send-sms, text: Hi}";
constexpr const char* kTwoSms = "{at: 1s, as: send-sms, text: A}, {at: 10s, as: send-sms, text: B}";

TEST(Gtp, SendsARequestN3TimesAtT3) {
  Lab lab(kActivate);
  lab.lose({"Create PDP Context Request"});
  lab.run();
  EXPECT_EQ(lab.gaps({"Create PDP Context Request"}), Seconds(4, 3));
  EXPECT_NEAR(lab.first({"Activate PDP Context Reject"}), lab.first({"Create PDP Context Request"}) + 15, 1e-6);
}

TEST(Gtp, AnswersARepeatedRequestAsItDidTheFirst) {
  Lab lab(kActivate);
  lab.lose({"Create PDP Context Response"}, 3);
  lab.run();
  EXPECT_EQ(lab.count({"Create PDP Context Response"}), 4U);
  EXPECT_THAT(lab.timesOf("ggsn", "ACTIVE"), SizeIs(1));
  EXPECT_EQ(lab.phone().address.toString(), "10.0.0.1");
}

TEST(Gtp, AnswersAnotherVersionWithVersionNotSupported) {
  Lab lab(kActivate);
  lab.edit({"Create PDP Context Request"}, [](Bytes& message) { message[0] ^= 0x60U; });
  lab.run();
  EXPECT_EQ(lab.count({"Version Not Supported", "ggsn"}), 1U);
}

TEST(Tcap, GivesUpAnOperationAfterTimerM) {
  Lab lab("{at: 1s, as: connect-and-push, text: Hi}");
  lab.edit({"Send Routing Info for GPRS Ack"}, [](Bytes& message) { message.resize(30); });
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  // TS 29.002 17.1.2: from 15 to 30 seconds.
  EXPECT_THAT(lab.timesOf("ggsn", "No response"), ElementsAre(DoubleNear(lab.first({"SCTP INIT", "ggsn"}) + 30, 1e-6)));
}

TEST(M3ua, BringsAPathUpAlthoughOneOfItsMessagesWasUnreadable) {
  for (const char* message : {"ASPUP", "ASPUP ACK", "ASPAC", "ASPAC ACK"}) {
    Lab lab(kSms);
    lab.edit({message}, [](Bytes& octets) { octets.resize(3); });
    EXPECT_EQ(lab.run(5min).pushes.delivered, 1U) << message;
  }
}

TEST(Radius, BacksOffAsRfc5080Says) {
  Lab lab(kActivate);
  lab.lose({"Accounting-Response"});
  lab.run();
  EXPECT_THAT(lab.gaps({"Accounting-Request (Start)"}), ElementsAre(2, 4, 8, 16, 16));
}

TEST(Radius, IgnoresARequestUnderAnotherSecret) {
  Lab lab(kActivate, {"ggsn.radius_secret=wrong", "ue.proxy=none"});
  lab.run();
  EXPECT_EQ(lab.count({"Accounting-Request (Start)"}), 6U);
  EXPECT_EQ(lab.count({"Accounting-Response"}), 0U);
  EXPECT_THAT(lab.column("proxy", "Address cache", "Address"), IsEmpty());
}

TEST(Radius, DoesNotRepeatAStartAfterItsStop) {
  Lab lab(kActivate + std::string(", {at: 1s, ue: release-context}"));
  lab.lose({"Accounting-Request (Start)"}, 1);
  lab.run();
  EXPECT_EQ(lab.count({"Accounting-Request (Start)"}), 1U);
  EXPECT_THAT(lab.column("proxy", "Address cache", "Address"), IsEmpty());
}

TEST(Dns, RepeatsAQueryAndThenGivesUp) {
  Lab lab(kPush, {"DNS.loss=1", "proxy.smsc=none"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  // RFC 1035 4.2.1: at least 2 seconds apart.
  EXPECT_EQ(lab.gaps({"DNS Query"}), Seconds(4, 2));
}

TEST(Sip, RepeatsOnTimerEUntilTimerF) {
  Lab lab(kPush, {"proxy.without_address=presence", "Pw.loss=1", "proxy.smsc=none"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  // RFC 3261 17.1.2.2.
  EXPECT_THAT(lab.gaps({"SUBSCRIBE"}), ElementsAre(0.5, 1, 2, 4, 4, 4, 4, 4, 4, 4));
  EXPECT_THAT(lab.timesOf("proxy", "No response"), ElementsAre(DoubleNear(lab.first({"SUBSCRIBE"}) + 64 * 0.5, 1e-6)));
}

TEST(Wtp, RepeatsAnInvokeEightTimes) {
  Lab lab(kPush, {"user.start=with-context", "proxy.smsc=none"});
  lab.lose({"WSP ConfirmedPush"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.gaps({"WSP ConfirmedPush"}), Seconds(8, 5));
}

TEST(Tcp, BacksOffAndGivesUpASynAfterThreeMinutesAtLeast) {
  Lab lab(kPush, {"AP1.loss=1"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  // RFC 6298 5.5, RFC 1122 4.2.3.5.
  EXPECT_THAT(lab.gaps({"TCP SYN"}), ElementsAre(1, 2, 4, 8, 16, 32, 60, 60));
  EXPECT_THAT(lab.timesOf("as", "TCP connection lost"), ElementsAre(testing::Gt(181)));
}

TEST(Tcp, PutsALostSegmentBackInItsPlace) {
  Lab lab("{at: 1s, as: push, text: Hi, size: 5000}");
  lab.lose({"TCP segment"}, 2);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"PAP Push Response"}), 1U);
}

TEST(Tcp, TakesTheNewPartOfASegmentThatOverlapsWhatItHas) {
  Lab lab(kPush);
  lab.edit({"PAP Push"}, [](Bytes& octets) { octets.resize(100); });
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
}

TEST(Sctp, GivesUpAnInitAfterEightRetransmissions) {
  Lab lab("{at: 1s, as: connect-and-push, text: Hi}", {"Gc.loss=1"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  // RFC 9260 16: RTO.Initial, RTO.Max and Max.Init.Retransmits.
  EXPECT_THAT(lab.gaps({"SCTP INIT"}), ElementsAre(1, 2, 4, 8, 16, 32, 60, 60));
}

TEST(Sctp, AbortsAfterTenRetransmissionsAndSetsUpANewAssociation) {
  Lab lab(kTwoSms);
  lab.tamper([](const Frame& frame, Fault& fault) {
    fault.lose = frame.caption.protocol == Protocol::Map && frame.sent > Time(9s) && frame.sent < Time(375s);
  });
  EXPECT_EQ(lab.run(20min).pushes.delivered, 2U);
  EXPECT_NEAR(lab.first({"SCTP ABORT", "smsc"}), 10 + 1 + 2 + 4 + 8 + 16 + 32 + 5 * 60, 0.1);
  EXPECT_EQ(lab.count({"SCTP INIT", "smsc", "hlr"}), 2U);
}

TEST(Smpp, BindsAgainForAReceiptAfterItsConnectionIsLost) {
  Lab lab(
      "{at: 0s, ue: power-off}, {at: 1s, as: send-sms, text: A}, {at: 10s, as: send-sms, text: B}, {at: 1min, ue: "
      "power-on}");
  lab.tamper([](const Frame& frame, Fault& fault) {
    fault.lose = frame.caption.protocol == Protocol::Smpp && frame.sent > Time(9s) && frame.sent < Time(5min);
  });
  lab.run(10min);
  EXPECT_EQ(lab.count({"bind_transceiver"}), 2U);
  EXPECT_THAT(lab.column("as", "Pushes", "Confirmed"), ElementsAre("1", "0"));
  EXPECT_THAT(lab.column("as", "Pushes", "Failed"), ElementsAre("0", "1"));
}

TEST(Fragments, ArePutTogetherInAnyOrder) {
  Lab lab("{at: 1s, as: connect-and-push, text: Hi, size: 9000}",
          {"user.start=with-context", "Gb.jitter=1s", "Gi.jitter=1s", "Gb.repeat=0.3", "Gi.repeat=0.3"});
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_GE(lab.count({"IP fragment"}), 9000U / 1480);
}

}  // namespace
}  // namespace pushlab::test
