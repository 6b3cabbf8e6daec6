#include "sessions/trace/ladder.h"
#include "tests/emulators/nodes/sip_lab.h"

namespace pushlab::test {
namespace {

using testing::Contains;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

constexpr const char* kByInvite = "user.over_the_air=sip-invite";
constexpr const char* kTwoPhones = "user.count=2";
constexpr const char* kCallTheSecond = "{at: 5s, ue: call, first: 1, to: '447700900002'}";

// The times are those of RFC 3261 17, with T1 = 0.5 s and T2 = 4 s.

TEST(SipInvite, RepeatsOnTimerAUntilTimerB) {
  Lab lab(sipNetwork(kPushAt10, {kByInvite}), 1);
  lab.lose({"INVITE", "proxy"});
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_THAT(lab.gaps({"INVITE"}), ElementsAre(0.5, 1, 2, 4, 8, 16));
  EXPECT_THAT(lab.timesOf("proxy", "No response"), ElementsAre(DoubleNear(lab.first({"INVITE"}) + 32, 1e-6)));
  EXPECT_THAT(resultCodes(lab), ElementsAre("4000"));
}

TEST(SipInvite, TheTimersFollowT1) {
  Lab lab(sipNetwork(kPushAt10, {kByInvite, "proxy.sip_t1=250ms"}), 1);
  lab.lose({"INVITE", "proxy"});
  lab.run();
  EXPECT_THAT(lab.gaps({"INVITE"}), ElementsAre(0.25, 0.5, 1, 2, 4, 8));
}

TEST(SipInvite, ARefusalRepeatsOnTimerGUntilTimerH) {
  Lab lab(sipNetwork(kPushAt10, {kByInvite, "user.start=off", "proxy.sip_unregistered=fall-back"}), 1);
  lab.lose({"ACK"});
  lab.run();
  const Pick refusal{"480 Temporarily Unavailable"};
  EXPECT_THAT(lab.gaps(refusal), ElementsAre(0.5, 1, 2, 4, 4, 4, 4, 4, 4, 4));
  EXPECT_EQ(lab.count({"ACK"}), lab.count(refusal));
  EXPECT_THAT(lab.timesOf("cscf", "No ACK"), ElementsAre(DoubleNear(lab.first(refusal) + 32, 1e-6)));
}

TEST(SipInvite, TheCalleeRepeatsItsAnswerAndHangsUpIfNoAckComes) {
  Lab lab(sipNetwork("{at: 5s, ue: call, first: 1, to: '447700900002', duration: 0}",
                     {kTwoPhones, "ue.media_timeout=1min"}),
          1);
  lab.lose({"ACK", "cscf"});
  lab.run();
  EXPECT_EQ(lab.count({"ACK", "ran"}), 11U);
  ASSERT_THAT(lab.timesOf("ue", "No ACK"), SizeIs(1));
  EXPECT_EQ(lab.first({"BYE"}), lab.timesOf("ue", "No ACK")[0]);
  EXPECT_THAT(lab.column("ue", "SIP calls", "State"), IsEmpty());
}

TEST(SipInvite, ARepeatedRequestStartsNothingNew) {
  Lab lab(sipNetwork(kPushAt10, {kByInvite}), 1);
  lab.disturb({"INVITE"}, {.repeat = true});
  lab.disturb({"BYE"}, {.repeat = true});
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"WSP ConfirmedPush"}), 1U);
  EXPECT_THAT(lab.column("ue", "SIP push sessions", "State"), IsEmpty());
}

TEST(SipCall, RingsIsAnsweredAndEndsThroughTheProxy) {
  Lab lab(sipNetwork("{at: 5s, ue: call, first: 1, to: '447700900002', video: on}", {kTwoPhones}), 1);
  lab.run();
  EXPECT_THAT(lab.timesOf("ue", "connected"), SizeIs(2));
  EXPECT_EQ(lab.count({"180 Ringing"}), 2U);
  EXPECT_EQ(lab.count({"BYE", "cscf"}), 1U);
  const Capture capture(lab);
  EXPECT_THAT(capture.values({"sdp.media.media"}), ElementsAre("audio", "video"));
  EXPECT_THAT(capture.values({"sip.pai.user"}), ElementsAre("447700900001"));
  EXPECT_THAT(capture.values({"sip.Max-Forwards"}), ElementsAre("69", "70"));
}

