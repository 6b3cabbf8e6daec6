#include "tests/emulators/nodes/sip_lab.h"

namespace pushlab::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

constexpr const char* kByMessage = "user.over_the_air=sip-message";
constexpr const char* kByNotify = "user.over_the_air=sip-notify";
constexpr const char* kTellsTheProxy = "cscf.third_party_register=on";

TEST(OmaMessage, WaitsAtTheProxyIfThePhoneLacksTheFeatureTag) {
  Lab lab(bundled("oma-message", {"application=syncml.dm"}), 1);
  EXPECT_EQ(lab.run().pushes.pending, 1U);
  EXPECT_EQ(lab.count({"MESSAGE", "cscf"}), 0U);
  // The user is "open", so the first notification brings one more try, and no loop.
  EXPECT_EQ(lab.count({"480 Temporarily Unavailable"}), 2U);
}

TEST(OmaMessage, TheAssertedIdentityIsTheTrustedInitiators) {
  Lab lab(sipNetwork(kPushAt10,
                     {"proxy.initiators=café:x", "proxy.trusted_initiators=café", "as.account=café", "as.password=x"}),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.phone().inbox.at(0).sender, "sip:caf%C3%A9@proxy.example");
}

TEST(OmaMessage, TheCscfTakesTheIdentityFromASenderThatItDoesNotTrust) {
  Lab lab(sipNetwork(kPushAt10, {"cscf.application_server=none"}), 1);
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"403 Forbidden", "ran"}), 1U);
}

TEST(OmaMessage, EachKindOfContentIsShownOnceThoughItsConfirmationIsLost) {
  for (const std::string content : {"si", "text", "sl"}) {
    Lab lab(sipNetwork("{at: 10s, as: push, text: Hi, validity: 1h, content: " + content + "}", {kByMessage}), 1);
    lab.tamper([](const Frame& frame, Fault& fault) {
      fault.lose |= frame.caption.message == std::string_view("200 OK") && frame.sent > Time(10s) &&
                    frame.sent < Time(1min) && frame.caption.protocol == Protocol::Sip;
    });
    lab.run(15min);
    EXPECT_THAT(lab.inbox(), ElementsAre("Hi")) << content;
    EXPECT_THAT(resultCodes(lab), ElementsAre("1000"));
  }
}

TEST(OmaMessage, EachSipStatusHasItsPapCode) {
  const std::vector<std::pair<std::string, std::string>> codes{{"202", "1000"}, {"403", "2001"}, {"404", "2003"},
                                                               {"488", "2006"}, {"415", "3006"}, {"413", "4000"},
                                                               {"603", "5000"}, {"500", "4000"}};
  for (const auto& [status, code] : codes) {
    Lab lab(sipNetwork(kPushAt10, {kByMessage}), 1);
    lab.edit({"200 OK", "cscf", "proxy"}, replacing("SIP/2.0 200", "SIP/2.0 " + status));
    lab.session().runToRest();
    EXPECT_THAT(resultCodes(lab), ElementsAre(code)) << status;
  }
}

TEST(OmaScenarios, WiresharkSeesTheHeadersOfTheDraft) {
  const auto valuesIn = [](const char* scenario, std::initializer_list<const char*> fields) {
    Lab lab(bundled(scenario), 1);
    lab.run();
    return Capture(lab).values(fields);
  };
  EXPECT_THAT(valuesIn("oma-message", {"sip.Accept-Contact", "sip.pai.addr", "sip.Content-Type"}),
              ElementsAre(R"(*;+g.oma.pusheventapp="mms.ua";require;explicit)", "application/vnd.wap.sic",
                          "sip:203.0.113.10@proxy.example"));
  EXPECT_THAT(valuesIn("oma-subscribe", {"sip.pai.addr", "sip.Event"}),
              ElementsAre("sip:447700900001@cscf.example",
                          R"(ua-profile;profile-type="application";auid="x-wap-application:wml.ua")"));
  EXPECT_THAT(valuesIn("oma-registration", {"sip.Event", "reginfo.registration.contact.event"}),
              ElementsAre("presence", "reg", "registered", "unregistered"));
}

TEST(OmaScenarios, TheRefusedPushesHaveTheirPapCodes) {
  Lab lab(bundled("oma-refusals"), 1);
  lab.run();
  EXPECT_THAT(resultCodes(lab), ElementsAre("2001", "3006"));
}

