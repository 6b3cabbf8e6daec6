#include "sessions/editing/field_edit.h"
#include "tests/emulators/nodes/capture.h"
#include "tests/emulators/nodes/variants.h"

namespace pushlab::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::SizeIs;

constexpr const char* kLte = "networks/lte";
constexpr const char* kTwoGateways = "networks/lte-second-pgw";
constexpr const char* kWithPcrf = "networks/lte-with-pcrf";

/// The phone is on from the start.
Lab onLte(const char* network, const std::string& timeline, Overrides overrides = {}, const std::string& more = {}) {
  overrides.insert(overrides.begin(), "user.start=attached");
  return {compose(network, timeline, overrides, more), 1};
}

std::string pushAt(int seconds, const char* server = "as") {
  return fmt::format("{{at: {0}s, {1}: push-to-address, text: {1} at {0}}}", seconds, server);
}

TEST(Lte, AnIdlePhoneIsPagedForAPushButNotForAGatedOne) {
  Lab lab =
      onLte(kLte, "{at: 1s, ue: data-off}, " + pushAt(100, "as2") + ", " + pushAt(110), {"pgw.exempt_servers=as"});
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("as at 110"));
  EXPECT_EQ(lab.count({"Downlink Data Notification"}), 1U);
  EXPECT_GT(lab.first({"Paging"}), 110);
  EXPECT_EQ(lab.count({"Service Request"}), 1U);
  EXPECT_THAT(Capture(lab).values({"_ws.malformed"}), IsEmpty());
}

TEST(Lte, APushForAPhoneOutOfCoverageIsDroppedAfterThreePagings) {
  Lab lab =
      onLte(kLte, "{at: 1s, ue: leave-coverage}, " + pushAt(2) + ", {at: 30s, ue: enter-coverage}, " + pushAt(31));
  lab.run();
  EXPECT_THAT(lab.gaps({"Paging"}), ElementsAre(4, 4));
  EXPECT_THAT(lab.timesOf("sgw", "Packets discarded"), SizeIs(1));
  EXPECT_THAT(lab.inbox(), ElementsAre("as at 31"));
}

TEST(Applications, WorkOnEitherAccess) {
  const std::string timeline = "{at: 1s, ue: activate-context}, {at: 3s, ue: fetch}, {at: 5s, ue: ping}";
  for (const char* network : {kLte, "networks/gprs-with-proxy"}) {
    Lab lab = onLte(network, timeline);
    lab.run();
    EXPECT_GT(lab.count({"HTTP GET"}), 0U) << network;
    EXPECT_GT(lab.count({"Echo Request"}), 0U) << network;
  }
}

TEST(Lte, SwitchingOffEndsEveryConnection) {
  Lab lab = onLte(kTwoGateways, "{at: 1s, ue: connect-pdn}, {at: 2s, ue: power-off}");
  lab.run();
  EXPECT_EQ(lab.count({"Delete Session Request", "sgw"}), 2U);
  EXPECT_EQ(lab.count({"Detach Accept"}), 0U);
  for (const char* node : {"mme", "sgw", "pgw", "pgw2", "ue"})
    EXPECT_THAT(lab.column(node, "PDN connections", "APN"), IsEmpty());
  EXPECT_FALSE(lab.phone().attached);
}

TEST(Lte, TheLastConnectionEndsByDetachAndAnyOtherByDisconnect) {
  Lab lab = onLte(kTwoGateways,
                  "{at: 1s, ue: connect-pdn}, {at: 2s, ue: release-context}, {at: 3s, ue: disconnect-pdn}, {at: 4s, "
                  "ue: activate-context}");
  lab.run();
  EXPECT_EQ(lab.count({"PDN Disconnect Request"}), 1U);
  EXPECT_EQ(lab.first({"Detach Request"}), 3);
  EXPECT_EQ(lab.count({"Attach Accept"}), 2U);
  EXPECT_THAT(lab.column("sgw", "PDN connections", "APN"), ElementsAre("internet"));
  EXPECT_THAT(Capture(lab).values({"_ws.malformed"}), IsEmpty());
}

