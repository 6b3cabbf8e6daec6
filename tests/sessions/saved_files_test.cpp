#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "emulators/nodes/catalogue.h"
#include "sessions/file/as_scenario.h"
#include "sessions/file/session_file.h"
#include "tests/sessions/scratch.h"

// Files as people, Windows and spreadsheets save them.
namespace pushlab {
namespace {

class SavedFiles : public testing::Test {
 protected:
  Checked<ScenarioPtr> load(const std::string& yaml) {
    return loadScenario(folder_.write("my lab é.yaml", yaml), {}, nodeKinds());
  }

  Checked<ScenarioPtr> withPeople(const std::string& csv) {
    folder_.write("people.csv", csv);
    return load(
        "include: [networks/gprs-with-smsc]\nsubscribers: {user: {file: people.csv, start: attached}}\n"
        "timeline: [{at: 1s, as: send-sms, text: Hi}]\n");
  }

  /// The subscribers, or else the mistake.
  static std::string describe(const Checked<ScenarioPtr>& read) {
    if (!read) return read.error().toString();
    std::string text;
    for (const SubscriberGroup& group : (*read)->subscribers.groups())
      text += fmt::format("{} {} {};", group.firstImsi.toString(), group.firstMsisdn.toString(), raw(group.start));
    return text;
  }

  std::string titleOf(const std::string& title) {
    const auto read = load("include: [sms-push]\ntitle: " + title);
    return read ? (*read)->title : read.error().toString();
  }

