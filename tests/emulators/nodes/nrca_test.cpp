#include "emulators/kernel/operations.h"
#include "tests/emulators/nodes/variants.h"

namespace pushlab::test {
namespace {

class NetworkScenario : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(Each, NetworkScenario, testing::ValuesIn(scenariosOf({"nrca", "dns", "longlived"})),
                         scenarioTestName);

/// Where a stale address is the lesson, or can follow from a fault, a push may reach the wrong phone.
void expectSoundRun(Lab& lab, const std::string& what) {
  lab.session().stopRecording();
  lab.session().runToRest();
  Texts violations = textsOf(lab.session().report().violations);
  std::erase_if(violations, [](const std::string& violation) { return violation.starts_with("pushes misdelivered"); });
  EXPECT_EQ(violations, Texts{}) << what;
}

TEST_P(NetworkScenario, HasTheSameOutcomeWhenEveryFrameComesTwice) {
  const PushFigures usual = Lab(bundled(GetParam()), 1).run().pushes;
  Lab lab(bundled(GetParam()), 1);
  lab.disturb({}, {.repeat = true});
  EXPECT_EQ(lab.run().pushes, usual);
}

TEST_P(NetworkScenario, LeaksNothingUnderLoss) {
  for (const std::string loss : {"loss=0.15", "loss=1"}) {
    const ScenarioPtr scenario = bundled(GetParam(), {loss});
    for (std::uint64_t seed = 1; seed <= (loss == "loss=1" ? 1 : seeds(8)); ++seed) {
      Lab lab(scenario, seed);
      expectSoundRun(lab, fmt::format("{}, seed {}", loss, seed));
    }
  }
}

TEST_P(NetworkScenario, LeaksNothingWhenAnyNodeRestartsInTheMiddleOfAProcedure) {
  const ScenarioPtr scenario = bundled(GetParam());
  Lab undisturbed(scenario, 1);
  undisturbed.run();
  const std::vector<Frame> frames = undisturbed.frames();
  Random random(1);
  for (std::size_t round = 0; round < scenario->plan.nodes.size() * seeds(3); ++round) {
    const auto node = static_cast<NodeId>(round % scenario->plan.nodes.size());
    const Time at = frames[random.below(frames.size())].sent + 1us;
    Lab lab(scenario, 1);
    lab.session().simulation().schedule(at, {.node = node, .action = &operation::kRestart});
    // A push whose result was lost is given up only after days.
    lab.session().stopRecording();
    lab.session().runUntil(Time(80h));
    expectSoundRun(lab, fmt::format("{} restarts at {} s", scenario->plan[node].name, toSeconds(at)));
  }
}

TEST_P(NetworkScenario, LeaksNothingWhenAMessageIsDamagedInAWayThatNoChecksumShows) {
  const ScenarioPtr scenario = bundled(GetParam());
  const std::uint64_t frames = Lab(scenario, 1).run().frames;
  for (std::uint64_t round = 0; round < seeds(30); ++round) {
    Random random(round);
    const auto victim = static_cast<FrameId>(1 + random.below(frames));
    Lab lab(scenario, 1);
    lab.tamper([&](const Frame& frame, Fault& fault) {
      if (frame.id != victim) return;
      fault.replacement = withPayloadChanged(frame.octets, [&](Bytes& octets) {
        octets[random.below(octets.size())] ^= static_cast<std::uint8_t>(1U << random.below(8));
      });
    });
    lab.session().stopRecording();
    lab.session().runUntil(Time(80h));
    lab.session().runToRest();
    // A text or a number that has been changed on the way is rightly counted as a push gone astray.
    Texts violations = textsOf(lab.session().report().violations);
    std::erase_if(violations, [](const std::string& one) {
      return one.starts_with("pushes misdelivered") || one.starts_with("pushes confirmed but never shown");
    });
    EXPECT_EQ(violations, Texts{}) << "round " << round;
  }
}

constexpr const char* kEveryVariant = R"(
nodes:
  aaa:   {kind: aaa, address: 198.51.100.70}
  pdf:   {kind: pdf, address: 198.51.100.80}
  ggsn:  {accounting: aaa, pdf: pdf, ar: ar, tctxt: 20s, tctxt_lim: 15s, state_notification: proxy}
  ggsn2: {accounting: proxy}
  proxy: {pdf: pdf, keep_alive: 100s, other_ggsns: [ggsn2]}
  sgsn2: {update_ar: on}
  ue:    {register_with: [as]}
links:
  Gi:  {between: [[ggsn, aaa], [aaa, proxy], [ggsn, pdf], [pdf, proxy], [ggsn, ar]]}
  Gn:  {between: [[sgsn2, ggsn2]]}
subscribers:
  user: {count: 2}
)";

TEST(EveryVariantAtOnce, LeaksNothingThroughAStorm) {
  const Texts steps{"ue: power-on",
                    "ue: power-on",
                    "ue: power-off",
                    "ue: leave-coverage",
                    "ue: enter-coverage",
                    "ue: enter-coverage",
                    "ue: activate-context",
                    "ue: release-context",
                    "ue: activate-secondary",
                    "ue: activate-secondary",
                    "ue: release-secondary",
                    "ue: move, to: sgsn",
                    "ue: move, to: sgsn2",
                    "ggsn: end-context",
                    "ggsn: end-context, which: secondary",
                    "hlr: bar",
                    "hlr: unbar",
                    "hlr: unbar",
                    "as: push",
                    "as: connect-and-push",
                    "as: resolve-and-push",
                    "as: resolve-and-push",
                    "as: push-to-address",
                    "as: push-when-registered"};
  const Texts nodes{"as", "proxy", "ar", "dns", "pdns", "aaa", "pdf", "ggsn", "ggsn2", "hlr", "sgsn", "sgsn2", "ue"};
  for (std::uint64_t seed = 1; seed <= seeds(60); ++seed) {
    Random random(seed);
    const auto oneOf = [&](const Texts& values) { return values[random.below(values.size())]; };
    std::string timeline;
    std::uint64_t at = 0;
    for (int i = 0; i < 60; ++i) {
      at += random.below(random.chance(0.6) ? 500 : 8000);
      const std::string step = random.chance(0.06) ? oneOf(nodes) + ": restart" : oneOf(steps);
      timeline +=
          fmt::format("{{at: {}ms, {}{}}},", at, step,
                      step.starts_with("as: ") && step != "as: restart" ? fmt::format(", text: Push {}", i) : "");
    }
    const Overrides settings{"loss=" + oneOf({"0", "0.1"}),
                             "Gn.jitter=" + oneOf({"0", "2s"}),
                             "Gb.repeat=" + oneOf({"0", "0.2"}),
                             "user.static_address=" + oneOf({"none", "10.1.0.1"}),
                             "sgsn2.ggsn=" + oneOf({"ggsn", "ggsn2"}),
                             "ue.reestablish=" + oneOf({"on", "off"}),
                             "ggsn.dns_activation=" + oneOf({"before-answer", "deferred", "simultaneous"}),
                             "pdns.interface=" + oneOf({"gdns", "dns"}),
                             "proxy.without_address=" + oneOf({"nrca", "push-request"})};
    Lab lab(compose("networks/gprs-with-pdns, networks/second-sgsn, networks/second-ggsn",
                    timeline + "{at: 10min, ue: enter-coverage}, {at: 11min, ue: power-off}", settings, kEveryVariant),
            seed);
    lab.session().stopRecording();
    lab.session().runUntil(Time(80h));
    expectSoundRun(lab, fmt::format("seed {}", seed));
  }
}

constexpr const char* kTwoGgsns = "networks/second-ggsn";
constexpr const char* kPlain = "networks/gprs-with-ggsn";

TEST(LoadSharing, TheProxyAsksItsGgsnsInTurn) {
  Lab lab(compose(kTwoGgsns, "{at: 1s, as: push, text: Hi}",
                  {"user.start=attached", "user.count=6", "proxy.other_ggsns=ggsn2", "sgsn.prefer_requester=on",
                   "ggsn.accounting=proxy", "ggsn2.accounting=proxy"}),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 6U);
  EXPECT_EQ(lab.peak("ggsn", "contexts"), 3);
  EXPECT_EQ(lab.peak("ggsn2", "contexts"), 3);
}

TEST(LoadSharing, ASilentGgsnIsPassedOver) {
  Lab lab(compose(kTwoGgsns, "{at: 0s, proxy: cut-link, to: ggsn}, {at: 1s, as: push, text: Hi}",
                  {"user.start=attached", "proxy.other_ggsns=ggsn2", "sgsn.ggsn=ggsn2", "ggsn2.accounting=proxy"}),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"Notification Request", "proxy", "ggsn2"}), 1U);
}

