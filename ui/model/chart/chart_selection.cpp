#include "ui/model/chart/chart_selection.h"

#include <algorithm>

namespace pushlab::ui {

ChartSelection::ChartSelection(ChartModel& chart) : chart_(chart) {
  chart.retraced.listen([this] {
    anchor_.reset();
    happening_.reset();
    if (raw(frame_) > chart_.trace().frameCount()) frame_ = FrameId::None;
    if (chart_.isCapture()) following_ = false;
  });
  // A capture has no newest message to fall back on, so it has its first.
  chart.rearranged.listen([this] {
    const bool filteredOut = !chart_.setup().displayFilter.empty() && !chart_.isFiltering() && !row();
    chart_.isCapture() && filteredOut&& chart_.shownMessages() > 0 ? selectMessage(0) : changed();
  });
  chart.changed.listen([this] {
    if (chart_.isCapture() && frame_ == FrameId::None) selectMessage(0);
  });
}

void ChartSelection::select(FrameId frame) {
  anchor_.reset();
  happening_.reset();
  frame_ = frame;
  following_ = !chart_.isCapture() && row() && row() == newestRow();
  changed();
}

void ChartSelection::selectHappening(std::size_t happening) {
  const auto above = chart_.rows().rowAtOrBefore(FrameId{chart_.trace().happenings()[happening].framesBefore});
  anchor_.reset();
  frame_ = above ? chart_.rows()[*above].frame : FrameId::None;
  happening_ = happening;
  following_ = stepRow() == newestRow();
  changed();
}

void ChartSelection::selectMessage(std::ptrdiff_t message, bool extend) {
  if (!chart_.isOpen() || chart_.knownMessages() == 0) return;
  const auto last = static_cast<std::ptrdiff_t>(chart_.knownMessages()) - 1;
  const auto index = static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(message, 0, last));
  const FrameId frame = chart_.rows()[chart_.rows().rowOfMessage(index)].frame;
  if (!extend) return select(frame);
  if (!anchor_) anchor_ = frame_ != FrameId::None ? frame_ : frame;
  frame_ = frame;
  happening_.reset();
  following_ = false;
  changed();
}

void ChartSelection::moveBy(std::ptrdiff_t messages, bool extend) {
  const auto above =
      row().or_else([&] { return chart_.isOpen() ? chart_.rows().rowAtOrBefore(frame_) : std::nullopt; });
  // From what has no message row, the row above is a step back.
  if (above && (!row() || happening_) && messages < 0) ++messages;
  selectMessage(above ? chart_.rows()[*above].messagesAbove + messages : 0, extend);
}

void ChartSelection::followNewest() {
  if (!following_ || !chart_.isOpen()) return;
  const auto newest = newestRow();
  if (stepRow() == newest && !anchor_) return;
  if (newest && chart_.rows()[*newest].kind == ChartRow::Kind::Happening)
    return selectHappening(chart_.rows()[*newest].happening);
  anchor_.reset();
  happening_.reset();
  frame_ = newest ? chart_.rows()[*newest].frame : FrameId::None;
  changed();
}

void ChartSelection::chooseSubscriber(SubscriberId subscriber) {
  subscriber_ = subscriber;
  if (chart_.setup().subscriber) chart_.setSubscriber(subscriber);
  subscriberChosen();
}

void ChartSelection::toggleOnlySubscriber() {
  if (chart_.setup().subscriber) return chart_.setSubscriber(std::nullopt);
  const auto subscriber = subscriberOfFrame();
  if (!subscriber || !chart_.hasCrowd()) return;
  subscriber_ = *subscriber;
  chart_.setSubscriber(subscriber);
  subscriberChosen();
}

std::optional<std::size_t> ChartSelection::row() const {
  return chart_.isOpen() ? chart_.rows().rowOf(frame_, chart_.trace()) : std::nullopt;
}

std::optional<std::size_t> ChartSelection::stepRow() const {
  if (!happening_ || !chart_.isOpen()) return row();
  return chart_.rows().rowOfHappening(*happening_, chart_.trace()).or_else([this] { return row(); });
}

std::optional<std::size_t> ChartSelection::newestRow() const {
  const std::size_t shown = chart_.shownSteps();
  return shown > 0 ? std::optional(chart_.rows().rowOfStep(shown - 1)) : std::nullopt;
}

bool ChartSelection::contains(const ChartRow& row) const {
  const FrameId other = anchor_.value_or(frame_);
  if (row.kind != ChartRow::Kind::Message) return false;
  if (!anchor_) return this->row() && chart_.rows()[*this->row()].frame == row.frame;
  return row.frame >= std::min(other, frame_) && row.frame <= std::max(other, frame_);
}

std::vector<FrameId> ChartSelection::frames() const {
  const ChartRows& rows = chart_.rows();
  std::vector<FrameId> found;
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (!contains(rows[index])) continue;
    for (const FrameId frame : rows.framesOf(rows[index], chart_.trace())) found.push_back(frame);
  }
  std::ranges::sort(found);
  return found;
}

std::optional<SubscriberId> ChartSelection::subscriberOfFrame() const {
  if (frame_ == FrameId::None) return std::nullopt;
  const SubscriberId subscriber = chart_.trace().subscriberOf(frame_);
  return raw(subscriber) < chart_.scenario().subscribers.size() ? std::optional(subscriber) : std::nullopt;
}

}  // namespace pushlab::ui
