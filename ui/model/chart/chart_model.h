#pragma once

#include <QDeadlineTimer>
#include <QTimer>

#include "sessions/explain/explainer.h"
#include "sessions/export/export_input.h"
#include "ui/model/chart/chart_source.h"
#include "ui/model/chart/frame_matcher.h"

namespace pushlab::ui {

/// The rows and lifelines that the user's choices leave of a run or a capture.
class ChartModel {
 public:
  explicit ChartModel(Decoder& decoder);

  /// Frame numbers have new meanings. `rearranged` follows.
  Signal<> retraced;
  /// Messages may be in other rows than they were.
  Signal<> rearranged;
  /// Anything about the chart or its source has changed.
  Signal<> changed;
  /// The display filter has been applied to more frames.
  Signal<> matched;
  Signal<> lifelinesChosen;

  /// The choices that the next show() starts with.
  void prepare(ChartSetup setup);
  /// Call it again whenever the source's frame numbers have new meanings.
  void show(ChartSource& source);
  /// Makes the rows anew, since the source has other nodes.
  void rebuild();
  /// Takes in the source's new frames, and returns false if that needs more time or more matches.
  bool catchUp(const QDeadlineTimer& slice);
  /// Has Wireshark apply the display filter to the source's new frames.
  void matchNewFrames();

  void setTransport(bool shown);
  /// Nothing shows everyone.
  void setSubscriber(std::optional<SubscriberId> subscriber);
  /// Leaves out the messages that do not fit or, without `hideOthers`, only marks those that do.
  void setDisplayFilter(const std::string& text, bool hideOthers);
  void setLifelines(std::vector<Lifeline> lifelines);
  /// Leaves only its heading, or shows it again.
  void togglePhase(std::size_t phase);
  /// With no row, it unfolds them all.
  void foldPhaseOf(std::optional<std::size_t> row);
  /// Keeps a node's place and choices when it gets another name.
  void renameNode(const std::string& from, const std::string& to);

  bool isOpen() const { return rows_.has_value(); }
  bool isCapture() const { return isCapture_; }
  const ChartSetup& setup() const { return setup_; }
  const FrameMatcher& matcher() const { return matcher_; }
  /// The rows are being made anew for another filter or branch.
  bool isRebuilding() const { return rebuilding_; }
  /// The display filter thins the chart out, and has yet to reach the last frame.
  bool isFiltering() const { return !setup_.displayFilter.empty() && isOpen() && !matcher_.covers(trace()); }
  /// One event may send several messages, which are shown one at a time.
  std::size_t shownMessages() const;

  // These need an open chart.
  const Scenario& scenario() const { return *scenario_; }
  const NetworkPlan& plan() const { return scenario_->plan; }
  bool hasCrowd() const { return scenario_->subscribers.size() > 1; }
  const Trace& trace() const { return source_->trace(); }
  FrameSnapshot frames() const { return source_->frames(); }
  const Notes& notes() const { return source_->notes(); }
  const Lifelines& lifelines() const { return *lifelines_; }
  const ChartRows& rows() const { return *rows_; }
  /// The rows below these are the future.
  std::size_t shownRows() const;
  /// These take in the future too, as far as it has been seen.
  std::size_t knownMessages() const { return hasFuture() ? rows().messageCount() : shownMessages(); }
  std::size_t knownRows() const { return hasFuture() ? rows().size() : shownRows(); }
  /// The first of a message's frames that fits the display filter.
  std::optional<FrameId> matchIn(const ChartRow& row) const;
  /// How many messages and expiries have been shown.
  std::size_t shownSteps() const;
  Explainer& explainer() const { return *explainer_; }
  ExportInput exportInput() const;

 private:
  bool hasFuture() const { return !isCapture_ && source_->present()->hasFuture; }
  void rearrange();
  void takeMatches();
  void rebuildSome();

  ChartSource* source_ = nullptr;
  bool isCapture_ = false;
  ChartSetup setup_;
  ScenarioPtr scenario_;
  std::optional<Lifelines> lifelines_;
  std::optional<ChartRows> rows_;
  /// It remembers how far it has searched.
  mutable std::optional<Explainer> explainer_;
  bool rebuilding_ = false;
  QTimer timer_;
  FrameMatcher matcher_;
};

}  // namespace pushlab::ui
