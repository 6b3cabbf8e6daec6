#include <gmock/gmock.h>

#include "emulators/nodes/catalogue.h"
#include "sessions/compare/comparison.h"
#include "sessions/compare/comparison_text.h"
#include "sessions/verdict/measures.h"

// Expected figures are those of TR 23.974 Annexes B and C, or follow from the message flows of TS 23.060 and 24.011.
namespace pushlab {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

Report run(const char* name, const Overrides& overrides = {}) {
  const auto session = openSession(name, nodeKinds(), overrides);
  session->stopRecording();
  session->runToRest();
  Report report = session->report();
  EXPECT_TRUE(report.passed()) << toText(report);
  return report;
}

std::uint64_t figure(const Report& report, const char* node, const char* name) {
  return (*std::ranges::find(report.nodes, node, &NodeLoad::name))[name];
}

std::vector<Measurement> compare(const ComparisonRequest& request, unsigned threads = 0) {
  return Comparison(planComparison(request, nodeKinds()).value(), request.seed, threads).results();
}

std::string mistakeIn(const ComparisonRequest& request) {
  return planComparison(request, nodeKinds()).error().toString();
}

TEST(Campaigns, TheHlrSetsThePaceOfNrcaAndAlwaysOnDoesNotAskIt) {
  const Overrides crowd{"subscribers=2400", "recipients=600", "hlr_rate=6", "size=1000"};
  const Report nrca = run("campaign-nrca", crowd);
  EXPECT_NEAR(toSeconds(*nrca.deliveryTime), 100, 2);
  EXPECT_NEAR(toSeconds(nrca.latency->p50), 50, 2);
  EXPECT_EQ(nrca.hlrQueries, 600);
  EXPECT_NEAR(figure(nrca, "proxy", "peak_waiting_octets"), 600'000, 40'000);
  EXPECT_EQ(figure(nrca, "ggsn", "peak_contexts"), 600);

  const Report alwaysOn = run("campaign-always-on", crowd);
  EXPECT_LT(*alwaysOn.deliveryTime, 1s);
  EXPECT_EQ(alwaysOn.hlrQueries, 0);
  EXPECT_EQ(figure(alwaysOn, "ggsn", "peak_addresses"), 2400);
}

TEST(Campaigns, NrcaCostsThreeMoreRadioMessagesAndFiveWithItsRelease) {
  const std::uint64_t alwaysOn = run("campaign-always-on", {"recipients=1"}).radio.messages;
  EXPECT_EQ(run("campaign-nrca", {"recipients=1"}).radio.messages, alwaysOn + 3);
  EXPECT_EQ(run("campaign-nrca", {"recipients=1", "ue.release_after=30s"}).radio.messages, alwaysOn + 5);
}

TEST(Campaigns, AClickCostsSmsAnActivationAndNrcaNothing) {
  const auto radio = [](const char* name, const char* clicks) {
    const Report report = run(name, {"recipients=1", clicks});
    return std::pair(report.radio.messages, figure(report, "ue", "pages_fetched"));
  };
  // Paging and its answer, then CP-DATA and CP-ACK each way.
  EXPECT_EQ(radio("campaign-sms", "click_rate=0"), std::pair(6UL, 0UL));
  EXPECT_EQ(radio("campaign-sms", "click_rate=1"), std::pair(8UL, 1UL));
  EXPECT_EQ(radio("campaign-nrca", "click_rate=1"), std::pair(5UL, 1UL));
}

TEST(Campaigns, TheSgsnCacheAsksTheHlrOnlyAboutThoseWhoHaveMoved) {
  const Overrides crowd{"subscribers=100", "recipients=100", "moved=0.25", "ggsn.sgsn_cache=on"};
  EXPECT_EQ(run("campaign-nrca", crowd).hlrQueries, 25);
}

TEST(Campaigns, EveryArchitectureReachesThoseWhoHaveMoved) {
  for (const char* name : {"campaign-nrca", "campaign-always-on", "campaign-sms"}) {
    const Report report = run(name, {"subscribers=40", "recipients=40", "moved=0.5", "click_rate=1"});
    EXPECT_EQ(figure(report, "sgsn2", "peak_contexts"), 20) << name;
  }
}

TEST(Campaigns, UnpacedQueriesQueueInTheHlr) {
  const Report report = run("campaign-nrca", {"subscribers=200", "recipients=200", "hlr_rate=20", "ggsn.hlr_rate=0"});
  EXPECT_GT(figure(report, "hlr", "peak_queue"), 190);
  EXPECT_NEAR(toSeconds(*report.deliveryTime), 10, 1.5);
}

TEST(Campaigns, AVanishinglySmallRateIsNotTakenForNoLimit) {
  const auto session = openSession("campaign-nrca", nodeKinds(), {"hlr_rate=1e-300"});
  session->runUntil(Time(1h));
  EXPECT_EQ(session->pushes().delivered(), 1);
}

TEST(Campaigns, PeriodicUpdatesAreCountedApartAndDoNotKeepARunGoing) {
  // 30,000 phones update 9 times a second, and an update takes 0.3 s, so one is always under way.
  const Report report = run("campaign-always-on", {"subscribers=30000", "recipients=1"});
  EXPECT_LT(report.time, Time(122s));
  EXPECT_EQ(report.radio.messages, 2);
  EXPECT_NEAR(report.radio.periodic, 2 * 30000 * toSeconds(report.time) / (54 * 60), 10);
}

TEST(Campaigns, APopulationOrDurationPastItsLimitIsRefusedWithTheLimit) {
  const auto refusal = [](const char* override) {
    return loadScenario("campaign-nrca", {override}, nodeKinds()).error().toString();
  };
  EXPECT_THAT(refusal("subscribers=10000001"), HasSubstr("10000000"));
  EXPECT_THAT(refusal("recipients=21"), HasSubstr("20"));
  EXPECT_THAT(refusal("proxy.address_wait=31d"), HasSubstr("30d"));
}

TEST(Percentiles, GoByNearestRank) {
  std::vector<Duration> sorted;
  for (int i = 1; i <= 20; ++i) sorted.emplace_back(i);
  EXPECT_EQ(percentile(sorted, 0.50), 10us);
  EXPECT_EQ(percentile(sorted, 0.95), 19us);
  EXPECT_EQ(percentile(sorted, 0.99), 20us);
}

TEST(Comparison, RunsEveryCombinationWithTheSameResultsOnAnyNumberOfThreads) {
  const ComparisonRequest request{.scenarios = {"campaign-nrca", "campaign-sms"},
                                  .overrides = {"loss=0.05"},
                                  .sweeps = {"recipients=2,5", "size=60, 300"}};
  const auto results = compare(request, 1);
  ASSERT_EQ(results.size(), 8);
  EXPECT_EQ(results[6].label, "campaign-sms recipients=5 size=60");
  EXPECT_EQ(results[6].report.pushes.submitted, 5);
  EXPECT_EQ(toJson(compare(request, 4)), toJson(results));
}

TEST(Comparison, ASettingGoesOnlyToTheScenariosThatHaveIt) {
  const auto results =
      compare({.scenarios = {"campaign-nrca", "sms-push"}, .overrides = {"recipients=7", "ggsn.sgsn_cache=on"}});
  EXPECT_EQ(results[0].report.pushes.delivered, 7);
  EXPECT_EQ(results[1].report.pushes.delivered, 1);
}

TEST(Comparison, MistakesAreFoundBeforeAnythingRuns) {
  EXPECT_THAT(mistakeIn({.scenarios = {"campaign-nrca"}, .overrides = {"recipeints=7"}}), HasSubstr("'recipients'"));
  EXPECT_THAT(mistakeIn({.scenarios = {"campaign-nrca"}, .sweeps = {"hlr_rate=1,fast"}}),
              HasSubstr("'fast' is not a number"));
  EXPECT_THAT(mistakeIn({.scenarios = {"campaign-nrca"}, .sweeps = {"hlr_rate"}}), HasSubstr("KEY=A,B,C"));
  EXPECT_THAT(mistakeIn({.scenarios = {"campaign-nrca"}, .sweeps = {"size=1", "SIZE=2"}}), HasSubstr("twice"));
  EXPECT_THAT(mistakeIn({.scenarios = {"campaign-nrca"}, .sweeps = {"size=" + std::string(200, ',')}}),
              HasSubstr("200 runs"));
}

TEST(Comparison, SamplesFollowTheRunFromItsFirstPushToItsEnd) {
  const auto results =
      compare({.scenarios = {"campaign-nrca"}, .overrides = {"subscribers=100", "recipients=100", "hlr_rate=1"}});
  const auto& samples = results[0].samples;
  EXPECT_LE(samples.size(), 400);
  EXPECT_EQ(samples.front().delivered, 0);
  EXPECT_EQ(samples.back().delivered, 100);
  const Sample& halfway = *std::ranges::find_if(samples, [](const Sample& sample) { return sample.time >= 50s; });
  EXPECT_NEAR(halfway.hlrQueries, 50, 2);
  EXPECT_NEAR(halfway.queriesHeldBack, 50, 2);
  EXPECT_EQ(results[0].latencies.at(94), results[0].report.latency->p95);
}

TEST(Comparison, CancellingLeavesNoResults) {
  const ComparisonRequest request{.scenarios = {"campaign-nrca"},
                                  .overrides = {"subscribers=100000", "recipients=100000"}};
  Comparison comparison(planComparison(request, nodeKinds()).value(), 1);
  comparison.cancel();
  EXPECT_THAT(comparison.results(), testing::IsEmpty());
  EXPECT_LT(comparison.progress(), 1);
}

TEST(Comparison, CsvKeepsAUsersTextAsText) {
  const std::string csv = toCsv(compare({.scenarios = {"campaign-sms"},
                                         .overrides = {"subscribers=1", "recipients=1"},
                                         .sweeps = {R"(text==1+1,say "hi")"}}));
  EXPECT_THAT(split(csv, '\n'),
              ElementsAre(StartsWith("scenario,sweep.text,seed,verdict,"), StartsWith("campaign-sms,'=1+1,1,pass,"),
                          StartsWith(R"(campaign-sms,"say ""hi""",1,pass,)"), ""));
}

}  // namespace
}  // namespace pushlab
