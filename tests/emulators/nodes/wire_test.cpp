#include <fmt/core.h>

#include <set>

#include "emulators/kernel/node.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/trace/ladder.h"
#include "tests/emulators/nodes/capture.h"

namespace pushlab::test {
namespace {

using testing::Contains;
using testing::Each;

std::string repeated(const std::string& text, int times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

class CoreCapture : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Each, CoreCapture, testing::ValuesIn(coreScenarios()), scenarioTestName);

TEST_P(CoreCapture, CarriesAnyIdentities) {
  const std::vector<Texts> identities{{"001019876543210", "447700900123", "news.example"},
                                      {"999991234567890", "999123456789012", repeated("Ab-9.", 12) + "zz"},
                                      {"001010000000000", "999", "x"}};
  for (const Texts& identity : identities) {
    Lab lab(bundled(GetParam(), {"imsi=" + identity[0], "msisdn=" + identity[1], "apn=" + identity[2]}), 1);
    EXPECT_TRUE(lab.runAndJudge().passed());
    const Capture capture(lab);
    EXPECT_EQ(capture.values({"e212.imsi"}), std::set{identity[0]});
    EXPECT_THAT(capture.values({"e164.msisdn"}), Contains(identity[1]));
    const auto apns = capture.values({"gtp.apn", "gsm_a.gm.sm.apn", "gsm_map.apn_str", "radius.Called_Station_Id"});
    EXPECT_THAT(apns, Each(identity[2]));
    EXPECT_EQ(apns.empty(), lab.count({"Insert Subscriber Data"}) + lab.count({"Create PDP Context Request"}) == 0);
  }
}

// Wireshark 4.0 takes the filler that TS 29.060 7.7.2 puts after a short IMSI for a digit, so it cannot judge these.
TEST_P(CoreCapture, WorksWithAShortImsi) {
  for (const char* imsi : {"imsi=00101123456789", "imsi=001017"}) {
    EXPECT_TRUE(Lab(bundled(GetParam(), {imsi}), 1).runAndJudge().passed()) << imsi;
  }
}

TEST_P(CoreCapture, CarriesAnyTextToThePhone) {
  for (const std::string& text :
       {std::string("法国 3，巴西 0。"), std::string("Goal ⚽🎉👨‍👩‍👧"),
        std::string("5€ [a] {b} ~^|\\ @£ΔÉ"), std::string(" \"a\" 'b' <c> &amp; ]]> $apn ${x}\n\nnext\r\n\tline "),
        std::string(" "), repeated("€", 500), "a" + repeated("🎉", 499), repeated("0123456789", 500),
        repeated("推送", 2500)}) {
    SCOPED_TRACE(text.substr(0, 60));
    Lab lab(bundled(GetParam(), {"text=" + text}), 1);
    EXPECT_TRUE(lab.runAndJudge().passed());
    EXPECT_EQ(lab.inbox().at(0), text);
    EXPECT_TRUE(Capture(lab).carries(text));
  }
}

TEST(WholeChart, FoldsTheHopsOfPacketsThatTravelTogether) {
  Lab lab(bundled("http-tls"), 1);
  lab.run();
  const std::string ladder = textLadder(lab.session().scenario().plan, lab.session().trace());
  for (const char* name : {"TLS Finished", "HTTP OPTIONS"}) {
    EXPECT_NE(ladder.find(name), std::string::npos) << ladder;
    EXPECT_EQ(ladder.find(name), ladder.rfind(name)) << ladder;
  }
}

TEST(WholeCapture, OfTlsIsDecrypted) {
  Lab lab(bundled("http-tls"), 1);
  lab.run();
  EXPECT_THAT(Capture(lab).values({"http.request.method"}), Contains("OPTIONS"));
}

TEST(WholeCapture, OfAMoveAndAClickIsClean) {
  Lab lab(
      "{at: 1s, ue: move, to: sgsn2}, {at: 9s, as: send-sms, text: Hi, link: on}, {at: 30s, ue: move, to: sgsn}, {at: "
      "40s, as: push, text: Ho, link: on}",
      {"ue.click_rate=1"});
  lab.run(1h);
  const Capture capture(lab);
  EXPECT_THAT(capture.values({"http.request.uri"}), testing::IsSupersetOf({"/pages/1", "/pages/2"}));
  // TS 29.060 7.1: Update PDP Context, and the three SGSN Context messages.
  EXPECT_THAT(capture.values({"gtp.message"}), testing::IsSupersetOf({"0x12", "0x13", "0x32", "0x33", "0x34"}));
}

TEST(WholeCapture, OfFailuresHasTheCausesOfTheStandards) {
  Lab full("{at: 0s, ue: activate-context}", {"user.count=3", "ggsn.pool=10.0.0.0/30"});
  full.run();
  EXPECT_THAT(Capture(full).values({"gtp.cause"}), Contains("211"));
  EXPECT_THAT(Capture(full).values({"gsm_a.gm.sm.cause"}), Contains("26"));

  Lab refusing("{at: 0s, as: push, text: Hi}", {"ue.accept_activation=off"});
  refusing.run();
  EXPECT_THAT(Capture(refusing).values({"gtp.cause"}), Contains("4"));

  Lab absent("{at: 0s, ue: leave-coverage}, {at: 1s, as: push, text: Hi}");
  absent.run();
  EXPECT_THAT(Capture(absent).values({"gtp.cause"}), Contains("5"));
  EXPECT_THAT(Capture(absent).values({"gsm_old.localValue"}), Contains("6"));
}

TEST(Catalogue, EverySettingHasHelpAValidDefaultAndANameOfItsOwn) {
  for (const NodeKind* kind : nodeKinds()) {
    std::set<std::string_view> names;
    for (const SettingSpec* setting : kind->settings) {
      SCOPED_TRACE(fmt::format("{}.{}", kind->name, setting->name));
      EXPECT_TRUE(names.insert(setting->name).second);
      EXPECT_TRUE(setting->parse(setting->fallback).has_value());
      EXPECT_FALSE(setting->help.empty());
    }
  }
}

TEST(Catalogue, EveryActionHasAHandlerAndANameOfItsOwn) {
  // The name of a node is a text too.
  const auto sample = [](SettingSpec::Kind kind) {
    return kind == SettingSpec::Kind::Address ? "198.51.100.40" : kind == SettingSpec::Kind::Count ? "1" : "sgsn2";
  };
  for (const NodeKind* kind : nodeKinds()) {
    ScenarioPtr scenario = wholeNetwork("{at: 0s, lab: wait}");
    const auto node = [&] { return std::ranges::find(scenario->plan.nodes, kind, &NodePlan::kind); };
    for (const LibraryItem& item : bundledScenarios()) {
      if (node() == scenario->plan.nodes.end() && item.family != "campaigns") scenario = bundled(item.name);
    }
    ASSERT_NE(node(), scenario->plan.nodes.end()) << kind->name;
    std::set<std::string_view> names;
    for (const Action* action : kind->actions) {
      SCOPED_TRACE(action->name);
      EXPECT_TRUE(names.insert(action->name).second);
      Stimulus stimulus{scenario->plan.findNode(node()->name).value(), action};
      for (const SettingSpec* argument : action->arguments) {
        EXPECT_TRUE(stimulus.arguments.set(*argument,
                                           argument->fallback.empty() ? sample(argument->kind) : argument->fallback));
      }
      Lab lab(scenario, 1);
      lab.session().intervene(stimulus);
      EXPECT_NO_THROW(lab.run());
    }
  }
}

}  // namespace
}  // namespace pushlab::test
