#include "sessions/machines/machine_history.h"

#include <algorithm>

namespace pushlab {
namespace {

/// In a campaign, one instant may have millions of happenings.
constexpr std::size_t kMostSearched = 50'000;

/// How many happenings, from the first, are `early`.
template <typename Early>
std::size_t countWhile(const Trace& trace, Early early) {
  std::size_t first = 0;
  for (std::size_t end = trace.happenings().size(); first < end;) {
    const std::size_t middle = (first + end) / 2;
    if (early(trace.happenings()[middle])) {
      first = middle + 1;
    } else {
      end = middle;
    }
  }
  return first;
}

bool mayBeSame(SubscriberId one, SubscriberId other) {
  return one == other || one == SubscriberId::None || other == SubscriberId::None;
}

}  // namespace

MachineHistory::MachineHistory(const NetworkPlan& plan, std::optional<SubscriberId> subscriber)
    : subscriber_(subscriber) {
  for (const auto& node : plan.nodes) {
    NodeLog& log = nodes_.emplace_back(NodeLog{node.kind});
    for (const MachineSpec* machine : node.kind->machines) log.taken.emplace_back(machine->transitions.size());
  }
  for (const PortPlan& port : plan.ports) nodeOfPort_.push_back(port.node);
}

bool MachineHistory::concerns(const TracedHappening& happening) const {
  return happening.transition != nullptr &&
         mayBeSame(happening.origin.subscriber, subscriber_.value_or(SubscriberId::None));
}

/// By its texts, since a transition that was read from a file is in no table.
std::optional<TakenTransition> MachineHistory::identify(const Trace& trace, std::size_t index) const {
  const TracedHappening& happening = trace.happenings()[index];
  if (!concerns(happening)) return std::nullopt;
  const auto textsOf = [](const Transition& each) {
    return std::array<std::string_view, 3>{each.from, each.event, each.to};
  };
  const MachineList& machines = nodes_[raw(happening.node)].kind->machines;
  const auto machine = std::ranges::find(machines, std::string_view(happening.title), &MachineSpec::name);
  if (machine == machines.end()) return std::nullopt;
  const auto table = (*machine)->transitions;
  const auto row = std::ranges::find(table, textsOf(*happening.transition), textsOf);
  if (row == table.end()) return std::nullopt;
  return TakenTransition{{happening.node, static_cast<std::size_t>(machine - machines.begin())},
                         static_cast<std::size_t>(row - table.begin()),
                         index};
}

void MachineHistory::catchUp(const Trace& trace) {
  for (; seen_ < trace.happenings().size(); ++seen_) {
    const TracedHappening& happening = trace.happenings()[seen_];
    NodeLog& log = nodes_[raw(happening.node)];
    const auto index = static_cast<std::uint32_t>(seen_);
    if (happening.kind == Happening::Kind::Note && std::string_view(happening.title) == Happening::kRestarted) {
      log.restarts.push_back(index);
    }
    if (!concerns(happening)) continue;
    const auto [known, isNew] = known_.try_emplace({happening.node, happening.transition});
    if (const auto found = isNew ? identify(trace, seen_) : std::nullopt) {
      known->second = &log.taken[found->where.machine][found->transition];
    }
    if (known->second != nullptr) known->second->push_back(index);
  }
}

MachineProgress MachineHistory::progress(NodeMachine which, std::size_t happenings) const {
  const auto soFar = [&](const Occasions& all) {
    return std::span(all.begin(), std::lower_bound(all.begin(), all.end(), happenings));
  };
  const NodeLog& log = nodes_[raw(which.node)];
  MachineProgress progress;
  for (const Occasions& all : log.taken[which.machine]) {
    const auto past = soFar(all);
    if (!past.empty() && (!progress.last || past.back() > progress.last->happening)) {
      progress.last = {which, progress.taken.size(), past.back()};
    }
    progress.taken.push_back(past.size());
  }
  const auto restarts = soFar(log.restarts);
  progress.restarted = progress.last && !restarts.empty() && restarts.back() > progress.last->happening;
  return progress;
}

void MachineHistory::addLeading(const Trace& trace, const Frame& frame, std::vector<TakenTransition>& found) const {
  const std::size_t end = happeningsBefore(trace, frame.id);
  for (std::size_t index = end; index > 0 && end - index < kMostSearched; --index) {
    const TracedHappening& happening = trace.happenings()[index - 1];
    // One event may serve many subscribers, one after another.
    if (happening.time != frame.sent || happening.node != nodeOfPort_[raw(frame.from)] ||
        happening.origin.frame != frame.origin.frame ||
        !mayBeSame(happening.origin.subscriber, frame.origin.subscriber)) {
      break;
    }
    if (const auto taken = identify(trace, index - 1)) found.push_back(*taken);
  }
}

std::vector<TakenTransition> MachineHistory::leadingTo(const Trace& trace, FrameId id) const {
  constexpr int kLongestHandshake = 24;
  const Frame frame = trace.frame(id);
  std::vector<TakenTransition> found;
  addLeading(trace, frame, found);
  Frame earlier = frame;
  for (int step = 0; step < kLongestHandshake && earlier.origin.frame != FrameId::None; ++step) {
    earlier = trace.frame(earlier.origin.frame);
    if (frame.caption.role == Role::Transport || earlier.caption.role != Role::Transport) break;
    if (earlier.from == frame.from && mayBeSame(earlier.origin.subscriber, frame.origin.subscriber)) {
      addLeading(trace, earlier, found);
    }
  }
  std::ranges::reverse(found);
  return found;
}

std::vector<TakenTransition> MachineHistory::causedBy(const Trace& trace, FrameId id) const {
  const Frame frame = trace.frame(id);
  const std::size_t first = countWhile(
      trace, [&](const TracedHappening& each) { return each.time < frame.arrives || each.framesBefore < raw(id); });
  std::vector<TakenTransition> found;
  for (std::size_t index = first; index < std::min(trace.happenings().size(), first + kMostSearched); ++index) {
    const TracedHappening& happening = trace.happenings()[index];
    if (happening.time != frame.arrives) break;
    if (happening.origin.frame != id || happening.node != nodeOfPort_[raw(frame.to)]) continue;
    if (const auto taken = identify(trace, index)) found.push_back(*taken);
  }
  return found;
}

}  // namespace pushlab
