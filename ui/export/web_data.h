#pragma once

#include <QJsonObject>

#include "sessions/export/export_input.h"

namespace pushlab::ui {

/// So many frames' trees are packed together, in the order of ExportedChart::frames().
inline constexpr std::size_t kFramesInBatch = 128;

/// All that resources/web/page.js needs to draw the chart and tell its steps.
QJsonObject webDataOf(const ExportedChart& chart);

}  // namespace pushlab::ui
