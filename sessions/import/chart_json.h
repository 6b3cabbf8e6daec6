#pragma once

#include <string>

#include "sessions/export/export_input.h"
#include "sessions/import/departure.h"

namespace pushlab {

/// A capture's chart as one JSON object. `departure` may be null.
std::string toJson(const Capture& capture, const CaptureNetwork& network, const ExportedChart& chart,
                   const Departure* departure);

}  // namespace pushlab
