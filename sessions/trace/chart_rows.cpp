#include "sessions/trace/chart_rows.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace pushlab {
namespace {

constexpr Duration kShortestPause = std::chrono::seconds{5};

}  // namespace

ChartRows::ChartRows(const NetworkPlan& plan, ChartFilter filter)
    : plan_(&plan), filter_(std::move(filter)), lanes_(plan.nodes.size()) {}

bool ChartRows::catchUp(const Trace& trace, std::size_t budget) {
  const auto& happenings = trace.happenings();
  for (; budget > 0; --budget) {
    if (happeningsTaken_ < happenings.size() && happenings[happeningsTaken_].framesBefore <= framesTaken_) {
      add(happenings[happeningsTaken_], happeningsTaken_);
      ++happeningsTaken_;
    } else if (framesTaken_ < trace.frameCount() && !waitsForMatches(trace)) {
      const FrameId id{++framesTaken_};
      if (concerns(trace.subscriberOf(id))) add(trace.frame(id), trace);
    } else {
      break;
    }
  }
  return framesTaken_ == trace.frameCount() && happeningsTaken_ == happenings.size();
}

void ChartRows::add(const Frame& frame, const Trace& trace) {
  const Frame start = trace.frame(trace.journeyStart(frame.id));
  const bool foldable = !filter_.transport && frame.fate != Frame::Fate::Lost;
  if (foldable && start.caption.role == Role::Transport) return;
  OpenMessage* folded = foldable ? fold(frame, trace) : nullptr;
  if (folded == nullptr && !enterPhaseOf(frame.sent)) return;
  OpenMessage& message = folded != nullptr ? *folded : open(frame, trace);
  message.whole.altered |= frame.fate == Frame::Fate::Altered;
  message.matches |= !filter_.frames || (*filter_.frames)[raw(frame.id) - 1];
  show(message);
}

ChartRows::OpenMessage& ChartRows::open(const Frame& frame, const Trace& trace) {
  // The frames of a capture may all have one time.
  constexpr std::size_t kMostOpen = 20'000;
  while (!opened_.empty() && (frame.sent - opened_.front().second >= kShortestPause || opened_.size() > kMostOpen)) {
    const auto oldest = open_.find(opened_.front().first);
    if (oldest != open_.end() && oldest->second.whole.time == opened_.front().second) open_.erase(oldest);
    opened_.pop_front();
  }
  const FrameId start = opened_.emplace_back(trace.journeyStart(frame.id), frame.sent).first;
  return open_[start] = {.whole = {.time = frame.sent,
                                   .arrives = frame.arrives,
                                   .frame = frame.id,
                                   .lastFrame = frame.id,
                                   .from = (*plan_)[frame.from].node,
                                   .to = (*plan_)[frame.to].node},
                         .rowsBefore = rows_.size()};
}

bool ChartRows::enterPhaseOf(Time time) {
  const std::size_t before = phasesEntered_;
  while (phasesEntered_ < filter_.phases.size() && filter_.phases[phasesEntered_].at <= time) ++phasesEntered_;
  if (phasesEntered_ > before)
    append({.time = time, .happening = static_cast<std::uint32_t>(phasesEntered_ - 1), .kind = ChartRow::Kind::Phase});
  return phasesEntered_ == 0 || (filter_.foldedPhases >> (phasesEntered_ - 1) & 1U) == 0;
}

void ChartRows::show(OpenMessage& message) {
  ChartRow row = message.whole;
  // A hidden end gives way to the next node between the ends that passes the packet on.
  const int step = row.to > row.from ? 1 : -1;
  const auto trim = [&](NodeId& end, NodeId other, int inwards) {
    const NodeId original = end;
    while (end != other && (hides(end) || (end != original && !row.passes(end)))) {
      end = static_cast<NodeId>(raw(end) + inwards);
    }
    row.via &= ~(std::uint64_t{1} << raw(end));
  };
  trim(row.from, row.to, step);
  trim(row.to, row.from, -step);
  const bool vanished = row.from == row.to && (message.whole.from != message.whole.to || hides(row.from));
  if (vanished || !message.matches) return;
  if (!message.row) {
    append(row);
    message.row = messageRows_.back();
    return;
  }
  ChartRow& shown = rows_[*message.row];
  row.messagesAbove = shown.messagesAbove;
  shown = row;
}