TEST(Lte, ASimWithNoSubscriptionIsRefusedOnce) {
  Lab lab = onLte(kLte, "{at: 1h, lab: wait}", {"user.provisioned=off"});
  lab.run();
  EXPECT_EQ(lab.count({"Attach Request"}), 1U);
  EXPECT_EQ(lab.count({"Attach Reject"}), 1U);
}

TEST(Lte, AnApnWithNoGatewayIsRefused) {
  Lab lab = onLte(kLte, "{at: 1s, ue: connect-pdn}", {"mme.apns.ims.pgw=none"});
  lab.run();
  EXPECT_EQ(lab.count({"PDN Connectivity Reject"}), 1U);
  EXPECT_TRUE(lab.phone().attached);
}

TEST(Lte, APoolThatIsUsedUpRefusesTheAttach) {
  Lab lab = onLte(kLte, "", {"address=none", "pgw.pool=10.0.0.0/30", "user.count=3"});
  lab.run();
  EXPECT_THAT(lab.column("pgw", "PDN connections", "Address"), ElementsAre("10.0.0.1", "10.0.0.2"));
  EXPECT_EQ(lab.count({"Attach Reject"}), 5U);
}

TEST(Lte, PeriodicUpdatesKeepAPhoneAttachedAndTheirLackDetachesIt) {
  Lab lab = onLte(kLte, "{at: 25min, ue: leave-coverage}, {at: 50min, ue: enter-coverage}", {"mme.t3412=10min"});
  lab.run();
  EXPECT_EQ(lab.count({"Tracking Area Update Accept"}), 2U);
  EXPECT_NEAR(lab.first({"Delete Session Request"}), (21 + 14) * 60, 2);
  EXPECT_EQ(lab.count({"Tracking Area Update Reject"}), 1U);
  EXPECT_TRUE(lab.phone().attached);
}

TEST(Lte, ALostResponseIsRepeatedAndMakesNoSecondSession) {
  Lab lab = onLte(kLte, "");
  lab.lose({"Create Session Response", "pgw"}, 1);
  lab.run();
  EXPECT_THAT(lab.gaps({"Create Session Request", "sgw"}), ElementsAre(testing::DoubleEq(3)));
  EXPECT_EQ(lab.peak("pgw", "addresses"), 1);
  EXPECT_EQ(lab.count({"Attach Request"}), 1U);
}

TEST(Lte, EachKindOfPhoneDeclinesTheOthersActions) {
  Lab lte = onLte(kLte, "{at: 1s, ue: activate-secondary}");
  lte.run();
  EXPECT_THAT(lte.timesOf("ue", "Not possible"), ElementsAre(1));
  Lab gprs("{at: 1s, ue: data-off}");
  gprs.run();
  EXPECT_THAT(gprs.timesOf("ue", "Not possible"), ElementsAre(1));
  EXPECT_EQ(gprs.phone().mobileData, std::nullopt);
  EXPECT_THAT(tryToCompose(kLte, "", {"user.pdp_type=ipv6"}).error().toString(), HasSubstr("are IPv4"));
}

class LteRestart : public testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Each, LteRestart, testing::Values("ue", "mme", "sgw", "pgw", "pcrf"), scenarioTestName);

TEST_P(LteRestart, LeavesDataOffInForceAndTheSwitchWorking) {
  Lab lab = onLte(kWithPcrf,
                  fmt::format("{{at: 1s, ue: data-off}}, {{at: 2s, {}: restart}}, {}, {}, {{at: 22s, ue: data-on}}, {}",
                              GetParam(), pushAt(20, "as2"), pushAt(21), pushAt(23, "as2")),
                  {"pcrf.exempt_servers=as"});
  lab.run();
  EXPECT_THAT(lab.inbox(), ElementsAre("as at 21", "as2 at 23"));
  EXPECT_EQ(lab.peak("pgw", "gated_packets"), 1);
  EXPECT_THAT(lab.column("pcrf", "Gx sessions", "Data Off"), ElementsAre("deactivated"));
}

