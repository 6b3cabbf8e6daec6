#include "emulators/nodes/common/messaging/linked_text.h"
#include "tests/emulators/nodes/sip_lab.h"

namespace pushlab::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::SizeIs;

constexpr const char* kCredit = "Your credit is 5.00 euros.";
constexpr const char* kSmsToTheSecond = "{at: 5s, ue: send-ims-sms, first: 1, text: Grüße}";

TEST(ExemptServices, SmsAndUssdAreJudgedEachByItself) {
  Lab noSms(bundled("dataoff-sms-ussd", {"ue.exempt_sms=off"}), 1);
  noSms.run();
  EXPECT_THAT(noSms.inbox(0), ElementsAre(kCredit));
  EXPECT_THAT(noSms.inbox(1), IsEmpty());

  Lab noUssd(bundled("dataoff-sms-ussd", {"ue.exempt_ussd=off"}), 1);
  noUssd.run();
  EXPECT_THAT(noUssd.inbox(0), IsEmpty());
  EXPECT_THAT(noUssd.inbox(1), ElementsAre("I am on my way"));
}

TEST(ExemptServices, EitherKeepsThePhoneRegistered) {
  for (const char* other : {"ue.exempt_sms=off", "ue.exempt_ussd=off"}) {
    Lab lab(bundled("dataoff-sms-ussd", {"ue.exempt_voice=off", other}), 1);
    lab.run();
    EXPECT_THAT(lab.column("cscf", "Registrations", "MSISDN"), SizeIs(2));
  }
}

TEST(ExemptServices, TheCscfBarsAShortMessageThatItsOwnListLacks) {
  Lab lab(bundled("dataoff-sms-ussd", {"cscf.exempt_sms=off", "cscf.exempt_messaging=on"}), 1);
  lab.run();
  EXPECT_THAT(lab.timesOf("cscf", "Rejected by PS Data Off"), SizeIs(1));
  EXPECT_THAT(lab.timesOf("ue", "SMS not sent"), SizeIs(1));
  EXPECT_THAT(lab.inbox(1), IsEmpty());
}

TEST(SmsOverIms, IsShownOnceThoughEachMessageComesAgainLate) {
  for (const char* sender : {"ran", "cscf"}) {
    Lab lab(sipNetwork(kSmsToTheSecond, {"user.count=2", "ue.sms_over_ims=on"}), 1);
    lab.disturb({"MESSAGE", sender}, {.delay = 100s}, 1);
    lab.run();
    EXPECT_THAT(lab.inbox(1), ElementsAre("Grüße")) << sender;
  }
}

TEST(SmsOverIms, ANumberThatNobodyHasIsRefused) {
  Lab lab(sipNetwork(kSmsToTheSecond, {"ue.sms_over_ims=on"}), 1);
  lab.run();
  EXPECT_THAT(Capture(lab).values({"gsm_a.rp.cause"}), ElementsAre("1"));
}

TEST(SmsOverIms, SendsNothingThatIsNotOneShortMessageToANumber) {
  Lab lab(sipNetwork("{at: 5s, ue: send-ims-sms, to: zoe}, {at: 6s, ue: dial-ussd, code: 'a@b'},"
                     "{at: 7s, ue: send-ims-sms, text: " +
                         std::string(161, 'x') + "}",
                     {"ue.sms_over_ims=on"}),
          1);
  lab.run();
  EXPECT_THAT(lab.timesOf("ue", "Not done"), SizeIs(3));
}

TEST(ImsServices, WorkFromAVisitedNetwork) {
  Lab lab(sipNetwork(std::string("{at: 0s, ue: power-on}, ") + kSmsToTheSecond + ", {at: 9s, ue: dial-ussd, first: 1}",
                     {"user.count=2", "ue.sms_over_ims=on", "user.start=off", "user.sgsn=sgsn2",
                      "user.visited_ggsn_allowed=on"},
                     {}, "networks/visited-ims"),
          1);
  lab.run();
  EXPECT_THAT(lab.inbox(0), ElementsAre(kCredit));
  EXPECT_THAT(lab.inbox(1), ElementsAre("Grüße"));
  EXPECT_GT(lab.count({"BYE", "cscf2"}), 0U);
}

TEST(UssdOverIms, ThePhoneGivesUpIfNoAnswerComes) {
  Lab lab(sipNetwork("{at: 5s, ue: dial-ussd}"), 1);
  lab.lose({"BYE", "cscf"});
  lab.run();
  EXPECT_THAT(lab.timesOf("ue", "USSD failed"), SizeIs(1));
  EXPECT_THAT(lab.column("ue", "USSD sessions", "State"), IsEmpty());
}

TEST(BroadcastWithLink, ARepetitionBringsNoSecondFetch) {
  Lab lab(
      compose("networks/gprs-with-ggsn", "{at: 1s, as: broadcast, text: Hi, link: on, repeats: 3}",
              {"ue.click_rate=1", "user.start=attached"},
              "nodes: {cbc: {kind: cbc, address: 198.51.100.50}}\nlinks: {CBS: {between: [[as, cbc], [cbc, ran]]}}"),
      1);
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("Hi"));
  EXPECT_THAT(lab.timesOf("ue", "Page shown"), SizeIs(1));
}

TEST(BroadcastWithLink, AnAddressInTheTextIsNoLink) {
  for (const char* text : {"See http://192.0.2.9/", "a\n<http://192.0.2.9/> b", "\n<http://", ""})
    EXPECT_EQ(LinkedText::from(text).text, text);
}

}  // namespace
}  // namespace pushlab::test
