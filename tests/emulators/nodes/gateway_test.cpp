#include "tests/emulators/nodes/gateway.h"
#include <fmt/core.h>
#include "emulators/kernel/node.h"
#include "sessions/support/csv.h"

namespace pushlab::test {

namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;
using testing::StartsWith;

// The codes are those of WAP-247 8.13.

Texts states(const Lab& lab) { return lab.column("proxy", "Outcomes", "State"); }
Texts answers(const Lab& lab) { return lab.column("as", "PAP answers", "Result"); }

TEST(Pap, StatusFollowsAPushFromPendingToDelivered) {
  Lab lab("{at: 1s, as: push, text: Hi, delay: 1min}, {at: 9s, as: query-push}, {at: 2min, as: query-push}");
  lab.run();
  EXPECT_THAT(answers(lab), ElementsAre(StartsWith("1001"), HasSubstr("pending"), "1000 OK, delivered"));
  EXPECT_GE(lab.first({"WSP ConfirmedPush"}), 61);
}

TEST(Pap, APushThatHasLeftTheHistoryIsNotFound) {
  Lab lab(std::string(kPush) + ", {at: 1min, as: query-push}, {at: 2min, as: cancel-push}", {"proxy.history=0"});
  lab.run();
  EXPECT_THAT(answers(lab), ElementsAre(StartsWith("1001"), StartsWith("2004"), StartsWith("2004")));
}

TEST(Pap, CancelStopsOnlyTheRecipientsThatItNames) {
  Lab lab("{at: 1s, as: push, text: Hi, delay: 1min}, {at: 9s, as: cancel-push, first: 1}", {"user.count=2"});
  lab.run(2min);
  EXPECT_THAT(states(lab), ElementsAre("cancelled", "delivered"));
  EXPECT_THAT(lab.inbox(0), IsEmpty());
  EXPECT_THAT(lab.inbox(1), ElementsAre("Hi"));
}

TEST(Pap, CancelWhileTheAddressIsSoughtSendsNothing) {
  Lab lab(std::string(kPush) + ", {at: 1100ms, as: cancel-push}");
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"Activate PDP Context Accept"}), 1U);
  EXPECT_EQ(lab.count({"WSP ConfirmedPush"}), 0U);
}

TEST(Pap, CancelIsTooLateOnceTheSmsCentreHasThePush) {
  Lab lab("{at: 0s, ue: power-off}, {at: 1s, as: push, text: Hi}, {at: 9s, as: cancel-push}, {at: 20s, ue: power-on}",
          {kNoNrca});
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_THAT(answers(lab).back(), StartsWith("2008"));
}

TEST(Pap, APendingOnlyReplacementSkipsThoseWhoHaveTheOldPush) {
  Lab lab(
      "{at: 0s, ue: activate-context, first: 1}, {at: 9s, as: push, text: Old, validity: 1h},"
      "{at: 20s, as: push, text: New, validity: 1h, replace: 1, pending_only: on}, {at: 30s, ue: activate-context}",
      {"user.count=2", "user.bearers=ip", kNoNrca});
  lab.run();
  EXPECT_THAT(lab.inbox(0), ElementsAre("Old"));
  EXPECT_THAT(lab.inbox(1), ElementsAre("New"));
  EXPECT_THAT(codes(lab), Contains("2008"));
}

TEST(Pap, RefusesWhatItCannotTakeWithTheRightCode) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"text: Hi, replace: 7, pending_only: on", "2004"},
      {"text: Hi, validity: 9s, delay: 1min", "2000"},
      {"text: Hi, content: file, type: nonsense", "2000"},
      {"text: Hi, content: file, type: text/vnd.wap.si", "3006"},
      {"text: Hi, content: file, type: application/vnd.wap.sia", "2001"},
      {"text: Hi, content: file, type: application/java-archive", "2001"}};
  for (const auto& [arguments, code] : cases) {
    SCOPED_TRACE(arguments);
    Lab lab("{at: 1s, as: push, " + arguments + "}", {"proxy.barred_types=application/java-archive"});
    EXPECT_EQ(lab.run().pushes.failed, 1U);
    EXPECT_THAT(answers(lab), ElementsAre(StartsWith(code)));
  }
}

