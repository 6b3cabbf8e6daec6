// The ways back from a failed delivery, and that each scenario depends on the mechanism that it shows.
#include <gmock/gmock.h>

#include "tests/emulators/nodes/capture.h"

namespace pushlab::test {
namespace {

std::uint64_t deliveredWithinAnHour(const std::string& scenario, const Overrides& overrides) {
  Lab lab(bundled(scenario, overrides), 1);
  lab.session().runUntil(Time(50min));
  return lab.session().report().pushes.delivered;
}

TEST(Recovery, NothingIsDeliveredWithTheMechanismOff) {
  const std::vector<std::pair<std::string, Overrides>> switchedOff{
      {"nrca-dedicated", {"ggsn.accounting=none"}},
      {"nrca-presence-server", {"ggsn.accounting=none"}},
      {"nrca-any-ggsn", {"sgsn.update_ar=off"}},
      {"nrca-second-ggsn", {"ggsn.accounting=none", "ggsn2.accounting=none"}},
      {"nrca-roaming", {"ggsn.accounting=none"}},
      {"sms-second-path", {"smsc.second_path=off"}},
      {"mnrg-connectionless", {"proxy.wait_for_user=off"}}};
  for (const auto& [scenario, overrides] : switchedOff) {
    EXPECT_GT(deliveredWithinAnHour(scenario, {}), 0U) << scenario;
    EXPECT_EQ(deliveredWithinAnHour(scenario, overrides), 0U) << scenario;
  }
}

TEST(Recovery, AUsersOwnScenarioStillLearnsTheAddressFromTheConnect) {
  Lab lab(written("include: [networks/gprs-with-proxy]\nsubscribers: {user: {start: attached}}\n"
                  "timeline: [{at: 1s, as: connect-and-push, text: Hi}]"),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
}

// TS 23.060 9.2.2.2.2: while MNRG is set, the GGSN asks nobody.
TEST(Recovery, TheGgsnsFlagSparesTheHlr) {
  Lab lab(bundled("nrca-static-detached"), 1);
  lab.session().runUntil(Time(4min));
  EXPECT_EQ(lab.count({"WSP Push", "as"}), 2U);
  EXPECT_EQ(lab.count({"Send Routing Info for GPRS"}), 1U);
}

// TS 23.040 3.2.6: only "memory available" clears MCEF.
TEST(Recovery, AFullPhoneGetsItsTextOnlyWhenItHasRoom) {
  Lab lab(
      "{at: 1s, ue: fill-memory}, {at: 10s, as: send-sms, text: Hi}, {at: 1min, ue: power-off}, "
      "{at: 2min, ue: power-on}, {at: 10min, ue: delete-message}");
  lab.session().runUntil(Time(9min));
  EXPECT_EQ(lab.session().report().pushes.delivered, 0U);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
}

TEST(Recovery, AnIcmpErrorInOnePrivateNetworkSparesTheSameAddressInAnother) {
  Lab lab(written("include: [proxy-address-spaces]\ntimeline: [{at: 1.310001s, ue: restart}]"), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
}

TEST(Recovery, APhoneInTheCircuitDomainAloneGetsItsTextFromTheMsc) {
  Lab lab(written("include: [networks/gprs-with-smsc, networks/circuit]\n"
                  "links: {E: {between: [[smsc, msc]], delay: 20ms}}\nsubscribers: {user: {gprs: off}}\n"
                  "timeline: [{at: 1s, ue: power-on}, {at: 9s, as: send-sms, text: Hi}]"),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"Attach Request"}), 0U);
  EXPECT_EQ(lab.count({"MT Forward SM", "smsc", "msc"}), 1U);
}

TEST(Recovery, APhoneThatIsNeverQuietStillFindsThatItsContextIsGone) {
  Lab lab(written("include: [oma-message]\nfaults: [{delay: Attach Request, occurrence: 1, by: 100s}]\n"
                  "timeline: [{at: 3h, as: push, text: Later}]"),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
}

TEST(Recovery, ALostAcknowledgementOfALocationLeavesNoFlagSet) {
  Lab lab(written("include: [networks/gprs-with-smsc]\nfaults: [{drop: Update GPRS Location Ack, occurrence: 1}]\n"
                  "timeline: [{at: 1s, as: send-sms, text: Hi}, {at: 1min, ue: power-on}, {at: 3h, lab: wait}]\n"
                  "expect: {pushes: {delivered: 1}, agreement: true}"),
          1);
  const Report report = lab.run();
  EXPECT_TRUE(report.passed()) << toText(report);
}

TEST(Recovery, ALateCreateRequestLeavesThePhoneAndTheGgsnWithOneAddress) {
  Lab lab(written("include: [networks/gprs-with-ggsn]\nsubscribers: {user: {start: attached}}\n"
                  "faults: [{delay: Create PDP Context Request, occurrence: 1, by: 100s}]\n"
                  "timeline: [{at: 1s, ue: activate-context}, {at: 3h, lab: wait}]\nexpect: {agreement: true}"),
          1);
  const Report report = lab.run();
  EXPECT_TRUE(report.passed()) << toText(report);
}

TEST(Recovery, ACampaignEndsSoonAfterARestartOfItsGgsn) {
  Lab lab(
      written("include: [campaign-nrca]\ntimeline: [{at: 2s, ggsn: restart}]", {"subscribers=900", "recipients=900"}),
      1);
  lab.run();
  EXPECT_LT(lab.session().now(), Time(1h));
}

TEST(Recovery, TheOldSgsnForwardsAPacketOnlyWhileItsTimerRuns) {
  for (const auto& [timer, delivered] : {std::pair{"sgsn.t3_tunnel=20s", 2U}, {"sgsn.t3_tunnel=0", 1U}}) {
    Lab lab(
        "{at: 1s, as: connect-and-push, text: A}, {at: 10s, ue: move, to: sgsn2}, "
        "{at: 11s, as: connect-and-push, text: B}",
        {timer});
    lab.disturb({"Update PDP Context Request"}, {.delay = 2s}, 1);
    EXPECT_EQ(lab.run().pushes.delivered, delivered) << timer;
  }
}

// TS 24.008 10.5.6.5: 2 is the streaming class.
TEST(Recovery, TheQosOfAConnectionRequestReachesThePhone) {
  Lab lab("{at: 1s, as: connect-and-push, text: Hi, qos: streaming, kbit_s: 128}");
  lab.run();
  const Capture capture(lab);
  EXPECT_THAT(capture.values({"gsm_a.gm.sm.qos.traffic_cls"}), testing::Contains(testing::HasSubstr("2")));
}

TEST(Recovery, ADeliveryStandsInForTheAlertThatItForestalls) {
  Lab lab(written("include: [sms-alert-relay]\ntimeline: [{at: 300.150001s, as: restart}]"), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_EQ(lab.count({"Alert Service Centre"}), 0U);
  EXPECT_EQ(lab.count({"alert_notification"}), 1U);
}

TEST(Recovery, ALateStartFromBeforeARestartDoesNotBringBackItsAddress) {
  Lab lab(written("include: [nrca-dedicated]\n"
                  "timeline: [{at: 1.832001s, ggsn: restart}, {at: 5min, as: connect-and-push, text: Later}]\n"
                  "faults: [{delay: Accounting-Request (Start), occurrence: 1, by: 100s}]"),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 3U);
  EXPECT_EQ(lab.timesOf("proxy", "Record ignored").size(), 1U);
}

TEST(Recovery, ALateErrorIndicationSparesTheNextContextWithThatNsapi) {
  Lab lab(written("include: [nrca-dedicated]\ntimeline: [{at: 1.842001s, sgsn: restart}]\n"
                  "faults: [{delay: Error Indication, occurrence: 1, by: 100s}]"),
          1);
  lab.run(5min);
  EXPECT_EQ(lab.count({"Error Indication"}), 1U);
  EXPECT_EQ(lab.count({"Accounting-Request (Stop)"}), 1U);
}

TEST(Recovery, APhoneThatIsGivenAnotherAddressForAnActiveContextStartsAfresh) {
  Lab lab(written("include: [mnrg-presence]\ntimeline: [{at: 10min, as: connect-and-push, text: Later}]\n"
                  "faults: [{delay: Attach Request, occurrence: 1, by: 100s},\n"
                  "         {delay: Activate PDP Context Request, occurrence: 1, by: 100s}]"),
          1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
}

TEST(Recovery, TheHlrHearsOfAPhoneThatIsBackEvenIfTheUpdateAfterItsRestartFails) {
  Lab lab(written("include: [mnrg-presence]\ntimeline: [{at: 300.000001s, hlr: restart},\n"
                  "  {at: 300.160002s, hlr: cut-link, to: sgsn}, {at: 400s, hlr: mend-link, to: sgsn}]"),
          1);
  EXPECT_EQ(lab.run(1h).pushes.delivered, 1U);
}

// TS 24.008 4.7.3.1.4: the SIM counts as invalid until the phone is switched off.
TEST(Recovery, APhoneWhoseSimWasRefusedTriesAgainOnlyAfterItHasBeenOff) {
  Lab lab(written("include: networks/gprs\nsubscribers: {user: {provisioned: false}}\n"
                  "timeline: [{at: 1s, ue: power-on}, {at: 1h, ue: power-off}, {at: 2h, ue: power-on}]"),
          1);
  lab.run();
  EXPECT_EQ(lab.count({"Attach Request"}), 2U);
  EXPECT_EQ(lab.count({"Detach Request"}), 0U);
}

// TS 24.008 4.4.4.7.
TEST(Recovery, APhoneThatTheHlrDoesNotKnowGivesUpTheCircuitDomain) {
  Lab lab(written("include: [networks/gprs, networks/circuit]\nsubscribers: {user: {provisioned: false}}\n"
                  "timeline: [{at: 1s, ue: power-on}]"),
          1);
  lab.run(10min);
  EXPECT_EQ(lab.count({"Location Updating Request"}), 1U);
}

TEST(Recovery, AnLtePhoneThatWasSwitchedOffOutOfCoverageStaysSilentWhenCoverageReturns) {
  Lab lab(written("include: networks/lte\ntimeline: [{at: 0s, ue: leave-coverage}, {at: 1s, ue: power-on}, "
                  "{at: 2s, ue: power-off}, {at: 3s, ue: enter-coverage}]"),
          1);
  lab.run(1min);
  EXPECT_EQ(lab.timesOf("ue", "EMM: OFF"), Seconds{2});
  EXPECT_EQ(lab.count({"Attach Request"}), 0U);
}

// TS 23.040 3.2.6: "memory available" is said only while it is true.
TEST(Recovery, RoomThatHasGoneAgainIsNotReported) {
  Lab lab(
      "{at: 1s, ue: fill-memory}, {at: 10s, as: send-sms, text: Hi}, {at: 1min, ue: leave-coverage}, "
      "{at: 2min, ue: delete-message}, {at: 3min, ue: fill-memory}, {at: 4min, ue: enter-coverage}");
  EXPECT_EQ(lab.run(10min).pushes.pending, 1U);
  EXPECT_EQ(lab.count({"CP-DATA (RP-SMMA)"}), 0U);
}

TEST(Recovery, AKeepAliveFindsAConnectionWhoseResetWasLost) {
  for (const auto& [interval, delivered] : {std::pair{"as.tcp_keep_alive=2h", 2U}, {"as.tcp_keep_alive=0", 1U}}) {
    Lab lab("{at: 1s, as: send-sms, text: A}, {at: 1min, smsc: restart}, {at: 3h, as: send-sms, text: B}", {interval});
    lab.lose({"TCP RST"}, 1);
    EXPECT_EQ(lab.run().pushes.delivered, delivered) << interval;
  }
}

}  // namespace
}  // namespace pushlab::test
