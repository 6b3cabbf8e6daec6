#pragma once

#include "app/commands.h"
#include "sessions/file/lab_book.h"

namespace pushlab::app {

/// What a command is to work on: a session file, or a new book for a scenario.
Result<LabBook> openBook(const ScenarioOptions& options);
/// Makes the branch of this name the current one.
Result<void> chooseBranch(LabBook& book, const std::string& name);

}  // namespace pushlab::app