TEST(Pap, RefusesAPushIdThatIsInUse) {
  Lab lab(std::string(kPush) + ", {at: 1min, as: push, text: Ho}");
  lab.session().runUntil(Time(30s));
  lab.edit({"PAP Push"}, replacing("\"2.1@", "\"1.1@"));
  lab.run();
  EXPECT_THAT(answers(lab).back(), StartsWith("2007"));
}

TEST(Pap, AnAliasKeepsTheNumberOffTheServersLink) {
  Lab lab(std::string(kPush) + ", {at: 1min, as: query-push}", {"user.count=2", "user.alias=fan"});
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  EXPECT_THAT(lab.column("as", "Pushes", "Confirmed"), ElementsAre("2"));
  for (const Frame& frame : lab.frames({"", "proxy", "as"}))
    EXPECT_THAT(textOf(frame.octets), Not(HasSubstr("44770090000")));
}

TEST(Pap, CapabilitiesAreKnownOnlyOnceAnHttpPhoneHasGivenThem) {
  Lab lab("{at: 0s, as: query-capabilities}, {at: 1s, as: push, text: Hi}, {at: 1min, as: query-capabilities}",
          {kOnLine, kByHttp, "user.accept=text/plain", "user.largest_push=99"});
  lab.run();
  EXPECT_THAT(answers(lab), ElementsAre(StartsWith("3008"), StartsWith("1001"), StartsWith("1000")));
  EXPECT_EQ(lab.column("as", "PAP answers", "Detail").back(), "text/plain; up to 99 octets");
}

TEST(Initiators, NeedTheirPasswordForPapAndForMail) {
  const std::vector<std::pair<Overrides, unsigned>> cases{{{"as.account=news", "as.password=pw"}, 1},
                                                          {{"as.account=news", "as.password=p"}, 0},
                                                          {{"as.account=none"}, 0},
                                                          {{"proxy.unknown_initiators=on"}, 1},
                                                          {{"proxy.unknown_initiators=on", "as.account=news"}, 0}};
  for (const std::string action : {"push", "send-mail"}) {
    for (auto [settings, delivered] : cases) {
      SCOPED_TRACE(action + settings.back());
      settings.push_back("proxy.initiators=other:lab, news:pw");
      EXPECT_EQ(Lab("{at: 1s, as: " + action + ", text: Hi}", settings).run().pushes.delivered, delivered);
    }
  }
}

TEST(Subscriptions, ChangeOnLineOutliveARestartAndAreCharged) {
  Lab lab(
      "{at: 1s, as: push, text: A}, {at: 9s, ue: subscribe, service: Été/1}, {at: 20s, proxy: restart},"
      "{at: 30s, as: push, text: B}, {at: 40s, ue: unsubscribe, service: Été/1}, {at: 50s, as: push, text: C}",
      {"user.services=none", "proxy.initiators=Été/1:lab", "as.account=Été/1", "proxy.charging=shared",
       "proxy.initiator_share=0.3"});
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("B"));
  EXPECT_THAT(codes(lab), ElementsAre("2001", "1000", "2001"));
  EXPECT_THAT(lab.column("proxy", "Charging records", "User pays"), ElementsAre("100", "7"));
  EXPECT_THAT(lab.column("proxy", "Charging records", "Initiator pays"), ElementsAre("0", "3"));
}

TEST(Subscriptions, CannotBeChangedFromAnotherUsersPhone) {
  Lab lab("{at: 1s, ue: unsubscribe, first: 1}", {kOnLine, "user.count=2"});
  lab.tamper([](const Frame& frame, Fault& fault) {
    if (frame.caption.role != Role::Hop || frame.octets[9] != 6 ||
        textOf(frame.octets).find("X-MSISDN") == std::string_view::npos)
      return;
    fault.replacement = withPayloadChanged(frame.octets, replacing("447700900001", "447700900002"));
  });
  lab.run();
  EXPECT_THAT(lab.timesOf("ue", "Subscription not changed"), SizeIs(1));
  EXPECT_THAT(lab.column("proxy", "Push services", "Left"), ElementsAre("", ""));
}