TEST(SipCall, HangingUpWhileItRingsCancelsOnEachHop) {
  Lab lab(sipNetwork(kCallTheSecond + std::string(", {at: 6s, ue: hang-up, first: 1}"), {kTwoPhones}), 1);
  lab.run();
  for (const char* message : {"CANCEL", "487 Request Terminated", "ACK"})
    EXPECT_EQ(lab.count({message}), 2U) << message;
  EXPECT_THAT(lab.timesOf("ue", "connected"), IsEmpty());
}

TEST(SipCall, ACancelWaitsForAProvisionalResponse) {
  Lab lab(sipNetwork(kCallTheSecond + std::string(", {at: 5010ms, ue: hang-up, first: 1}"), {kTwoPhones}), 1);
  lab.run();
  EXPECT_GT(lab.first({"CANCEL"}), lab.first({"100 Trying"}));
}

TEST(SipCall, TimerCCancelsOneThatRingsOn) {
  Lab lab(sipNetwork(kCallTheSecond, {kTwoPhones, "ue.answer_after=1h", "cscf.sip_timer_c=1min"}), 1);
  lab.run();
  EXPECT_NEAR(lab.first({"CANCEL", "cscf"}) - lab.first({"180 Ringing", "cscf"}), 60, 1e-6);
  EXPECT_THAT(lab.timesOf("ue", "Call failed"), SizeIs(2));
}

TEST(SipCall, EachRefusalHasItsStatus) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"{at: 5s, ue: call, first: 1, to: '447700900899'}", "404 Not Found"},
      {"{at: 5s, ue: call, first: 1, to: '447700900001'}", "486 Busy Here"},
      {kCallTheSecond + std::string(", {at: 6s, ue: hang-up, msisdn: '447700900002'}"), "603 Decline"},
      {kCallTheSecond + std::string(", {at: 3s, ue: sip-deregister, msisdn: '447700900002'}"),
       "480 Temporarily Unavailable"}};
  for (const auto& [timeline, status] : cases) {
    Lab lab(sipNetwork(timeline, {kTwoPhones}), 1);
    lab.run();
    EXPECT_EQ(lab.count({status, "cscf"}), 1U) << status;
  }
}

TEST(SipRouter, ARequestWithNoHopsLeftGoesNoFurther) {
  Lab lab(sipNetwork(kPushAt10), 1);
  lab.edit({"MESSAGE"}, replacing("Max-Forwards: 70", "Max-Forwards: 0"));
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"483 Too Many Hops"}), 1U);
}

TEST(SipExtensions, AProxyJudgesProxyRequireAndTheCalleeRequire) {
  for (const auto& [header, judge] : {std::pair{"Proxy-Require", "cscf"}, std::pair{"Require", "ran"}}) {
    Lab lab(sipNetwork(kPushAt10), 1);
    lab.edit({"MESSAGE"}, replacing("Max-Forwards", std::string(header) + ": path, tea\r\nMax-Forwards"));
    EXPECT_EQ(lab.run().pushes.failed, 1U);
    EXPECT_EQ(lab.first({"420 Bad Extension"}), lab.first({"420 Bad Extension", judge}));
    EXPECT_THAT(Capture(lab).values({"sip.Unsupported"}), ElementsAre("tea"));
  }
}

/// Changes each REGISTER that the phone sends after 5 s, where it reaches the registrar.
void rewriteRegisters(Lab& lab, const std::string& from, const std::string& to) {
  lab.tamper([from, to](const Frame& frame, Fault& fault) {
    if (frame.caption.message == std::string_view("IP packet") && frame.sent > Time(5s) &&
        textOf(frame.octets).find("REGISTER sip") != std::string_view::npos)
      fault.replacement = withPayloadChanged(frame.octets, replacing(from, to));
  });
}

TEST(SipRegistrar, AnExpiryOfZeroRemovesOnlyTheContactThatItNames) {
  for (const auto& [contact, left] : {std::pair{"<sip:447700900001@10.9.9.9>", 1U}, std::pair{"*", 0U}}) {
    Lab lab(sipNetwork("{at: 10s, ue: sip-deregister}"), 1);
    rewriteRegisters(lab, "Contact:", std::string("Contact: ") + contact + "\r\nX-Was:");
    lab.run();
    EXPECT_THAT(lab.column("cscf", "Registrations", "Contact"), SizeIs(left)) << contact;
  }
}

TEST(SipRegistrar, RefusesAnExtensionThatItLacks) {
  Lab lab(sipNetwork("{at: 10s, ue: sip-register}"), 1);
  rewriteRegisters(lab, "Supported: path", "Require: gruu");
  lab.run();
  EXPECT_EQ(lab.count({"420 Bad Extension"}), 1U);
}

