#include "sessions/file/session_file.h"

#include <gmock/gmock.h>

#include "emulators/kernel/operations.h"
#include "emulators/nodes/catalogue.h"
#include "tests/sessions/frames.h"
#include "tests/sessions/scratch.h"

namespace pushlab {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::unique_ptr<LabSession> runOf(const LabBook& book, const Branch& branch) {
  auto session = book.replay(branch);
  session->startRecording();
  session->runToRest();
  return session;
}

class SessionFile : public testing::Test {
 protected:
  void SetUp() override {
    scratch_.write("part.yaml", "include: nrca-dedicated");
    const auto main = openSession(scratch_.write("mine.yaml", "include: part.yaml"), nodeKinds(), {"loss=0.05"}, 7);
    main->runSome(30);
    main->intervene({*main->scenario().plan.findNode("sgsn"), &operation::kRestart});
    main->runToRest();
    book_ = {
        main->sharedScenario(), 7, {{.history = main->history(), .reached = main->moment(), .record = main->trace()}}};
    const FrameTampering edit{FrameId{4}, {.kind = Tampering::Kind::Edit, .edit = {8, 1, {9}}}};
    Branch other{"What if <this>", History{}.with(edit, main->trace()), {{FrameId{4}, "Two\nlines, 日本語"}}};
    other.record = runOf(book_, other)->trace();
    book_.branches.push_back(other);
    book_.current = 1;
    book_.chart = {{{"ue", "Phone", false}, {"ar", "", true}}, true, SubscriberId{}, "gtp"};
    ASSERT_TRUE(saveLabBook(path_, book_));
  }

  std::string complaintAbout(const std::string& content) {
    const auto read = loadLabBook(scratch_.write("bad.pushlab", content), nodeKinds());
    return read ? "" : read.error();
  }

  test::Scratch scratch_;
  std::string path_ = scratch_.path("work.pushlab");
  LabBook book_;
};

TEST_F(SessionFile, ItOpensWholeWithoutTheFilesThatItsScenarioIncluded) {
  std::filesystem::remove(scratch_.path("part.yaml"));
  const auto read = loadLabBook(path_, nodeKinds());
  ASSERT_TRUE(read) << read.error();
  EXPECT_EQ(read->current, 1);
  EXPECT_EQ(read->chart, book_.chart);
  ASSERT_EQ(read->branches.size(), 2);
  for (std::size_t i = 0; i < 2; ++i) {
    const Branch& branch = read->branches[i];
    EXPECT_EQ(branch.name, book_.branches[i].name);
    EXPECT_EQ(branch.notes, book_.branches[i].notes);
    EXPECT_EQ(branch.reached, book_.branches[i].reached);
    EXPECT_EQ(test::octetsIn(*runOf(*read, branch)), test::octetsIn(*runOf(book_, book_.branches[i])));
    EXPECT_EQ(branch.filed->happenings().size(), book_.branches[i].record.happenings().size());
  }
  ASSERT_TRUE(saveLabBook(scratch_.path("again.pushlab"), *read));
  EXPECT_TRUE(scratch_.read("again.pushlab") == scratch_.read("work.pushlab"));
}

TEST_F(SessionFile, ItKeepsEachTransitionWithItsReason) {
  const auto reasonsIn = [](const Trace& trace) {
    std::vector<std::string> reasons;
    for (std::size_t i = 0; i < trace.happenings().size(); ++i) {
      if (const Transition* taken = trace.happenings()[i].transition) reasons.emplace_back(taken->reason);
    }
    return reasons;
  };
  const std::vector<std::string> reasons = reasonsIn(book_.branches[0].record);
  EXPECT_FALSE(reasons.empty());
  EXPECT_EQ(reasonsIn(*loadLabBook(path_, nodeKinds())->branches[0].filed), reasons);
}

TEST_F(SessionFile, AReplayThatDepartsFromTheRecordIsFoundOut) {
  const auto departureWith = [&](const Branch& behaviour) {
    RecordCheck check(*loadLabBook(path_, nodeKinds())->branches[0].filed);
    const auto session = book_.replay(behaviour);
    session->watch(check);
    session->runToRest();
    return check.departure().value_or("none");
  };
  EXPECT_EQ(departureWith(book_.branches[0]), "none");
  EXPECT_THAT(departureWith(book_.branches[1]), HasSubstr("departs from the record at frame 4"));
}

TEST_F(SessionFile, EveryCutAndEveryFlippedBitIsRefusedByName) {
  const std::string whole = scratch_.read("work.pushlab");
  for (std::size_t at = 0; at < whole.size(); at += at < 40 ? 1 : 997) {
    EXPECT_THAT(complaintAbout(whole.substr(0, at)), AllOf(HasSubstr("bad.pushlab"), HasSubstr("cut off"))) << at;
    std::string flipped = whole;
    flipped[at] ^= 0x10;
    EXPECT_THAT(complaintAbout(flipped), HasSubstr("bad.pushlab is ")) << at;
  }
  EXPECT_THAT(complaintAbout("title: A scenario"), HasSubstr("is not a pushlab session file"));
}

TEST_F(SessionFile, ADamagedOrNewerFileIsNeverOverwritten) {
  std::string newer = scratch_.read("work.pushlab");
  const std::string cut = newer.substr(0, newer.size() / 2);
  constexpr std::size_t kVersionAt = 18;
  newer[kVersionAt] = 2;
  EXPECT_THAT(complaintAbout(newer), HasSubstr("from a newer pushlab: its format is version 2"));
  for (const std::string& content : {newer, cut}) {
    const Result<void> saved = saveLabBook(scratch_.write("keep.pushlab", content), book_);
    EXPECT_THAT(saved ? "" : saved.error(), HasSubstr("is left as it is"));
    EXPECT_TRUE(scratch_.read("keep.pushlab") == content);
  }
  EXPECT_TRUE(saveLabBook(path_, book_));
}

}  // namespace
}  // namespace pushlab
