#pragma once

#include <QStringList>

#include "emulators/kernel/ids.h"

namespace pushlab::ui {

class ChartModel;

/// What the console has to say about a step.
struct StepText {
  QString name;
  /// Its ends, its protocol and its time.
  QString route;
  /// What went wrong with it, if anything.
  QString remark;
  /// What is true of this run. In a capture, the message's main values come first.
  QString reason;
  // These two have markup.
  std::string story;
  std::string speaker;
  QString clause;
  QString note;
  std::vector<std::string> fields;
};

/// For a row, or else for a frame that is not drawn.
StepText explain(const ChartModel& chart, FrameId id, std::optional<std::size_t> index);

}  // namespace pushlab::ui
