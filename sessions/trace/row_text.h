#pragma once

#include <string>

#include "sessions/trace/chart_rows.h"

namespace pushlab {

/// The words of a message row. They are made from the frame's octets each time, and are safe to print.
struct MessageText {
  std::string name;
  /// The few values that matter.
  std::string values;
  /// "lost", "retransmission" and the like; empty for an ordinary frame.
  std::string remark;
  /// It says no, or brings the news of a failure.
  bool refusal = false;
};

/// Whether a message is earlier than the frame or the message before it, as only one from a capture can be.
bool isOutOfOrder(const ChartRows& rows, const ChartRow& row, const Trace& trace);

MessageText messageText(const ChartRows& rows, const ChartRow& row, const Trace& trace);

/// A message's packet as its receiver can read it.
ByteView wholePacketOf(const Frame& named, const Trace& trace);

/// As "Attach", or "Attach (folded)".
std::string phaseText(const ChartRows& rows, const ChartRow& row);

/// As "GMM: READY", "T3385 expired" or a note with its reason.
std::string happeningText(const TracedHappening& happening);

/// As "4 min 50 s later", for the Pause row at `index`.
std::string pauseText(const ChartRows& rows, std::size_t index);

}  // namespace pushlab
