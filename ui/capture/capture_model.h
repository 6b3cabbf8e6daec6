#pragma once

#include <optional>

#include "sessions/export/export_input.h"
#include "sessions/import/departure.h"
#include "ui/model/frame_matcher.h"

namespace pushlab::ui {

class CaptureImport;

/// A capture as the console shows it: what has been read so far, the user's names and filter, and the selection.
/// It is to the capture's window what Lab is to the main one.
class CaptureModel {
 public:
  struct Comparison {
    Procedure procedure;
    Departure departure;
  };

  CaptureModel(Decoder& decoder, NodeKinds kinds);

  /// Frame numbers have new meanings.
  Signal<> opened;
  Signal<> changed;
  Signal<> selected;
  /// There is a new comparison, or no longer any.
  Signal<> compared;
  Signal<const std::string&> warned;

  /// The capture that was open stays open if this one cannot be.
  Result<void> open(const std::string& path);
  /// Keeps the frames that have been read.
  void cancel();
  void close();

  void setNaming(Naming naming);
  /// A name that another node has joins the two. An empty one takes the user's names back.
  void rename(NodeId node, const std::string& name);
  void setLifelines(std::vector<Lifeline> lifelines);
  void setTransport(bool shown);
  void setDisplayFilter(const std::string& text);
  /// The comparison follows later changes of names and filter.
  void compareWith(const std::string& scenario);
  void stopComparing();

  void select(FrameId frame);
  /// Counts from 0, and stops at the ends.
  void selectMessage(std::ptrdiff_t message);
  void step(std::ptrdiff_t messages);

  bool isOpen() const { return rows_.has_value(); }
  /// From 0 to 1 while the file is being read.
  std::optional<double> progress() const { return import_ ? std::optional(progress_) : std::nullopt; }
  bool isFiltering() const { return !matcher_.covers(capture_.trace); }
  const Capture& capture() const { return capture_; }
  const Naming& naming() const { return naming_; }
  const ChartSetup& setup() const { return setup_; }
  const std::optional<Comparison>& comparison() const { return comparison_; }
  FrameId selection() const { return selection_; }
  std::optional<std::size_t> selectedRow() const;
  void decode(FrameId frame, std::function<void(const Decoder::Answer&)> done);

  // These need an open capture.
  const CaptureNetwork& network() const { return *network_; }
  const Lifelines& lifelines() const { return *lifelines_; }
  const ChartRows& rows() const { return *rows_; }
  ExportInput exportInput() const;

 private:
  Decoder::Tape tape() const { return {stamp_, capture_.trace, capture_.records, file_}; }
  void readOn();
  void takeMatches();
  void rebuild();
  void compare();

  Decoder& decoder_;
  NodeKinds kinds_;
  unsigned stamp_ = 0;
  /// Null once the reading has ended.
  std::shared_ptr<CaptureImport> import_;
  std::shared_ptr<const CaptureReader> file_;
  double progress_ = 0;
  bool cancelled_ = false;

  Capture capture_;
  Naming naming_;
  ChartSetup setup_;
  std::optional<CaptureNetwork> network_;
  std::optional<Lifelines> lifelines_;
  std::optional<ChartRows> rows_;
  FrameId selection_ = FrameId::None;

  std::optional<Procedure> procedure_;
  std::optional<Comparison> comparison_;
  /// Only the answer to the latest request of each kind counts.
  unsigned procedureTicket_ = 0;
  unsigned comparisonTicket_ = 0;

  FrameMatcher matcher_{decoder_};
  Worker worker_;
};

}  // namespace pushlab::ui