TEST(Charging, RecordsGoToCsvWholeAndNoCellIsAFormula) {
  Lab lab("{at: 1s, as: push, text: Hi, confirmed: off}",
          {kOnLine, "user.count=250", "proxy.charging=user", "proxy.initiators==1+1:lab", "as.account==1+1"});
  lab.run();
  Simulation& simulation = lab.session().simulation();
  const Node& proxy = simulation.node(*lab.session().scenario().plan.findNode("proxy"));
  const std::string csv = tableToCsv(proxy, "charging RECORDS").value();
  EXPECT_EQ(std::ranges::count(csv, '\n'), 251);
  EXPECT_THAT(csv, HasSubstr(",delivery,447700900250,'=1+1,1.1@as.example,WSP,no,"));
  EXPECT_THAT(tableToCsv(proxy, "bills").error(), HasSubstr("Charging records"));
}

TEST(Content, OfEachKindIsShownOnceOnEachBearer) {
  const std::vector<std::pair<std::string, std::string>> kinds{
      {"content: si, text: Żółć", "Żółć"},
      {"content: sl, text: Żółć", "Żółć"},
      {"content: text, text: Żółć", "Żółć"},
      {"content: file, type: image/png, encoding: base64, text: iVBORw==", "image/png, 4 octets"},
      {"content: file, type: text/x-vcard, encoding: hex, text: 2e 0d0a 2e", ".\r\n."}};
  for (const auto& [arguments, shown] : kinds) {
    for (const char* way : {"user.bearers=ip", "user.bearers=sms", kByHttp}) {
      for (const char* action : {"push", "send-mail"}) {
        SCOPED_TRACE(arguments + way + action);
        Lab lab(fmt::format("{{at: 1s, as: {}, {}}}", action, arguments), {way});
        lab.lose({"WTP Ack", "ran"}, 2);
        EXPECT_EQ(lab.run().pushes.delivered, 1U);
        EXPECT_THAT(lab.inbox(), ElementsAre(shown));
      }
    }
  }
}

TEST(Content, ThatComesAgainBySmsIsKnownByItsTag) {
  Lab lab("{at: 1s, as: push, content: text, text: Hi}", {kOnLine});
  lab.lose({"WTP Ack"});
  lab.run();
  EXPECT_EQ(lab.count({"MT Forward SM Ack"}), 1U);
  EXPECT_THAT(lab.inbox(), ElementsAre("Hi"));
}

TEST(Content, ThatIsMisspeltIsNotSent) {
  for (const std::string encoding : {"hex", "base64"}) {
    Lab lab("{at: 1s, as: push, content: file, text: 'abc!', encoding: " + encoding + "}");
    EXPECT_EQ(lab.run().pushes.failed, 1U);
    EXPECT_EQ(lab.count({"PAP Push"}), 0U);
  }
}

TEST(Content, ThatThePhoneTakesInNoFormIsUndeliverable) {
  for (const char* protocol : {"user.over_the_air=wsp", kByHttp}) {
    for (const char* limit : {"user.accept=image/*", "user.largest_push=1"}) {
      Lab lab(kPush, {kOnLine, protocol, limit});
      EXPECT_EQ(lab.run().pushes.failed, 1U);
      EXPECT_THAT(codes(lab), ElementsAre("3006"));
    }
  }
}

TEST(Priority, DecidesWhoGoesFirstInTheQueue) {
  Lab lab(
      "{at: 1s, as: push, text: First}, {at: 2s, as: push, text: Low, priority: low}, {at: 3s, as: push, text: Medium},"
      "{at: 4s, as: push, text: High, priority: high}",
      {kOnLine, "proxy.push_rate=0.1"});
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("First", "High", "Medium", "Low"));
}

