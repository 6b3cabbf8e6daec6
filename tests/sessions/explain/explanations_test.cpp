// What the lab says of a step, and of a push that has not arrived, is true of that run.
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "emulators/messages/registry.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/explain/chain_of_causes.h"
#include "sessions/explain/explainer.h"
#include "sessions/file/as_scenario.h"
#include "sessions/support/markup.h"
#include "sessions/trace/lifelines.h"
#include "sessions/trace/row_text.h"

namespace pushlab {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

class Explained {
 public:
  explicit Explained(const std::string& scenario, const Overrides& overrides = {})
      : session(openSession(scenario, nodeKinds(), overrides, 1)),
        rows(session->scenario().plan, {.phases = session->scenario().phases}),
        explainer(session->sharedScenario()) {
    session->runToRest();
    rows.catchUp(session->trace());
  }

  std::vector<ChartRow> rowsNamed(std::string_view name) const {
    std::vector<ChartRow> found;
    for (std::size_t step = 0; step < rows.stepCount(); ++step) {
      const ChartRow& row = rows[rows.rowOfStep(step)];
      if (name == (row.kind == ChartRow::Kind::Message ? messageText(rows, row, session->trace()).name
                                                       : happeningText(session->trace().happenings()[row.happening])))
        found.push_back(row);
    }
    return found;
  }
  Explanation of(std::string_view name, std::size_t occurrence = 0) {
    return explainer.of(rows, rowsNamed(name).at(occurrence), session->trace());
  }
  std::vector<Undelivered> undelivered() const {
    Report report = session->report();
    addCauses(report, *session);
    return report.undelivered;
  }

