#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace pushlab {

/// For a file of the project that is made from the code. With PUSHLAB_UPDATE_DOCS set, it is written first.
inline void expectCurrent(const std::string& name, const std::string& content) {
  const std::string path = PUSHLAB_SOURCE_DIR "/" + name;
  if (std::getenv("PUSHLAB_UPDATE_DOCS") != nullptr) std::ofstream(path) << content;
  std::ostringstream kept;
  kept << std::ifstream(path).rdbuf();
  EXPECT_TRUE(kept.str() == content) << name << " is out of date. Run: PUSHLAB_UPDATE_DOCS=1 ./check -R docs";
}

}  // namespace pushlab
