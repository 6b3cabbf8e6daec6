#include <malloc.h>

#include <QThreadPool>

#include "emulators/kernel/operations.h"
#include "sessions/file/session_file.h"
#include "tests/ui/console.h"

// What undo and branches keep, with the models alone and no window.
namespace pushlab::ui {
namespace {

class KeptBranches : public testing::Test {
 protected:
  void SetUp() override {
    startApplication();
    lab_.emplace(nodeKinds());
    lab_->player.setSpeed(Player::kFlatOut);
    // It has no fields to judge, so Wireshark's memory stays out of the count.
    lab_->opener.open({"campaign-nrca", {"subscribers=1", "recipients=1"}});
    await(Player::Activity::AtRest);
  }

  void await(Player::Activity activity) {
    ASSERT_TRUE(QTest::qWaitFor([&] { return lab_->player.activity() == activity; }, 30'000));
  }
  void awaitReplay() {
    ASSERT_TRUE(QTest::qWaitFor([&] { return !lab_->replayer.isBusy(); }, 30'000));
  }

  /// Restarts the GGSN in the past, and runs the new branch to its end.
  void branchAt(std::size_t message) {
    lab_->navigator.goToMessage(message);
    awaitReplay();
    lab_->editor.intervene({*lab_->run.plan().findNode("ggsn"), &operation::kRestart});
    lab_->player.run();
    await(Player::Activity::AtRest);
  }

  static std::int64_t heapInUse() {
    QThreadPool::globalInstance()->waitForDone();
    const struct mallinfo2 heap = mallinfo2();
    return static_cast<std::int64_t>(heap.uordblks + heap.hblkhd);
  }

  std::optional<Lab> lab_;
};

TEST_F(KeptBranches, HoldNoTraceEach) {
  constexpr std::size_t kBranches = 30;
  const std::int64_t before = heapInUse();
  // The test holds every branch's trace at first, to learn what that would cost.
  std::vector<Trace> traces;
  for (std::size_t i = 1; i < kBranches; ++i) {
    branchAt(1 + i % 3);
    traces.push_back(lab_->run.trace());
  }
  for (int i = 0; i < 10; ++i) {
    lab_->editor.undo();
    awaitReplay();
  }
  for (int i = 0; i < 5; ++i) {
    lab_->editor.redo();
    awaitReplay();
  }
  ASSERT_EQ(lab_->book.branches().size(), kBranches - 5);
  for (const Branch& branch : lab_->book.branches()) EXPECT_EQ(branch.record.frameCount(), 0);

  const std::int64_t withTraces = heapInUse();
  if (withTraces == before) GTEST_SKIP() << "a sanitizer has replaced the allocator that counts";
  traces.clear();
  const std::int64_t without = heapInUse();
  // A trace starts with a block of 256 KiB, which is freed only if nothing else shares it.
  EXPECT_GT(withTraces - without, std::int64_t{kBranches - 2} * 256 * 1024);
  EXPECT_LT(without - before, (withTraces - without) / 4);
}

TEST_F(KeptBranches, UndoBringsBackTheFutureThatHadBeenSeen) {
  const std::size_t messages = lab_->chart.knownMessages();
  branchAt(3);
  ASSERT_NE(lab_->chart.knownMessages(), messages);
  lab_->editor.undo();
  awaitReplay();
  EXPECT_EQ(lab_->chart.shownMessages(), 3);
  EXPECT_EQ(lab_->chart.knownMessages(), messages);
}

TEST_F(KeptBranches, GetTheirRecordsBackForSaving) {
  std::vector<Trace> seen{lab_->run.trace()};
  branchAt(3);
  seen.push_back(lab_->run.trace());
  LabBook book = lab_->snapshot();
  rebuildRecords(book);
  const LabBook read = decodeLabBook(encodeLabBook(book).value(), nodeKinds()).value();
  for (std::size_t i = 0; i < seen.size(); ++i) {
    RecordCheck check(seen[i]);
    read.branches.at(i).filed.value().forEachFrame([&](const Frame& frame) { check.frameSent(frame); });
    EXPECT_EQ(check.departure(), std::nullopt);
    EXPECT_EQ(read.branches[i].filed->frameCount(), seen[i].frameCount());
  }
}

TEST_F(KeptBranches, AFilesRecordIsNotCutToMakeRoomForMoreBranches) {
  const auto campaign = openSession("campaign-nrca", nodeKinds(), {"subscribers=500", "recipients=500"});
  campaign->runToRest();
  const std::uint32_t frames = campaign->trace().frameCount();
  LabBook book{campaign->sharedScenario(), 1, std::vector<Branch>(LabBook::kMostBranches)};
  book.branch().filed = campaign->trace();
  ASSERT_GT(frames, session_file::kMostRecordedFrames / LabBook::kMostBranches);
  EXPECT_EQ(decodeLabBook(encodeLabBook(book).value(), nodeKinds()).value().branch().filed->frameCount(), frames);
}

}  // namespace
}  // namespace pushlab::ui