  std::unique_ptr<LabSession> session;
  ChartRows rows;
  Explainer explainer;
};

constexpr const char* kPhoneIsOff = "include: nrca-dedicated\ntimeline: [{at: 0s, ue: power-off}]";

TEST(Explanations, ARefusalIsCalledOneAndGetsNoLessonOfSuccess) {
  Explained run(kPhoneIsOff);
  EXPECT_THAT(run.of("Connection Response").text(),
              AllOf(HasSubstr("refusal. It says: status 503"), HasSubstr("cannot be reached"),
                    Not(HasSubstr("gets the address"))));
  EXPECT_THAT(run.of("PDU Notification Response").text(), Not(HasSubstr("promises only")));
  EXPECT_THAT(Explained("nrca-dedicated").of("Connection Response").text(), HasSubstr("gets the address"));
}

TEST(Explanations, ComeFromTheTransitionThatSentTheMessage) {
  Explained run("nrca-sgsn-change");
  EXPECT_THAT(run.of("PDU Notification Request").reason, HasSubstr("last served the user is tried first"));
  EXPECT_THAT(run.of("PDU Notification Request", 1).reason, HasSubstr("The HLR has named the SGSN"));
}

TEST(Explanations, AnEditedMessageShowsBothValuesAndNoLesson) {
  Explained run("include: nrca-dedicated\nfaults: [{edit: PDU Notification Response, offset: 41, octets: c3}]");
  const Explanation said = run.of("PDU Notification Response");
  EXPECT_THAT(said.remark, HasSubstr("“Request accepted” became “MS is GPRS Detached”"));
  EXPECT_EQ(said.lesson, nullptr);
  EXPECT_TRUE(messageText(run.rows, run.rowsNamed("PDU Notification Response").at(0), run.session->trace()).refusal);

  Explained ttl("include: nrca-dedicated\nfaults: [{edit: Paging, offset: 8, octets: '09'}]");
  EXPECT_THAT(ttl.of("Paging").remark, HasSubstr("at octet 8, 40 became 09"));
}

TEST(Explanations, AnOldLessonKeepsTheOutcomeThatItWasWrittenFor) {
  const std::string scenario =
      "include: networks/gprs-with-proxy\nparameters: {start: START}\nsubscribers: {user: {start: $start}}\n"
      "timeline: [{at: 1s, as: connect-and-push, text: Hi}]\nlesson: [{message: Connection Response, text: Mine}]";
  for (const auto& [written, other] : {std::pair{"attached", "off"}, {"off", "attached"}}) {
    const std::string text = std::string(scenario).replace(scenario.find("START"), 5, written);
    EXPECT_THAT(Explained(text).of("Connection Response").text(), HasSubstr("Mine")) << written;
    EXPECT_THAT(Explained(text, {std::string("start=") + other}).of("Connection Response").text(),
                Not(HasSubstr("Mine")));
  }
}

TEST(Explanations, ALessonCanNameATransitionAValueOrAParameter) {
  Explained run(
      "include: nrca-dedicated\nlesson:\n- {transition: 'Paging: no such event', text: A}\n"
      "- {message: WSP Push, values: again, text: B}\n- {message: Paging, when: {apn: other}, text: C}\n"
      "- {transition: network asks for it, text: D}");
  EXPECT_THAT(run.session->scenario().warnings, ElementsAre(HasSubstr("unknown transition")));
  EXPECT_NE(run.of("WSP Push").lesson->text, "B");
  EXPECT_EQ(run.of("WSP Push", 1).lesson->text, "B");
  EXPECT_NE(run.of("Paging").lesson->text, "C");
  EXPECT_EQ(run.of("Activate PDP Context Request").lesson->text, "D");
}

TEST(Explanations, ANoteStandsBesideTheLessonAfterSaveAsScenario) {
  Explained run("nrca-dedicated");
  const FrameId paging = run.rowsNamed("Paging").at(0).frame;
  const auto saved = asScenario(run.session->scenario(), 1, {}, {{paging, "Look *here*"}}, run.session->trace(), {});
  const Explanation said = Explained(saved.value()).of("Paging");
  EXPECT_EQ(said.note, "Look *here*");
  EXPECT_THAT(said.lesson->text, HasSubstr("STANDBY"));
}

TEST(Explanations, AnExpiryIsAStepThatSaysWhatTheNodeDoes) {
  Explained run("include: nrca-dedicated\nfaults: [{drop: Paging, occurrence: 1}]");
  EXPECT_THAT(run.of("T3313 expired").reason, AllOf(HasSubstr("at the SGSN"), HasSubstr("paged again")));
}

TEST(Explanations, ARelayedPacketIsOneArrowWhateverPassesMeanwhile) {
  Explained run("sip-invite-ims");
  const NetworkPlan& plan = run.session->scenario().plan;
  std::vector<std::string> ends;
  for (const ChartRow& row : run.rowsNamed("100 Trying")) ends.push_back(plan[row.from].name + " " + plan[row.to].name);
  EXPECT_THAT(ends, ElementsAre("cscf proxy", "ue cscf"));
}

TEST(Explanations, AFoldedPhaseLeavesOnlyItsHeading) {
  Explained run("dataoff-ims");
  ChartRows folded(run.session->scenario().plan, {.phases = run.session->scenario().phases, .foldedPhases = 0b11});
  folded.catchUp(run.session->trace());
  EXPECT_EQ(phaseText(folded, folded[0]), "The phone attaches (folded)");
  EXPECT_EQ(messageText(folded, folded[folded.rowOfStep(0)], run.session->trace()).name, "PAP Push");
}

TEST(Explanations, ALifelineSaysAllThatItStandsFor) {
  for (const auto& [scenario, title] : {std::pair{"dataoff-toggle", "UE and eNB"}, {"sms-push", "UE and BSS"}}) {
    const auto session = openSession(scenario, nodeKinds(), {}, 1);
    EXPECT_EQ(Lifelines(session->scenario().plan).title(*session->scenario().plan.findNode("ue")), title);
  }
}

TEST(Explanations, EveryStepHasOneAndNoBundledLessonIsAlwaysHiddenOrLeavesItsOutcomeOpen) {
  std::map<std::string, bool> isShown;
  for (const LibraryItem& item : bundledScenarios()) {
    if (item.family == "campaigns") continue;
    Explained run(item.name, {"loss=0.02"});
    const Scenario& scenario = run.session->scenario();
    EXPECT_THAT(scenario.warnings, IsEmpty()) << item.name;
    for (std::size_t step = 0; step < run.rows.stepCount(); ++step) {
      const ChartRow& row = run.rows[run.rows.rowOfStep(step)];
      const Explanation said = run.explainer.of(run.rows, row, run.session->trace());
      EXPECT_THAT(said.reason, testing::EndsWith(".")) << item.name << " " << step;
      EXPECT_TRUE(row.kind != ChartRow::Kind::Message || !said.clause.empty()) << item.name << " " << step;
    }

    Explained plain(item.name);
    LessonFinder finder(plain.session->sharedScenario());
    for (std::size_t message = 0; message < std::min<std::size_t>(150, plain.rows.messageCount()); ++message) {
      const Frame frame = plain.session->trace().frame(plain.rows[plain.rows.rowOfMessage(message)].frame);
      bool isFirst = true;
      for (std::size_t entry = 0; entry < scenario.lesson.size(); ++entry) {
        if (!finder.holds(entry, plain.session->trace(), frame.id, false)) continue;
        const LessonEntry& lesson = scenario.lesson[entry];
        isShown[lesson.text] |= std::exchange(isFirst, false);
        const bool goesEitherWay = messages::find(frame.caption)->refusal.when == messages::Refusal::When::IfMatched;
        EXPECT_FALSE(goesEitherWay && lesson.outcome == LessonEntry::Outcome::AsWritten) << lesson.text;
      }
    }
  }
  std::set<std::string> hidden;
  for (const auto& [text, shown] : isShown) {
    if (!shown) hidden.insert(text.substr(0, 40));
  }
  // The general words for when a run is broken, which the scenarios that send the message put better.
  EXPECT_THAT(hidden, testing::IsSubsetOf(
                          {"The SGSN accepted the request but could ", "A registration for no time at all remove",
                           "The SGSN will not ask the phone, so no c", "The phone gives one connection up. It co",
                           "The server gets no address, so nothing c"}));
}

TEST(WhyUndelivered, APhoneThatIsOff) {
  const std::vector<Undelivered> pushes = Explained(kPhoneIsOff).undelivered();
  ASSERT_EQ(pushes.size(), 2);
  EXPECT_EQ(pushes[0].outcome, "failed");
  EXPECT_THAT(pushes[0].reason(),
              testing::MatchesRegex("The phone was switched off.*GPRS Detached.*status 503.*failed at.*"));
  EXPECT_TRUE(pushes[0].causes[0].happening);
  EXPECT_NE(pushes[0].causes[1].frame, FrameId::None);
}

TEST(WhyUndelivered, AFailureIsNotTheLastDelivery) {
  const Report report = Explained(
                            "include: nrca-dedicated\n"
                            "timeline: [{at: 30s, ue: power-off}, {at: 1min, as: connect-and-push, text: Late}]")
                            .session->report();
  EXPECT_EQ(report.pushes.failed, 1);
  EXPECT_LT(report.deliveryTime.value(), std::chrono::seconds(20));
}

TEST(WhyUndelivered, ALongChainKeepsTheLossThatMatters) {
  const auto pushes = Explained("include: mnrg-presence\nfaults: [{drop: Note MS GPRS Present}]").undelivered();
  EXPECT_THAT(pushes.at(0).reason(), AllOf(HasSubstr("switched off"), HasSubstr("Note MS GPRS Present from the HLR")));
  EXPECT_LE(pushes[0].causes.size(), 6);
}

TEST(WhyUndelivered, ALossThatWasMadeGoodIsNoCause) {
  const auto pushes = Explained(
                          "include: nrca-dedicated\nfaults: [{drop: Paging, occurrence: 1}, "
                          "{drop: WSP Push, from: as, occurrence: 1}]")
                          .undelivered();
  ASSERT_EQ(pushes.size(), 1);
  EXPECT_THAT(pushes[0].reason(),
              AllOf(testing::StartsWith("WSP Push from the AS to the GGSN/NA was lost."), HasSubstr("unconfirmed")));
}

TEST(WhyUndelivered, APushThatWaitsNamesItsTimerEvenIfTheRunWasNotRecorded) {
  const auto scenario =
      readScenario({.text = "include: networks/gprs-with-smsc\nsubscribers: {user: {start: attached}}\n"
                            "timeline: [{at: 0s, ue: leave-coverage}, {at: 1s, as: send-sms, text: Hi}]"},
                   {}, nodeKinds());
  LabSession session(scenario.value(), 1);
  session.runToRest();
  Report report = session.report();
  addCauses(report, session);
  EXPECT_EQ(report.undelivered.at(0).outcome, "pending");
  EXPECT_THAT(report.undelivered[0].reason(),
              testing::MatchesRegex("The phone left coverage.*T3313.*SMSC still holds the push; its timer.*"));
}

TEST(Markup, TakesOnlyMarksThatStandRoundWords) {
  using markup::Span;
  EXPECT_THAT(markup::parse("a **b *c* d** `*e*`"),
              ElementsAre(Span{"a "}, Span{"b ", true}, Span{"c", true, true}, Span{" d", true}, Span{" "},
                          Span{"*e*", false, false, true}));
  for (const char* plain : {"Dial *#06# or *100#", "2*3*4", "a * b * c", "**", "*", "`", "C:\\dir", "<b>x</b>"})
    EXPECT_THAT(markup::parse(plain), ElementsAre(Span{plain}));
  EXPECT_EQ(markup::plain(markup::escaped("**a** `b` \\*")), "**a** `b` \\*");
}

}  // namespace
}  // namespace pushlab
