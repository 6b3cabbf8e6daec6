#pragma once

#include <functional>
#include <span>

#include "dissectors/dissection.h"
#include "sessions/export/export_input.h"

namespace pushlab::ui {

/// Wireshark's trees for some frames of a chart, in their order.
using Dissect = std::function<Result<std::vector<Dissection>>(std::span<const FrameId>)>;

inline constexpr std::size_t kMostWebMessages = 20'000;
inline constexpr std::size_t kLargestWebCapture = 50'000'000;

/// Fails if no chart that begins with these rows could be a web page.
Result<void> fitsWebPage(const ChartRows& rows);

/// One HTML file that needs no network: the chart, its explanations, the fields and bytes of its frames, and the
/// capture. It needs no fonts, and may be called on any thread.
Result<std::string> exportWebPage(const ExportInput& input, const Dissect& dissect);

}  // namespace pushlab::ui
