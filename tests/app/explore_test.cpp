#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/sessions/scratch.h"

namespace pushlab {
namespace {

using testing::HasSubstr;

/// Nobody opens this context again once it is lost.
const std::string kAlwaysOnAlone = R"(
include: [networks/gprs-with-proxy]
nodes: {proxy: {without_address: sms}, ggsn: {accounting: proxy}}
subscribers: {user: {start: with-context}}
timeline: [{at: 1s, as: push, text: Hi}]
)";

class ExploreCommand : public testing::Test {
 protected:
  test::Outcome pushlab(const std::string& arguments) {
    return test::shell(scratch_, "'" PUSHLAB_PROGRAM "' " + arguments);
  }
  nlohmann::json report(const std::string& arguments) {
    return nlohmann::json::parse(pushlab(arguments + " --json").out);
  }

  test::Scratch scratch_;
};

TEST_F(ExploreCommand, FindsALossThatIsNotDeclaredAndSavesARunThatRepeatsIt) {
  scratch_.write("mine.yaml", kAlwaysOnAlone);
  const test::Outcome explored = pushlab("explore mine.yaml --save found --junit out.xml");
  EXPECT_EQ(explored.status, 1);
  EXPECT_THAT(explored.out, HasSubstr("a fresh push does not arrive"));
  EXPECT_THAT(scratch_.read("out.xml"), HasSubstr("<failure"));
  EXPECT_EQ(pushlab("run mine.yaml").status, 0);
  EXPECT_EQ(pushlab("run found/mine-no-recovery-1.yaml").status, 1);
}

TEST_F(ExploreCommand, ShowsADeclaredLossApart) {
  scratch_.write(
      "mine.yaml",
      kAlwaysOnAlone +
          "losses: [{end: no-recovery, phone: no-context, clause: TR 23.974 7.5, text: Only the user can.}]");
  const test::Outcome explored = pushlab("explore mine.yaml");
  EXPECT_EQ(explored.status, 0) << explored.out;
  EXPECT_THAT(explored.out, HasSubstr("Only the user can. (TR 23.974 7.5)"));
}

TEST_F(ExploreCommand, ADisagreementCannotBeDeclared) {
  scratch_.write("mine.yaml",
                 kAlwaysOnAlone + "losses: [{end: disagreement, after: [drop], clause: TR 23.974 7.5, text: No.}]");
  EXPECT_EQ(pushlab("explore mine.yaml").status, 2);
}

TEST_F(ExploreCommand, ShardsAddUpAndThreadsChangeNothing) {
  const auto whole = report("explore nrca-static --jobs 1");
  EXPECT_EQ(whole, report("explore nrca-static --jobs 2"));
  EXPECT_EQ(whole["runs"], report("explore nrca-static --shard 1/2")["runs"].get<int>() +
                               report("explore nrca-static --shard 2/2")["runs"].get<int>());
}

TEST_F(ExploreCommand, RefusesBadFlags) {
  for (const char* flags : {"--depth 3", "--depth 0", "--shard 3/2", "--shard 0/2", "--shard x"})
    EXPECT_EQ(pushlab(std::string("explore nrca-static ") + flags).status, 2) << flags;
}

TEST_F(ExploreCommand, AComparisonJudgesFields) {
  scratch_.write("wrong.yaml", "include: [sms-memory-full]\nexpect: {frames: [{where: gsm_a.rp.cause == 111}]}");
  EXPECT_EQ(pushlab("compare sms-memory-full sms-push").status, 0);
  EXPECT_EQ(pushlab("compare sms-memory-full wrong.yaml").status, 1);
}

TEST_F(ExploreCommand, ARunSaysWhatIsDueAndSettlesOnRequest) {
  scratch_.write("off.yaml", "include: [networks/gprs-with-smsc]\ntimeline: [{at: 1s, as: send-sms, text: Hi}]");
  const std::string run = "run off.yaml";
  const auto atRest = report(run);
  EXPECT_GT(atRest["pushes"]["pending"], 0);
  EXPECT_FALSE(atRest["due"].empty());
  EXPECT_EQ(report(run + " --settle")["pushes"]["pending"], 0);
}

}  // namespace
}  // namespace pushlab
