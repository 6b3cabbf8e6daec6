#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>

#include "tests/sessions/scratch.h"

namespace pushlab {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::StartsWith;

class MachinesCommand : public testing::Test {
 protected:
  test::Outcome machines(const std::string& arguments, const std::string& before = "") {
    return test::shell(scratch_, "unset DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM; " + before +
                                     " '" PUSHLAB_PROGRAM "' machines " + arguments);
  }
  nlohmann::json listed(const std::string& arguments) {
    return nlohmann::json::parse(machines(arguments + " --json").out).at("machines");
  }
  std::size_t occurrences(const std::string& file, const std::string& text) {
    const std::string content = scratch_.read(file);
    std::size_t count = 0;
    for (auto at = content.find(text); at != std::string::npos; at = content.find(text, at + 1)) ++count;
    return count;
  }

  test::Scratch scratch_;
};

TEST_F(MachinesCommand, ListsThemAllAndTabulatesThoseThatAreNamed) {
  EXPECT_THAT(machines("").out, AllOf(HasSubstr("sgsn:\n  MM "), HasSubstr("several kinds:\n  TCP ")));
  EXPECT_THAT(machines("SGSN mm").out, AllOf(StartsWith("MM (sgsn), TS 23.060 6.1.1"),
                                             HasSubstr("READY timer expires -> STANDBY"), Not(HasSubstr("PPF"))));
  EXPECT_THAT(machines("tcp").out, AllOf(StartsWith("TCP ("), HasSubstr("CLOSED (initial)")));
  EXPECT_THAT(machines("", "LD_DEBUG=libs").err, AllOf(HasSubstr("libc.so"), Not(HasSubstr("libQt"))));
}

TEST_F(MachinesCommand, JsonHasEachKindsMachinesWithTransitionsBetweenTheirStates) {
  std::set<std::pair<std::string, std::string>> seen;
  for (const auto& machine : listed("")) {
    EXPECT_TRUE(seen.emplace(machine.at("node"), machine.at("name")).second);
    EXPECT_NE(machine.at("clause"), "");
    const std::set<std::string> states = machine.at("states");
    for (const auto& transition : machine.at("transitions")) {
      EXPECT_TRUE(states.contains(transition.at("from")) && states.contains(transition.at("to"))) << transition;
      for (const char* key : {"event", "clause", "reason"}) EXPECT_NE(transition.at(key), "") << transition;
    }
  }
  EXPECT_TRUE(seen.contains({"ue", "TCP"}) && seen.contains({"proxy", "TCP"}));
  EXPECT_THAT(machines("ggsn -o ggsn.json").out, IsEmpty());
  EXPECT_EQ(scratch_.read("ggsn.json"), machines("ggsn --json").out);
}

TEST_F(MachinesCommand, DrawsASharedMachineOnceAndEachOnAPageOfItsOwn) {
  for (const char* arguments : {"-o all.svg", "sgsn -o sgsn.pdf", "sgsn MM -o mm.PNG"}) {
    const test::Outcome outcome = machines(arguments);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.out + outcome.err, IsEmpty());
  }
  EXPECT_EQ(occurrences("all.svg", ">SYN-SENT<"), 1U);
  EXPECT_EQ(occurrences("sgsn.pdf", "/Type /Page\n"), listed("sgsn").size());
  EXPECT_THAT(scratch_.read("mm.PNG"), StartsWith("\x89PNG"));
}

TEST_F(MachinesCommand, NamesWhatIsWrongAndWritesNothing) {
  for (const auto& [arguments, cause] : std::vector<std::pair<std::string, std::string>>{
           {"sgns -o a.svg", "did you mean 'sgsn'?"},
           {"sgns MM", "unknown kind of node 'sgns'"},
           {"sgsn Pagin", "unknown sgsn machine 'Pagin'; did you mean 'Paging'?"},
           {"ggsn Requested activation", "put quotes round"},
           {"-o a.dot", "must end in .svg, .png, .pdf or .json"},
           {"ar -o a.svg", "ar has no state machine"},
           {"-o missing/a.svg", "missing/a.svg"}}) {
    const test::Outcome outcome = machines(arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
  EXPECT_THAT(scratch_.names(), Not(testing::Contains(StartsWith("a."))));
}

}  // namespace
}  // namespace pushlab
