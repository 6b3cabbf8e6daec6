#pragma once

#include <string>
#include <utility>
#include <vector>

#include "emulators/base/result.h"

namespace pushlab::ui {

/// Each file's path and content.
using ArchivedFiles = std::vector<std::pair<std::string, std::string>>;

/// The same files always give the same octets.
Result<std::string> zipArchiveOf(const ArchivedFiles& files);

}  // namespace pushlab::ui
