#pragma once

#include "app/graphics.h"

namespace pushlab {
class Dissector;
namespace ui {
struct FrameSnapshot;
}  // namespace ui
}  // namespace pushlab

namespace pushlab::app {

ExitStatus chart(const ChartOptions& options, Graphics& graphics);

/// For a run or a capture. The dissector has noted none of the frames, or the first of them in their order.
Result<std::string> webPageOf(const ExportInput& input, const ui::FrameSnapshot& frames, Dissector& dissector);

}  // namespace pushlab::app
