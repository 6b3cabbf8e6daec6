#pragma once

#include <QString>

#include "emulators/kernel/ids.h"

namespace pushlab::ui {

class ChartModel;

/// What the console has to say about a message.
struct Explanation {
  QString name;
  /// Its ends, its protocol and its time.
  QString route;
  /// What went wrong with it, if anything.
  QString remark;
  /// The lesson, or else the sender's own reason. In a capture, the message's main values come first.
  QString text;
  QString clause;
  QString note;
};

/// `row` is the one that the frame is drawn in, if it is drawn.
Explanation explain(const ChartModel& chart, FrameId id, std::optional<std::size_t> row);

}  // namespace pushlab::ui
