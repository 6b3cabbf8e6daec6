#pragma once

#include "app/commands.h"

namespace pushlab::app {

struct MarkOptions {
  /// A bundled name or a path.
  std::string exercise;
  std::vector<std::string> files;
  std::optional<std::string> csv;
  bool json = false;
};

ExitStatus mark(const MarkOptions& options);

}  // namespace pushlab::app
