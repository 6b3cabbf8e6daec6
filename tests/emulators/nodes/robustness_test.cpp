#include <fmt/ranges.h>
#include <array>

#include "tests/emulators/nodes/lab.h"

namespace pushlab::test {
namespace {

/// Longer than any node keeps a push or waits for word of one.
constexpr Duration kEveryDeadline = 80h;

class CoreScenario : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Each, CoreScenario, testing::ValuesIn(coreScenarios()), scenarioTestName);

TEST_P(CoreScenario, DeliversMostPushesOnceWhenATenthOfFramesAreLost) {
  const ScenarioPtr scenario = bundled(GetParam(), {"loss=0.1"});
  std::uint64_t submitted = 0;
  std::uint64_t delivered = 0;
  std::uint64_t retransmissions = 0;
  for (std::uint64_t seed = 1; seed <= seeds(200); ++seed) {
    const Report report = Lab(scenario, seed).run();
    EXPECT_EQ(report.pushes.duplicated + report.pushes.misdelivered, 0U) << "seed " << seed;
    submitted += report.pushes.submitted;
    delivered += report.pushes.delivered;
    retransmissions += report.retransmissions;
  }
  RecordProperty("delivered", fmt::format("{} of {}", delivered, submitted));
  EXPECT_GT(retransmissions, seeds(200));
  EXPECT_GT(2 * delivered, submitted);
}

TEST_P(CoreScenario, FailsEveryPushWhenEveryFrameIsLost) {
  const Report report = Lab(bundled(GetParam(), {"loss=1"}), 1).run();
  EXPECT_GT(report.pushes.submitted, 0U);
  EXPECT_EQ(report.pushes.failed, report.pushes.submitted);
}

TEST_P(CoreScenario, DeliversEveryPushOnceWhenEveryFrameComesTwice) {
  for (const Duration lag : {0ms, 400ms}) {
    Lab lab(bundled(GetParam()), 1);
    lab.disturb({}, {.repeat = true, .delay = lag});
    const Report report = lab.run();
    EXPECT_EQ(report.pushes.delivered, report.pushes.submitted);
  }
}

/// Damages each frame in turn, in a way that no checksum shows.
void damageEachFrame(const ScenarioPtr& scenario) {
  const std::uint64_t frames = Lab(scenario, 1).run().frames;
  std::uint64_t damaged = 0;
  for (std::uint64_t round = 0; round < frames * seeds(4); ++round) {
    Random random(round);
    const auto damage = [&](Bytes& octets) {
      const std::size_t place = random.below(octets.size());
      if (round / frames % 2 == 0) return octets.resize(place);
      octets[place] ^= static_cast<std::uint8_t>(random.chance(0.5) ? 1U << random.below(8) : 1 + random.below(255));
    };
    Lab lab(scenario, 1);
    lab.tamper([&](const Frame& frame, Fault& fault) {
      if (raw(frame.id) != round % frames + 1) return;
      fault.replacement = withPayloadChanged(frame.octets, damage);
      damaged += fault.replacement ? 1 : 0;
    });
    lab.session().stopRecording();
    lab.session().runUntil(Time(kEveryDeadline));
    lab.session().runToRest();
    // A text or a number that has been changed on the way is rightly counted as a push gone astray.
    Texts violations = textsOf(lab.session().report().violations);
    std::erase_if(violations, [](const std::string& violation) {
      return violation.starts_with("pushes misdelivered") || violation.starts_with("pushes confirmed but never shown");
    });
    EXPECT_EQ(violations, Texts{}) << "round " << round << ", frame " << round % frames + 1;
  }
  EXPECT_GT(damaged, frames);
}

TEST_P(CoreScenario, SurvivesDamageToAnyOneMessage) { damageEachFrame(bundled(GetParam())); }

TEST(WholeNetwork, SurvivesDamageToAnyOneMessageOfAMoveAndAClick) {
  damageEachFrame(wholeNetwork(
      "{at: 1s, as: send-sms, text: Hi, link: on}, {at: 20s, ue: move, to: sgsn2}, {at: 30s, as: push, text: Ho}",
      {"ue.click_rate=1", "ggsn.idle_timeout=1min"}));
}

constexpr int kPhones = 3;
constexpr Duration kStorm = 5min;

/// Pushes of every kind to phones whose users do anything at any time. Steps come in bursts, so that they collide.
std::string stormTimeline(Random& random, bool withRestarts) {
  constexpr std::array kSteps{"ue: power-on",
                              "ue: power-on",
                              "ue: power-off",
                              "ue: leave-coverage",
                              "ue: enter-coverage",
                              "ue: enter-coverage",
                              "ue: activate-context",
                              "ue: release-context",
                              "ue: move, to: sgsn",
                              "ue: move, to: sgsn2",
                              "as: push",
                              "as: push, confirmed: off",
                              "as: connect-and-push",
                              "as: send-sms"};
  std::string timeline;
  std::uint64_t at = 0;
  for (int i = 0; i < 50; ++i) {
    at += random.below(random.chance(0.6) ? 500 : 15'000);
    if (withRestarts && random.chance(0.2)) {
      constexpr std::array kNodes{"as", "proxy", "ar", "presence", "smsc", "ggsn", "hlr", "sgsn", "sgsn2", "ue"};
      timeline += fmt::format("{{at: {}ms, {}: restart}},", at, kNodes[random.below(kNodes.size())]);
    }
    std::string step = kSteps[random.below(kSteps.size())];
    if (step.starts_with("as")) {
      step += fmt::format(", text: Push {}, size: {}, link: {}", i, random.chance(0.2) ? 2000 : 0,
                          random.chance(0.3) ? "on" : "off");
    }
    timeline += fmt::format("{{at: {}ms, {}, first: {}}},", at, step, 1 + random.below(kPhones));
  }
  return timeline;
}

Overrides stormSettings(Random& random) {
  const auto oneOf = [&](const Texts& values) { return values[random.below(values.size())]; };
  Overrides settings{fmt::format("user.count={}", kPhones),
                     "ue.click_rate=0.5",
                     "user.start=" + oneOf({"off", "attached", "with-context"}),
                     "loss=" + oneOf({"0", "0.05", "0.2"}),
                     "as.wait_for_user=" + oneOf({"on", "off"}),
                     "ggsn.sgsn_cache=" + oneOf({"on", "off"}),
                     "ggsn.idle_timeout=" + oneOf({"0", "20s"}),
                     "ue.always_on=" + oneOf({"on", "off"}),
                     "ue.release_after=" + oneOf({"0", "10s"}),
                     "proxy.smsc=" + oneOf({"smsc", "none"})};
  if (random.chance(0.3))
    settings.insert(settings.end(),
                    {"proxy.without_address=presence", "ggsn.accounting=presence", "ggsn.state_notification=proxy"});
  for (const std::string link : {"Gb", "Gn", "Gr", "Gc", "Gd", "Gi", "C", "AP1", "SMPP", "DNS", "Pw", "Pk"}) {
    settings.push_back(link + oneOf({".jitter=0", ".jitter=2s", ".repeat=0.3", ".corrupt=0.1"}));
  }
  return settings;
}

TEST(WholeNetwork, KeepsItsInvariantsThroughAStormAndWorksAfterIt) {
  // Once the links are good again, the phones are restarted, pushed to in each way, and switched off. Each opens a
  // context first, since only that replaces an address of which the proxy heard after its release.
  // A connection whose RST was lost in a restart costs one more push, so two go before.
  const std::string calm = R"({at: 1h, as: send-sms, text: Probe 1}, {at: 1h, as: push, text: Probe 2},
      {at: 2h, ue: enter-coverage}, {at: 125min, ue: power-on}, {at: 130min, ue: power-off},
      {at: 135min, ue: power-on}, {at: 140min, ue: activate-context}, {at: 145min, ue: release-context},
      {at: 3h, as: send-sms, text: Calm 1}, {at: 4h, as: push, text: Calm 2},
      {at: 5h, as: connect-and-push, text: Calm 3}, {at: 6h, ue: power-off})";
  for (std::uint64_t seed = 1; seed <= seeds(160); ++seed) {
    SCOPED_TRACE(fmt::format("seed {}", seed));
    Random random(seed);
    const Overrides settings = stormSettings(random);
    Lab lab(stormTimeline(random, seed % 2 == 0) + calm, settings, seed);
    lab.tamper([](const Frame& frame, Fault& fault) {
      if (frame.sent > Time(kStorm)) fault = {};
    });
    lab.run();
    for (std::uint32_t phone = 0; phone < kPhones; ++phone) {
      Texts late = lab.inbox(phone);
      std::erase_if(late, [](const std::string& text) { return !text.starts_with("Calm"); });
      EXPECT_EQ(late, (Texts{"Calm 1", "Calm 2", "Calm 3"})) << fmt::format("{}", fmt::join(settings, " "));
    }
    EXPECT_EQ(lab.column("ggsn", "PDP contexts", "Address"), Texts{});
  }
}

TEST(WholeNetwork, GivesEveryPushAnOutcomeWhicheverPeerIsNotConfigured) {
  for (const char* peer : {"as.proxy", "as.smsc", "proxy.ar", "proxy.ggsn", "proxy.smsc", "ggsn.hlr", "ggsn.accounting",
                           "smsc.hlr", "sgsn.hlr", "sgsn.ggsn", "ue.proxy"}) {
    SCOPED_TRACE(peer);
    Lab lab(
        "{at: 0s, ue: power-on}, {at: 9s, as: push, text: A}, {at: 9s, as: send-sms, text: B}, {at: 9s, as: "
        "connect-and-push, text: C}",
        {"user.start=off", peer + std::string("=none")});
    EXPECT_EQ(lab.run().pushes.submitted, 3U);
  }
}

}  // namespace
}  // namespace pushlab::test
