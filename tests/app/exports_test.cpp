#include <gmock/gmock.h>

#include "tests/sessions/scratch.h"

namespace pushlab {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

class Exports : public testing::Test {
 protected:
  test::Outcome run(const std::string& arguments, const std::string& before = "") {
    return test::shell(scratch_, "unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM; " + before +
                                     " '" PUSHLAB_PROGRAM "' run " + arguments);
  }

  void writeScenario(const std::string& expect) {
    scratch_.write("mine.yaml",
                   "include: networks/gprs-with-proxy\nnodes: {ggsn: {accounting: proxy}}\nsubscribers: {user: {start: "
                   "attached}}\n"
                   "timeline: [{at: 1s, as: connect-and-push, text: hi}]\nexpect:\n" +
                       expect);
  }

  test::Scratch scratch_;
};

TEST_F(Exports, TheEndingChoosesTheChartsFormat) {
  for (const auto& [name, start] : std::vector<std::pair<std::string, std::string>>{{"a.svg", "<?xml"},
                                                                                    {"a.PNG", "\x89PNG"},
                                                                                    {"a.pdf", "%PDF"},
                                                                                    {"a.puml", "@startuml"},
                                                                                    {"a.mmd", "sequenceDiagram"},
                                                                                    {"a.msc", "msc {"}}) {
    const test::Outcome outcome = run("sms-push --json --chart " + name);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, IsEmpty());
    EXPECT_THAT(scratch_.read(name), StartsWith(start));
  }
}

TEST_F(Exports, TextFormatsLoadNeitherQtNorWireshark) {
  const std::string libraries = run("campaign-sms --set subscribers=2 --set recipients=2 --chart a.puml --junit a.xml "
                                    "--pcap a.pcapng --interface Gb",
                                    "LD_DEBUG=libs")
                                    .err;
  EXPECT_THAT(libraries, AllOf(HasSubstr("libc.so"), Not(HasSubstr("libQt")), Not(HasSubstr("libwireshark"))));
  EXPECT_THAT(scratch_.read("a.xml"), HasSubstr("failures=\"0\""));
}

TEST_F(Exports, LifelinesAreHiddenRenamedAndOrdered) {
  const test::Outcome outcome = run("nrca-dedicated --hide ar,hlr --rename ue=Phone --order ue,ggsn --chart a.txt");
  EXPECT_THAT(scratch_.read("a.txt"),
              AllOf(testing::ContainsRegex("Phone +ggsn +as +proxy +sgsn\n"), Not(HasSubstr("DNS"))));
  EXPECT_THAT(outcome.out, StartsWith(scratch_.read("a.txt")));
}

TEST_F(Exports, AFilterKeepsTheFramesThatTsharkWould) {
  run("nrca-dedicated --pcap all.pcapng");
  const test::Outcome outcome = run("nrca-dedicated --filter 'gtp.cause == 128 || dns' --pcap some.pcapng");
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("DNS Query"), HasSubstr("Create PDP Context Response"), Not(HasSubstr("Paging"))));
  const std::string fields = " -T fields -e frame.time_epoch -e frame.comment";
  const std::string some = test::shell(scratch_, "tshark -r some.pcapng" + fields).out;
  EXPECT_THAT(some, HasSubstr("PDU Notification Response"));
  EXPECT_EQ(some, test::shell(scratch_, "tshark -r all.pcapng -Y 'gtp.cause == 128 || dns'" + fields).out);
}

TEST_F(Exports, OneSubscriberIsPickedOutOfACrowd) {
  const test::Outcome outcome =
      run("campaign-nrca --set subscribers=5 --set recipients=5 --set msisdn=447700900001 "
          "--subscriber 447700900003 --chart a.txt --pcap a.pcapng");
  EXPECT_THAT(scratch_.read("a.txt"), AllOf(HasSubstr("001010000000003"), Not(HasSubstr("001010000000002"))))
      << outcome.err;
  EXPECT_EQ(test::shell(scratch_, "tshark -r a.pcapng -Y 'gtp && e212.imsi' -T fields -e e212.imsi | sort -u").out,
            "001010000000003\n");
}

TEST_F(Exports, WiresharkJudgesFieldsEvenOfAScenarioFromAPipe) {
  writeScenario(R"(
  messages:
    - {message: Create PDP Context Request, fields: {gtp.apn: push, e212.imsi: 001010000000001}}
    - {message: Create PDP Context Response, fields: {gtp.cause: 128, gtp.user_ipv4: 10.0.0.1}, within: 10ms}
    - {message: Create PDP Context Response, where: gtp.cause != 128, never: true}
  frames:
    - {where: _ws.malformed, never: true}
    - {where: dns, count: 2}
)");
  const test::Outcome outcome = run("/dev/stdin", "cat mine.yaml |");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("ok    a frame where dns, twice"));

  writeScenario("  messages: [{message: Create PDP Context Response, fields: {gtp.cause: 199}}]");
  EXPECT_EQ(run("mine.yaml --junit a.xml").status, 1);
  EXPECT_THAT(scratch_.read("a.xml"), HasSubstr("<failure message=\"sent once, never as described\""));
}

TEST_F(Exports, BadInputIsNamedAndLeavesNoFile) {
  writeScenario("  frames: [{fields: {gtp.caus: 128}, never: true}]");
  for (const auto& [arguments, cause] : std::vector<std::pair<std::string, std::string>>{
           {"mine.yaml", "mine.yaml:6: "},
           {"sms-push --filter gtp.caus", "gtp.caus"},
           {"sms-push --chart a.gif", ".msc or .txt"},
           {"sms-push --handout a.txt", "must end in .pdf"},
           {"sms-push --chart a.pdf --handout ./a.pdf", "the same file"},
           {"sms-push --chart nowhere/a.txt", "nowhere/a.txt"},
           {"sms-push --hide sgsm", "did you mean 'sgsn'"},
           {"sms-push --rename ue", "NODE=TITLE"},
           {"sms-push --order ue,ue", "twice"},
           {"sms-push --subscriber 1234567", "nobody"},
           {"sms-push --interface Gx", "unknown interface"},
           {"campaign-nrca --set subscribers=50 --set recipients=50 --chart a.png", "choose PDF or SVG"}}) {
    const test::Outcome outcome = run(arguments + " --pcap a.pcapng");
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_THAT(scratch_.names(), testing::ElementsAre("mine.yaml"));
  }
}

TEST_F(Exports, APdfsTextCanBeFoundAndItsEmojiShow) {
  ASSERT_EQ(run("sms-push --json --set 'text=Hi 👋' --chart a.pdf --handout b.pdf").status, 0);
  for (const std::string name : {"a.pdf", "b.pdf"}) {
    EXPECT_THAT(test::shell(scratch_, "pdftotext " + name + " -").out, HasSubstr("CP-DATA (SMS-DELIVER)"));
    EXPECT_THAT(test::shell(scratch_, "pdfimages -list " + name).out, HasSubstr(" image "));
  }
}

}  // namespace
}  // namespace pushlab
