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
  OpenMessage& message = folded != nullptr ? *folded : open(frame);
  message.whole.altered |= frame.fate == Frame::Fate::Altered;
  message.matches |= !filter_.frames || (*filter_.frames)[raw(frame.id) - 1];
  show(message);
}

ChartRows::OpenMessage& ChartRows::open(const Frame& frame) {
  constexpr std::size_t kLongestTrain = 16;
  const NodeId from = (*plan_)[frame.from].node;
  if (!train_.empty() && train_.back().whole.from != from) train_.clear();
  // One that has no row yet could not be given it in order.
  if (!train_.empty() && !train_.back().row) train_.pop_back();
  if (train_.size() == kLongestTrain) train_.erase(train_.begin());
  return train_.emplace_back(OpenMessage{.whole = {.time = frame.sent,
                                                   .arrives = frame.arrives,
                                                   .frame = frame.id,
                                                   .lastFrame = frame.id,
                                                   .from = from,
                                                   .to = (*plan_)[frame.to].node}});
}

void ChartRows::show(OpenMessage& message) {
  ChartRow row = message.whole;
  // Folded hops never turn back, so the nodes that pass a packet on lie in the network's order.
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
  const auto message = std::find_if(train_.rbegin(), train_.rend(), [&](const OpenMessage& candidate) {
    return trace.journeyStart(candidate.whole.frame) == trace.journeyStart(frame.id);
  });
  if (message == train_.rend()) return nullptr;
  ChartRow& row = message->whole;
  if (trace.frame(row.frame).fate == Frame::Fate::Lost) return nullptr;

  const NodeId from = (*plan_)[frame.from].node;
  const NodeId to = (*plan_)[frame.to].node;
  if (from == row.to) {
    // A straight arrow cannot turn back, and one that waited for paging would hide the wait.
    if ((to > from) != (row.to > row.from) || frame.sent - row.time >= kShortestPause) return nullptr;
    row.via |= std::uint64_t{1} << raw(from);
    row.to = to;
    row.arrives = frame.arrives;
  } else if (from != row.from && !row.passes(from)) {
    return nullptr;
  }
  row.lastFrame = frame.id;
  return &*message;
}

void ChartRows::add(const TracedHappening& happening, std::uint32_t index) {
  using Kind = Happening::Kind;
  if (filter_.frames || hides(happening.node) || happening.kind == Kind::SameState) return;
  if (happening.kind == Kind::TimerStopped) return endBar(happening);
  const bool shown = concerns(happening.origin.subscriber) && (filter_.transport || !happening.transport);
  if (shown && happening.kind == Kind::TimerStarted) return startBar(happening);
  if (shown) {
    append({.time = happening.time, .happening = index, .from = happening.node, .kind = ChartRow::Kind::Happening});
  }
  if (happening.kind == Kind::TimerExpired) endBar(happening);
}

void ChartRows::append(ChartRow row) {
  row.messagesAbove = static_cast<std::uint32_t>(messageRows_.size());
  if (!rows_.empty() && row.time - rows_.back().time >= kShortestPause) {
    rows_.push_back({.time = rows_.back().time, .messagesAbove = row.messagesAbove, .kind = ChartRow::Kind::Pause});
  }
  if (row.kind == ChartRow::Kind::Message) messageRows_.push_back(static_cast<std::uint32_t>(rows_.size()));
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
