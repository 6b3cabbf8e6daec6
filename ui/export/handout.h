#pragma once

#include "sessions/export/export_input.h"

// PDFs for a class. They may be made on any thread.
namespace pushlab::ui {

/// The story, the network and the legend; the chart beside each step's explanation; the outcome; the abbreviations.
Result<std::string> exportHandout(const ExportInput& input);

/// The same chart with its messages to be named and explained, and then, on pages of its own, the answer key.
Result<std::string> exportWorksheet(const ExportInput& input);

}  // namespace pushlab::ui
