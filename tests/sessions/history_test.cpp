#include <gmock/gmock.h>

#include "emulators/kernel/operations.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/file/as_scenario.h"
#include "sessions/run/state_change.h"
#include "sessions/trace/causes.h"
#include "sessions/trace/divergence.h"
#include "tests/sessions/frames.h"

namespace pushlab {
namespace {

using test::act;
using test::framesNamed;
using test::namesIn;
using test::octetsIn;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::unique_ptr<LabSession> ran(const std::string& scenario, const Overrides& overrides = {}) {
  auto session = openSession(scenario, nodeKinds(), overrides);
  session->runToRest();
  return session;
}

std::unique_ptr<LabSession> replayed(const LabSession& original, const History& history) {
  auto session = std::make_unique<LabSession>(original.sharedScenario(), original.seed(), history.interventions,
                                              history.tamperings);
  session->startRecording();
  session->runToRest();
  return session;
}

std::string mistakeInFaults(const std::string& fault) {
  const auto read = readScenario({.text = "include: nrca-dedicated\nfaults:\n  - " + fault}, {}, nodeKinds());
  return read ? "" : read.error().toString();
}

TEST(Faults, ADroppedResponseIsAskedForAgainAfterT3AndOnlyThatOccurrenceIsLost) {
  const auto run = ran("include: nrca-dedicated\nfaults: [{drop: Create PDP Context Response, occurrence: 1}]");
  const auto requests = framesNamed(*run, "Create PDP Context Request");
  const auto responses = framesNamed(*run, "Create PDP Context Response");
  ASSERT_EQ(requests.size(), 2);
  ASSERT_EQ(responses.size(), 2);
  EXPECT_EQ(toHex(requests[0].octets.subspan(28)), toHex(requests[1].octets.subspan(28)));
  EXPECT_EQ(responses[0].fate, Frame::Fate::Lost);
  EXPECT_EQ(responses[1].fate, Frame::Fate::Arrives);
  EXPECT_EQ(run->report().pushes.delivered, 2) << toText(run->report());
}

TEST(Faults, DelayRepeatAndATimeWindowDoWhatTheySay) {
  const auto run = ran(R"(include: nrca-dedicated
faults:
  - {delay: DNS Response, by: 300ms}
  - {repeat: WSP Push, from: as, after: 10s})");
  const Frame answer = framesNamed(*run, "DNS Response").at(0);
  EXPECT_EQ(answer.arrives - answer.sent, std::chrono::milliseconds{301});
  std::vector<Frame> copies = framesNamed(*run, "WSP Push");
  std::erase_if(copies, [](const Frame& frame) { return frame.fate != Frame::Fate::Repeated; });
  ASSERT_EQ(copies.size(), 1);
  EXPECT_EQ(toSeconds(copies[0].sent), 20);
}

TEST(Faults, AnEditedCauseSendsTheGgsnDownTheFailurePathButOnlyWithItsChecksumRepaired) {
  // 20 octets of IP, 8 of UDP, 12 of GTP and the element's type. 195 is "MS is GPRS detached" (TS 29.060 7.7.1).
  const std::string fault =
      "include: nrca-dedicated\nfaults: [{edit: PDU Notification Response, occurrence: 1, offset: 41, octets: c3";
  EXPECT_THAT(namesIn(*ran(fault + "}]")), Contains("Accounting-Request (Failed)"));
  EXPECT_THAT(namesIn(*ran(fault + ", repair: off}]")), Not(Contains("Accounting-Request (Failed)")));
}

TEST(Faults, OneThatNeverStrikesFailsTheRun) {
  for (const char* fault : {"{drop: Paging, occurrence: 9}", "{edit: Paging, offset: 900, octets: '00'}"}) {
    const Report report = ran(std::string("include: nrca-dedicated\nfaults: [") + fault + "]")->report();
    EXPECT_FALSE(report.passed());
    EXPECT_THAT(toText(report), HasSubstr("fault: "));
  }
  EXPECT_THAT(toText(ran("include: nrca-dedicated\nfaults: {drop: Pageing}")->report()),
              HasSubstr("did you mean 'Paging'"));
}

TEST(Faults, MistakesNameTheirLineAndCause) {
  EXPECT_THAT(mistakeInFaults("{drop: Paging, delay: Paging}"), HasSubstr(":3: a fault needs one of"));
  EXPECT_THAT(mistakeInFaults("{delay: Paging}"), HasSubstr("'by'"));
  EXPECT_THAT(mistakeInFaults("{drop: Paging, by: 1s}"), HasSubstr("unknown key 'by'"));
  EXPECT_THAT(mistakeInFaults("{edit: Paging, offset: 1, octets: c}"), HasSubstr("pairs of hexadecimal digits"));
  EXPECT_THAT(mistakeInFaults("{drop: Paging, after: 2s, before: 1s}"), HasSubstr("later than"));
  EXPECT_THAT(mistakeInFaults("{drop: Paging, occurrence: 0}"), HasSubstr("below the least"));
}

TEST(History, InterventionsAtAnyEventReplayToTheSameOctets) {
  const std::uint64_t events = ran("nrca-dedicated")->moment().events;
  for (std::uint64_t at = 0; at < events; at += 3) {
    const auto live = openSession("nrca-dedicated", nodeKinds(), {"loss=0.05"});
    live->runSome(at);
    live->intervene(act(*live, "ue", "power-off"));
    live->runSome(2);
    live->intervene(act(*live, "ue", "power-on"));
    live->runToRest();
    EXPECT_EQ(octetsIn(*replayed(*live, live->history())), octetsIn(*live)) << at;
  }
}

TEST(History, TamperingKeepsWhatWasDoneBeforeTheFrameArrivedAndRenumbersAroundACopy) {
  const auto run = openSession("nrca-dedicated", nodeKinds());
  while (framesNamed(*run, "Paging").empty()) run->step();
  const Frame response = framesNamed(*run, "PDU Notification Response").at(0);
  const Frame paging = framesNamed(*run, "Paging").at(0);
  run->intervene(act(*run, "ue", "leave-coverage"));
  run->runUntil(Time(std::chrono::seconds{3}));
  run->intervene(act(*run, "ue", "enter-coverage"));
  run->runToRest();

  const History dropped = run->history().with({paging.id, {Tampering::Kind::Drop}}, run->trace());
  EXPECT_EQ(dropped.interventions.size(), 1);
  const auto repeated = replayed(*run, dropped.with({response.id, {Tampering::Kind::Repeat}}, run->trace()));
  EXPECT_EQ(framesNamed(*repeated, "PDU Notification Response").at(1).fate, Frame::Fate::Repeated);
  EXPECT_EQ(framesNamed(*repeated, "Paging").at(0).fate, Frame::Fate::Lost);
}

TEST(History, AScenarioKeepsOverridesForOneApnAndThoseThatOutrankACase) {
  const auto first = ran("threat-nrca-flood", {"ggsn.activation_limit=7", "ggsn.apns.push.accounting=proxy"});
  const auto yaml = asScenario(first->scenario(), 1, {}, {}, first->trace(), {first->report().pushes});
  ASSERT_TRUE(yaml);
  EXPECT_EQ(namesIn(*ran(*yaml)), namesIn(*first)) << *yaml;
}

TEST(History, WhatWasDoneByHandRunsTheSameAsAScenario) {
  const auto first = ran("nrca-dedicated", {"text=Costs $5: \"cheap\"", "Gb.delay=100ms", "user.count=3"});
  const History history =
      History{}.with({framesNamed(*first, "Paging").at(0).id, {Tampering::Kind::Drop}}, first->trace());
  const auto byHand = replayed(*first, history);
  byHand->intervene({*byHand->scenario().plan.findNode("ggsn"), &operation::kRestart});
  byHand->runToRest();
  Stimulus push = act(*byHand, "as", "connect-and-push", SubscriberId{2});
  ASSERT_TRUE(push.arguments.set(*push.action->arguments.front(), "$text, and {more}"));
  byHand->intervene(push);
  byHand->runToRest();

  const Notes notes{{framesNamed(*byHand, "Create PDP Context Request").at(1).id, "Look: here"}};
  const auto yaml =
      asScenario(byHand->scenario(), 1, byHand->history(), notes, byHand->trace(), {byHand->report().pushes});
  ASSERT_TRUE(yaml);
  const auto written = ran(*yaml);
  EXPECT_EQ(namesIn(*written), namesIn(*byHand)) << *yaml;
  EXPECT_TRUE(written->report().passed()) << toText(written->report());
  EXPECT_EQ(written->scenario().lesson.front().text, "Look: here");
  EXPECT_EQ(written->scenario().lesson.front().occurrence, 2);
  EXPECT_EQ(written->scenario().timeline.back().stimulus.arguments.text(*push.action->arguments.front()),
            "$text, and {more}");
  EXPECT_THAT(*yaml, HasSubstr("networks/gprs-with-proxy"));
}

class Chart : public testing::Test {
 protected:
  static ChartRows rowsOf(const LabSession& session) {
    ChartRows rows(session.scenario().plan);
    rows.catchUp(session.trace());
    return rows;
  }
  std::size_t row(const char* name) const {
    return rows_.rowOf(framesNamed(*run_, name).at(0).id, run_->trace()).value();
  }

