#include "ui/machines/machine_layout.h"

#include <QFontMetrics>
#include <algorithm>
#include <map>

#include "ui/support/theme.h"
#include "ui/support/widgets.h"
#include "ui/support/wrapped_text.h"

namespace pushlab::ui {
namespace {

/// It works with the column's middle at x = 0, and moves everything into view at the end.
class MachinePlanner {
 public:
  MachinePlanner(const MachineSpec& machine) : machine_(machine) {
    for (const Transition& transition : machine.transitions) {
      const Ends ends{stateIndex(machine, transition.from), stateIndex(machine, transition.to)};
      groups_[ends].push_back(layout_.labels.size());
      layout_.labels.push_back(measure(transition, ends));
    }
    findWidths();
    for (Side* side : {&left_, &right_}) assignLanes(*side);
  }

  MachineLayout plan() {
    layout_.start << QPoint(0, -kStartLength) << QPoint(0, 0);
    int top = 0;
    for (std::size_t state = 0; state < machine_.states.size(); ++state) {
      placeState(state, top);
      top = placeGap(state, top + layout_.boxes.back().height());
    }
    for (const Side* side : {&left_, &right_}) route(*side);
    moveIntoView();
    return std::move(layout_);
  }

 private:
  /// The states that a transition leaves and enters.
  using Ends = std::pair<std::size_t, std::size_t>;

  struct Side {
    /// Left or right on the page, and also up or down the column.
    int direction;
    /// How far from the middle the labels reach.
    int reach = 0;
    /// By target. Lane 0 is the innermost.
    std::map<std::size_t, int> lanes;
    std::map<std::size_t, int> entryY;
    std::map<Ends, int> exitY;
  };

  static constexpr int kStartLength = 24;
  static constexpr int kPadding = 10;
  static constexpr int kLaneWidth = 14;
  /// Of the arrows between neighbours, from the middle, where there is one each way.
  static constexpr int kStraightOffset = 12;
  static constexpr int kBesideLine = 7;
  static constexpr int kUnderLabel = 2;
  static constexpr int kBetweenExits = 7;
  static constexpr int kEntryRoom = 14;

  static int stride(Ends ends) { return static_cast<int>(ends.second) - static_cast<int>(ends.first); }
  static bool runsOn(const Side& side, Ends ends) { return stride(ends) * side.direction > 1; }

  static MachineLayout::Label measure(const Transition& transition, Ends ends) {
    constexpr int kWidestLabel = 220;
    const QFont font = MachineLayout::eventFont();
    const QStringList lines = wrapped(transition.event, font, kWidestLabel);
    const int text = std::max(widthOf(lines.first(1), font), widthOf(lines.mid(1), font) + MachineLayout::kIndent);
    const int width = text + (stride(ends) == 0 ? MachineLayout::kLoopWidth : 0) + 2;
    return {QRect(0, 0, width, MachineLayout::kLineHeight * static_cast<int>(lines.size())), lines};
  }

  QSize sizeOf(Ends ends) const {
    QSize size(0, 0);
    if (!groups_.contains(ends)) return size;
    for (const std::size_t transition : groups_.at(ends)) {
      const QRect& rect = layout_.labels[transition].rect;
      size = {std::max(size.width(), rect.width()), size.height() + rect.height()};
    }
    return size;
  }

  /// One under another, from `y` down, and flush with `x`: to its left for arrows that go up, else to its right.
  void stack(Ends ends, int x, int y) {
    if (!groups_.contains(ends)) return;
    for (const std::size_t transition : groups_.at(ends)) {
      QRect& rect = layout_.labels[transition].rect;
      rect.moveTo(stride(ends) < 0 ? x - rect.width() : x, y);
      y += rect.height();
    }
  }

  void findWidths() {
    const QFontMetrics metrics(MachineLayout::stateFont());
    for (std::size_t state = 0; state < machine_.states.size(); ++state) {
      const int content =
          std::max(metrics.horizontalAdvance(toQt(machine_.states[state])), sizeOf({state, state}).width());
      halfWidth_ = std::max(halfWidth_, content / 2 + kPadding);
    }
    for (const auto& [ends, transitions] : groups_) {
      if (stride(ends) == 0) continue;
      Side& side = stride(ends) > 0 ? right_ : left_;
      const int from = runsOn(side, ends) ? halfWidth_ : kStraightOffset;
      side.reach = std::max(side.reach, from + kBesideLine + sizeOf(ends).width());
    }
  }

  /// Short tracks go inside long ones, which makes for few crossings.
  void assignLanes(Side& side) const {
    std::map<std::size_t, Ends> byTarget;
    for (const auto& [ends, transitions] : groups_) {
      if (!runsOn(side, ends)) continue;
      Ends& span = byTarget.try_emplace(ends.second, ends.second, ends.second).first->second;
      span = {std::min(span.first, ends.first), std::max(span.second, ends.first)};
    }
    std::vector<std::pair<std::size_t, Ends>> tracks(byTarget.begin(), byTarget.end());
    std::ranges::stable_sort(tracks, {}, [](const auto& track) { return stride(track.second); });
    for (const auto& [target, span] : tracks) {
      int lane = 0;
      for (const auto& [other, otherLane] : side.lanes) {
        const Ends& taken = byTarget[other];
        if (taken.first < span.second && span.first < taken.second) lane = std::max(lane, otherLane + 1);
      }
      side.lanes[target] = lane;
    }
  }