/// Each is a field of the last frame that fits, and the value that Wireshark must show for it.
void expectOnTheWire(const std::string& scenario,
                     const std::vector<std::tuple<Pick, const char*, const char*>>& wanted) {
  Lab lab(bundled(scenario), 1);
  lab.run();
  Dissector dissector;
  for (const Frame& frame : lab.frames()) dissector.note({frame.octets, frame.sent});
  for (const auto& [pick, field, value] : wanted) {
    const Frame last = lab.frames(pick).at(lab.count(pick) - 1);
    EXPECT_EQ(dissector.dissect(raw(last.id), {last.octets, last.sent}).value(field), value)
        << pick.message << ", " << field;
  }
}

TEST(DataOff, WiresharkSeesTheStatusGoUpAndTheSupportComeDown) {
  constexpr const char* kStatus = "gsm_a.gm.sm.pco.3gpp_data_off_ue_status";
  constexpr const char* kContainer = "gsm_a.gm.sm.pco_pid";
  expectOnTheWire("dataoff-attach", {{{"Attach Request"}, kStatus, "2"},
                                     {{"Create Session Request", "mme"}, kStatus, "2"},
                                     {{"Create Session Request", "sgw"}, kStatus, "2"},
                                     {{"Create Session Response", "pgw"}, kContainer, "0x0017"},
                                     {{"Attach Accept"}, kContainer, "0x0017"}});
  expectOnTheWire("dataoff-pcrf", {{{"CC-Request"}, "diameter.3GPP-PS-Data-Off-Status-Gx", "0"},
                                   {{"CC-Answer"},
                                    "diameter.Flow-Description",
                                    "permit out ip from 203.0.113.10 to any,permit out ip from any to any"},
                                   {{"Modify Bearer Response", "pgw"}, kContainer, "0x0017"}});
  expectOnTheWire("dataoff-legacy-pgw", {{{"Modify Bearer Response", "pgw"}, kContainer, ""}});
}

TEST(DataOff, TheStatusOctetInModifyBearerFollowsTheSwitch) {
  Lab lab(bundled("dataoff-toggle"), 1);
  lab.run();
  const std::vector<Frame> reports = lab.frames({"Modify Bearer Request", "sgw", "pgw"});
  ASSERT_THAT(reports, SizeIs(2));
  EXPECT_THAT(toHex(reports[0].octets), HasSubstr(toHex(fromHex("80 0017 01 02"))));
  EXPECT_THAT(toHex(reports[1].octets), HasSubstr(toHex(fromHex("80 0017 01 01"))));
  EXPECT_EQ(lab.phone().mobileData, true);
}

TEST(DataOff, ALostReportIsNotOvertakenByTheNext) {
  Lab lab = onLte(kLte, "{at: 1s, ue: data-off}, {at: 2s, ue: data-on}, " + pushAt(10));
  lab.lose({"Modify Bearer Request", "sgw", "pgw"}, 1);
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_THAT(lab.column("pgw", "PDN connections", "Data Off"), ElementsAre("deactivated"));
}

TEST(DataOff, AChangeOutOfCoverageIsReportedOnReturn) {
  Lab lab =
      onLte(kLte, "{at: 1s, ue: leave-coverage}, {at: 2s, ue: data-off}, {at: 9s, ue: enter-coverage}, " + pushAt(10));
  EXPECT_EQ(lab.run().pushes.failed, 1U);
  EXPECT_THAT(lab.timesOf("pgw", "Packet gated"), SizeIs(1));
}

