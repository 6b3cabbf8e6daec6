#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/sessions/scratch.h"

namespace pushlab {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

class CommandLine : public testing::Test {
 protected:
  test::Outcome pushlab(const std::string& arguments, const std::string& before = "") {
    return test::shell(
        scratch_, "unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM; " + before + " '" PUSHLAB_PROGRAM "' " + arguments);
  }

  test::Scratch scratch_;
};

TEST_F(CommandLine, MarkGivesEachFileARowAndSparesItsInputs) {
  scratch_.write("idle.yaml", pushlab("show ex-slow-paging").out);
  scratch_.write("torn.pushlab", "pushlab");
  pushlab("run idle.yaml --set sgsn.t3313=2s --session good.pushlab");
  const test::Outcome marked = pushlab("mark ex-slow-paging torn.pushlab idle.yaml good.pushlab --json --csv m.csv");
  EXPECT_EQ(marked.status, 1);
  const json sheet = json::parse(marked.out);
  std::vector<std::string> results;
  for (const json& row : sheet["marks"]) results.push_back(row["result"]);
  EXPECT_THAT(results, ElementsAre("unreadable", "goal missed", "solved"));
  EXPECT_THAT(scratch_.read("m.csv"), HasSubstr("good.pushlab,1,solved,,set sgsn.t3313 to 2s"));
  EXPECT_EQ(pushlab("mark ex-slow-paging good.pushlab").status, 0);
  EXPECT_THAT(pushlab("mark ex-slow-paging idle.yaml --csv ./idle.yaml").err, HasSubstr("would overwrite"));
  EXPECT_THAT(pushlab("mark sms-push idle.yaml").err, HasSubstr("this is not an exercise"));
  EXPECT_THAT(pushlab("list").out, testing::Not(HasSubstr("ex-slow-paging")));
}

TEST_F(CommandLine, WithoutTheConsoleBundledScenariosRunAndAUsersFilterIsRefused) {
  const auto alone = [&](const std::string& arguments) {
    return test::shell(scratch_, "cp -n '" PUSHLAB_PROGRAM "' alone; ./alone " + arguments);
  };
  const test::Outcome bundled = alone("run nrca-dedicated --json");
  EXPECT_EQ(bundled.status, 0);
  EXPECT_THAT(bundled.err, HasSubstr("the values of fields are not checked"));
  EXPECT_EQ(alone("compare nrca-dedicated sms-push").status, 0);
  scratch_.write("mine.yaml", "include: sms-push\nexpect: {frames: [{where: smpp}]}");
  EXPECT_THAT(alone("run mine.yaml").err, HasSubstr("need"));
}

TEST_F(CommandLine, EachListedScenarioCanBeShownSavedAndRun) {
  const json scenarios = json::parse(pushlab("list --json").out);
  ASSERT_GE(scenarios.size(), 8);
  std::vector<std::string> campaigns;
  std::vector<std::string> others;
  for (const json& scenario : scenarios) {
    const std::string name = scenario["name"];
    EXPECT_THAT(pushlab("list").out, HasSubstr(name));
    scratch_.write(name + ".yaml", pushlab("show " + name).out);
    (scenario["family"] == "campaigns" ? campaigns : others).push_back(name);
  }
  // One command for many, since each that judges fields starts Wireshark.
  for (const auto& names : {campaigns, others}) {
    std::string bundled = "compare --json";
    std::string files = bundled;
    for (const std::string& name : names) {
      bundled += " " + name;
      files += " " + name + ".yaml";
    }
    const test::Outcome saved = pushlab(files);
    EXPECT_EQ(saved.status, 0) << saved.out << saved.err;
    EXPECT_EQ(saved.out, pushlab(bundled).out);
  }
  EXPECT_EQ(pushlab("run --json sms-push.yaml").out, pushlab("run --json sms-push").out);
}

TEST_F(CommandLine, ASessionRunsAgainToTheSameCaptureAndChart) {
  ASSERT_EQ(
      pushlab("run sms-push --seed 5 --set loss=0.05 --rename ue=Handy --session a.pushlab --pcap a.pcapng").status, 0);
  const test::Outcome again = pushlab("run a.pushlab --pcap b.pcapng --chart b.puml --session a.pushlab");
  EXPECT_EQ(again.status, 0);
  EXPECT_THAT(again.err, IsEmpty());
  EXPECT_TRUE(scratch_.read("a.pcapng") == scratch_.read("b.pcapng"));
  EXPECT_THAT(scratch_.read("b.puml"), HasSubstr("Handy"));

  EXPECT_THAT(pushlab("run a.pushlab --seed 1").err, HasSubstr("its own seed"));
  EXPECT_THAT(pushlab("run a.pushlab --branch Mian").err, HasSubstr("did you mean 'Main'"));
  EXPECT_THAT(pushlab("run a.pushlab --pcap a.pushlab").err, HasSubstr("would overwrite the session"));
  const std::string cut = scratch_.read("a.pushlab").substr(0, 500);
  scratch_.write("cut.pushlab", cut);
  for (const char* command : {"run cut.pushlab", "run sms-push --session cut.pushlab"}) {
    const test::Outcome refused = pushlab(command);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr("cut.pushlab is cut off"));
  }
  EXPECT_TRUE(scratch_.read("cut.pushlab") == cut);
}

