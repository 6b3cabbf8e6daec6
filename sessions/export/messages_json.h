#pragma once

#include <string>

#include "sessions/export/export_input.h"

namespace pushlab {

/// A chart as one JSON object. `otherMembers` go before its messages, each on a line that ends in a comma.
std::string toJson(const ExportedChart& chart, std::string_view otherMembers);

}  // namespace pushlab
