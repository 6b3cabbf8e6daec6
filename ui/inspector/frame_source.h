#pragma once

#include <functional>
#include <optional>

#include "sessions/trace/chart_rows.h"
#include "ui/model/decoder.h"

namespace pushlab::ui {

/// What the inspector needs of a run or a capture.
struct FrameSource {
  struct View {
    const ChartRows& rows;
    const Trace& trace;
    std::optional<std::size_t> selectedRow;
    FrameId selection;
  };

  /// Nothing while nothing is open.
  std::function<std::optional<View>()> view;
  std::function<void(FrameId)> select;
  std::function<void(FrameId, std::function<void(const Decoder::Answer&)>)> decode;
};

}  // namespace pushlab::ui
