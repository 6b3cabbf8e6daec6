#include <fmt/format.h>

#include "dissectors/dissector.h"
#include "emulators/kernel/operations.h"
#include "sessions/scenario/library.h"
#include "tests/emulators/nodes/lab.h"

namespace pushlab::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

/// The values of a field, in a run with whose frames Wireshark must find no fault.
Texts onTheWire(const Lab& lab, const char* field) {
  std::vector<Bytes> packets;
  for (const Frame& frame : lab.frames()) packets.push_back(copyOf(frame.octets));
  Texts values;
  for (const Dissection& dissection : dissectAll(packets)) {
    Texts problems = dissection.problems();
    std::erase(problems, "Connection reset (RST)");
    EXPECT_THAT(problems, IsEmpty()) << dissection.info;
    for (const std::string& value : dissection.values(field)) values.push_back(value);
  }
  return values;
}

TEST(Restart, OfAGgsnEndsItsContextsEverywhereAndThePhoneOpensANewOne) {
  Lab lab("{at: 1s, ggsn: restart}, {at: 20s, as: push, text: Hi}", {"user.start=with-context"});
  const IpAddress before = lab.phone().address;
  lab.run();
  EXPECT_EQ(lab.count({"Echo Request", "ggsn", "sgsn"}), 1U);
  EXPECT_EQ(lab.count({"Echo Request", "sgsn", "ggsn"}), 1U);
  EXPECT_EQ(lab.count({"Deactivate PDP Context Request", "sgsn"}), 1U);
  EXPECT_LT(lab.timesOf("proxy", "no address").at(0), 1.1);
  EXPECT_NE(lab.phone().address, before);
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), ElementsAre(lab.phone().address.toString()));
  EXPECT_THAT(lab.inbox(), ElementsAre("Hi"));
  EXPECT_THAT(onTheWire(lab, "gtp.recovery"), Contains("1"));
  // RFC 2866 5.1.
  EXPECT_EQ(onTheWire(lab, "radius.Acct_Status_Type").at(0), "7");
}

TEST(Restart, OfAGgsnMakesThePresenceServerForgetItsAddresses) {
  Lab lab("{at: 1s, ggsn: restart}", {"user.start=with-context", "ggsn.accounting=presence"});
  lab.session().runUntil(Time(1100ms));
  EXPECT_THAT(lab.column("presence", "Presentities", "Address"), IsEmpty());
}

TEST(Restart, OfAnSgsnStopsTheAccountingAndThePhoneAttachesAtItsNextUpdate) {
  Lab lab("{at: 1s, sgsn: restart}", {"user.start=with-context"});
  lab.run();
  EXPECT_THAT(lab.column("sgsn", "MM contexts", "State"), IsEmpty());
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), IsEmpty());
  EXPECT_EQ(lab.count({"Accounting-Request (Stop)"}), 1U);
  lab.run(1h);
  // Implicitly detached, TS 24.008 10.5.5.14.
  EXPECT_THAT(onTheWire(lab, "gsm_a.gm.gmm.cause"), ElementsAre("10"));
  EXPECT_EQ(lab.count({"Attach Complete"}), 1U);
}

TEST(Restart, IsLearntFromACreateRequestWhenTheEchoesAreLost) {
  Lab lab(
      "{at: 1s, sgsn: restart}, {at: 2s, ue: power-off, first: 1}, {at: 3s, ue: power-on, first: 1},"
      "{at: 3s, ue: activate-context, first: 1}",
      {"user.start=with-context", "user.count=3"});
  lab.lose({"Echo Request"});
  lab.run();
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), ElementsAre(lab.phone().address.toString()));
}

TEST(Restart, IsLearntFromAnErrorIndicationWhenTheEchoesAreLost) {
  Lab lab("{at: 1s, sgsn: restart}, {at: 2s, as: connect-and-push, text: Hi}", {"user.start=with-context"});
  lab.lose({"Echo Request"});
  lab.run();
  EXPECT_EQ(lab.count({"Error Indication", "sgsn", "ggsn"}), 1U);
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), IsEmpty());
}

TEST(Restart, OfTheHlrHasEachLocationUpdatedOnceAtTheNextRadioContact) {
  Lab lab("{at: 0s, as: send-sms, text: A}, {at: 5s, hlr: restart}, {at: 10s, as: send-sms, text: B}");
  lab.run();
  EXPECT_EQ(lab.count({"Reset", "hlr"}), 2U);
  EXPECT_EQ(lab.count({"Update GPRS Location"}), 1U);
  EXPECT_GT(lab.first({"Update GPRS Location"}), 10);
  EXPECT_THAT(lab.inbox(), ElementsAre("A", "B"));
  // TS 29.002 17.5.
  EXPECT_THAT(onTheWire(lab, "gsm_old.localValue"), Contains("37"));
}

