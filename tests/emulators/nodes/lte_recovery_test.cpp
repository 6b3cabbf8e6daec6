#include "tests/emulators/nodes/variants.h"

namespace pushlab::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;

/// The phone is on from the start, and the run lasts for ten minutes.
Lab lteFor10Minutes(const char* network, const std::string& timeline, Overrides overrides = {}) {
  overrides.insert(overrides.begin(), "user.start=attached");
  return {compose(network, timeline + (timeline.empty() ? "" : ", ") + "{at: 10min, lab: wait}", overrides), 1};
}

std::string outage(const char* node, const char* peer, const char* from, const char* to = "100s") {
  return fmt::format("{{at: {2}, {0}: cut-link, to: {1}}}, {{at: {3}, {0}: mend-link, to: {1}}}", node, peer, from, to);
}

void expectConnections(const Lab& lab, std::initializer_list<const char*> nodes, const Texts& apns) {
  for (const char* node : nodes) EXPECT_EQ(lab.column(node, "PDN connections", "APN"), apns) << node;
}

TEST(LteRecovery, ADeletionReachesTheGatewaysOnceTheirLinkIsBack) {
  for (const char* peer : {"mme", "pgw"}) {
    Lab lab = lteFor10Minutes("networks/lte", outage("sgw", peer, "1s") + ", {at: 2s, ue: power-off}");
    lab.run();
    expectConnections(lab, {"mme", "sgw", "pgw"}, {});
  }
}

TEST(LteRecovery, ASessionWhoseResponsesWereLostIsSweptAway) {
  for (const char* sender : {"sgw", "pgw"}) {
    Lab lab = lteFor10Minutes("networks/lte", "{at: 2s, ue: power-off}");
    lab.lose({"Create Session Response", sender}, 5);
    lab.run();
    expectConnections(lab, {"mme", "sgw", "pgw"}, {});
  }
}

TEST(LteRecovery, ARenewedDeletionSparesTheBearersNextConnection) {
  Lab lab = lteFor10Minutes("networks/lte-second-pgw",
                            "{at: 1s, ue: connect-pdn}, {at: 2s, ue: disconnect-pdn}, {at: 30s, ue: connect-pdn}");
  lab.lose({"Delete Session Request", "mme"}, 5);
  lab.run();
  EXPECT_EQ(lab.count({"Delete Session Request", "mme"}), 5U);
  expectConnections(lab, {"pgw2"}, {"ims"});
}

TEST(LteRecovery, ARestartBehindACutLinkIsToldInTheEnd) {
  for (const auto& [node, peer] : {std::pair{"pgw", "pgw"}, {"pgw", "mme"}, {"sgw", "mme"}}) {
    Lab lab =
        lteFor10Minutes("networks/lte", outage("sgw", peer, "1s") + fmt::format(", {{at: 2s, {}: restart}}, ", node) +
                                            "{at: 9min, as: push-to-address, text: Hi}");
    EXPECT_EQ(lab.run().pushes.delivered, 1U) << node << " behind " << peer;
  }
}

TEST(LteRecovery, ADownlinkThatWasNeverOpenedIsOpenedLater) {
  for (const char* inactivity : {"ue.inactivity=1min", "ue.inactivity=1h"}) {
    Lab lab = lteFor10Minutes(
        "networks/lte", outage("sgw", "mme", "214ms") + ", {at: 9min, as: push-to-address, text: Hi}", {inactivity});
    EXPECT_EQ(lab.run().pushes.delivered, 1U) << inactivity;
  }
}

TEST(LteRecovery, AGatewayAsksItsPcrfAgainAndDropsItsOwnRules) {
  Lab lab = lteFor10Minutes(
      "networks/lte-with-pcrf",
      outage("pgw", "pcrf", "1s") + ", {at: 2s, ue: data-off}, {at: 9min, as: push-to-address, text: Hi}",
      {"pcrf.exempt_servers=as"});
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_THAT(lab.column("pcrf", "Gx sessions", "Data Off"), ElementsAre("activated"));
}

TEST(LteRecovery, ThePhoneAsksAgainAfterAPassingFailureUnlessItIsSetNotTo) {
  for (const bool asks : {true, false}) {
    Lab lab = lteFor10Minutes("networks/lte-second-pgw", outage("sgw", "pgw2", "1s") + ", {at: 2s, ue: connect-pdn}",
                              {asks ? "ue.pdn_retry=1min" : "ue.pdn_retry=0"});
    lab.run();
    expectConnections(lab, {"pgw2"}, asks ? Texts{"ims"} : Texts{});
  }
}