TEST(SecondGgsn, TheOneThatWasAskedAsksAgainAlthoughItNeverSawTheFirstContext) {
  Lab lab(compose("nrca-second-ggsn", "{at: 10s, ue: release-context}, {at: 20s, as: connect-and-push, text: Two}"), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
}

TEST(Roaming, TheSubscriptionDecidesWhetherAVisitedGgsnIsUsed) {
  Lab barred(bundled("nrca-roaming"), 1);
  barred.run();
  EXPECT_EQ(barred.count({"Create PDP Context Request", "", "ggsn2"}), 0U);
  Lab allowed(bundled("nrca-roaming", {"visited_ggsn=on"}), 1);
  allowed.run();
  EXPECT_EQ(allowed.count({"Create PDP Context Request", "", "ggsn2"}), 1U);
}

TEST(Roaming, AReservedAddressGetsPastAnSgsnThatTakesNoNull) {
  EXPECT_EQ(Lab(bundled("nrca-unsupported", {"ggsn.reserved_address=192.0.2.255"}), 1).run().pushes.delivered, 1U);
}

TEST(SettingsByApn, OnlyTheApnThatIsNamedHasTheOtherValue) {
  Lab lab(
      compose(
          kPlain, "{at: 1s, ue: activate-context}, {at: 1s, ue: activate-context, user: other}, {at: 5min, lab: wait}",
          {"user.start=attached", "ggsn.apns.web.example.idle_timeout=1min"},
          "subscribers: {other: {imsi: '001019999999999', msisdn: '447700900899', apn: web.example, start: attached}}"),
      1);
  lab.run();
  EXPECT_EQ(lab.column("ggsn", "PDP contexts", "APN"), Texts{"push"});
}

TEST(SettingsByApn, MistakesNameTheirCause) {
  const auto complaint = [](const Overrides& overrides) {
    const auto scenario = tryToCompose(kPlain, "", overrides);
    return scenario ? "" : scenario.error().toString();
  };
  const std::vector<std::pair<Overrides, std::string>> cases{
      {{"ggsn.apns.push.pool=10.0.0.0/24"}, "for the whole node"},
      {{"hlr.apns.push.capacity=1"}, "no settings for each APN"},
      {{"ggsn.screen_sources=as,nobody"}, "nobody"},
      {{"ggsn.screen_sources=as,as"}, "twice"},
      {{"ggsn.pool6=10.0.0.0/8"}, "IPv6 prefix"},
      {{"as.address6=10.1.1.1"}, "IPv6 address"},
      {{"user.static_address=11.0.0.1"}, "no GGSN's pool"},
      {{"user.static_address=10.255.255.254", "user.count=2"}, "no GGSN's pool"},
      {{"user.static_address=10.1.0.1", "user.start=with-context"}, "dynamic IPv4"}};
  for (const auto& [overrides, words] : cases)
    EXPECT_NE(complaint(overrides).find(words), std::string::npos) << complaint(overrides);
}

const Overrides kStatic{"user.start=attached", "user.static_address=10.0.0.1"};

Overrides with(Overrides some, const Overrides& more) {
  some.insert(some.end(), more.begin(), more.end());
  return some;
}

TEST(StaticAddress, GoesToItsOwnerAndToNobodyElse) {
  Lab lab(
      compose(kPlain,
              "{at: 1s, ue: activate-context, user: other}, {at: 2s, ue: power-on}, {at: 9s, ue: activate-context}",
              {"user.static_address=10.0.0.1"},
              "subscribers: {other: {imsi: '001019999999999', msisdn: '447700900899', apn: push, start: attached}}"),
      1);
  lab.run();
  EXPECT_EQ(lab.phone(0).address.toString(), "10.0.0.1");
  EXPECT_EQ(lab.phone(1).address.toString(), "10.0.0.2");
}

TEST(StaticAddress, AWaitingPacketBouncesWhenThePhoneIsOff) {
  Lab lab(compose(kPlain, "{at: 1s, ue: power-off}, {at: 9s, as: push-to-address, text: Hi}", kStatic), 1);
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_EQ(lab.count({"Destination Unreachable", "ggsn", "as"}), 1U);
}

constexpr const char* kThreePushes =
    "{at: 1s, as: push-to-address, text: A}, {at: 1s, as: push-to-address, text: B}, {at: 1s, as: push-to-address, "
    "text: C}";

TEST(WaitingPackets, ShareOneActivationAndAreBounded) {
  Lab lab(compose(kPlain, kThreePushes, with(kStatic, {"ggsn.buffer_packets=2"})), 1);
  lab.run();
  EXPECT_EQ(lab.inbox(), (Texts{"A", "B"}));
  EXPECT_EQ(lab.count({"PDU Notification Request"}), 1U);
  Lab full(compose(kPlain, kThreePushes, with(kStatic, {"ggsn.buffer_octets=10"})), 1);
  EXPECT_EQ(full.run().pushes.failed, 3U);
  EXPECT_EQ(full.count({"Paging"}), 0U);
}

TEST(ActivationLimit, HoldsForOnePeriod) {
  Lab lab(compose(kPlain, "{at: 1s, as: push-to-address, text: A}, {at: 2min, as: push-to-address, text: B}",
                  with(kStatic, {"user.count=5", "ggsn.activation_limit=2"})),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U + 4U);
  EXPECT_EQ(lab.peak("ggsn", "refused_activations"), 3 + 1);
}

TEST(Screening, EachRuleStopsAPacketBeforeItWakesThePhone) {
  for (const std::string rule :
       {"ggsn.screen_sources=hlr", "ggsn.apns.push.screen_sources=hlr", "user.allowed_sources=hlr",
        "ggsn.screen_protocol=tcp", "ggsn.screen_port=80", "ggsn.screen_size=10"}) {
    Lab lab(compose(kPlain, kThreePushes, with(kStatic, {rule})), 1);
    EXPECT_EQ(lab.run().pushes.failed, 3U) << rule;
    EXPECT_EQ(lab.count({"Paging"}), 0U) << rule;
  }
  Lab lab(compose(kPlain, kThreePushes,
                  with(kStatic, {"ggsn.screen_sources=as", "user.allowed_sources=as", "ggsn.screen_protocol=udp",
                                 "ggsn.screen_port=2948", "ggsn.screen_size=200"})),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 3U);
}

const Overrides kIpv6{"user.pdp_type=ipv6", "as.address6=2001:db8:a::10", "proxy.address6=2001:db8:b::10",
                      "ggsn.address6=2001:db8:b::20"};

TEST(Ipv6, EachContextGetsItsOwnNetworkAndAPush) {
  Lab lab(bundled("nrca-connectionless", with(kIpv6, {"ggsn.pool6=2001:db8:40::/48", "user.count=2"})), 1);
  const Report report = lab.run();
  EXPECT_EQ(report.pushes.delivered, report.pushes.submitted);
  EXPECT_EQ(lab.column("ggsn", "PDP contexts", "Address"), (Texts{"2001:db8:40:1::1", "2001:db8:40:2::1"}));
}

TEST(Ipv6, AGgsnWithNoSuchPoolRefusesTheContext) {
  Lab lab(compose(kTwoGgsns, "{at: 1s, ue: activate-context}", with(kIpv6, {"user.start=attached"})), 1);
  lab.run();
  EXPECT_EQ(lab.count({"Activate PDP Context Reject"}), 1U);
}

TEST(Ipv6, TheProxyUnderstandsABounce) {
  Lab lab(bundled("longlived-icmp", with(kIpv6, {"ggsn.pool6=2001:db8:40::/48"})), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  EXPECT_LT(lab.first({"submit_sm"}) - lab.first({"Destination Unreachable"}), 1.0);
}

TEST(PushRequest, AStaleRecordAtTheResolverDoesNotStopTheNextActivation) {
  Lab lab(
      compose(
          "nrca-address-resolver",
          "{at: 35s, ggsn: cut-link, to: ar}, {at: 60s, ggsn: mend-link, to: ar}, {at: 70s, as: push, text: Three}"),
      1);
  EXPECT_EQ(lab.run().pushes.delivered, 3U);
  EXPECT_EQ(lab.count({"PDU Notification Request"}), 2U);
}

TEST(PushRequest, IsRefusedForAUserWhoCannotBeHad) {
  for (const std::string obstacle : {"user.provisioned=off", "user.push_allowed=off", "user.start=off",
                                     "ue.accept_activation=off", "ggsn.ar=none"}) {
    Lab lab(compose("networks/push-requests", "{at: 1s, as: push, text: Hi}", {obstacle}), 1);
    EXPECT_EQ(lab.run().pushes.failed, 1U) << obstacle;
    EXPECT_EQ(lab.count({"Push Confirm"}), 1U) << obstacle;
  }
}

TEST(UpdateAr, AnSgsnThatRestartsTakesItsAddressesOutOfTheResolver) {
  Lab lab(compose("nrca-any-ggsn", "{at: 20s, sgsn: restart}"), 1);
  lab.run();
  EXPECT_EQ(lab.column("ar", "Zone", "Address"), Texts{""});
}

TEST(PresenceViaGgsn, TheWatcherHearsAtOnceThatThePhoneIsOff) {
  Lab lab(bundled("nrca-presence-via-ggsn", {"user.start=off"}), 1);
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_LT(lab.first({"PAP Result Notification"}), 2.0);
}

const Overrides kRegisters{"ue.register_with=as", "ue.always_on=on"};

TEST(TerminalPresence, APushWaitsUntilThePhoneRegistersItself) {
  Lab lab(compose(kPlain,
                  "{at: 1s, as: push-when-registered, text: A}, {at: 1min, as: restart}, {at: 5min, ue: power-on}, "
                  "{at: 3h, as: push-when-registered, text: B}",
                  kRegisters),
          1);
  lab.lose({"REGISTER"}, 1);
  lab.run();
  EXPECT_EQ(lab.inbox(), (Texts{"A", "B"}));
  EXPECT_GT(lab.first({"WSP Push"}), lab.first({"REGISTER"}));
  EXPECT_EQ(lab.count({"Send Routing Info for GPRS"}), 0U);
}

TEST(TerminalPresence, APushIsKeptOnlyForItsValidity) {
  const ScenarioPtr scenario = compose(kPlain, "{at: 1s, as: push-when-registered, text: A}", kRegisters);
  EXPECT_EQ(Lab(scenario, 1).run().pushes.pending, 1U);
  EXPECT_EQ(Lab(scenario, 1).run(25h).pushes.failed, 1U);
}

}  // namespace
}  // namespace pushlab::test
