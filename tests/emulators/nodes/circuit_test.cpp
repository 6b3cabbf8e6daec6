#include "tests/emulators/nodes/capture.h"

namespace pushlab::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::IsSupersetOf;

const std::string kText = "France 3, Brazil 0. Full time.";

TEST(CircuitSms, WiresharkReadsTheUpdateThePagingAndTheText) {
  Lab lab(bundled("sms-cs-domain"), 1);
  lab.run();
  const Capture capture(lab);
  // TS 48.008 3.2.2.1: Complete Layer 3 Information, Paging, Clear Command and Clear Complete.
  EXPECT_THAT(capture.values({"gsm_a.bssmap.msgtype"}), IsSupersetOf({"0x57", "0x52", "0x20", "0x21"}));
  // TS 24.008 10.4: Location Updating Request and Accept.
  EXPECT_THAT(capture.values({"gsm_a.dtap.msg_mm_type"}), IsSupersetOf({"0x08", "0x02"}));
  EXPECT_THAT(capture.values({"e212.imsi"}), ElementsAre("001010000000001"));
  EXPECT_TRUE(capture.carries(kText));
}

TEST(CircuitSms, WaitsForAPhoneThatIsOffAndGoesWhenItIsBack) {
  Lab lab(written(R"(
include: [networks/gprs-with-smsc, networks/circuit]
nodes: {smsc: {gprs: off}}
links: {E: {between: [[smsc, msc]]}}
timeline: [{at: 0s, ue: power-on}, {at: 9s, ue: power-off}, {at: 20s, as: send-sms, text: Hi}, {at: 2min, ue: power-on}]
)"),
          1);
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("Hi"));
  EXPECT_GT(lab.first({"Alert Service Centre"}), 120);
  EXPECT_EQ(lab.count({"CP-DATA (SMS-DELIVER)", "msc"}), 1);
}

TEST(CircuitData, WiresharkReadsTheCallAndTheAddress) {
  Lab lab(bundled("cs-data-push"), 1);
  const Report report = lab.run();
  const Capture capture(lab);
  // TS 24.008 table 10.3: Setup, Call Confirmed, Connect, Connect Acknowledge, Disconnect, Release, Release Complete.
  EXPECT_THAT(capture.values({"gsm_a.dtap.msg_cc_type"}),
              IsSupersetOf({"0x05", "0x08", "0x07", "0x0f", "0x25", "0x2d", "0x2a"}));
  // RFC 2661 3.2: SCCRQ, SCCRP, SCCCN, OCRQ, OCRP, OCCN and CDN.
  EXPECT_THAT(capture.values({"l2tp.avp.message_type"}), IsSupersetOf({"1", "2", "3", "7", "8", "9", "14"}));
  EXPECT_THAT(capture.values({"l2tp.avp.called_number"}), ElementsAre("447700900001"));
  EXPECT_THAT(capture.values({"ipcp.opt.ip_address"}), Contains("169.254.1.1"));
  EXPECT_TRUE(capture.carries(kText));
  EXPECT_THAT(report.radio.byName, Contains(testing::Field(&NamedCount::name, "Setup")));
}

TEST(CircuitData, AnUnansweredCallFailsThePush) {
  Lab lab(written("include: cs-data-push\ntimeline: [{at: 0s, ue: leave-coverage}]"), 1);
  EXPECT_EQ(lab.run().pushes.failed, 1);
  EXPECT_THAT(lab.gaps({"Paging", "msc"}), ElementsAre(testing::Le(5), 5)) << "the first waits for its association";
  EXPECT_EQ(lab.count({"Call-Disconnect-Notify", "msc"}), 1);
}

TEST(CircuitData, LostControlAndPppMessagesAreSentAgain) {
  for (const char* message : {"Outgoing-Call-Request", "LCP Configure-Request", "IPCP Configure-Nak"}) {
    Lab lab(bundled("cs-data-push"), 1);
    lab.lose({message}, 1);
    EXPECT_EQ(lab.run().pushes.delivered, 1) << message;
  }
}

TEST(CellBroadcast, ReachesTheAreaAndNoFurther) {
  Lab lab(bundled("sms-broadcast", {"text=Шторм: оставайтесь дома, не выходите к морю до утра"}), 1);
  lab.run();
  EXPECT_THAT(lab.inbox(2), ElementsAre("Шторм: оставайтесь дома, не выходите к морю до утра"));
  EXPECT_THAT(lab.inbox(3), IsEmpty());
  // A page holds 41 characters of UCS-2 (TS 23.038 5).
  EXPECT_THAT(Capture(lab).values({"cbsp.num_of_pages"}), ElementsAre("2"));
}

TEST(CellBroadcast, MoreThanFifteenPagesAreRefused) {
  Lab lab(bundled("sms-broadcast", {"text=" + std::string(15 * 93 + 1, 'a')}), 1);
  EXPECT_EQ(lab.run().pushes.failed, 3);
  EXPECT_EQ(lab.count({"WRITE-REPLACE"}), 0);
}

}  // namespace
}  // namespace pushlab::test
