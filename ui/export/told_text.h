#pragma once

#include <functional>

#include "sessions/export/narration.h"
#include "ui/export/rich_text.h"

// How a narration is set in type, in a handout and on a slide alike. `pixels` is the size of its running text.
namespace pushlab::ui {

/// That of its protocol, or of a mishap.
QColor inkOf(const ExportedChart& chart, const ChartRow& row);

/// The remark, the reason, the lesson and the user's note.
void addExplanation(TextColumn& column, const ToldStep& step, int pixels);

/// `reference` says where the reader finds a step, as "slide 12", or nothing.
void addEnding(TextColumn& column, const ExportedChart& chart, int pixels,
               const std::function<std::string(std::size_t step)>& reference);

}  // namespace pushlab::ui
