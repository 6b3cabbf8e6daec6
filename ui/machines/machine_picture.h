#pragma once

#include "sessions/machines/machine_catalogue.h"
#include "sessions/trace/chart_format.h"

namespace pushlab::ui {

/// The content of a file with the diagrams of one machine or more: a page each in a PDF, and otherwise in columns.
Result<std::string> drawMachines(const std::vector<ListedMachine>& machines, ChartFormat format);

}  // namespace pushlab::ui