TEST(SipMulticast, ARefreshGoesToTheProxyThatAnswered) {
  Lab lab(sipNetwork(kPushAt10, {"ue.sip_multicast=on", "ue.sip_registration=1min"}, {}, "networks/sip-proxy"), 1);
  EXPECT_EQ(lab.run(40s).pushes.delivered, 1U);
  const auto isToTheGroup = [](const Frame& frame) {
    return textOf(frame.octets).substr(16, 4) == std::string_view("\xe0\x00\x01\x4b", 4);
  };
  EXPECT_EQ(std::ranges::count_if(lab.frames({"", "ggsn", "sipproxy"}), isToTheGroup), 1);
  EXPECT_EQ(lab.count({"REGISTER"}), 3U);
}

TEST(SipMulticast, ACscfDoesNotListen) {
  Lab lab(sipNetwork(kPushAt10, {"ue.sip_multicast=on"}), 1);
  lab.session().runUntil(Time(40s));
  EXPECT_THAT(lab.timesOf("ue", "Registration failed"), SizeIs(1));
}

TEST(SipRouter, APhoneCannotSendUnderAnothersName) {
  Lab lab(sipNetwork("{at: 5s, ue: send-message, first: 1, to: '447700900002'}", {kTwoPhones}), 1);
  lab.tamper([](const Frame& frame, Fault& fault) {
    if (frame.caption.message == std::string_view("IP packet") && frame.sent > Time(5s) &&
        textOf(frame.octets).find("MESSAGE sip") != std::string_view::npos) {
      fault.replacement =
          withPayloadChanged(frame.octets, replacing("From: <sip:447700900001", "From: <sip:447700900002"));
    }
  });
  lab.run();
  EXPECT_EQ(lab.count({"403 Forbidden", "cscf"}), 1U);
  EXPECT_EQ(lab.count({"MESSAGE", "cscf"}), 0U);
}

TEST(SipRouter, AnIcmpErrorEndsTheTransactionAtOnce) {
  Lab lab(sipNetwork(std::string("{at: 5s, ue: power-off}, ") + kPushAt10), 1);
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"MESSAGE", "cscf"}), 1U);
  EXPECT_LT(lab.first({"408 Request Timeout"}), 11);
}

TEST(SipRegistrar, AWrongPasswordIsRefusedAndThePhoneBacksOff) {
  Lab lab(sipNetwork("{at: 0s, lab: wait}", {"ue.sip_password=guess"}), 1);
  lab.run(4min);
  EXPECT_THAT(lab.column("cscf", "Registrations", "MSISDN"), IsEmpty());
  EXPECT_THAT(lab.gaps({"403 Forbidden"}), ElementsAre(DoubleNear(30, 1), DoubleNear(60, 1), DoubleNear(120, 1)));
}

TEST(SipRegistrar, ARefreshReusesTheNonceAndComesAtHalfTime) {
  Lab lab(sipNetwork("{at: 0s, lab: wait}", {"cscf.longest_registration=100s"}), 1);
  lab.run(130s);
  EXPECT_EQ(lab.count({"401 Unauthorized"}), 1U);
  EXPECT_THAT(lab.gaps({"200 OK"}), ElementsAre(DoubleNear(50, 0.5), DoubleNear(50, 0.5)));
  EXPECT_THAT(Capture(lab).values({"sip.auth.nc"}), ElementsAre("00000001", "00000002", "00000003"));
}

TEST(SipRegistrar, ANonceCountThatWasUsedGetsANewChallenge) {
  Lab lab(sipNetwork("{at: 5s, ue: sip-register}"), 1);
  lab.tamper([](const Frame& frame, Fault& fault) {
    if (frame.caption.message == std::string_view("IP packet") &&
        textOf(frame.octets).find("nc=00000002") != std::string_view::npos) {
      fault.replacement = withPayloadChanged(frame.octets, replacing("nc=00000002", "nc=00000001"));
    }
  });
  lab.run();
  EXPECT_EQ(lab.count({"401 Unauthorized"}), 2U);
  EXPECT_EQ(lab.count({"200 OK"}), 2U);
}

TEST(SipRegistrar, ABindingExpiresOnTimeEvenAcrossARestart) {
  Lab lab(sipNetwork("{at: 5s, ue: power-off}, {at: 20s, cscf: restart}", {"ue.sip_registration=1min"}), 1);
  lab.run(2min);
  EXPECT_THAT(lab.timesOf("cscf", "not registered"), ElementsAre(DoubleNear(lab.first({"200 OK"}) + 60, 1e-6)));
  EXPECT_THAT(lab.column("cscf", "Registrations", "MSISDN"), IsEmpty());
}

