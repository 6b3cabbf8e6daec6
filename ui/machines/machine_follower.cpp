#include "ui/machines/machine_follower.h"

#include <algorithm>

namespace pushlab::ui {
namespace {

/// The machine that says most about a message, of those that moved at one end of it. One that the `other` end runs
/// too, such as TCP, mostly just carries it. After that, the nearer in time, and a change of state before none.
NodeMachine chiefOf(const ChartModel& chart, const ChartRow& message, const std::vector<TakenTransition>& moved,
                    NodeId other) {
  const bool isTransport = chart.trace().frame(message.frame).caption.role == Role::Transport;
  const auto rank = [&](const TakenTransition& taken) {
    const TracedHappening& happening = chart.trace().happenings()[taken.happening];
    const MachineSpec* machine = chart.plan()[taken.where.node].kind->machines[taken.where.machine];
    const bool carries = std::ranges::count(chart.plan()[other].kind->machines, machine) > 0;
    return std::tuple(carries == isTransport, std::min(happening.framesBefore, raw(message.frame)),
                      happening.kind == Happening::Kind::State, taken.happening);
  };
  return std::ranges::max(moved, {}, rank).where;
}

}  // namespace

/// Before its first transition no state is lit, since a scenario may start its subscribers in any.
MachineMarks MachineFollower::Shown::marks() const {
  MachineMarks marks{.taken = progress.taken};
  if (!progress.last) return marks;
  marks.last = progress.last->transition;
  if (!progress.restarted) marks.state = stateIndex(*spec, spec->transitions[*marks.last].to);
  return marks;
}

void MachineFollower::hold(NodeMachine which) {
  node_ = chart_.plan()[which.node].name;
  machine_ = chart_.plan()[which.node].kind->machines[which.machine];
  held_ = true;
}

void MachineFollower::catchUp() {
  const auto subscriber = chart_.setup().subscriber;
  if (!history_ || history_->subscriber() != subscriber) history_.emplace(chart_.plan(), subscriber);
  history_->catchUp(chart_.trace());
}

std::optional<NodeMachine> MachineFollower::movedLast(std::size_t happenings) const {
  std::optional<TakenTransition> latest;
  for (const NodeId node : chart_.lifelines().shown()) {
    for (std::size_t machine = 0; machine < chart_.plan()[node].kind->machines.size(); ++machine) {
      const auto last = history_->progress({node, machine}, happenings).last;
      if (last && (!latest || last->happening > latest->happening)) latest = last;
    }
  }
  return latest ? std::optional(latest->where) : std::nullopt;
}

std::optional<MachineFollower::Shown> MachineFollower::follow(std::optional<std::size_t> row, std::size_t happenings) {
  catchUp();
  const Trace& trace = chart_.trace();
  const NetworkPlan& plan = chart_.plan();
  std::vector<TakenTransition> leading;
  std::vector<TakenTransition> caused;
  std::size_t end = happenings;
  if (row) {
    const ChartRow& message = chart_.rows()[*row];
    leading = history_->leadingTo(trace, message.frame);
    caused = history_->causedBy(trace, message.lastFrame);
    std::erase_if(caused, [&](const TakenTransition& taken) { return taken.happening >= happenings; });
    end = happeningsBefore(trace, message.frame);
  }

  std::optional<NodeMachine> which;
  if (const auto node = plan.findNode(node_)) {
    const MachineList& machines = plan[*node].kind->machines;
    const auto found = std::ranges::find(machines, machine_);
    if (found != machines.end()) which = {*node, static_cast<std::size_t>(found - machines.begin())};
  }
  held_ = held_ && which;
  if (!held_ && !leading.empty()) {
    which = chiefOf(chart_, chart_.rows()[*row], leading, chart_.rows()[*row].to);
  } else if (!held_ && !caused.empty()) {
    which = chiefOf(chart_, chart_.rows()[*row], caused, chart_.rows()[*row].from);
  } else if (!which) {
    which = movedLast(end);
  }
  if (!which) return std::nullopt;
  node_ = plan[which->node].name;
  machine_ = &(*history_)[*which];

  Link link = Link::None;
  for (const auto& [related, how] : {std::pair(&leading, Link::Sent), {&caused, Link::Received}}) {
    for (const TakenTransition& taken : *related) {
      if (taken.where == *which) std::tie(end, link) = std::pair(taken.happening + 1, how);
    }
  }
  return Shown{*which, machine_, history_->progress(*which, end), link};
}

}  // namespace pushlab::ui
