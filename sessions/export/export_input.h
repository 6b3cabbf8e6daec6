#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "sessions/scenario/scenario.h"
#include "sessions/trace/chart_rows.h"
#include "sessions/trace/lifelines.h"
#include "sessions/verdict/report.h"

namespace pushlab {

/// The file that a chart was read from.
struct ChartedCapture {
  std::string path;
  /// It is one of the lab's own, with only some of its run's frames.
  bool isPart = false;
  /// A sentence if it is damaged.
  std::string warning;
};

/// A run as the user sees it: all that an export needs. A copy may be read on any thread.
struct ExportInput {
  ScenarioPtr scenario;
  Trace trace;
  ChartSetup setup;
  /// Whether each frame, from the first, passes the setup's display filter. Nothing if there is no filter.
  std::optional<std::vector<bool>> matches;
  Notes notes;
  /// Nothing until the run is over.
  std::optional<Report> report;
  /// Nothing for a run.
  std::optional<ChartedCapture> capture;
};

/// The rows and lifelines that the user's choices leave. The input must outlast it.
struct ExportedChart {
  /// Fails if every lifeline is hidden, or the display filter has not been applied to every frame.
  static Result<ExportedChart> of(const ExportInput& input);
  /// Its rows before they have caught up with the trace, for a caller that wants to count them as they come.
  static Result<ChartRows> noRowsYet(const ExportInput& input);

  const ExportInput& input;
  Lifelines lifelines;
  ChartRows rows;
  /// The rows are about several subscribers, so each must say whose it is.
  bool crowd = false;

  std::string noteOn(const ChartRow& row) const { return ChartRows::noteOn(row, input.trace, input.notes); }
  bool isLost(const ChartRow& row) const;
  /// Whether a message is a retransmission, or a link's repeat.
  bool isSentAgain(const ChartRow& row) const;
  /// As " [447700900001]" in a crowd, and otherwise empty.
  std::string whose(SubscriberId subscriber) const;
  /// The scenario's title and source, on one printable line.
  std::string title() const;
  /// Every frame of every message.
  std::vector<FrameId> frames() const;
};

}  // namespace pushlab