TEST(SipRegistrar, AskingForTooLittleBringsTheLeast) {
  Lab lab(sipNetwork("{at: 0s, lab: wait}",
                     {"ue.sip_registration=5s", "cscf.shortest_registration=90s", "cscf.authenticate=off"}),
          1);
  lab.run();
  EXPECT_EQ(lab.count({"423 Interval Too Brief"}), 1U);
  EXPECT_EQ(lab.count({"401 Unauthorized"}), 0U);
  EXPECT_THAT(Capture(lab).values({"sip.Expires"}), ElementsAre("5", "90"));
}

TEST(SipPushSession, TheDataContextHasTheQosOfTheOfferAndItsAddressIsInTheAnswer) {
  Lab lab(bundled("sip-invite-ims", {"bandwidth=384"}), 1);
  lab.run();
  const Capture capture(lab);
  // TS 24.008 10.5.6.5 codes the streaming class as 2, and 384 kbit/s as 104.
  EXPECT_THAT(capture.values({"gsm_a.gm.sm.qos.traffic_cls"}), Contains("2"));
  EXPECT_THAT(capture.values({"gsm_a.gm.sm.qos.guar_bitrate_downl"}), Contains("104"));
  EXPECT_THAT(capture.values({"gtp.user_ipv4"}), ElementsAre("10.0.0.1", "10.0.0.2"));
  EXPECT_THAT(capture.values({"sdp.connection_info.address"}), ElementsAre("10.0.0.2", "198.51.100.10"));
  EXPECT_THAT(capture.values({"gsm_map.ms.pdp_ContextId"}), ElementsAre("1", "2"));
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "APN"), ElementsAre("push"));
}

TEST(SipPushSession, SharesTheSignallingContextIfTheOtherIsRefused) {
  Lab lab(bundled("sip-invite-ims", {"sgsn.apns.media.ggsn=none"}), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"Activate PDP Context Reject"}), 1U);
}