TEST(Restart, OfAnyNodeOnTheWayLosesNoStoredShortMessage) {
  for (const char* node : {"as", "proxy", "smsc", "hlr", "sgsn", "ue"}) {
    SCOPED_TRACE(node);
    Lab lab(
        fmt::format("{{at: 0s, ue: power-off}}, {{at: 1s, as: send-sms, text: A}}, {{at: 2s, as: push, text: B}},"
                    "{{at: 30s, {}: restart}}, {{at: 1min, ue: power-on}}",
                    node));
    lab.run(5min);
    EXPECT_THAT(lab.inbox(), ElementsAre("A", "B"));
    EXPECT_THAT(lab.column("as", "Pushes", "Confirmed"), ElementsAre("1", "1"));
  }
}

TEST(Restart, OfTheProxyResetsItsConnectionsAndDeliversWhatItHadAccepted) {
  Lab lab("{at: 0s, as: push, text: A}, {at: 100ms, proxy: restart}, {at: 10s, as: push, text: B}");
  lab.run();
  EXPECT_EQ(lab.count({"TCP RST", "proxy", "as"}), 1U);
  EXPECT_THAT(lab.inbox(), ElementsAre("A", "B"));
  EXPECT_THAT(lab.column("as", "Pushes", "Confirmed"), ElementsAre("1", "1"));
}

TEST(Restart, OfThePhoneKeepsItsInboxAndSendsNoDetach) {
  Lab lab("{at: 0s, as: push, text: A}, {at: 10s, ue: restart}", {"user.start=with-context"});
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("A"));
  EXPECT_EQ(lab.count({"Detach Request"}), 0U);
  EXPECT_EQ(lab.first({"Attach Request"}), 10);
  EXPECT_TRUE(lab.phone().address.empty());
  EXPECT_THAT(lab.column("ggsn", "PDP contexts", "Address"), IsEmpty());
}

TEST(Restart, OfAnyNodesAtAnyTimesLeavesNoLeakAndNoPushWithoutAnOutcome) {
  for (const LibraryItem& item : bundledScenarios()) {
    const bool isCampaign = item.family == "campaigns";
    for (std::uint64_t seed = 1; seed <= seeds(isCampaign ? 12 : 60); ++seed) {
      SCOPED_TRACE(item.name);
      Random random(seed);
      Overrides overrides{seed % 3 == 0 ? "loss=0.1" : "loss=0"};
      if (isCampaign) overrides.emplace_back("moved=0.5");
      const ScenarioPtr scenario = bundled(item.name, overrides);
      Lab undisturbed(scenario, seed);
      undisturbed.run();
      const std::vector<Frame> frames = undisturbed.frames();

      // Just before or after some frame is where a restart does most harm.
      Lab lab(scenario, seed);
      for (std::uint64_t i = 0; i <= seed % 4; ++i) {
        const Frame& frame = frames[random.below(frames.size())];
        const auto node = static_cast<NodeId>((seed + i * random.below(9)) % scenario->plan.nodes.size());
        lab.session().simulation().schedule(frame.sent + Duration(random.below(3000)), {node, &operation::kRestart});
      }
      lab.run();
    }
  }
}

TEST(Operations, ACutLinkLosesItsFramesBothWaysUntilItIsMended) {
  Lab lab("{at: 0s, sgsn: cut-link, to: ggsn}, {at: 0s, as: push, text: A}, {at: 5s, ggsn: mend-link, to: sgsn}");
  lab.run();
  std::vector<Frame::Fate> fates;
  for (const Frame& frame : lab.frames({"PDU Notification Request"})) fates.push_back(frame.fate);
  EXPECT_THAT(fates, ElementsAre(Frame::Fate::Lost, Frame::Fate::Lost, Frame::Fate::Arrives));
  EXPECT_THAT(lab.timesOf("sgsn", "Link cut"), ElementsAre(0));
  EXPECT_THAT(lab.inbox(), ElementsAre("A"));
}

TEST(Operations, AChangedLinkHasItsNewDelay) {
  Lab lab("{at: 0s, ue: set-link, to: sgsn, setting: delay, value: 2s}, {at: 0s, ue: power-off}");
  lab.run();
  EXPECT_EQ(lab.frames().at(0).arrives, Time(2s));
}

TEST(Operations, AChangedSettingHoldsFromThenOnAndThroughARestartWithoutLosingState) {
  Lab lab(
      "{at: 0s, ggsn: set, setting: t3-response, value: 1s}, {at: 0s, ggsn: set, setting: n3_requests, value: 3},"
      "{at: 1s, ggsn: restart}",
      {"user.start=with-context"});
  lab.lose({"Echo Request"});
  lab.session().runUntil(Time(500ms));
  EXPECT_EQ(lab.column("ggsn", "PDP contexts", "Address").size(), 1U);
  lab.run();
  EXPECT_THAT(lab.gaps({"Echo Request", "ggsn", "sgsn"}), ElementsAre(1, 1));
}