TEST(DataOff, ANewConnectionIsGatedFromItsStart) {
  Lab lab = onLte(kTwoGateways, "{at: 1s, ue: data-off}, {at: 2s, ue: connect-pdn}");
  lab.run();
  EXPECT_THAT(lab.column("pgw2", "PDN connections", "Rules"), ElementsAre("data-off"));
  EXPECT_EQ(lab.count({"Modify Bearer Request", "sgw", "pgw2"}), 0U);
}

TEST(DataOff, ANewConnectionAtALegacyGatewayIsRefusedUntilDataIsOn) {
  Lab lab = onLte(kTwoGateways, "{at: 1s, ue: data-off}, {at: 2s, ue: connect-pdn}, {at: 9s, ue: data-on}",
                  {"pgw2.data_off=off"});
  lab.run();
  EXPECT_EQ(lab.count({"Delete Session Request", "sgw", "pgw2"}), 1U);
  EXPECT_EQ(lab.count({"PDN Connectivity Reject"}), 1U);
  EXPECT_THAT(lab.column("pgw2", "PDN connections", "APN"), ElementsAre("ims"));
}

TEST(DataOff, APhoneWhoseOnlyGatewayIsLegacyIsDetachedUntilDataIsOn) {
  Lab lab = onLte(kLte, "{at: 1s, ue: data-off}, {at: 5s, ue: activate-context}, {at: 1h, ue: data-on}",
                  {"pgw.data_off=off"});
  lab.run();
  EXPECT_EQ(lab.count({"Detach Request", "mme"}), 1U);
  EXPECT_EQ(lab.count({"Attach Reject"}), 1U);
  EXPECT_EQ(lab.count({"Attach Request"}), 3U);
  EXPECT_TRUE(lab.phone().attached);
}

TEST(DataOff, WithALegacyMmeThePhoneDropsWhatTheNetworkLetsThrough) {
  Lab lab = onLte(kLte, "{at: 1s, ue: data-off}, " + pushAt(2, "as2") + ", " + pushAt(3),
                  {"mme.data_off=off", "ue.exempt_servers=as"});
  lab.run();
  EXPECT_EQ(lab.count({"Modify Bearer Request", "sgw"}), 0U);
  EXPECT_EQ(lab.peak("pgw", "gated_packets"), 0);
  EXPECT_EQ(lab.peak("ue", "filtered_packets"), 1);
  EXPECT_THAT(lab.inbox(), ElementsAre("as at 3"));
}

TEST(DataOff, TheUplinkFilterIsForOneApnAndOnlyWhileDataIsOff) {
  const std::string timeline = pushAt(1) + ", {at: 2s, ue: data-off}, {at: 3s, ue: fetch}";
  for (const std::string apn : {"internet", "other"}) {
    Lab lab = onLte(kLte, timeline, {"pgw.exempt_servers=as", "ue.apns." + apn + ".exempt_servers=as"});
    lab.run();
    EXPECT_EQ(lab.peak("ue", "pages_fetched"), apn == "internet" ? 1 : 0);
    EXPECT_EQ(lab.timesOf("ue", "Packet filtered").empty(), apn == "internet");
  }
  Lab lab = onLte(kLte, pushAt(1) + ", {at: 100s, ue: fetch}");
  lab.run();
  EXPECT_EQ(lab.count({"Service Request"}), 1U);
  EXPECT_EQ(lab.peak("ue", "pages_fetched"), 1);
}

TEST(DataOff, ThePcrfRemovesItsRulesAndForgetsTheSession) {
  Lab lab =
      onLte(kWithPcrf, "{at: 1s, ue: data-off}, {at: 2s, ue: data-on}, " + pushAt(3) + ", {at: 4s, ue: power-off}");
  EXPECT_EQ(lab.run().pushes.delivered, 1U);
  EXPECT_THAT(Capture(lab).values({"diameter.CC-Request-Type"}), ElementsAre("1", "2", "3"));
  EXPECT_THAT(lab.column("pcrf", "Gx sessions", "IMSI"), IsEmpty());
}

