#pragma once

#include <memory>

#include "app/graphics.h"
#include "sessions/capture/capture_writer.h"
#include "sessions/export/export_format.h"
#include "sessions/export/export_input.h"

namespace pushlab {
class LabSession;
struct LabBook;
}  // namespace pushlab

namespace pushlab::app {

/// Whether the options alone call for Qt or Wireshark.
bool needsGraphics(const RunOptions& options);
/// Whether the scenario or the chart's setup calls for Wireshark.
bool needsWireshark(const Scenario& scenario, const ChartSetup& setup);

/// The files of one `pushlab run`. They are opened before the run, so that a bad path or filter is found out at once,
/// and none appears until all have been drawn.
class RunOutputs {
 public:
  /// A run that must be kept whole, for a chart or a filter, may send no more.
  static constexpr std::uint32_t kMostFrames = 2'000'000;

  /// `setup` already has the options applied. `graphics` may be null unless one of the functions above says otherwise.
  static Result<RunOutputs> open(const RunOptions& options, ScenarioPtr scenario, ChartSetup setup, Notes notes,
                                 Graphics* graphics);

  /// If so, the session must record every frame.
  bool needsWholeTrace() const;
  /// Call it before the session's first step.
  Result<void> attach(LabSession& session);
  /// Fails once there is no point in running on.
  Result<void> check(const LabSession& session);
  /// Applies the display filters, settles the expectations that waited for them, and draws the files.
  Result<void> finish(const LabSession& session);
  /// Puts all the files in place, the book's too if it is wanted.
  Result<void> commit(const LabBook& book);

  /// After finish(), it has the trace, the matches and the report.
  const ExportInput& input() const { return input_; }

 private:
  RunOutputs() = default;

  Result<void> checkFilters() const;
  Result<void> readFormats(const RunOptions& options);
  Result<void> openFiles(const RunOptions& options);
  bool drawsChart() const { return chart_ && format_.write == nullptr; }
  bool teaches() const { return handout_ || worksheet_ || slides_; }
  Result<void> applyFilters();
  Result<std::string> tableOf(const LabSession& session) const;
  Result<void> checkLength(const Trace& trace);
  Result<void> fillFiles();

  Graphics* graphics_ = nullptr;
  ExportInput input_;
  /// Only the command line narrows a capture: a filter that was saved with a chart does not.
  CaptureSelection selection_;
  bool filtersCapture_ = false;
  ExportFormat format_;
  std::unique_ptr<CaptureWriter> capture_;
  std::unique_ptr<AtomicFile> chart_;
  std::unique_ptr<AtomicFile> handout_;
  std::unique_ptr<AtomicFile> worksheet_;
  SlideFormat slideFormat_{};
  std::unique_ptr<AtomicFile> slides_;
  std::unique_ptr<AtomicFile> junit_;
  std::string table_;
  std::unique_ptr<AtomicFile> csv_;
  std::string sessionPath_;
  std::unique_ptr<AtomicFile> session_;
  /// The rows that would be drawn so far. Nothing if none are, or a filter will decide at the end.
  std::optional<ChartRows> drawnRows_;
};

}  // namespace pushlab::app
