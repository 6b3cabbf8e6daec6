#pragma once

#include "sessions/import/naming.h"
#include "ui/model/capture/capture_import.h"
#include "ui/model/chart/chart_model.h"

namespace pushlab::ui {

/// The capture on show: what has been read of it so far, and the names that the user has given to its addresses.
class CaptureFile final : public ChartSource {
 public:
  CaptureFile(ChartModel& chart, Decoder& decoder) : chart_(chart), decoder_(decoder) {}

  /// More has been read, or its nodes have other names.
  Signal<> changed;

  /// Starts reading, in slices on Wireshark's thread.
  void open(const std::string& path, std::shared_ptr<CaptureImport> import);
  /// Keeps the frames that have been read.
  void stopReading() { stopping_ = import_ != nullptr; }
  /// The names stay, for the next capture of the same network.
  void close();

  void setNaming(Naming naming);
  /// A name that another node has joins the two. An empty one takes the user's names back.
  void rename(NodeId node, const std::string& name);

  bool isOpen() const { return file_ != nullptr; }
  /// From 0 to 1 while the file is being read.
  std::optional<double> progress() const { return import_ ? std::optional(progress_) : std::nullopt; }
  const Capture& contents() const { return capture_; }
  const Naming& naming() const { return naming_; }
  /// Nothing until it has a frame.
  const std::optional<CaptureNetwork>& network() const { return network_; }

  ScenarioPtr scenarioFor(const std::vector<bool>* matches) override;
  const Trace& trace() const override { return capture_.trace; }
  FrameSnapshot frames() const override { return {series_, capture_.trace, capture_.records, file_}; }
  const Notes& notes() const override { return noNotes_; }
  std::optional<Present> present() const override { return std::nullopt; }

 private:
  void readOn();

  ChartModel& chart_;
  Decoder& decoder_;
  unsigned series_ = 0;
  /// Null once the reading has ended.
  std::shared_ptr<CaptureImport> import_;
  std::shared_ptr<const CaptureReader> file_;
  double progress_ = 0;
  bool stopping_ = false;
  Capture capture_;
  Naming naming_;
  std::optional<CaptureNetwork> network_;
  Notes noNotes_;
};

}  // namespace pushlab::ui
