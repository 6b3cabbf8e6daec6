#pragma once

#include "sessions/export/export_input.h"

namespace pushlab::ui {

/// A PDF for a class: the title, the summary, the chart with its messages numbered, and then each message's lesson,
/// clause and note. It may be called on any thread.
Result<std::string> exportHandout(const ExportInput& input);

}  // namespace pushlab::ui
