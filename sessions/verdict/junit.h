#pragma once

#include <string>

#include "sessions/verdict/report.h"

namespace pushlab {

/// JUnit XML, with a test case for each expectation and each invariant. One that is not judged counts as an error.
std::string toJunit(const Report& report);

}  // namespace pushlab