TEST(DataOff, AGatewayWhosePcrfIsSilentGatesByItsOwnRules) {
  Lab lab = onLte(kWithPcrf,
                  "{at: 1s, pgw: cut-link, to: pcrf}, {at: 2s, ue: data-off}, " + pushAt(20) + ", " + pushAt(21, "as2"),
                  {"pcrf.exempt_servers=as", "pgw.exempt_servers=as2"});
  lab.run();
  EXPECT_THAT(lab.timesOf("pgw", "Own rules applied"), ElementsAre(testing::DoubleNear(12, 0.1)));
  EXPECT_THAT(lab.inbox(), ElementsAre("as2 at 21"));
}

TEST(DataOff, ARoamersDownlinkIsGatedWhereverTheConnectionEnds) {
  for (const auto& [breakout, gateway, address] :
       {std::tuple{"on", "vpgw", "100.64.0.1"}, {"off", "pgw", "10.1.0.1"}}) {
    Lab lab = onLte("networks/lte-roaming",
                    fmt::format("{{at: 1s, ue: data-off}}, {{at: 2s, as2: push-to-address, text: A, address: {0}}}, "
                                "{{at: 3s, as: push-to-address, text: B, address: {0}}}",
                                address),
                    {std::string("breakout=") + breakout, std::string(gateway) + ".exempt_servers=as"});
    lab.run();
    EXPECT_EQ(lab.phone().address.toString(), address);
    EXPECT_EQ(lab.peak(gateway, "gated_packets"), 1);
    EXPECT_THAT(lab.inbox(), ElementsAre("B"));
  }
}

TEST(DataOff, OneUsersSwitchDoesNotGateAnother) {
  Lab lab = onLte(kWithPcrf, "{at: 2s, ue: data-off, first: 20}, " + pushAt(4), {"user.count=50"});
  const PushFigures pushes = lab.run().pushes;
  EXPECT_EQ(pushes.delivered, 30U);
  EXPECT_EQ(pushes.failed, 20U);
}

constexpr const char* kWithIms = "networks/lte-with-ims";

/// What the phone has put in each SIP request of one kind.
Texts sentByPhone(const Lab& lab, const char* method) {
  Texts requests;
  for (const Frame& frame : lab.frames({method, "ran"})) requests.emplace_back(textOf(frame.octets));
  return requests;
}

TEST(DataOffInIms, EachRegistrationGivesTheStatusAndOnlyTheServicesThatAreAllowed) {
  Lab lab(bundled("dataoff-ims"), 1);
  lab.run();
  const auto on = testing::AllOf(HasSubstr("+g.3gpp.ps-data-off=\"inactive\""), HasSubstr(";video"));
  const auto off = testing::AllOf(HasSubstr("+g.3gpp.ps-data-off=\"active\""), HasSubstr(";audio"),
                                  Not(HasSubstr(";video")), Not(HasSubstr("pusheventapp")));
  EXPECT_THAT(sentByPhone(lab, "REGISTER"), ElementsAre(on, on, off, on));
  EXPECT_THAT(lab.timesOf("cscf", "Rejected by PS Data Off"), SizeIs(1));
  EXPECT_EQ(lab.peak("pgw2", "gated_packets"), 0);
}

TEST(DataOffInIms, APushThatIsExemptOnBothSidesArrives) {
  Lab lab(bundled("dataoff-ims", {"cscf.exempt_push=on", "ue.exempt_push=on"}), 1);
  EXPECT_EQ(lab.run().pushes.delivered, 2U);
}