ChartRows::OpenMessage* ChartRows::fold(const Frame& frame, const Trace& trace) {
  if (frame.caption.role != Role::Hop) return nullptr;
  const auto found = open_.find(trace.journeyStart(frame.id));
  if (found == open_.end()) return nullptr;
  OpenMessage* const message = &found->second;
  // One that has no row yet could not be given it in order.
  if (!message->row && message->rowsBefore != rows_.size()) return nullptr;
  ChartRow& row = message->whole;
  if (trace.frame(row.frame).fate == Frame::Fate::Lost) return nullptr;

  const NodeId from = (*plan_)[frame.from].node;
  const NodeId to = (*plan_)[frame.to].node;
  if (from == row.to) {
    // One arrow for a packet that was held, as for paging, would hide the wait.
    const FrameId cause = frame.origin.frame;
    const bool wasHeld = cause != FrameId::None && trace.journeyStart(cause) != found->first;
    if (wasHeld || to == row.from || frame.sent - row.time >= kShortestPause) return nullptr;
    row.via |= std::uint64_t{1} << raw(from);
    row.to = to;
    row.arrives = frame.arrives;
  } else if (from != row.from && !row.passes(from)) {
    return nullptr;
  }
  row.lastFrame = frame.id;
  return message;
}

void ChartRows::add(const TracedHappening& happening, std::uint32_t index) {
  using Kind = Happening::Kind;
  if (filter_.frames || hides(happening.node) || happening.kind == Kind::SameState) return;
  if (happening.kind == Kind::TimerStopped) return endBar(happening);
  const bool shown = concerns(happening.origin.subscriber) && (filter_.transport || !happening.transport) &&
                     enterPhaseOf(happening.time);
  if (shown && happening.kind == Kind::TimerStarted) return startBar(happening);
  if (shown) {
    append({.time = happening.time, .happening = index, .from = happening.node, .kind = ChartRow::Kind::Happening});
    if (happening.kind == Kind::TimerExpired) stepRows_.push_back(static_cast<std::uint32_t>(rows_.size() - 1));
  }
  if (happening.kind == Kind::TimerExpired) endBar(happening);
}

void ChartRows::append(ChartRow row) {
  row.messagesAbove = static_cast<std::uint32_t>(messageRows_.size());
  if (!rows_.empty() && row.time - rows_.back().time >= kShortestPause) {
    rows_.push_back({.time = rows_.back().time, .messagesAbove = row.messagesAbove, .kind = ChartRow::Kind::Pause});
  }
  if (row.kind == ChartRow::Kind::Message)
    stepRows_.push_back(messageRows_.emplace_back(static_cast<std::uint32_t>(rows_.size())));
  rows_.push_back(row);
}

void ChartRows::startBar(const TracedHappening& happening) {
  Lanes& lanes = lanes_[raw(happening.node)];
  // A timer that is restarted with each frame, as READY is, stays one bar.
  for (auto& lane : lanes) {
    if (lane.empty()) continue;
    TimerBar& bar = lane.back();
    if (bar.endRow != TimerBar::kRunning && !bar.expired && bar.ended == happening.time &&
        std::strcmp(bar.title, happening.title) == 0) {
      bar.endRow = TimerBar::kRunning;
      bar.timer = happening.timer;
      return;
    }
  }
  // Background timers run for long, and leave the lane beside the lifeline to the guards.
  for (std::size_t i = happening.background ? 1 : 0; i < kLanes; ++i) {
    if (!lanes[i].empty() && lanes[i].back().endRow == TimerBar::kRunning) continue;
    lanes[i].push_back({.title = happening.title,
                        .started = happening.time,
                        .timer = happening.timer,
                        .firstRow = static_cast<std::uint32_t>(rows_.size()),
                        .background = happening.background});
    return;
  }
}