  /// Returns the height that it takes. Entries and exits are in the order in which a box's own arrows do not cross.
  int placeSide(Side& side, std::size_t state, int top) {
    std::vector<Ends> exits;
    for (const auto& [ends, transitions] : groups_) {
      if (ends.first == state && runsOn(side, ends)) exits.push_back(ends);
    }
    std::ranges::sort(exits, {}, [&](Ends ends) { return -side.direction * side.lanes[ends.second]; });
    const bool isEntered = side.lanes.contains(state);
    int y = top;
    if (isEntered && side.direction > 0) y = (side.entryY[state] = top + kEntryRoom) + kBetweenExits;
    for (const Ends& ends : exits) {
      stack(ends, side.direction * (halfWidth_ + kBesideLine), y);
      y = (side.exitY[ends] = y + sizeOf(ends).height() + kUnderLabel) + kBetweenExits;
    }
    if (isEntered && side.direction < 0) y = (side.entryY[state] = y + kEntryRoom) + kBetweenExits;
    return y + kUnderLabel - top;
  }

  void placeState(std::size_t state, int top) {
    const int staying = sizeOf({state, state}).height();
    stack({state, state}, kPadding - halfWidth_, top + MachineLayout::kHeadHeight + 3);
    const int inside = MachineLayout::kHeadHeight + (staying > 0 ? staying + 8 : 0);
    const int height = std::max({inside, placeSide(left_, state, top), placeSide(right_, state, top)});
    layout_.boxes.emplace_back(-halfWidth_, top, 2 * halfWidth_, height);
  }

  /// The arrows between a state and the next. Returns where the next begins.
  int placeGap(std::size_t state, int top) {
    const Ends down{state, state + 1};
    const Ends up{state + 1, state};
    const int height = std::max(sizeOf(down).height(), sizeOf(up).height()) + 2 * kPadding;
    const int offset = groups_.contains(down) && groups_.contains(up) ? kStraightOffset : 0;
    for (const Ends& ends : {down, up}) {
      if (!groups_.contains(ends)) continue;
      const int x = stride(ends) * offset;
      stack(ends, x + stride(ends) * kBesideLine, top + (height - sizeOf(ends).height()) / 2);
      QPolygon points{{x, top}, {x, top + height}};
      if (ends == up) std::ranges::reverse(points);
      layout_.arrows.push_back({points, groups_[ends]});
    }
    return top + height;
  }

  void route(const Side& side) {
    for (const auto& [ends, exitY] : side.exitY) {
      const int edge = side.direction * halfWidth_;
      const int track = side.direction * (side.reach + kPadding + kLaneWidth * side.lanes.at(ends.second));
      const int entryY = side.entryY.at(ends.second);
      layout_.arrows.push_back({{{edge, exitY}, {track, exitY}, {track, entryY}, {edge, entryY}}, groups_[ends]});
    }
  }

  void moveIntoView() {
    QRect bounds = layout_.start.boundingRect();
    for (const QRect& box : layout_.boxes) bounds |= box;
    for (const auto& label : layout_.labels) bounds |= label.rect;
    for (const auto& arrow : layout_.arrows) bounds |= arrow.points.boundingRect();
    bounds += QMargins(8, 8, 8, 8);
    const QPoint shift = -bounds.topLeft();
    layout_.start.translate(shift);
    for (QRect& box : layout_.boxes) box.translate(shift);
    for (auto& label : layout_.labels) label.rect.translate(shift);
    for (auto& arrow : layout_.arrows) arrow.points.translate(shift);
    layout_.size = bounds.size();
  }

  const MachineSpec& machine_;
  std::map<Ends, std::vector<std::size_t>> groups_;
  int halfWidth_ = 56;
  Side left_{-1};
  Side right_{1};
  MachineLayout layout_;
};

}  // namespace

MachineLayout MachineLayout::of(const MachineSpec& machine) { return MachinePlanner(machine).plan(); }

QFont MachineLayout::stateFont() { return literalFont(13, QFont::DemiBold); }

QFont MachineLayout::eventFont() { return literalFont(12); }

std::optional<std::size_t> MachineLayout::transitionAt(QPoint point) const {
  const auto found = std::ranges::find_if(labels, [&](const Label& label) { return label.rect.contains(point); });
  if (found == labels.end()) return std::nullopt;
  return static_cast<std::size_t>(found - labels.begin());
}

std::size_t stateIndex(const MachineSpec& machine, std::string_view state) {
  return static_cast<std::size_t>(std::ranges::find(machine.states, state) - machine.states.begin());
}

}  // namespace pushlab::ui
