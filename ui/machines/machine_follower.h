#pragma once

#include "sessions/machines/machine_history.h"
#include "ui/machines/machine_painter.h"
#include "ui/model/chart/chart_model.h"

namespace pushlab::ui {

/// Finds the machine that belongs to a message of a run, and how far it had got by then.
class MachineFollower {
 public:
  /// What the last transition has to do with the message.
  enum class Link { None, Sent, Received };

  struct Shown {
    NodeMachine which;
    const MachineSpec* spec = nullptr;
    MachineProgress progress;
    Link link = Link::None;

    MachineMarks marks() const;
  };

  explicit MachineFollower(const ChartModel& chart) : chart_(chart) {}

  /// Frame numbers have new meanings, and the network may be another.
  void forgetTrace() { history_.reset(); }
  /// Shows this machine, whatever the message.
  void hold(NodeMachine which);
  void release() { held_ = false; }
  bool isHeld() const { return held_; }

  /// As of the message in `row` or, without one, of the end. Only the first `happenings` of the trace count. Nothing
  /// until some machine has moved or been held.
  std::optional<Shown> follow(std::optional<std::size_t> row, std::size_t happenings);

 private:
  void catchUp();
  std::optional<NodeMachine> movedLast(std::size_t happenings) const;

  const ChartModel& chart_;
  std::optional<MachineHistory> history_;
  /// By name, so that it outlasts a change to the scenario.
  std::string node_;
  const MachineSpec* machine_ = nullptr;
  bool held_ = false;
};

}  // namespace pushlab::ui
