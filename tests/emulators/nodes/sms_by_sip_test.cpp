#include "tests/emulators/nodes/capture.h"

namespace pushlab::test {
namespace {

using testing::ElementsAre;

constexpr const char* kBySip = "as.smsc_access=sip";
constexpr const char* kOneSms = "{at: 1s, as: send-sms, text: Hi}";

TEST(SmsBySip, WiresharkReadsTheSubmissionAndItsReport) {
  Lab lab(kOneSms, {kBySip});
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  const Capture capture(lab);
  EXPECT_THAT(capture.values({"gsm_sms.tp-da", "gsm_sms.tp-ra"}), ElementsAre("447700900001"));
  EXPECT_THAT(capture.values({"gsm_sms.tp-mr"}), ElementsAre("1"));
  EXPECT_THAT(capture.values({"gsm_sms.tp-oa"}), ElementsAre("447700900999"));
  EXPECT_THAT(capture.values({"gsm_sms.tp-mti"}), ElementsAre("0", "1", "2"));
  EXPECT_THAT(capture.values({"gsm_sms.sms_text"}), ElementsAre("Hi"));
  EXPECT_THAT(capture.values({"sdp.media.media"}), ElementsAre("message"));
}

TEST(SmsBySip, CutsALongTextAndAWapPushIntoParts) {
  const std::string text(200, 'x');
  Lab lab("{at: 1s, as: send-sms, text: " + text + "}, {at: 20s, as: send-sms, text: Hi, size: 150, link: on}",
          {kBySip});
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  EXPECT_EQ(lab.inbox().at(0), text);
  EXPECT_EQ(lab.count({"MESSAGE", "as"}), 4U);
  EXPECT_EQ(lab.count({"200 OK", "smsc"}), 1U);
}

TEST(SmsBySip, ServesTheProxyToo) {
  Lab lab(bundled("proxy-short-by-sms", {"proxy.smsc_access=sip"}), 1);
  EXPECT_EQ(lab.run().pushes.failed, 0U);
  EXPECT_GT(lab.count({"MESSAGE", "proxy", "smsc"}), 0U);
  EXPECT_EQ(lab.count({"submit_sm"}), 0U);
}

TEST(SmsBySip, RefusesAWrongPassword) {
  Lab lab(kOneSms, {kBySip, "as.smpp_password=other"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"403 Forbidden"}), 1U);
  EXPECT_EQ(lab.count({"MESSAGE"}), 0U);
}

TEST(SmsBySip, IsScreenedAsSmppIs) {
  Lab lab("{at: 1s, as: send-sms, text: Hi, link: on}", {kBySip, "smsc.screen_wap_push=on"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.timesOf("smsc", "WAP push refused").size(), 1U);
}

TEST(SmsBySip, ReportsAMessageThatHasExpired) {
  Lab lab("{at: 0s, ue: power-off}, " + std::string(kOneSms), {kBySip, "smsc.validity=1min"});
  EXPECT_EQ(lab.run(2min).pushes.failed, 1U);
  const Capture capture(lab);
  EXPECT_THAT(capture.values({"gsm_sms.dis_field.st_error"}), ElementsAre("2"));
  EXPECT_THAT(capture.values({"gsm_sms.dis.field_st_reason"}), ElementsAre("6"));
}

TEST(SmsBySip, GetsItsReportThroughRestartsOfBothEnds) {
  Lab lab("{at: 0s, ue: power-off}, " + std::string(kOneSms) +
              ", {at: 10s, smsc: restart}, {at: 11s, as: restart}, {at: 20s, ue: power-on}",
          {kBySip});
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"200 OK", "as"}), 1U);
}

TEST(SmsBySip, OpensANewSessionWhenTheCentreKnowsTheOldOneNoMore) {
  Lab lab(kOneSms + std::string(", {at: 10s, as: send-sms, text: Ho}"), {kBySip});
  lab.tamper([](const Frame& frame, Fault& fault) {
    if (frame.sent == Time(10s) && frame.caption.protocol == Protocol::Sip)
      fault.replacement = withPayloadChanged(frame.octets, replacing("Call-ID: ", "Call-ID: x"));
  });
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  EXPECT_EQ(lab.count({"200 OK", "smsc"}), 2U);
}

}  // namespace
}  // namespace pushlab::test