TEST(SipPushSession, TwoAtOnceShareOneDataContext) {
  Lab lab(sipNetwork("{at: 10s, as: push, text: A}, {at: 10s, as: push, text: B}", {kByInvite, "user.data_apn=media"}),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  EXPECT_EQ(lab.count({"Activate PDP Context Request"}), 1U);
  EXPECT_EQ(lab.count({"Deactivate PDP Context Request"}), 1U);
}

TEST(SipPushSession, ThePhoneEndsOneThatTheSenderLeavesOpen) {
  Lab lab(sipNetwork(kPushAt10, {kByInvite, "user.data_apn=media"}), 1);
  lab.lose({"BYE", "proxy"});
  lab.run();
  EXPECT_NEAR(lab.first({"BYE", "ran"}), 130, 1);
  EXPECT_THAT(lab.column("sgsn", "PDP contexts", "NSAPI"), ElementsAre("5"));
}

TEST(SipPushSession, AnInviteToAStaticAddressTriggersActivation) {
  Lab lab(sipNetwork(std::string("{at: 0s, ue: power-on}, {at: 5s, ue: release-context}, ") + kPushAt10,
                     {kByInvite, "user.start=off", "user.static_address=10.1.0.1", "user.data_apn=media"}),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_GT(lab.first({"PDU Notification Request"}), lab.first({"INVITE", "cscf"}));
  EXPECT_EQ(lab.count({"INVITE", "proxy"}), 1U);
  EXPECT_EQ(lab.count({"Create PDP Context Response"}), 3U);
}

TEST(SipPushSession, ARefusedInviteCanTriggerActivationForADynamicAddress) {
  const auto run = [](const std::string& choice) {
    Lab lab(sipNetwork(kPushAt10, {kByInvite, "user.start=attached", "ue.always_on=off", "ggsn.accounting=proxy",
                                   "proxy.sip_unregistered=" + choice}),
            1);
    const PushFigures pushes = lab.run().pushes;
    return std::array{lab.count({"Request PDP Context Activation"}), pushes.delivered, pushes.pending, pushes.failed};
  };
  EXPECT_THAT(run("wake"), ElementsAre(1, 1, 0, 0));
  EXPECT_THAT(run("watch"), ElementsAre(0, 0, 1, 0));
  EXPECT_THAT(run("fall-back"), ElementsAre(0, 0, 0, 1));
}

TEST(SipPush, TheServerOfTheUsersDomainIsLookedUpOnce) {
  Lab lab(compose("sip-invite-proxy", "{at: 20s, as: push, text: B}"), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  EXPECT_EQ(lab.count({"DNS Query", "proxy", "dns"}), 1U);
  const Capture capture(lab);
  EXPECT_THAT(capture.values({"dns.qry.name"}), Contains("sipproxy.example"));
  EXPECT_THAT(capture.values({"dns.a"}), ElementsAre("203.0.113.60"));
}

TEST(SipPush, FallsBackOnSms) {
  Lab lab(sipNetwork(kPushAt10, {"user.start=attached", "proxy.sip_unregistered=fall-back"}, {},
                     "networks/ims, networks/gateway"),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"submit_sm"}), 1U);
}

TEST(SipPush, EachMethodWorksWhileRoamingInIms) {
  for (const std::string method : {"sip-invite", "sip-message", "sip-notify"}) {
    Lab lab(compose("networks/visited-ims", std::string("{at: 0s, ue: power-on}, ") + kPushAt10,
                    {"user.sgsn=sgsn2", "user.over_the_air=" + method}),
            1);
    EXPECT_EQ(lab.run().pushes.delivered, 1U) << method;
    EXPECT_THAT(lab.column("cscf", "Registrations", "Through"), ElementsAre("sip:198.51.100.140;lr"));
    EXPECT_THAT(lab.column("cscf2", "Registrations", "Visitor"), ElementsAre("yes"));
    EXPECT_EQ(lab.count({"", "cscf", "ggsn"}), 0U);
  }
}

TEST(SipPush, EachMethodWorksOverIpv6) {
  for (const std::string method : {"sip-invite", "sip-message", "sip-notify"}) {
    Lab lab(compose("networks/ims", std::string("{at: 0s, ue: power-on}, ") + kPushAt10,
                    {"user.pdp_type=ipv6", "user.data_apn=media", "user.over_the_air=" + method},
                    "nodes: {proxy: {address6: '2001:db8::10'}, cscf: {address6: '2001:db8::40'}, ggsn: {pool6: "
                    "'2001:db8:100::/40'}}"),
            1);
    EXPECT_EQ(lab.run().pushes.delivered, 1U) << method;
    EXPECT_THAT(Capture(lab).values({"sip.Via.sent-by.address", "sdp.connection_info.address"}),
                testing::Each(testing::StartsWith("2001:db8:")));
  }
}

TEST(SipRouter, RecordsBothItsAddressesBetweenIpv4AndIpv6) {
  Lab lab(compose("networks/ims", std::string("{at: 0s, ue: power-on}, ") + kPushAt10,
                  {"user.pdp_type=ipv6", "user.over_the_air=sip-notify"},
                  "nodes: {cscf: {address6: '2001:db8::40'}, ggsn: {pool6: '2001:db8:100::/40'}}"),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_THAT(Capture(lab).values({"sip.Record-Route.uri"}),
              ElementsAre("sip:198.51.100.45;lr", "sip:[2001:db8::40];lr"));
}

TEST(SipPush, OutlivesARestartOfEitherServerInTheMiddle) {
  for (const std::string node : {"proxy", "cscf"}) {
    Lab lab(
        sipNetwork("{at: 10s, as: push, text: Hi, validity: 1h}, {at: 10200ms, " + node + ": restart}", {kByInvite}),
        1);
    const PushFigures pushes = lab.run(20min).pushes;
    EXPECT_EQ(pushes.delivered, 1U) << node;
    EXPECT_EQ(pushes.duplicated, 0U);
  }
}

TEST(SipLabels, ShowWhatLeavesThePhoneInSeveralSegments) {
  Lab lab(bundled("sip-invite-ims"), 1);
  lab.run();
  const std::string ladder = textLadder(lab.session().scenario().plan, lab.session().trace());
  EXPECT_THAT(ladder, HasSubstr("INVITE  application 198.51.100.10:9201, 128 kbit/s"));
  EXPECT_THAT(ladder, HasSubstr("expires 3600, with digest"));
  EXPECT_THAT(ladder, testing::Not(HasSubstr("SNDCP segments")));
}

TEST(SipPhone, SaysWhyItDoesNothing) {
  Lab without("{at: 1s, ue: call}, {at: 2s, ue: sip-register}");
  without.run();
  EXPECT_THAT(without.timesOf("ue", "Not done"), SizeIs(2));
  Lab lab(sipNetwork("{at: 5s, ue: send-message, to: nobody}"), 1);
  lab.run();
  EXPECT_THAT(lab.timesOf("ue", "Not done"), SizeIs(1));
  EXPECT_THAT(tryToCompose("networks/ims", "", {"user.sip_home=hlr"}).error().toString(), HasSubstr("cscf"));
}

}  // namespace
}  // namespace pushlab::test