TEST_F(CommandLine, TheChargingRecordsAreWrittenAsCsv) {
  ASSERT_EQ(pushlab("run proxy-subscriptions --table 'proxy.charging records' --csv bill.csv").status, 0);
  EXPECT_THAT(scratch_.read("bill.csv"), HasSubstr("447700900002"));
  EXPECT_THAT(pushlab("run proxy-subscriptions --table proxy.bills --csv no.csv").err, HasSubstr("Charging records"));
  EXPECT_THAT(scratch_.names(), ElementsAre("bill.csv"));
}

TEST_F(CommandLine, RunPrintsALadderAndAVerdict) {
  const test::Outcome run = pushlab("run --set 'text=Hello, world' sms-push");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.out, AllOf(HasSubstr("->|"), HasSubstr("\"Hello, world\""), HasSubstr("Verdict: pass")));
  EXPECT_THAT(run.err, IsEmpty());
}

TEST_F(CommandLine, JsonIsOneObjectWithTheAgreedKeys) {
  const json report = json::parse(pushlab("run nrca-dedicated --seed 010 --json").out);
  EXPECT_EQ(report["scenario"], "nrca-dedicated");
  EXPECT_EQ(report["seed"], 10);
  EXPECT_EQ(report["verdict"], "pass");
  EXPECT_GT(report["frames"], 20);
  EXPECT_GT(report["virtual_time_s"], 20);
  EXPECT_EQ(report["pushes"], json::parse(R"({"submitted": 2, "delivered": 2, "failed": 0, "pending": 0,
                                              "duplicated": 0, "misdelivered": 0})"));
  EXPECT_EQ(report["invariants"]["held"], true);
}

TEST_F(CommandLine, UnmetExpectationsGiveStatusOneAndStillACapture) {
  const test::Outcome run = pushlab("run nrca-dedicated --set loss=1 --json --pcap lost.pcapng");
  EXPECT_EQ(run.status, 1);
  const json report = json::parse(run.out);
  EXPECT_EQ(report["verdict"], "fail");
  EXPECT_EQ(report["lost"], report["frames"]);
  EXPECT_THAT(scratch_.names(), ElementsAre("lost.pcapng"));
}

TEST_F(CommandLine, TheSeedAloneDecidesACapture) {
  const auto captureWith = [&](const std::string& seed) {
    pushlab("run sms-push --set loss=0.2 --pcap a.pcapng --seed " + seed);
    return scratch_.read("a.pcapng");
  };
  EXPECT_TRUE(captureWith("1") == captureWith("1"));
  EXPECT_FALSE(captureWith("1") == captureWith("2"));
}

TEST_F(CommandLine, BadInputGivesStatusTwoAndOneLineOnStandardError) {
  scratch_.write("bad.yaml", "include: sms-push\nexpekt: {}\n");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"run nrca-dedicatd", "did you mean 'nrca-dedicated'?"},
      {"show sms-psh", "did you mean 'sms-push'?"},
      {"run bad.yaml --json", "bad.yaml:2: unknown key 'expekt'; did you mean 'expect'?"},
      {"run gone.yaml", "gone.yaml: cannot be read: No such file"},
      {"run sms-push --set imis=1", "did you mean 'imsi'?"},
      {"run sms-push --seed -1", "--seed"},
      {"run sms-push --pacp x", "did you mean '--pcap'?"},
      {"run sms-push --set text=two words", "unexpected argument 'words'"},
      {"run sms-push --pcap no/folder.pcapng", "cannot write 'no/folder.pcapng'"},
      {"run", "scenario is required"},
      {"compare", "scenarios is required"},
      {"compare campaign-nrac", "did you mean 'campaign-nrca'?"},
      {"compare campaign-nrca --sweep hlr_rate", "write KEY=A,B,C"},
      {"compare campaign-nrca --sweep hlr_rate=1,many", "hlr_rate=many"},
      {"compare campaign-nrca --csv no/folder.csv", "cannot write 'no/folder.csv'"},
      {"compare campaign-nrca --chart no/folder.svg", "cannot write 'no/folder.svg'"},
      {"compare campaign-nrca --chart chart.jpg", "must end in .svg, .png or .pdf"},
      {"compare campaign-nrca --chart a.svg --csv ./a.svg", "the same file"},
      {"rnu sms-push", "did you mean 'run'?"},
      {"sms-push", "needs a display"},
  };
  for (const auto& [arguments, expected] : cases) {
    const test::Outcome outcome = pushlab(arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(expected)) << arguments;
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << arguments;
    EXPECT_THAT(outcome.out, IsEmpty()) << arguments;
  }
}

