#include "sessions/glossary/glossary.h"

#include <gmock/gmock.h>

#include <map>
#include <ranges>
#include <set>

#include "emulators/messages/registry.h"
#include "emulators/nodes/catalogue.h"
#include "sessions/labels/label.h"
#include "sessions/run/lab_session.h"

namespace pushlab {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

std::vector<std::string> mentioned(std::string_view text) {
  std::vector<std::string> found;
  for (const Mention& mention : mentionsIn(text)) {
    found.push_back(std::string(text.substr(mention.offset, mention.length)) + "=" + mention.term->abbreviation);
  }
  return found;
}

TEST(Glossary, FindsWholeWordsInTheirOwnCase) {
  EXPECT_THAT(mentioned("The SGSN's map, as MAPPED by SMS2 (SMSC)"), ElementsAre("SGSN=SGSN", "SMSC=SMSC"));
  EXPECT_THAT(mentioned("“HLR” → UE"), ElementsAre("HLR=HLR", "UE=UE"));
  EXPECT_THAT(mentioned(""), IsEmpty());
}

TEST(Glossary, TakesTheLongestTerm) {
  EXPECT_THAT(mentioned("P-TMSI, GTP-U, GTP-Unknown, CC/PP"),
              ElementsAre("P-TMSI=P-TMSI", "GTP-U=GTP-U", "GTP=GTP", "CC/PP=CC/PP"));
}

TEST(Glossary, FindsPlurals) { EXPECT_THAT(mentioned("GGSNs, P-GWs, UEss"), ElementsAre("GGSNs=GGSN", "P-GWs=P-GW")); }

TEST(Glossary, HasEachTermOnceWithASentence) {
  std::set<std::string> seen;
  for (const Term& term : glossary()) {
    EXPECT_TRUE(seen.insert(term.abbreviation).second) << term.abbreviation;
    EXPECT_FALSE(term.expansion.empty()) << term.abbreviation;
    EXPECT_TRUE(term.meaning.ends_with('.')) << term.abbreviation;
  }
}

/// Gathers the words that look like abbreviations and that the glossary lacks, each with a text that has it.
class Unexplained {
 public:
  void read(std::string_view text) {
    std::string rest(text);
    for (const Mention& mention : mentionsIn(text)) rest.replace(mention.offset, mention.length, mention.length, ' ');
    std::ranges::replace_if(
        rest, [](unsigned char c) { return std::isalnum(c) == 0; }, ' ');
    for (const auto part : std::views::split(rest, ' ')) {
      const std::string word(std::from_range, part);
      if (looksShortened(word) && !isPlainWord(word)) words.emplace(word, text);
    }
  }

  std::map<std::string, std::string> words;

 private:
  /// As HLR, eNB, QoS or T3312, but not ClientHello, 0x1F or a figure's number.
  static bool looksShortened(std::string_view word) {
    if (word.empty() || std::isdigit(static_cast<unsigned char>(word.front())) != 0) return false;
    const auto capitals = std::ranges::count_if(word, [](unsigned char c) { return std::isupper(c) != 0; });
    const auto small = std::ranges::count_if(word, [](unsigned char c) { return std::islower(c) != 0; });
    return capitals >= 2 ? small <= capitals : capitals == 1 && small == 0 && word.size() > 2;
  }

  /// The standards write methods and states in capitals.
  static bool isPlainWord(const std::string& word) {
    static const auto kWords =
        std::string_view(
            "ABORT ACTIVE BEARER BOUND BYE CANCEL CLOSE CLOSED CLOSING COMMON COMPLETE CONNECTED CONTEXT COOKIE DATA "
            "DELETE DELIVER DELIVERED DEREGISTERED DIAMETER DOWN ECHO ECHOED ERROR ESTABLISHED FAILURE FROM GET IDLE "
            "INACTIVE INITIATED "
            "INVITE INVITEs LAB LAST LOCATION MAIL MESSAGE NAME NO NOTIFY OFF OK OPEN OPTIONS PENDING PLAIN POST POSTs "
            "PROCEDURE PUBLISH PUT QUIT RADIO READY RECEIVED REGISTER REGISTERED REPLACE REQUEST SENT SERVICE STANDBY "
            "STATUS SUBMIT SUBSCRIBE SUCCESS TIME TO TRANSACTION TYPE UNDELIVERABLE UPDATE UPDATING USER VOIP WAIT "
            "WAPPUSH WRITE") |
        std::views::split(' ') | std::ranges::to<std::set<std::string>>();
    return kWords.contains(word);
  }
};

TEST(Glossary, CoversTheMessagesNodesStatesAndTimers) {
  Unexplained unexplained;
  for (const messages::Entry& message : messages::all()) unexplained.read(message.name);
  for (const NodeKind* kind : nodeKinds()) {
    unexplained.read(kind->title);
    unexplained.read(kind->help);
    for (const MachineSpec* machine : kind->machines) {
      unexplained.read(machine->name);
      for (const char* state : machine->states) unexplained.read(state);
      for (const Transition& transition : machine->transitions) unexplained.read(transition.reason);
    }
  }
  EXPECT_THAT(unexplained.words, IsEmpty());
}

TEST(Glossary, CoversTheScenariosTheirLessonsAndTheirLabels) {
  Unexplained unexplained;
  for (const LibraryItem& item : bundledScenarios()) {
    const ScenarioPtr scenario = loadScenario(item.name, {}, nodeKinds()).value();
    unexplained.read(scenario->title);
    unexplained.read(scenario->summary);
    for (const LessonEntry& entry : scenario->lesson) unexplained.read(entry.text);
    if (item.family == "campaigns") continue;
    LabSession session(scenario);
    session.startRecording();
    session.runToRest();
    session.trace().forEachFrame([&](const Frame& frame) { unexplained.read(keyValues(frame.octets)); });
    const auto& happenings = session.trace().happenings();
    for (std::size_t i = 0; i < happenings.size(); ++i) unexplained.read(happenings[i].title);
  }
  EXPECT_THAT(unexplained.words, IsEmpty());
}

}  // namespace
}  // namespace pushlab
