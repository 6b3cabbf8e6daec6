#include "tests/emulators/nodes/variants.h"

namespace pushlab::test {
namespace {

constexpr const char* kLongLived = "networks/long-lived";

TEST(Icmp, WithoutItThePushGoesBySmsOnlyAfterEveryRetransmission) {
  Lab lab(bundled("longlived-icmp", {"ggsn.icmp_errors=off"}), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  EXPECT_GT(lab.count({"WSP ConfirmedPush"}), 3U);
  EXPECT_EQ(lab.count({"Destination Unreachable"}), 0U);
}

TEST(Icmp, AServerWithADedicatedConnectionAsksForANewOneAfterABounce) {
  Lab lab(compose("networks/gprs-with-proxy",
                  "{at: 1s, as: connect-and-push, text: A}, {at: 9s, ggsn: end-context}, {at: 20s, as: "
                  "connect-and-push, text: B}, {at: 30s, as: connect-and-push, text: C}",
                  {"user.start=attached"}),
          1);
  lab.run();
  EXPECT_EQ(lab.count({"Connection Request"}), 2U);
}

TEST(KeepAlive, FindsADeadAddressBeforeAnotherPhoneGetsIt) {
  Lab lab(bundled("longlived-wrong-ue", {"proxy.keep_alive=5s"}), 1);
  lab.session().runToRest();
  const PushFigures pushes = lab.session().report().pushes;
  EXPECT_EQ(pushes.misdelivered, 0U);
  EXPECT_EQ(pushes.delivered, 2U);
}

TEST(KeepAlive, ItsCostIsInTheReport) {
  Lab lab(bundled("longlived-keepalive"), 1);
  lab.run();
  EXPECT_EQ(lab.peak("proxy", "keep_alives"), 3);
  EXPECT_EQ(lab.peak("proxy", "keep_alive_replies"), 3);
}

TEST(PathWatch, WithoutItThePushGoesIntoTheDeadTunnel) {
  Lab lab(bundled("longlived-path-failure", {"ggsn.echo_interval=0"}), 1);
  lab.session().runToRest();
  EXPECT_EQ(lab.count({"Echo Request"}), 0U);
  EXPECT_GT(lab.count({"WSP ConfirmedPush"}), 3U);
}

TEST(PathWatch, FollowsAContextToItsNewSgsnAndSparesItWhenTheOldOneFails) {
  for (const auto& [cut, stops] : {std::pair("sgsn", 0U), {"sgsn2", 1U}}) {
    Lab lab(compose("networks/long-lived, networks/second-sgsn",
                    fmt::format("{{at: 1s, ue: activate-context}}, {{at: 9s, ue: move, to: sgsn2}}, {{at: 20s, {}: "
                                "cut-link, to: ggsn}}, {{at: 150s, as: push, text: A}}",
                                cut),
                    {"ggsn.echo_interval=60s", "ggsn.accounting=proxy"}),
            1);
    lab.session().runToRest();
    EXPECT_EQ(lab.count({"Accounting-Request (Stop)"}), stops) << cut;
  }
}

constexpr const char* kWithSecondary = "{at: 1s, ue: activate-context}, {at: 5s, ue: activate-secondary}, ";

TEST(SecondaryContext, CarriesOnlyThePacketsThatItsFilterTakes) {
  Lab lab(compose(kLongLived,
                  kWithSecondary +
                      std::string("{at: 10s, as: push, text: A, confirmed: off}, {at: 20s, as: push, text: B}")),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  Texts teids;
  for (const Frame& frame : lab.frames({"G-PDU", "ggsn"})) {
    constexpr std::size_t kTeidAt = 20 + 8 + 4;
    if (frame.sent > Time(10s)) teids.push_back(toHex(frame.octets.subspan(kTeidAt, 4)));
  }
  // The SGSN's TEIDs begin with the context's generation and its NSAPI.
  EXPECT_EQ(teids, (Texts{"16000001", "05000001"}));
}

TEST(SecondaryContext, EndsEverywhereWithItsPrimary) {
  for (const std::string end : {"ue: release-context", "ue: power-off", "ggsn: end-context", "hlr: bar"}) {
    Lab lab(compose(kLongLived, kWithSecondary + ("{at: 10s, " + end + "}")), 1);
    lab.run();
    EXPECT_EQ(lab.peak("ggsn", "contexts"), 2) << end;
    EXPECT_EQ(lab.column("ggsn", "PDP contexts", "IMSI"), Texts{}) << end;
    EXPECT_EQ(lab.column("sgsn", "PDP contexts", "IMSI"), Texts{}) << end;
    EXPECT_EQ(lab.column("ue", "Secondary contexts", "IMSI"), Texts{}) << end;
  }
}

TEST(SecondaryContext, MovesWithThePhoneAndEndsAlone) {
  Lab lab(compose("networks/long-lived, networks/second-sgsn",
                  kWithSecondary + std::string("{at: 10s, ue: move, to: sgsn2}, {at: 20s, ue: release-secondary}, {at: "
                                               "30s, as: push, text: A, confirmed: off}")),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"Update PDP Context Request"}), 2U);
  EXPECT_EQ(lab.column("sgsn2", "PDP contexts", "NSAPI"), Texts{"5"});
  EXPECT_EQ(lab.column("ggsn", "PDP contexts", "Secondary for port"), Texts{""});
}

TEST(Barring, RejectsEveryActivationUntilItIsLifted) {
  Lab lab(compose(kLongLived,
                  "{at: 1s, hlr: bar}, {at: 5s, ue: activate-context}, {at: 10s, sgsn: restart}, {at: 15s, ue: "
                  "power-off}, {at: 16s, ue: power-on}, {at: 30s, ue: activate-context}, {at: 40s, hlr: unbar}, {at: "
                  "50s, ue: activate-context}"),
          1);
  lab.run();
  EXPECT_EQ(lab.count({"Activate PDP Context Reject"}), 2U);
  EXPECT_FALSE(lab.phone().address.empty());
}

TEST(Relays, PassOnAfterARestartWhatTheProxyHadNotTaken) {
  for (const auto& [name, relay] :
       {std::pair{"longlived-radius", "aaa"}, {"longlived-notification-server", "notifier"}}) {
    Lab lab(compose(name, fmt::format("{{at: 39s, {0}: cut-link, to: proxy}}, {{at: 41s, {0}: restart}}, {{at: 42s, "
                                      "{0}: mend-link, to: proxy}}",
                                      relay)),
            1);
    EXPECT_EQ(lab.run().pushes.delivered, 2U) << name;
    EXPECT_EQ(lab.count({"Destination Unreachable"}), 0U) << name;
  }
}

TEST(EveryMechanism, TellsTheProxyOfTheContextsThatAGgsnRestartEnds) {
  for (const char* name :
       {"longlived-radius", "longlived-notification-server", "longlived-cops", "longlived-presence"}) {
    Lab lab(compose(name, "{at: 24s, sgsn: cut-link, to: ggsn}, {at: 25s, ggsn: restart}"), 1);
    EXPECT_EQ(lab.run().pushes.delivered, 2U) << name;
    EXPECT_EQ(lab.count({"Destination Unreachable"}), 0U) << name;
  }
}

TEST(EveryMechanism, CoversTheContextsThatARunStartsWith) {
  for (const char* name :
       {"longlived-radius", "longlived-notification-server", "longlived-cops", "longlived-presence"}) {
    Lab lab(bundled(name, {"user.start=with-context"}), 1);
    EXPECT_EQ(lab.run().pushes.delivered, 2U) << name;
    EXPECT_EQ(lab.count({"Destination Unreachable"}), 0U) << name;
  }
}

TEST(Pdf, BothItsPeersTellItEverythingAgainAfterItsRestart) {
  Lab lab(compose("longlived-cops", "{at: 5s, pdf: restart}"), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  EXPECT_EQ(lab.count({"COPS Request"}), 2U);
  EXPECT_EQ(lab.count({"AA-Request"}), 2U);
  EXPECT_GT(lab.first({"Abort-Session-Request"}), 40.0);
}

TEST(Pdf, AbortsASessionWhoseBearerEndedWhileItWasDown) {
  Lab lab(compose("longlived-cops", "{at: 35s, pdf: restart}"), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
  EXPECT_EQ(lab.count({"COPS Delete Request State"}), 0U);
  EXPECT_EQ(lab.count({"Abort-Session-Request"}), 1U);
}

}  // namespace
}  // namespace pushlab::test