void ChartRows::endBar(const TracedHappening& happening) {
  for (auto& lane : lanes_[raw(happening.node)]) {
    if (lane.empty() || lane.back().endRow != TimerBar::kRunning || lane.back().timer != happening.timer) continue;
    TimerBar& bar = lane.back();
    bar.endRow = static_cast<std::uint32_t>(rows_.size());
    bar.ended = happening.time;
    bar.expired = happening.kind == Happening::Kind::TimerExpired;
    if (bar.endRow == bar.firstRow) lane.pop_back();
    return;
  }
}

std::span<const TimerBar> ChartRows::bars(NodeId node, std::size_t lane, std::size_t first, std::size_t last) const {
  const std::vector<TimerBar>& all = lanes_[raw(node)][lane];
  const auto begin = std::ranges::partition_point(all, [&](const TimerBar& bar) { return bar.endRow < first; });
  return {begin, std::partition_point(begin, all.end(), [&](const TimerBar& bar) { return bar.firstRow <= last; })};
}

std::optional<std::size_t> ChartRows::rowAtOrBefore(FrameId frame) const {
  const auto after =
      std::ranges::partition_point(messageRows_, [&](std::uint32_t row) { return rows_[row].frame <= frame; });
  if (after == messageRows_.begin()) return std::nullopt;
  return *std::prev(after);
}

std::size_t ChartRows::stepsAmong(std::size_t rows) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(stepRows_, rows) - stepRows_.begin());
}

std::optional<std::size_t> ChartRows::rowOf(FrameId frame, const Trace& trace) const {
  if (frame == FrameId::None || raw(frame) > trace.frameCount()) return std::nullopt;
  const FrameId start = trace.journeyStart(frame);
  const auto last = rowAtOrBefore(frame);
  // Other messages may have begun while its packet was on its way.
  for (std::size_t above = last ? rows_[*last].messagesAbove + 1 : 0; above > 0; --above) {
    const ChartRow& row = rows_[messageRows_[above - 1]];
    if (row.frame < start) break;
    if (trace.journeyStart(row.frame) == start)
      return frame <= row.lastFrame ? std::optional<std::size_t>(messageRows_[above - 1]) : std::nullopt;
  }
  return std::nullopt;
}

std::optional<std::size_t> ChartRows::rowOfHappening(std::size_t happening, const Trace& trace) const {
  if (happening >= trace.happenings().size()) return std::nullopt;
  const auto above = rowAtOrBefore(FrameId{trace.happenings()[happening].framesBefore});
  for (std::size_t i = above ? *above + 1 : 0; i < rows_.size() && rows_[i].kind != ChartRow::Kind::Message; ++i) {
    if (rows_[i].kind == ChartRow::Kind::Happening && rows_[i].happening == happening) return i;
  }
  return std::nullopt;
}

std::vector<FrameId> ChartRows::framesOf(const ChartRow& row, const Trace& trace) const {
  std::vector<FrameId> frames;
  for (std::uint32_t number = raw(row.frame); number <= raw(row.lastFrame); ++number) {
    if (trace.journeyStart(FrameId{number}) == trace.journeyStart(row.frame)) frames.push_back(FrameId{number});
  }
  return frames;
}

std::string ChartRows::noteOn(const ChartRow& row, const Trace& trace, const Notes& notes) {
  std::string text;
  for (auto note = notes.lower_bound(row.frame); note != notes.end() && note->first <= row.lastFrame; ++note) {
    if (note->second.empty() || trace.journeyStart(note->first) != trace.journeyStart(row.frame)) continue;
    text += (text.empty() ? "" : "\n") + note->second;
  }
  return text;
}

FrameId ChartRows::namesake(const ChartRow& row, const Trace& trace) const {
  return filter_.transport ? row.frame : trace.journeyStart(row.frame);
}

}  // namespace pushlab