  test::Scratch folder_;
};

TEST_F(SavedFiles, Windows1252IsReadAndOtherEncodingsAreNotGuessedAt) {
  EXPECT_EQ(titleOf("Caf\xe9 \x93Gr\xf6\xdf"
                    "e\x94 \x80"),
            "Café “Größe” €");
  // Windows-1251, GBK, and a file that is partly UTF-8.
  EXPECT_THAT(titleOf("\xcf\xf0\xe8\xe2\xe5\xf2"),
              testing::HasSubstr("yaml:2: this line is not UTF-8 text, nor Windows-1252"));
  EXPECT_THAT(titleOf("\xc4\xe3\xba\xc3"), testing::HasSubstr("nor Windows-1252"));
  EXPECT_THAT(titleOf("Café\nsummary: Caf\xe9"), testing::HasSubstr("yaml:2: this line is in UTF-8, but other text"));
}

TEST_F(SavedFiles, AGuessIsAWarningThatNamesItsLine) {
  const auto warningsOf = [](const Checked<ScenarioPtr>& read) {
    return read ? fmt::format("{}", fmt::join((*read)->warnings, "\n")) : "refused: " + read.error().toString();
  };
  using testing::ContainsRegex;
  EXPECT_THAT(warningsOf(load("include: [sms-push]\ntitle: Order #12 is here")), ContainsRegex("^/.*yaml:2: .*#"));
  EXPECT_THAT(warningsOf(load("include: [sms-push]\ntitle: &co is here")), ContainsRegex("^/.*yaml:2: .*&"));
  EXPECT_THAT(warningsOf(load("include: [sms-push]\ntitle: \243\363d\237")),
              ContainsRegex("^/.*yaml:2: .*Windows-1252"));
  EXPECT_THAT(warningsOf(load("include: [sms-push]\ntimeline: [{at: 1,5s, lab: wait}]")),
              ContainsRegex("^refused.*comma"));
  const std::string first = "001010000000001,447700900001";
  EXPECT_THAT(warningsOf(withPeople("imsi,msisdn,strat\n" + first + ",off")), ContainsRegex("^/.*csv:1: .*strat"));
  EXPECT_THAT(warningsOf(withPeople("imsi,msisdn\n001010000000001,07700 900001")),
              ContainsRegex("^/.*csv:2: .*country code"));
  EXPECT_THAT(warningsOf(withPeople("imsi,msisdn,name\n" + first + ",\"Al\n001010000000002,447700900002,Bo\"\n")),
              ContainsRegex("^/.*csv:2: .*quote"));
  EXPECT_EQ(warningsOf(withPeople("imsi,msisdn\n" + first)), "");
}

TEST_F(SavedFiles, NoBundledScenarioNeedsAGuess) {
  for (const LibraryItem& item : bundledScenarios()) {
    EXPECT_THAT(loadScenario(item.name, {}, nodeKinds()).value()->warnings, testing::IsEmpty());
  }
}

TEST_F(SavedFiles, EachFormOfCsvGivesTheSameSubscribers) {
  for (const char* csv : {
           "imsi,msisdn,start\n001010000000007,447700900007,\n001010000000003,447700900003,off\n",
           "\xef\xbb\xbfsep=;\r\nOur \"people\";;\r\n;;\r\nIMSI;Phone number;Start;Name\r\n001010000000007;+44 7700 "
           "900007;;\"Two\r\nlines; "
           "\"\"and\"\" quotes\"\r\n;;;\r\n\r\n'001010000000003;447700900003;OFF;Zo\xc3\xab\r\n",
           "\tMSISDN\tIMSI\t#Desk\tstart\r\t447700900007\t="
           "\"001010000000007\"\t4\r\t447700900003\t001010000000003\t5\toff",
           "\"IMSI\",\"MSISDN\",\"start\"\n\"=\"\"001010000000007\"\"\", "
           "\"447700900007\"\n001010000000003,447700900003,off",
       }) {
    EXPECT_EQ(describe(withPeople(csv)), "001010000000007 447700900007 1;001010000000003 447700900003 0;") << csv;
  }
}

TEST_F(SavedFiles, ADamagedCsvNamesItsLineAndCause) {
  const std::string start = "Title\nimsi;msisdn\n001010000000001;447700900001\n";
  for (const auto& [csv, mistake] : std::vector<std::pair<std::string, std::string>>{
           {start + "1.01E+12;447700900002",
            "people.csv:4: imsi: '1.01E+12' is not an IMSI, which has 6 to 15 digits; a spreadsheet"},
           {start + "001010000000002;4,47701E+11", "people.csv:4: msisdn: '4,47701E+11'"},
           {start + "1010000000002;447700900002", "people.csv:4: the IMSI 1010000000002 has only 13 digits"},
           {start + "\n001010000000001;447700900002", "people.csv:5: user: the IMSI 001010000000001 is given to two"},
           {start + "001010000000002", "people.csv:4: this entry needs 'msisdn'"},
           {start + "001010000000002;447700900002;x", "people.csv:4: this row has 3 cells"},
           {start + "\"001010000000002;447700900002\n", "people.csv:4: a quote is not closed"},
           {"imsi,msisdn,phone\n", "people.csv:1: two columns give 'msisdn'"},
           {"imsi,msisdn\n", "people.csv:1: no subscriber follows"},
           {"001010000000001,447700900001\n", "people.csv:1: no row has the headings"},
       }) {
    EXPECT_THAT(describe(withPeople(csv)), testing::HasSubstr(mistake));
  }
}

TEST_F(SavedFiles, AStepReachesEveryRowAndASessionNeedsTheFileNoMore) {
  const LabBook book{withPeople("imsi,msisdn\n001010000000009,447700900009\n001010000000005,447700900005\n").value()};
  const std::string saved = encodeLabBook(book).value();
  const std::string written = asScenario(*book.scenario, 1, {}, {}, {}, {}).value();
  std::filesystem::remove(folder_.path("people.csv"));
  for (const ScenarioPtr& scenario : {decodeLabBook(saved, nodeKinds()).value().scenario, load(written).value()}) {
    LabSession session(scenario);
    session.runToRest();
    EXPECT_EQ(session.report().pushes.delivered, 2U);
  }
}

TEST_F(SavedFiles, TheLongestCsvFitsInASessionAndALongerIsRefused) {
  std::string csv = "imsi,msisdn,start\n";
  for (int i = 0; i < 10'000; ++i) csv += fmt::format("00101{:010},9990{:08},attached\n", i * 7, i * 3);
  EXPECT_TRUE(decodeLabBook(encodeLabBook({withPeople(csv).value()}).value(), nodeKinds()));
  EXPECT_THAT(describe(withPeople(csv + "001019999999999,447700900001")),
              testing::HasSubstr("people.csv:10002: the file passes the limit"));
}

TEST_F(SavedFiles, AScenarioReadsNothingOutsideItsFolder) {
  const test::Scratch elsewhere;
  const std::string secret = elsewhere.write("people.csv", "imsi,msisdn\n001010000000001,447700900001\n");
  std::filesystem::create_symlink(secret, folder_.path("link.csv"));
  for (const std::string& name : {secret, "../../.." + secret, std::string("link.csv")}) {
    EXPECT_THAT(describe(load("include: [sms-push]\nsubscribers: {user: {file: '" + name + "'}}")),
                testing::HasSubstr("lies outside the folder"));
  }
}

TEST_F(SavedFiles, WhatIsNoSessionIsRefusedWithoutBeingReadToItsEnd) {
  EXPECT_THAT(loadLabBook("/dev/zero", nodeKinds()).error(), testing::HasSubstr("is not a pushlab session file"));
}

TEST_F(SavedFiles, ManyLargeIncludesAreRefusedTogether) {
  for (const char* name : {"a.yaml", "b.yaml", "c.yaml"})
    folder_.write(name, "title: a\n#" + std::string(900'000, 'x'));
  EXPECT_THAT(describe(load("include: [a.yaml, b.yaml, c.yaml]")),
              testing::HasSubstr("c.yaml: with this file, the scenario passes the limit of 2 MiB"));
}

}  // namespace
}  // namespace pushlab
