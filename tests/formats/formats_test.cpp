#include <gtest/gtest.h>

#include "emulators/nodes/catalogue.h"
#include "sessions/lab_session.h"

// One file for each version of each format that users keep. The files are never edited.
namespace pushlab {
namespace {

TEST(Formats, AScenarioOfTheFirstVersionStillRunsAndPasses) {
  const auto session = openSession(PUSHLAB_SOURCE_DIR "/tests/formats/scenario-1.yaml", nodeKinds());
  session->runToRest();
  const Report report = session->report();
  EXPECT_TRUE(report.passed()) << toText(report);
  EXPECT_EQ(report.expectations.size(), 8);
}

}  // namespace
}  // namespace pushlab
