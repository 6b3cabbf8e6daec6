#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/sessions/scratch.h"

namespace pushlab {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The first push arrives. The second is for a phone that is off.
constexpr const char* kClassScenario = R"(
title: A <b> & "c"
summary: One **bold** word.
include: networks/gprs-with-proxy
headings: {Legend: Legende, Answer key: Lösungen, Page: Seite}
nodes: {ggsn: {accounting: proxy}}
subscribers: {user: {start: attached}}
timeline:
  - {at: 1s, as: connect-and-push, text: "]]><x>&amp;"}
  - {at: 30s, ue: power-off}
  - {at: 60s, as: connect-and-push, text: again}
lesson:
  - {message: Create PDP Context Request, text: "The *tunnel* has a `TEID`.", speaker: Ask who chose it.}
)";

class TeachingExports : public testing::Test {
 protected:
  TeachingExports() { scratch_.write("class.yaml", kClassScenario); }

  std::string output(const std::string& command) {
    const test::Outcome outcome = test::shell(scratch_, "unset DISPLAY WAYLAND_DISPLAY; " + command);
    EXPECT_LT(outcome.status, 2) << command << outcome.err;
    return outcome.out;
  }

  std::string pushlab(const std::string& arguments) { return output("'" PUSHLAB_PROGRAM "' " + arguments); }

  json messagesOf(const std::string& arguments) {
    pushlab(arguments + " a.json");
    return json::parse(scratch_.read("a.json"))["messages"];
  }

  static std::vector<json> labelled(const json& messages, std::string_view start) {
    std::vector<json> found;
    std::ranges::copy_if(messages, std::back_inserter(found),
                         [&](const json& message) { return message["label"].get<std::string>().starts_with(start); });
    return found;
  }

  test::Scratch scratch_;
};

TEST_F(TeachingExports, JsonHasTheResponseTimesThatWiresharkFinds) {
  std::map<int, double> ours;
  for (const json& message :
       messagesOf("run campaign-nrca --set subscribers=30 --set recipients=30 --pcap a.pcapng --chart"))
    ours[message["frame"]] = message.value("response_time_s", -1.0);
  std::istringstream theirs(output(
      "tshark -r a.pcapng -2 -Y 'dns.time || radius.time' -T fields -e frame.number -e dns.time -e radius.time"));
  int answers = 0;
  double seconds = 0;
  for (int frame = 0; theirs >> frame >> seconds; ++answers) EXPECT_NEAR(ours.at(frame), seconds, 1e-6) << frame;
  EXPECT_GE(answers, 30);
}

TEST_F(TeachingExports, JsonMarksRefusalsRepeatsAndRequestsThatGetNoAnswer) {
  scratch_.write("class.yaml", std::string(kClassScenario) + "faults: [{drop: Create PDP Context Request}]");
  const json messages = messagesOf("run class.yaml --pcap a.pcapng --chart");
  const std::vector<json> requests = labelled(messages, "Create PDP Context Request");
  ASSERT_GT(requests.size(), 1);
  EXPECT_EQ(requests[0]["retransmission"], false);
  EXPECT_EQ(requests[1]["retransmission"], true);
  EXPECT_EQ(requests[0]["unanswered"], true);
  EXPECT_EQ(requests[0]["subscriber"], "447700900001");
  EXPECT_THAT(requests[0]["explanation"].get<std::string>(), HasSubstr("The link lost it"));
  EXPECT_EQ(labelled(messages, "DNS Query").at(0)["unanswered"], false);
  EXPECT_EQ(labelled(messages, "Request PDP Context Activation").at(0)["unanswered"], false);
  EXPECT_EQ(labelled(messages, "DNS Query").at(0)["failed"], false);
  EXPECT_EQ(labelled(messages, "Activate PDP Context Reject").at(0)["failed"], true);

  json unexplained = messages;
  // A capture of one subscriber does not list them.
  for (json& message : unexplained) {
    message.erase("explanation");
    message.erase("subscriber");
  }
  EXPECT_EQ(messagesOf("chart a.pcapng -o"), unexplained);
  EXPECT_EQ(scratch_.read("a.json"), pushlab("chart a.pcapng --json"));
}

TEST_F(TeachingExports, JsonJudgesNoExchangeInPartOfACapture) {
  pushlab("run class.yaml --pcap a.pcapng --filter 'dns.flags.response == 0'");
  EXPECT_FALSE(messagesOf("chart a.pcapng -o").at(0).contains("unanswered"));
}

TEST_F(TeachingExports, JsonLoadsNeitherQtNorWireshark) {
  EXPECT_THAT(output("LD_DEBUG=libs '" PUSHLAB_PROGRAM "' run class.yaml --chart a.json 2>&1"),
              AllOf(HasSubstr("libc.so"), Not(HasSubstr("libQt")), Not(HasSubstr("libwireshark"))));
}

TEST_F(TeachingExports, ChartLanguagesMarkARefusal) {
  for (const std::string ending : {"puml", "mmd", "msc"}) {
    pushlab("run class.yaml --chart a." + ending);
    EXPECT_THAT(scratch_.read("a." + ending), HasSubstr("Connection Response (refusal)"));
  }
  output("plantuml -checkonly a.puml && mscgen -T svg a.msc || exit 2");
}

