#include "sessions/course/teaching_order.h"

#include <gmock/gmock.h>

namespace pushlab {
namespace {

TEST(TeachingOrder, LeadsFromSmsThroughEveryScenarioOnce) {
  std::vector<std::string> visited;
  const std::vector<LibraryItem> library = bundledScenarios();
  for (std::optional<std::string> name = "sms-push"; name && visited.size() <= library.size();
       name = nextInTeachingOrder(*name)) {
    visited.push_back(*name);
  }
  EXPECT_THAT(visited, testing::UnorderedElementsAreArray(namesOf(library)));
  EXPECT_EQ(nextInTeachingOrder("mine"), std::nullopt);
}

}  // namespace
}  // namespace pushlab