TEST(OmaSender, ChoosesItsMethod) {
  struct Case {
    std::string timeline;
    Overrides overrides;
    /// How many the proxy sends of MESSAGE, NOTIFY and INVITE.
    std::array<std::size_t, 3> sent;
  };
  const std::vector<Case> cases{
      {kPushAt10, {}, {1, 0, 0}},
      {std::string("{at: 5s, ue: sip-subscribe}, ") + kPushAt10, {}, {0, 2, 0}},
      {"{at: 10s, as: push, text: Hi, size: 2000}", {}, {0, 0, 1}},
      {kPushAt10, {"user.push_by_message=off"}, {1, 0, 1}},
      {kPushAt10, {"user.push_by_message=off", kTellsTheProxy, "ue.sip_publish=on"}, {0, 0, 1}}};
  for (const Case& each : cases) {
    Lab lab(sipNetwork(each.timeline, each.overrides), 1);
    EXPECT_EQ(lab.run().pushes.delivered, 1U) << each.timeline;
    EXPECT_EQ(
        (std::array{lab.count({"MESSAGE", "proxy"}), lab.count({"NOTIFY", "proxy"}), lab.count({"INVITE", "proxy"})}),
        each.sent);
  }
}

TEST(OmaSender, SendsNothingThatThePublishedCapabilitiesRuleOut) {
  Lab lab(sipNetwork(kPushAt10,
                     {"user.push_by_message=off", "user.push_by_invite=off", kTellsTheProxy, "ue.sip_publish=on"}),
          1);
  lab.run();
  EXPECT_THAT(resultCodes(lab), ElementsAre("2006"));
  EXPECT_EQ(lab.count({"MESSAGE"}) + lab.count({"INVITE"}), 0U);
}

TEST(OmaSender, DoesNotTryAUserWhoIsKnownToHaveLeft) {
  Lab lab(sipNetwork(std::string("{at: 5s, ue: sip-deregister}, {at: 20s, ue: sip-register}, ") + kPushAt10,
                     {kTellsTheProxy}),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_GT(lab.first({"MESSAGE"}), 20);
  EXPECT_EQ(lab.count({"REGISTER", "cscf"}), 3U);
}

TEST(OmaSender, HearsOfAnExpiryByTheRegEvent) {
  Lab lab(sipNetwork("{at: 5s, ue: power-off}", {kTellsTheProxy, "ue.sip_registration=1min"}), 1);
  lab.run(2min);
  EXPECT_THAT(Capture(lab).values({"reginfo.registration.contact.event"}), ElementsAre("expired", "registered"));
  EXPECT_THAT(lab.column("proxy", "SIP users", "Registered"), ElementsAre("no"));
}

TEST(OmaPublication, IsMadeAnewIfTheCscfHasLostIt) {
  Lab lab(sipNetwork("{at: 5s, cscf: restart}, {at: 10s, ue: sip-register}", {"ue.sip_publish=on"}), 1);
  lab.run();
  EXPECT_EQ(lab.count({"412 Conditional Request Failed"}), 1U);
  EXPECT_THAT(lab.column("cscf", "Published capabilities", "Methods"), ElementsAre("INVITE, MESSAGE, NOTIFY"));
}

TEST(OmaSubscription, APushGoesToTheSubscriptionOfItsApplication) {
  Lab lab(sipNetwork("{at: 5s, ue: sip-unsubscribe}, {at: 10s, as: push, text: A}, {at: 11s, as: push, text: B, "
                     "application: mms.ua}, {at: 20s, ue: sip-subscribe}",
                     {kByNotify, "user.push_applications=wml.ua,mms.ua"}),
          1);
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("B", "A"));
}

TEST(OmaSubscription, ContentIsAdaptedToItsAccept) {
  Lab lab(sipNetwork(std::string("{at: 5s, ue: sip-subscribe, accept: 'image/png, text/plain'}, ") + kPushAt10), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_THAT(Capture(lab).values({"sip.Content-Type"}), ElementsAre("text/plain"));
}

TEST(OmaSubscription, AnOvertakenNotificationIsSentAgain) {
  Lab lab(sipNetwork("{at: 10s, as: push, text: A}, {at: 10100ms, as: push, text: B}", {kByNotify}), 1);
  lab.tamper([](const Frame& frame, Fault& fault) {
    fault.lose |=
        frame.caption.message == std::string_view("NOTIFY") && frame.sent > Time(10s) && frame.sent < Time(10100ms);
  });
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("B", "A"));
  EXPECT_EQ(lab.count({"500 Server Internal Error", "ran"}), 1U);
}