TEST_F(TeachingExports, APresentationHasASlideAndNotesForEachStep) {
  const json messages = messagesOf("run class.yaml --slides a.pptx --chart");
  output("python3 -m zipfile -e a.pptx a && find a -type f -exec xmllint --noout {} + || exit 2");
  const auto textOf = [&](const std::string& part, std::size_t number) {
    return output("xmllint --xpath 'string(/)' a/ppt/" + part + "s/" + part + std::to_string(number) + ".xml");
  };
  const auto slides = std::stoul(output("ls a/ppt/slides/*.xml | wc -l"));
  std::string notes;
  std::size_t next = 0;
  for (std::size_t slide = 2; slide < slides; ++slide) {
    notes += textOf("notesSlide", slide);
    const std::string title = output("xmllint --xpath 'string((//*[local-name()=\"t\"])[1])' a/ppt/slides/slide" +
                                     std::to_string(slide) + ".xml");
    if (next < messages.size() && title.starts_with(messages[next]["label"].get<std::string>())) ++next;
  }
  EXPECT_EQ(next, messages.size());
  EXPECT_THAT(notes,
              AllOf(HasSubstr("The tunnel has a TEID."), HasSubstr("Ask who chose it."), HasSubstr("]]><x>&amp;")));
  EXPECT_THAT(textOf("slide", 1), AllOf(HasSubstr("A <b> & \"c\""), HasSubstr("One bold word."), HasSubstr("SGSN")));
  EXPECT_THAT(textOf("slide", slides), AllOf(HasSubstr("1 delivered, 1 failed"), HasSubstr("Why it did not arrive")));

  pushlab("run class.yaml --slides b.pptx");
  EXPECT_TRUE(scratch_.read("a.pptx") == scratch_.read("b.pptx"));
  pushlab("run class.yaml --slides a.pdf");
  EXPECT_EQ(std::ranges::count(output("pdftotext a.pdf -"), '\f'), slides);
}

TEST_F(TeachingExports, ALessonLongerThanASlideOrAPageLosesNoWord) {
  std::string words;
  for (int i = 0; i < 900; ++i) words += " w" + std::to_string(i) + "x";
  scratch_.write("class.yaml", std::string(kClassScenario) + "  - {message: DNS Query, text: " + words + "}");
  pushlab("run class.yaml --slides a.pdf --handout b.pdf");
  for (const std::string name : {"a.pdf", "b.pdf"})
    EXPECT_EQ(output("pdftotext " + name + " - | grep -o 'w[0-9]*x' | sort -u | wc -l"), "900\n") << name;
}

TEST_F(TeachingExports, AHandoutHasItsSectionsInTheScenariosLanguage) {
  pushlab("run class.yaml --handout a.pdf");
  EXPECT_THAT(output("pdftotext a.pdf -"),
              AllOf(HasSubstr("The network"), HasSubstr("Legende"), HasSubstr("Seite 1 / "),
                    HasSubstr("The tunnel has a TEID."), HasSubstr("Home Location Register"),
                    HasSubstr("Why it did not arrive"), Not(HasSubstr("Ask who chose it")),
                    Not(HasSubstr("The run is not over"))));
  EXPECT_THAT(output("pdffonts a.pdf"), AllOf(HasSubstr("Italic"), HasSubstr("Mono")));
}

TEST_F(TeachingExports, AWorksheetKeepsItsAnswersForTheKey) {
  const json messages = messagesOf("run class.yaml --worksheet a.pdf --chart");
  const std::string text = output("pdftotext a.pdf -");
  const std::size_t key = text.find("\fLösungen");
  ASSERT_NE(key, std::string::npos);
  for (std::size_t i = 0; i < messages.size(); ++i) {
    const std::string number = std::to_string(i + 1) + ". ";
    const std::string answer = number + messages[i]["label"].get<std::string>();
    EXPECT_THAT(text.substr(0, key), AllOf(HasSubstr(number + "?"), Not(HasSubstr(answer))));
    EXPECT_THAT(text.substr(key), HasSubstr(answer));
  }
}

TEST_F(TeachingExports, WhatIsMisnamedOrTooLongIsRefused) {
  const std::string campaign = "campaign-nrca --set subscribers=3000 --set recipients=3000 ";
  for (const auto& [arguments, cause] : std::vector<std::pair<std::string, std::string>>{
           {"class.yaml --slides a.odp", "must end in .pptx or .pdf"},
           {"class.yaml --worksheet a.txt", "--worksheet: the name 'a.txt' must end in .pdf"},
           {"class.yaml --slides a.pdf --worksheet a.pdf", "the same file"},
           {campaign + "--slides a.pptx", "1,000 steps"},
           {campaign + "--chart a.html", "20,000 messages"}}) {
    const test::Outcome outcome = test::shell(scratch_, "'" PUSHLAB_PROGRAM "' run " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_THAT(scratch_.names(), testing::ElementsAre("class.yaml"));
  }
}

}  // namespace
}  // namespace pushlab
