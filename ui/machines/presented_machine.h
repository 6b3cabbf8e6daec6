#pragma once

#include <QWidget>

#include "ui/machines/machine_follower.h"

class QLabel;

namespace pushlab::ui {

class MachineView;

/// A message's machine for a room: its name and its diagram, with nothing to work.
class PresentedMachine final : public QWidget {
 public:
  explicit PresentedMachine(ChartModel& chart);

  /// As the message was sent. What its receiver does would give the next one away.
  void showRow(std::optional<std::size_t> row);
  QLabel* title() { return title_; }

 private:
  const ChartModel& chart_;
  MachineFollower follower_;
  QLabel* title_;
  MachineView* view_;
};

}  // namespace pushlab::ui
