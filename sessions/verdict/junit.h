#pragma once

#include <string>

#include "sessions/verdict/report.h"

namespace pushlab {

struct JunitGroup {
  std::string name;
  std::vector<ExpectationResult> cases;
  /// Each with the reason why it does not apply.
  std::vector<std::pair<std::string, std::string>> skipped;
};

struct JunitSuite {
  std::string name;
  std::vector<std::pair<const char*, std::string>> properties;
  std::vector<JunitGroup> groups;
};

std::string toJunit(const std::vector<JunitSuite>& suites);

/// JUnit XML, with a test case for each expectation and each invariant. One that is not judged counts as an error.
std::string toJunit(const Report& report);

}  // namespace pushlab