TEST(OmaSubscription, EndsAtBothEndsWhenANotificationIsRefusedAndIsMadeAnew) {
  Lab lab(sipNetwork("{at: 10s, as: push, text: A, content: text}, {at: 20s, as: push, text: B}", {kByNotify}), 1);
  lab.session().runUntil(Time(9s));
  lab.edit({"NOTIFY", "proxy"}, replacing("Event: ua-profile", "Event: ua-profilf"));
  lab.run();
  EXPECT_EQ(lab.count({"489 Bad Event", "ran"}), 1U);
  EXPECT_EQ(lab.count({"SUBSCRIBE", "ran"}), 2U);
  EXPECT_THAT(lab.inbox(), ElementsAre("B"));
  EXPECT_THAT(lab.column("proxy", "Push subscriptions", "Watchers"), ElementsAre(Not(testing::HasSubstr(","))));
}

TEST(OmaSubscription, ComesBackWithTheDataThoughABarredPushHasEndedIt) {
  Lab lab(bundled("dataoff-ims", {kByNotify}), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"481 Subscription Does Not Exist", "proxy"}), 1U);
}

TEST(OmaSender, WatchesAgainAsSoonAsItFindsThatTheCscfHasRestarted) {
  Lab lab(
      sipNetwork("{at: 5s, cscf: restart}", {kTellsTheProxy, "ue.sip_registration=1d", "cscf.longest_registration=1d"}),
      1);
  lab.run(1h);
  EXPECT_EQ(lab.count({"481 Subscription Does Not Exist"}), 2U);
  EXPECT_THAT(lab.column("cscf", "Registration watchers", "MSISDN"), ElementsAre("447700900001"));
}

TEST(OmaSubscription, IsMadeAnewAtItsRefreshIfTheSenderHasRestarted) {
  Lab lab(sipNetwork(std::string("{at: 5s, proxy: restart}, ") + kPushAt10, {kByNotify, "ue.sip_subscription=1min"}),
          1);
  EXPECT_EQ(lab.run(70s).pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"481 Subscription Does Not Exist", "proxy"}), 1U);
}

TEST(OmaSubscription, ExpiresAtTheSenderWithoutARefresh) {
  Lab lab(sipNetwork("{at: 5s, ue: power-off}", {kByNotify, "ue.sip_subscription=1min"}), 1);
  lab.run(2min);
  EXPECT_THAT(Capture(lab).values({"sip.Subscription-State"}), Contains("terminated;reason=timeout"));
  EXPECT_THAT(lab.column("proxy", "Push subscriptions", "MSISDN"), IsEmpty());
}

TEST(OmaSubscription, OneThatTheSenderHasEndedIsNotMadeAgain) {
  Lab lab(sipNetwork(std::string("{at: 5s, proxy: end-subscriptions}, {at: 7s, ue: sip-register}, ") + kPushAt10,
                     {kByNotify}),
          1);
  EXPECT_EQ(lab.run().pushes.pending, 1U);
  EXPECT_EQ(lab.count({"SUBSCRIBE", "ran"}), 1U);
}

TEST(OmaSubscription, IsRefusedToABarredUser) {
  Lab lab(sipNetwork(kPushAt10, {kByNotify, "user.push_allowed=off"}), 1);
  lab.run();
  EXPECT_EQ(lab.count({"403 Forbidden", "proxy"}), 1U);
  EXPECT_THAT(resultCodes(lab), ElementsAre("2001"));
}

TEST(OmaSubscription, NeedsAnApplicationAndAnAccept) {
  for (const auto& [from, status] : {std::pair{"auid=", "400 Bad Request"}, {"Accept:", "406 Not Acceptable"}}) {
    Lab lab(sipNetwork("{at: 5s, ue: sip-subscribe}"), 1);
    lab.edit({"SUBSCRIBE", "cscf"}, replacing(from, std::string("x") + from));
    lab.run();
    EXPECT_EQ(lab.count({status, "proxy"}), 1U) << status;
  }
}

}  // namespace
}  // namespace pushlab::test