TEST(Priority, DecidesWhatIsWorthAnSms) {
  Lab lab("{at: 1s, as: push, text: A}, {at: 2s, as: push, text: B, priority: high}",
          {kNoNrca, "proxy.sms_priority=high"});
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("B"));
}

TEST(Bearer, ThatIsRequiredIsUsedOrThePushFails) {
  Lab bySms("{at: 1s, as: push, text: Hi, bearer: sms}", {kOnLine});
  bySms.run();
  EXPECT_STREQ(bySms.phone().inbox.at(0).bearer, "WAP push by SMS");
  Lab byIp("{at: 1s, as: push, text: Hi, bearer: ip}", {kNoNrca});
  byIp.run();
  EXPECT_STREQ(byIp.phone().inbox.at(0).bearer, "WAP push");
  Lab neither("{at: 1s, as: push, text: Hi, bearer: ip}", {"user.bearers=sms"});
  neither.run();
  EXPECT_THAT(codes(neither), ElementsAre("3010"));
}

TEST(Store, SendsOneTriggerForAllThatWaitAndOutlivesARestart) {
  Lab lab(
      "{at: 0s, ue: power-off}, {at: 1s, as: push, text: A}, {at: 2s, as: push, text: B}, {at: 9s, proxy: restart}, "
      "{at: 2min, ue: power-on}",
      {kNoNrca, "proxy.sms_parts=0"});
  lab.session().runUntil(Time(1min));
  EXPECT_THAT(lab.column("proxy", "Stored pushes", "Pushes"), ElementsAre("2"));
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("A", "B"));
  EXPECT_EQ(lab.count({"submit_sm"}), 1U);
}

TEST(Store, GivesUpOnAPhoneThatIgnoresItsTriggers) {
  Lab lab(kPush, {kNoNrca, "proxy.sms_parts=0", "proxy.store_validity=2h"});
  lab.lose({"Activate PDP Context Request"});
  EXPECT_EQ(lab.run().pushes.pending, 1U);
  EXPECT_EQ(lab.run(3h).pushes.failed, 1U);
  EXPECT_EQ(lab.count({"submit_sm"}), 3U);
  EXPECT_THAT(states(lab), ElementsAre("expired"));
}

TEST(Store, KeepsTryingUntilTheDeadlineEvenAcrossARestart) {
  const std::string absence =
      "{at: 0s, ue: leave-coverage}, {at: 1s, as: push, text: Hi, validity: 30min}, {at: 5min, proxy: restart},";
  EXPECT_EQ(Lab(absence + "{at: 20min, ue: enter-coverage}", {kOnLine, "proxy.smsc=none"}).run(1h).pushes.delivered,
            1U);
  Lab late(absence + "{at: 31min, ue: enter-coverage}", {kOnLine, "proxy.smsc=none"});
  EXPECT_EQ(late.run(1h).pushes.failed, 1U);
  EXPECT_LT(late.first({"PAP Result Notification"}), 1802);
}

TEST(SessionInitiation, FromAServerBringsThePhoneToIt) {
  for (const char* start : {"user.start=attached", kOnLine}) {
    Lab lab("{at: 1s, as: send-sir, text: A}, {at: 1min, as: send-sl, text: B}", {start});
    lab.run();
    EXPECT_THAT(lab.inbox(), ElementsAre("A", "B"));
    EXPECT_EQ(lab.count({"WSP ConfirmedPush", "as"}), 1U);
    EXPECT_EQ(lab.count({"HTTP GET"}), 1U);
  }
}

TEST(SessionInitiation, ThatIsNeverAnsweredFailsThePush) {
  Lab lab("{at: 1s, as: send-sir, text: A}, {at: 9min, as: restart}", {"as.session_wait=1h"});
  lab.lose({"WSP Connect"});
  EXPECT_EQ(lab.run().pushes.pending, 1U);
  EXPECT_EQ(lab.run(61min).pushes.failed, 1U);
}