TEST(Operations, ChangingASettingAtTheStartIsTheSameAsStartingWithIt) {
  const std::string story =
      "{at: 1s, as: push, text: A, link: on}, {at: 1s, as: send-sms, text: B}, {at: 40s, ue: move, to: sgsn2},"
      "{at: 50s, ue: power-off}, {at: 55s, as: connect-and-push, text: C}, {at: 1min, ue: power-on}";
  const auto capture = [](Lab&& lab) {
    lab.lose({"PDU Notification Response"}, 1);
    lab.session().runToRest();
    std::uint64_t print = 0;
    for (const Frame& frame : lab.frames())
      print = fingerprint(frame.octets, print + static_cast<std::uint64_t>(frame.sent.time_since_epoch().count()));
    return print;
  };
  const std::uint64_t usual = capture(Lab(story));
  for (const char* change : {"as.proxy=none",
                             "as.smsc=none",
                             "as.sms_originator=447700900123",
                             "as.wait_for_user=on",
                             "proxy.without_address=sms",
                             "proxy.apn=other",
                             "proxy.ar=none",
                             "proxy.radius_secret=x",
                             "ar.ttl=1s",
                             "smsc.smpp_password=x",
                             "smsc.hlr=none",
                             "ggsn.accounting=none",
                             "ggsn.state_notification=proxy",
                             "ggsn.n3_requests=1",
                             "hlr.capacity=0.5",
                             "sgsn.ggsn=none",
                             "sgsn2.t3312=10min",
                             "ue.always_on=on",
                             "ue.accept_activation=off",
                             "ue.click_rate=1",
                             "ue.release_after=2s"}) {
    const auto sides = split(change, '=');
    const auto names = split(sides[0], '.');
    const std::uint64_t changed = capture(
        Lab(fmt::format("{{at: 0s, {}: set, setting: {}, value: '{}'}}, {}", names[0], names[1], sides[1], story)));
    EXPECT_EQ(changed, capture(Lab(story, {change}))) << change;
    EXPECT_NE(changed, usual) << change;
  }
}

TEST(Operations, AQueueTakesUpANewRateAtOnce) {
  Lab lab("{at: 0s, as: send-sms, text: A}, {at: 15s, hlr: set, setting: capacity, value: 1}",
          {"user.count=4", "hlr.capacity=0.1"});
  lab.run();
  const Pick answers{"Send Routing Info for SM Ack"};
  EXPECT_THAT(lab.gaps(answers), ElementsAre(10, testing::_, 1));
  EXPECT_EQ(lab.frames(answers).at(2).sent, Time(15s));
}

TEST(Operations, MistakesAreNamedWithTheirLine) {
  const auto expectMistake = [](const std::string& step, const std::string& cause) {
    EXPECT_THAT([&] { wholeNetwork("{at: 0s, " + step + "}"); },
                testing::ThrowsMessage<std::invalid_argument>(
                    testing::AllOf(testing::HasSubstr(cause), testing::ContainsRegex(":[0-9]+: "))));
  };
  expectMistake("ggsn: set, setting: t3_respons, value: 1s", "did you mean 't3_response'?");
  expectMistake("ggsn: set, setting: n3_requests, value: 99", "n3_requests: 99 is above the limit of 20");
  expectMistake("ggsn: set, setting: pool, value: 10.1.0.0/16", "pool cannot change during a run");
  expectMistake("ggsn: set, setting: hlr, value: sgsn", "there is no hlr 'sgsn'");
  expectMistake("ggsn: set, setting: hlr", "set needs 'value'");
  expectMistake("as: cut-link, to: hlr", "as has no link to hlr");
  expectMistake("sgsn: set-link, to: ggsn, setting: los, value: 1", "did you mean 'loss'?");
}

TEST(Pending, ListsFramesTimersAndStepsSoonestFirst) {
  using Kind = PendingEvent::Kind;
  Lab lab("{at: 0s, ue: power-on}, {at: 1min, hlr: restart}", {"user.start=off", "user.count=3"});
  lab.session().step();
  const Simulation& simulation = lab.session().simulation();
  const std::vector<PendingEvent> events = simulation.pending({.subscriber = SubscriberId{1}});
  ASSERT_EQ(events.size(), 3U);
  EXPECT_EQ(std::tuple(events[0].kind, events[0].due, events[0].origin.frame),
            std::tuple(Kind::Frame, Time(150ms), FrameId{2}));
  EXPECT_EQ(events[0].node, simulation.plan().findNode("sgsn"));
  EXPECT_EQ(std::tuple(events[1].kind, events[1].due, events[1].title), std::tuple(Kind::Timer, Time(15s), "T3310"));
  EXPECT_EQ(std::tuple(events[2].kind, events[2].title), std::tuple(Kind::Stimulus, "Restart"));
  const std::vector<PendingEvent> first = simulation.pending({.maxRows = 4});
  ASSERT_EQ(first.size(), 4U);
  EXPECT_EQ(first[2].origin.frame, FrameId{3});
  EXPECT_EQ(first[3].kind, Kind::Timer);
}

}  // namespace
}  // namespace pushlab::test