TEST_F(CommandLine, AFailedWriteLeavesNoPartialFileAndHarmsNoOther) {
  scratch_.write("old.pcapng", "precious");
  for (const std::string name : {"old.pcapng", "new.pcapng"}) {
    const test::Outcome run =
        pushlab("run campaign-sms --set subscribers=9 --set recipients=9 --pcap " + name, "ulimit -f 1;");
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr("File too large"));
  }
  EXPECT_EQ(pushlab("run sms-push --set loss=x --pcap old.pcapng").status, 2);
  EXPECT_EQ(scratch_.read("old.pcapng"), "precious");
  EXPECT_THAT(scratch_.names(), ElementsAre("old.pcapng"));
}

TEST_F(CommandLine, ACaptureNeverReplacesItsScenarioOrAPipe) {
  scratch_.write("s.yaml", "include: sms-push");
  EXPECT_EQ(pushlab("run s.yaml --pcap ./s.yaml").status, 2);
  EXPECT_EQ(scratch_.read("s.yaml"), "include: sms-push");

  pushlab("run s.yaml --pcap pipe; wait", "mkfifo pipe; timeout 10 cat pipe > copy &");
  EXPECT_TRUE(std::filesystem::is_fifo(scratch_.path("pipe")));
  EXPECT_THAT(scratch_.read("copy"), StartsWith("\n\r\r\n"));
}

TEST_F(CommandLine, CompareGivesTheSameRunsAsATableCsvAndJson) {
  const std::string command = "compare campaign-nrca campaign-always-on --sweep recipients=3,7";
  const test::Outcome table = pushlab(command + " --csv runs.csv");
  EXPECT_EQ(table.status, 0) << table.err;
  EXPECT_THAT(table.out, testing::ContainsRegex("HLR queries +3 +7 +0 +0\n"));
  const std::string csv = scratch_.read("runs.csv");
  EXPECT_THAT(csv, AllOf(StartsWith("scenario,sweep.recipients,"), HasSubstr("\r\ncampaign-always-on,7,1,pass,7,7,")));
  EXPECT_EQ(std::ranges::count(csv, '\n'), 5);

  const json runs = json::parse(pushlab(command + " --json").out)["runs"];
  ASSERT_EQ(runs.size(), 4);
  EXPECT_EQ(runs[1]["label"], "campaign-nrca recipients=7");
  EXPECT_EQ(runs[1]["hlr_queries"], 7);
}

TEST_F(CommandLine, CompareDrawsItsChartsWithNoDisplayAndKeepsNamesAsText) {
  scratch_.write("<b>&.yaml", "include: campaign-sms");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"a.svg", "<?xml"}, {"a.PNG", "\x89PNG"}, {"a.pdf", "%PDF"}};
  for (const auto& [name, magic] : cases) {
    const test::Outcome outcome = pushlab("compare campaign-nrca '<b>&.yaml' --chart " + name);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("Pushes delivered"));
    EXPECT_THAT(outcome.err, IsEmpty());
    EXPECT_TRUE(scratch_.read(name).starts_with(magic)) << name;
  }
  for (const char* text : {"Deliveries over time", "Latency distribution", "HLR load and queue",
                           "Signalling by interface", ">campaign-nrca<", ">&lt;b&gt;&amp;<"}) {
    EXPECT_NE(scratch_.read("a.svg").find(text), std::string::npos) << text;
  }
}

TEST_F(CommandLine, OnlyAChartLoadsQt) {
  const auto loadsQt = [&](const std::string& arguments) {
    return pushlab(arguments, "LD_DEBUG=files").err.find("libQt6") != std::string::npos;
  };
  EXPECT_FALSE(loadsQt("compare campaign-sms --set subscribers=9 --set recipients=9 --csv a.csv"));
  EXPECT_TRUE(loadsQt("compare campaign-sms --set subscribers=9 --set recipients=9 --chart a.svg"));
}

TEST_F(CommandLine, AnInterruptedComparisonLeavesNoFileAndGivesStatus130) {
  // The shell becomes the program. Its child waits until that catches SIGTERM, as it does with SIGINT once it runs.
  const std::string interrupt = R"((until grep -q '^SigCgt:.*[4-7c-f]...$' /proc/$$/status; do
    kill -0 $$ || exit; sleep 0.02; done; kill -INT $$) & exec "$@")";
  const test::Scratch tools;
  const std::string before = "sh '" + tools.write("interrupt", interrupt) + "'";
  for (const std::string files : {"--csv a.csv", "--csv a.csv --chart a.png"}) {
    const test::Outcome outcome =
        pushlab("compare campaign-nrca --set subscribers=200000 --set recipients=200000 " + files, before);
    EXPECT_EQ(outcome.status, 130);
    EXPECT_THAT(outcome.err, HasSubstr("cancelled"));
    EXPECT_THAT(outcome.out, IsEmpty());
    EXPECT_THAT(scratch_.names(), IsEmpty());
  }
}

TEST_F(CommandLine, HelpNamesEachCommandAndOption) {
  EXPECT_THAT(pushlab("--help").out, AllOf(HasSubstr("list"), HasSubstr("show"), HasSubstr("run")));
  const test::Outcome help = pushlab("run --help");
  EXPECT_EQ(help.status, 0);
  for (const char* word : {"--seed", "--set", "--pcap", "--json", "Exit status"})
    EXPECT_THAT(help.out, HasSubstr(word));
}

}  // namespace
}  // namespace pushlab