TEST(Store, ReleasesTheMostUrgentFirstAndNothingThatHasExpired) {
  Lab lab(bundled("http-validity", {"text=Urgent"}), 1);
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("Urgent", StartsWith("Highlights")));
  EXPECT_THAT(states(lab), ElementsAre("expired", "delivered", "delivered"));
}

TEST(AddressSpaces, KeepTwoPhonesWithOneAddressApart) {
  Lab lab(bundled("proxy-address-spaces", {"text=A"}), 1);
  lab.run();
  EXPECT_EQ(lab.phone(0).address, lab.phone(1).address);
  EXPECT_THAT(lab.inbox(0), ElementsAre("A"));
  EXPECT_THAT(lab.inbox(1), ElementsAre("For the other phone: A"));
}

TEST(Mail, ToAPhoneThatStaysAwayExpires) {
  Lab lab("{at: 0s, ue: power-off}, {at: 1s, as: send-mail, text: Hi, validity: 5min}", {"user.bearers=ip"});
  EXPECT_EQ(lab.run().pushes.pending, 1U);
  EXPECT_EQ(lab.run(6min).pushes.failed, 1U);
}

TEST(Mail, ToMoreMailboxesThanOneEnvelopeHoldsReachesAll) {
  EXPECT_EQ(Lab("{at: 1s, as: send-mail, text: Hi}", {kOnLine, "user.count=101"}).run().pushes.delivered, 101U);
}

TEST(Gateway, GivesEveryPushOneOutcomeThroughLossRepeatsAndRestarts) {
  constexpr std::array kSteps{"ue: power-on",          "ue: power-off",
                              "ue: leave-coverage",    "ue: enter-coverage",
                              "ue: activate-context",  "ue: activate-context",
                              "ue: release-context",   "ue: subscribe",
                              "ue: unsubscribe",       "ue: set-filter, block: text/*",
                              "as: cancel-push",       "as: query-push",
                              "as: query-capabilities"};
  constexpr std::array kPushes{"push",
                               "push, content: text, validity: 1min",
                               "push, size: 2000, priority: high",
                               "push, content: sl",
                               "push, delay: 20s, priority: low",
                               "push, replace: 1, pending_only: on",
                               "push, bearer: sms",
                               "send-mail",
                               "send-mail, validity: 1h",
                               "send-sir",
                               "send-sl"};
  constexpr std::array kNodes{"proxy", "proxy", "as", "ue", "ggsn", "smsc"};
  constexpr std::array kProtocols{"wsp", "http", "wsp", "http", "https"};
  std::uint64_t delivered = 0;
  for (std::uint64_t seed = 1; seed <= seeds(40); ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    Random random(seed);
    std::string timeline;
    for (std::uint64_t step = 0, at = 0; step < 40; ++step) {
      at += random.below(random.chance(0.6) ? 500 : 15'000);
      if (random.chance(0.08))
        timeline += fmt::format("{{at: {}ms, {}: restart}},", at, kNodes[random.below(kNodes.size())]);
      timeline += random.chance(0.5) ? fmt::format("{{at: {}ms, {}}},", at, kSteps[random.below(kSteps.size())])
                                     : fmt::format("{{at: {}ms, as: {}, text: Push {}}},", at,
                                                   kPushes[random.below(kPushes.size())], step);
    }
    Lab lab(
        timeline + "{at: 10min, lab: wait}",
        {"user.count=2", fmt::format("user.over_the_air={}", kProtocols[seed % kProtocols.size()]), "proxy.sms_parts=2",
         "proxy.store_validity=1h", "proxy.history=5", random.chance(0.5) ? kNoNrca : "proxy.without_address=nrca",
         random.chance(0.5) ? "loss=0.1" : "loss=0", "Gb.repeat=0.2", "Gi.jitter=1s"},
        seed);
    lab.run();
    const Report report = lab.run(4 * 24h);
    EXPECT_EQ(report.pushes.duplicated + report.pushes.misdelivered + report.pushes.pending, 0U);
    delivered += report.pushes.delivered;
  }
  EXPECT_GT(delivered, 5 * seeds(40));
}

}  // namespace

}  // namespace pushlab::test