  std::unique_ptr<LabSession> run_ = ran("nrca-dedicated");
  ChartRows rows_ = rowsOf(*run_);
};

TEST_F(Chart, CausesAndEffectsSeeThroughHandshakes) {
  const Trace& trace = run_->trace();
  EXPECT_EQ(causeOf(rows_, trace, row("Connection Request")), std::nullopt);
  EXPECT_EQ(causeOf(rows_, trace, row("Send Routing Info for GPRS")), row("Notification Request"));
  EXPECT_THAT(effectsOf(rows_, trace, row("Notification Request"), 9),
              ElementsAre(row("Notification Response"), row("Send Routing Info for GPRS")));
  EXPECT_THAT(effectsOf(rows_, trace, row("PDU Notification Request"), 9),
              ElementsAre(row("PDU Notification Response"), row("Paging")));
}

TEST_F(Chart, AMessageIsKnownByWhatItChangedInItsReceiver) {
  const auto linesOf = [&](const char* name) {
    LabSession replay(run_->sharedScenario());
    std::string lines;
    const auto change = stateChangeOf(replay, framesNamed(*run_, name).at(0), SubscriberId{}, [] { return true; });
    for (const StateChange::Line& line : change.value().lines) lines += line.subject + ": " + line.text + "\n";
    return lines;
  };
  EXPECT_THAT(linesOf("Create PDP Context Request"), HasSubstr("Address 10.0.0.1"));
  EXPECT_THAT(linesOf("Paging Response"), testing::AllOf(HasSubstr("STANDBY → READY"), HasSubstr("T3313: stopped")));
}

TEST_F(Chart, TheFirstDivergenceIsFoundAndPutIntoWords) {
  const auto against = [&](const std::string& other, Likeness likeness) {
    const auto run = ran(other);
    const auto found = firstDivergence({run_->scenario().plan, run_->trace(), rows_},
                                       {run->scenario().plan, run->trace(), rowsOf(*run)}, likeness);
    return found ? found->account : "same";
  };
  const std::string late = "include: nrca-dedicated\nfaults: [{delay: Paging, by: 1s}]";
  EXPECT_EQ(against("nrca-dedicated", Likeness::Exact), "same");
  EXPECT_EQ(against(late, Likeness::Flow), "same");
  EXPECT_THAT(against(late, Likeness::Exact), HasSubstr("Paging arrives at"));
  EXPECT_EQ(against("include: nrca-dedicated\nfaults: [{drop: Paging}]", Likeness::Flow),
            "Paging gets through on the left, and is lost on the right.");
}

}  // namespace
}  // namespace pushlab
