#include "tests/emulators/nodes/variants.h"

namespace pushlab::test {
namespace {

constexpr const char* kPdnsNetwork = "networks/gprs-with-pdns";
constexpr const char* kOnePush = "{at: 1s, as: resolve-and-push, text: Hi}";

TEST(Dns, ARoamingUserWithDeferredActivationIsReachedOverLossyLinks) {
  const ScenarioPtr scenario = compose("networks/gprs-with-pdns, networks/visited-sgsn",
                                       "{at: 1s, ue: move, to: sgsn2}, {at: 5min, as: resolve-and-push, text: Hi}",
                                       {"ggsn.apns.push.dns_activation=deferred", "loss=0.05"});
  std::uint64_t delivered = 0;
  std::uint64_t retransmissions = 0;
  for (std::uint64_t seed = 1; seed <= seeds(40); ++seed) {
    Lab lab(scenario, seed);
    const Report report = lab.run();
    delivered += report.pushes.delivered;
    retransmissions += report.retransmissions;
    EXPECT_EQ(lab.count({"PDU Notification Request", "", "sgsn"}), 0U) << "seed " << seed;
  }
  // The one unconfirmed datagram crosses three links, so at best 86% arrive.
  EXPECT_GT(delivered, seeds(40) * 7 / 10);
  EXPECT_GT(retransmissions, 0U);
}

TEST(Dns, ARedirectedServerAsksThePdnsItselfUntilTheReferralIsStale) {
  Lab lab(compose(kPdnsNetwork,
                  "{at: 1s, as: resolve-and-push, text: A}, {at: 10min, as: resolve-and-push, text: B}, {at: 2h, as: "
                  "resolve-and-push, text: C}",
                  {"dns.redirect=on"}),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 3U);
  EXPECT_EQ(lab.count({"DNS Query", "as", "dns"}), 2U);
  EXPECT_EQ(lab.count({"DNS Query", "as", "pdns"}), 3U);
  EXPECT_EQ(lab.count({"DNS Query", "dns"}), 0U);
}

TEST(Dns, AServerAsksAgainOnlyWhenTheTimeToLiveIsOver) {
  Lab lab(compose(kPdnsNetwork,
                  "{at: 1s, as: resolve-and-push, text: A}, {at: 4min, as: resolve-and-push, text: B}, {at: 6min, as: "
                  "resolve-and-push, text: C}"),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 3U);
  EXPECT_EQ(lab.count({"IP Address Query"}), 2U);
  EXPECT_EQ(lab.count({"PDU Notification Request"}), 1U);
}

TEST(Dns, AnImpatientServerFailsUnlessTheAnswerGoesAhead) {
  Overrides impatient{"as.dns_attempts=1", "as.dns_timeout=200ms"};
  EXPECT_EQ(Lab(compose(kPdnsNetwork, kOnePush, impatient), 1).run().pushes.failed, 1U);
  impatient.emplace_back("ggsn.dns_activation=simultaneous");
  EXPECT_EQ(Lab(compose(kPdnsNetwork, kOnePush, impatient), 1).run().pushes.delivered, 1U);
}

TEST(Dns, EveryInterfaceCombinesWithEveryTimingAndKindOfAddress) {
  const std::vector<Overrides> addresses{
      {},
      {"user.static_address=10.9.0.1"},
      {"user.pdp_type=ipv6", "ggsn.pool6=2001:db8:40::/48", "as.address6=2001:db8:a::10"},
      {"ggsn.tctxt=0"}};
  for (const char* name : {"dns-simultaneous", "dns-standard", "dns-embedded"}) {
    for (const std::string timing : {"before-answer", "deferred", "simultaneous"}) {
      for (Overrides overrides : addresses) {
        overrides.push_back("ggsn.dns_activation=" + timing);
        EXPECT_EQ(Lab(bundled(name, overrides), 1).run().pushes.delivered, 1U)
            << name << " " << testing::PrintToString(overrides);
      }
    }
  }
}

TEST(Dns, EveryInterfaceFailsAPushToAPhoneThatDoesNotAnswer) {
  for (const char* name : {"dns-simultaneous", "dns-standard", "dns-embedded"}) {
    Lab lab(compose(name, "{at: 0s, ue: leave-coverage}", {"ggsn.dns_activation=before-answer"}), 1);
    EXPECT_EQ(lab.run().pushes.failed, 1U) << name;
    EXPECT_EQ(lab.count({"DNS Response", "dns", "as"}), 1U) << name;
    EXPECT_EQ(lab.count({"WSP Push"}), 0U) << name;
  }
}

TEST(Dns, ALostAddressQueryIsRepeatedWhileTheClientStillWaits) {
  Lab lab(compose(kPdnsNetwork, kOnePush), 1);
  lab.lose({"IP Address Query"}, 2);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.gaps({"IP Address Query"}), (Seconds{3, 6}));
}

TEST(Dns, ANameThatIsAskedForTooOftenIsRefused) {
  Lab lab(compose(kPdnsNetwork,
                  "{at: 1s, as: resolve-and-push, text: A}, {at: 9s, as: resolve-and-push, text: B}, {at: 2min, as: "
                  "resolve-and-push, text: C}",
                  {"ggsn.tctxt=0", "pdns.name_limit=1"}),
          1);
  lab.run();
  EXPECT_EQ(lab.inbox(), (Texts{"A", "C"}));
}

TEST(Tctxt, KeepsAnAddressFromOthersAndThenFreesIt) {
  Lab lab(compose(kPdnsNetwork,
                  "{at: 1s, ue: activate-context, first: 2}, {at: 10s, ue: release-context}, {at: 20s, ue: "
                  "activate-context, user: late}, {at: 6min, ue: activate-context, user: late}",
                  {"user.count=2", "ggsn.pool=10.0.0.0/30"},
                  "subscribers: {late: {imsi: '001019999999999', msisdn: '447700900899', apn: push, start: attached}}"),
          1);
  lab.run();
  EXPECT_EQ(lab.count({"Activate PDP Context Reject"}), 1U);
  EXPECT_EQ(lab.phone(2).address.toString(), "10.0.0.1");
  EXPECT_EQ(lab.column("ggsn", "Reserved addresses", "Address"), Texts{});
}

TEST(Tctxt, DoesNotLapseWhileThePhoneIsBeingOfferedTheAddress) {
  EXPECT_EQ(Lab(bundled("dns-simultaneous", {"ggsn.tctxt=300ms"}), 1).run().pushes.delivered, 1U);
}

TEST(TctxtLim, SparesAContextThatTheUserOpened) {
  Lab lab(compose(kPdnsNetwork, "{at: 0s, ue: activate-context}, {at: 9s, as: resolve-and-push, text: Hi}",
                  {"ggsn.tctxt_lim=1min"}),
          1);
  EXPECT_EQ(lab.run(10min).pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"Delete PDP Context Request"}), 0U);
}

}  // namespace
}  // namespace pushlab::test