TEST(DataOffInIms, TheOfferAndTheMessageFollowTheManagementObject) {
  Lab strict(bundled("dataoff-uplink"), 1);
  strict.run();
  EXPECT_THAT(sentByPhone(strict, "INVITE"),
              ElementsAre(testing::AllOf(HasSubstr("m=audio"), Not(HasSubstr("m=video")))));
  EXPECT_THAT(strict.timesOf("ue", "Held back by PS Data Off"), ElementsAre(7, 8));
  EXPECT_EQ(strict.timesOf("ue", "Packet filtered").at(0), 10);

  Lab lenient(bundled("dataoff-uplink", {"ue.exempt_video=on", "ue.exempt_messaging=on"}), 1);
  lenient.run();
  EXPECT_THAT(sentByPhone(lenient, "INVITE"), ElementsAre(HasSubstr("m=video")));
  EXPECT_THAT(sentByPhone(lenient, "MESSAGE"), SizeIs(1));
}

TEST(DataOffInIms, ACallWakesAnIdlePhoneWhoseDataIsOffFromTheStart) {
  Lab lab = onLte(kWithIms, "{at: 5min, caller: call, duration: 100ms}", {"user.mobile_data=off"});
  lab.run();
  EXPECT_THAT(sentByPhone(lab, "REGISTER"), testing::Each(HasSubstr("ps-data-off=\"active\"")));
  EXPECT_EQ(lab.count({"Paging"}), 1U);
  EXPECT_THAT(lab.column("caller", "Calls made", "Outcome"), ElementsAre("200 OK"));
}

TEST(DataOffInIms, APhoneWithNoExemptServiceStaysOutOfImsUntilDataIsOn) {
  Lab lab = onLte(kWithIms, "{at: 10s, ue: data-on}", {"user.mobile_data=off", "ue.exempt_voice=off"});
  lab.session().runUntil(Time(9s));
  EXPECT_THAT(lab.column("mme", "PDN connections", "APN"), ElementsAre("internet"));
  lab.run();
  EXPECT_GT(lab.first({"REGISTER"}), 10);
}

TEST(DataOffInIms, ThePhoneRegistersAgainWhenItsGatewayHasRestarted) {
  Lab lab = onLte(kWithIms, "{at: 2s, ue: data-off}, {at: 3s, pgw2: restart}, {at: 9s, caller: call, duration: 100ms}");
  lab.run();
  EXPECT_EQ(lab.count({"Attach Request"}), 1U);
  EXPECT_THAT(lab.column("caller", "Calls made", "Outcome"), ElementsAre("200 OK"));
}

TEST(Lte, AnEditThatChangesALengthIsRepairedInEveryStack) {
  Lab lab = onLte(kWithPcrf, "{at: 1s, ue: connect-pdn}, {at: 2s, ue: data-off}");
  lab.run();
  Dissector dissector;
  for (const Frame& frame : lab.frames()) dissector.note({frame.octets, frame.sent});
  const std::string longApn = std::string(60, 'a') + "." + std::string(38, 'b');
  for (const auto& [message, field, text] :
       {std::tuple<const char*, const char*, std::string>{"Attach Request", "e212.imsi", "26201123456"},
        {"Attach Accept", "gsm_a.gm.sm.apn", longApn},
        {"PDN Connectivity Request", "gsm_a.gm.sm.apn", longApn},
        {"Activate Default EPS Bearer Context Request", "gsm_a.gm.sm.apn", longApn},
        {"Create Session Request", "gtpv2.apn", "another.name"},
        {"CC-Request", "diameter.Subscription-Id-Data", "2620112345"}}) {
    SCOPED_TRACE(message);
    const Frame frame = lab.frames({message}).at(0);
    const Dissection before = dissector.preview(raw(frame.id), {frame.octets, frame.sent});
    const Result<Bytes> packet =
        EditableField::of(before, *before.findAll(field).at(0)).value().edit(text).and_then([&](const OctetEdit& edit) {
          return applyEdit(frame.octets, edit);
        });
    ASSERT_TRUE(packet) << packet.error();
    const Dissection after = dissector.preview(raw(frame.id), {*packet, frame.sent});
    EXPECT_THAT(after.values(field), testing::Contains(text));
    EXPECT_THAT(after.problems(), IsEmpty());
  }
}

}  // namespace
}  // namespace pushlab::test
