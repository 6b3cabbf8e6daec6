#pragma once

#include "sessions/export/export_format.h"
#include "sessions/export/export_input.h"

namespace pushlab::ui {

inline constexpr std::size_t kMostSlideSteps = 1'000;

/// Fails if no chart that begins with these rows could be made into slides.
Result<void> fitsSlides(const ChartRows& rows);

/// The story, a slide for each step, and the outcome. It may be called on any thread.
Result<std::string> exportSlides(const ExportInput& input, SlideFormat format);

}  // namespace pushlab::ui
