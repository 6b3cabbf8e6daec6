#pragma once

#include "ui/model/chart/chart_model.h"

namespace pushlab::ui {

/// What the user has picked in the chart: a frame or a stretch of messages, and a subscriber.
class ChartSelection {
 public:
  explicit ChartSelection(ChartModel& chart);

  /// Another frame is selected, or the same one has another row or meaning.
  Signal<> changed;
  Signal<> subscriberChosen;

  /// In a run, the selection follows the newest message for as long as it is in it.
  void select(FrameId frame);
  /// A timer's expiry or another happening, by its place in the trace. The frame before it stays in the inspector.
  void selectHappening(std::size_t happening);
  /// Counts from 0, and stops at the ends. With `extend`, it takes in every message back to where the selection began.
  void selectMessage(std::ptrdiff_t message, bool extend = false);
  void moveBy(std::ptrdiff_t messages, bool extend = false);
  /// For frames that are about to be replaced, so nobody is told.
  void forget() {
    frame_ = FrameId::None;
    happening_.reset();
  }
  void setFollowing(bool following) { following_ = following; }
  void followNewest();

  void chooseSubscriber(SubscriberId subscriber);
  /// For subscribers that are about to be replaced, so nobody is told.
  void resetSubscriber(SubscriberId subscriber) { subscriber_ = subscriber; }
  /// Limits the chart to the subscriber whom the selected message concerns or, if it is limited, shows everyone again.
  void toggleOnlySubscriber();

  FrameId frame() const { return frame_; }
  std::optional<std::size_t> row() const;
  /// That of the selected happening, or else of the frame.
  std::optional<std::size_t> stepRow() const;
  bool contains(const ChartRow& row) const;
  /// Every frame of every selected message, in order.
  std::vector<FrameId> frames() const;
  bool isFollowing() const { return following_; }
  /// The one whose phone is shown, and to whom the user's actions go.
  SubscriberId subscriber() const { return subscriber_; }
  std::optional<SubscriberId> subscriberOfFrame() const;

 private:
  std::optional<std::size_t> newestRow() const;

  ChartModel& chart_;
  FrameId frame_ = FrameId::None;
  /// The other end of a selection of several messages.
  std::optional<FrameId> anchor_;
  std::optional<std::size_t> happening_;
  bool following_ = true;
  SubscriberId subscriber_{};
};

}  // namespace pushlab::ui