TEST(LteRecovery, ThePausesDoubleAndComeToAnEnd) {
  Lab lab = lteFor10Minutes("networks/lte", "{at: 1s, ue: connect-pdn}, {at: 24h, lab: wait}",
                            {"user.count=2", "address=none", "pgw.pool=10.0.0.0/30"});
  lab.run();
  EXPECT_EQ(lab.count({"PDN Connectivity Reject"}), 2U * 9);
  EXPECT_NEAR(toSeconds(lab.frames({"PDN Connectivity Reject"}).back().sent), 255 * 60, 5);
}

TEST(LteRecovery, TheUserCutsAPauseShort) {
  Lab lab =
      lteFor10Minutes("networks/lte-second-pgw",
                      outage("sgw", "pgw2", "1s") +
                          ", {at: 2s, ue: connect-pdn}, {at: 30s, ue: connect-pdn}, {at: 60s, ue: disconnect-pdn}");
  lab.run();
  EXPECT_THAT(lab.timesOf("ue", "backing off"), ElementsAre(DoubleNear(17, 1), DoubleNear(45, 1)));
  expectConnections(lab, {"pgw2"}, {});
}

TEST(LteRecovery, AnUnknownApnIsNotAskedForAgain) {
  Lab lab = lteFor10Minutes("networks/lte", "{at: 1s, ue: connect-pdn}, {at: 9min, ue: disconnect-pdn}",
                            {"mme.apns.ims.pgw=none"});
  lab.run();
  EXPECT_EQ(lab.count({"PDN Connectivity Request"}), 1U);
}

TEST(LteRecovery, AReleaseThatComesAfterDataIsOnAgainIsNotFinal) {
  Lab lab(compose("dataoff-legacy-pgw", "{at: 5min, as: push-to-address, text: probe}"), 1);
  lab.lose({"Delete Session Response", "sgw"}, 1);
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("probe"));
}

TEST(LteRecovery, AConnectionThatIsOfferedTooLateIsReleased) {
  Lab lab = lteFor10Minutes("networks/lte-second-pgw", "{at: 1s, ue: connect-pdn}, {at: 1010ms, ue: disconnect-pdn}");
  lab.run();
  EXPECT_EQ(lab.count({"PDN Disconnect Request"}), 1U);
  expectConnections(lab, {"pgw2"}, {});
}

TEST(LteRecovery, TheMmeRepeatsWhatAnAttachLeavesUnanswered) {
  for (const auto& [answer, request] :
       {std::pair{"Security Mode Complete", "Security Mode Command"}, {"Attach Complete", "Attach Accept"}}) {
    Lab lab = lteFor10Minutes("networks/lte", "{at: 20s, as: push-to-address, text: Hi}");
    lab.edit({answer}, [](Bytes& payload) { payload.resize(2); });
    EXPECT_EQ(lab.run().pushes.delivered, 1U);
    EXPECT_THAT(lab.gaps({request}), ElementsAre(DoubleNear(6, 0.001)));
    EXPECT_EQ(lab.count({"Attach Request"}), 1U);
  }
}

TEST(LteRecovery, AnAttachIsGivenUpAtTheFifthExpiryOfT3450) {
  for (const int seconds : {6, 2}) {
    Lab lab = lteFor10Minutes("networks/lte", "", {fmt::format("mme.t3450={}s", seconds)});
    lab.lose({"Attach Complete"});
    lab.session().runUntil(Time(35s));
    EXPECT_NEAR(lab.first({"Delete Session Request"}) - lab.first({"Attach Accept"}), 5 * seconds, 0.001);
  }
}

TEST(LteRecovery, ARepeatedRequestForAConnectionHasItsOfferSentAgain) {
  Lab lab = lteFor10Minutes("networks/lte-second-pgw", "{at: 1s, ue: connect-pdn}");
  lab.edit({"Activate Default EPS Bearer Context Request"}, replacing("\x62\x02\xc1", "\x62\x02\xff"));
  lab.run();
  EXPECT_EQ(lab.count({"PDN Connectivity Request"}), 2U);
  EXPECT_EQ(lab.count({"Create Session Request", "sgw", "pgw2"}), 1U);
  expectConnections(lab, {"ue"}, {"internet", "ims"});
}

}  // namespace
}  // namespace pushlab::test
